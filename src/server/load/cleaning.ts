// SQL that tidies the text of a CSV cell as the reader does.
import { literal } from "./sql.js";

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
