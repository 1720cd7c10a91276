// Values as pieces of SQL.
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Values as a list in SQL. JSON is far quicker to parse than a list of literals, and can hold a NUL. */
export const listOf = (values: readonly unknown[], type: string): string =>
  `from_json(${literal(JSON.stringify(values))}, '["${type}"]')`;

/** A path as a glob that matches only itself. */
export const escapeGlob = (path: string): string => path.replace(/[[*?]/g, "[$&]");

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

// SQL that tidies the text of a CSV cell as the reader does.

/** What JavaScript's `trim` takes off. */
const SPACE =
  "[\\t-\\r \\x{A0}\\x{1680}\\x{2000}-\\x{200A}\\x{2028}\\x{2029}\\x{202F}\\x{205F}\\x{3000}\\x{FEFF}]";
export const PADDED = `^${SPACE}|${SPACE}$|^="|^'|[\\x00\\x1A]$`;
/** DuckDB takes a quote for text if two spaces come before it, and does not end a file at Ctrl-Z. */
const MISSPLIT = '^ +"|\\x1A$';

/** A cell as the reader stores it: trimmed, and out of any `="…"` or trailing NULs. With `isDirect`, a `MISSPLIT` is an error. */
export function cleaned(cell: string, isDirect: boolean): string {
  const trim = (text: string) => `regexp_replace(${text}, '^${SPACE}+|${SPACE}+$', '', 'g')`;
  const unwrapped = `regexp_replace(regexp_replace(${trim(cell)}, '^="([^"]*)"$', '\\1'), '\\x00+$', '')`;
  const doubt = isDirect ? `regexp_matches(${cell}, ${literal(MISSPLIT)})` : "false";
  const clean = `CASE WHEN ${doubt} THEN error('Split in another way') ELSE nullif(${trim(unwrapped)}, '') END`;
  return `CASE WHEN regexp_matches(${cell}, ${literal(PADDED)}) THEN ${clean} ELSE ${cell} END`;
}
