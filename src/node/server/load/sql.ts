// Pieces of DuckDB's SQL: literals, globs, and the trimming of a cell.
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Values as a list in SQL. JSON is far quicker to parse than a list of literals, and can hold a NUL. */
export const listOf = (values: readonly unknown[], type: string): string =>
  `from_json(${literal(JSON.stringify(values))}, '["${type}"]')`;

/** A path as a glob that matches only itself. */
export const escapeGlob = (path: string): string => path.replace(/[[*?]/g, "[$&]");

/** What JavaScript's `trim` takes off. DuckDB's `\s` is only the ASCII part of it. */
const SPACE = "[\\t-\\r \u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF]";
/** A pattern, for DuckDB or JavaScript, of a CSV cell that the reader would trim or unwrap. */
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
