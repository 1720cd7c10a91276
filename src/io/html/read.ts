import { unescapeMarkup } from "../base/markup.js";
import type { Reading } from "../base/reading.js";
import { quote } from "../base/wording.js";
import { Verbatim } from "../sheet/cells/cells.js";
import { CellGrid } from "../sheet/cells/grid.js";
import { SIGNATURE } from "./write.js";

const CELL = /<t([hd])(?: scope="col")?(?: class="(\w+)")?>([^<]*)/g;

/**
 * Reads a page that `writeTable` made. For any other markup, it throws an error that says what it is.
 * @param head The start of the text.
 */
export async function readHtml(
  pieces: string[],
  head: string,
  reading: Reading,
): Promise<CellGrid> {
  if (!head.includes(SIGNATURE)) throw new Error(`${reading.subject} is ${describe(head)}`);
  const grid = new CellGrid(reading);
  let text = "";
  for (const [at, piece] of pieces.entries()) {
    const lines = (text + piece).split("</tr>");
    text = lines.pop()!;
    const rows = lines.map((line) => Array.from(line.matchAll(CELL), toCell));
    if (grid.columns.length === 0) for (const title of rows.shift() ?? []) grid.addColumn(title);
    await grid.append(rows);
    await grid.advance(at / pieces.length);
  }
  if (!text.includes("</table>")) throw new Error(`${reading.subject} is cut off before its end.`);
  return grid;
}

function toCell([, tag, type, markup]: string[]): unknown {
  const text = unescapeMarkup(markup);
  if (tag === "h" || !type) return new Verbatim(text);
  return type === "number" ? Number(text) : type === "boolean" ? text === "true" : text;
}

function describe(head: string): string {
  if (/^<\?xml/.test(head) && !/<html/i.test(head)) return "an XML file. Save it as .xlsx or CSV.";
  const title = /<title>([^<]+)/i.exec(head)?.[1].trim();
  const page = `an HTML page${title ? ` (${quote(unescapeMarkup(title))})` : ""}, not a data file.`;
  return /<table/i.test(head)
    ? `${page} To use a table in it, open it in a spreadsheet and save it as .xlsx or CSV.`
    : `${page} Check the address, and whether the server wants you to log in.`;
}
