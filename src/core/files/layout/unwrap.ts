import { toText } from "../../table/values.js";
import { Cells, Verbatim } from "../cells/cells.js";
import type { Pacer } from "../../pacer.js";
import type { Sheet } from "./sheet.js";
import { findRows } from "./rows.js";

/** Exports write `="007"` to keep Excel from dropping zeros, and fixed-width ones pad with NUL. */
export const unwrap = (text: string): string =>
  text.replace(/^="([^"]*)"$/, "$1").replace(/(?<!\0)\0+$/, "");

/** Takes the wrapping off cells and names. Returns whether any cell had some. */
export async function unwrapCells({ columns, length }: Sheet, pacer: Pacer): Promise<boolean> {
  let isChanged = false;
  for (const [at, old] of columns.entries()) {
    if (old.name.startsWith('="')) old.name = unwrap(old.name);
    if (!old.mayBeUntidy) continue;
    const wrapped = await findRows(old, length, pacer, (text) => unwrap(text) !== text);
    if (wrapped.length === 0) continue;

    // Built anew, since a cell may now be a plain number, or the same as another.
    const cells = (columns[at] = new Cells(old.name));
    cells.reserve(length);
    await pacer.inBlocks(length, (from, to) => {
      for (let row = from; row < to; row++) {
        const cell = old.get(row);
        const isMarked = !old.isNumber(row) && old.verbatim[old.codes[row]];
        if (isMarked) cells.set(row, new Verbatim(toText(cell)));
        else cells.set(row, typeof cell === "string" ? unwrap(cell) : cell);
      }
    });
    isChanged = true;
  }
  return isChanged;
}
