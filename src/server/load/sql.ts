// Values as pieces of SQL.

export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Values as a list in SQL. JSON is far quicker to parse than a list of literals, and can hold a NUL. */
export const listOf = (values: readonly unknown[], type: string): string =>
  `from_json(${literal(JSON.stringify(values))}, '["${type}"]')`;

/** A path as a glob that matches only itself. */
export const escapeGlob = (path: string): string => path.replace(/[[*?]/g, "[$&]");

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
