// Removes what a report has beside its data: totals, notes, page breaks and wrapped cells.
import type { Pacer } from "../../../data/pacer.js";
import type { Reading } from "../../base/reading.js";
import { RawCells, Verbatim } from "../cells/cells.js";
import type { CellGrid } from "../cells/grid.js";
import { parseNumber } from "../cells/numbers.js";
import { clearCells } from "../cells/parsed.js";
import { findPageBreaks, findUnits, warnOfEnclosedRows, warnOfSecondTable } from "./asides.js";
import { findFooter } from "./footer.js";
import { findRows, removeRows, Sheet } from "./sheet.js";
import { findLabelledTotals, findTotals } from "./totals.js";

/** Returns whether any cell may have changed. */
export async function cleanGrid(grid: CellGrid, reading: Reading): Promise<boolean> {
  const { missing, range } = reading.options;
  const isSheet = grid instanceof Sheet;
  if (isSheet && grid.columns.length === 0) {
    throw new Error(`${reading.subject} is empty${range ? ` in ${range} (\`range\`)` : ""}.`);
  }
  dropEmptyColumns(grid);
  if (missing) await clearMarks(grid, missing, reading);
  const isChanged = isSheet && !grid.isExport && (await cleanSheet(grid, reading));
  dropEmptyColumns(grid);
  return isChanged || Boolean(missing);
}

/** Takes out totals, notes and page breaks. Returns whether any cell may have changed. */
export async function cleanSheet(sheet: Sheet, reading: Reading): Promise<boolean> {
  const { length } = sheet;
  const isUnwrapped = await unwrapCells(sheet, reading.pacer);
  for (const find of [findPageBreaks, findUnits, findFooter, findLabelledTotals, findTotals]) {
    await removeRows(sheet, await find(sheet, reading), reading.pacer);
  }
  warnOfSecondTable(sheet, reading);
  await warnOfEnclosedRows(sheet, reading);
  return isUnwrapped || sheet.length < length;
}

/** Whether a column has a name or a value. */
export const hasContent = (cells: RawCells): boolean => Boolean(cells.name || cells.filledCount);

export function dropEmptyColumns({ columns }: CellGrid): void {
  columns.splice(0, columns.length, ...columns.filter(hasContent));
}

/** A mark that is a number also matches other spellings of it: -999 clears `-999.0`. */
async function clearMarks(
  grid: CellGrid,
  missing: readonly unknown[],
  { pacer }: Reading,
): Promise<void> {
  const marks = missing.map((mark) => String(mark).trim());
  const numbers = marks.filter(Boolean).map(Number).filter(Number.isFinite);
  const isMark = (text: string) =>
    marks.includes(text) ||
    (/^-?[1-9]\d*,\d\d?$/.test(text) && numbers.includes(parseNumber(text, ",")));
  for (const cells of grid.columns) await clearCells(cells, grid.length, pacer, isMark, numbers);
}

/** Exports write `="007"` to keep Excel from dropping zeros, and fixed-width ones pad with NUL. */
export const unwrap = (text: string): string =>
  text.replace(/^="([^"]*)"$/, "$1").replace(/(?<!\0)\0+$/, "");

/** Takes the wrapping off cells and names. Returns whether any cell had some. */
async function unwrapCells({ columns, length }: Sheet, pacer: Pacer): Promise<boolean> {
  let isChanged = false;
  for (const [at, old] of columns.entries()) {
    if (old.name.startsWith('="')) old.name = unwrap(old.name);
    if (!old.mayBeUntidy) continue;
    const wrapped = await findRows(old, length, pacer, (text) => unwrap(text) !== text);
    if (wrapped.length === 0) continue;

    // The column is built anew, since a cell may now be a plain number, or the same as another.
    const cells = (columns[at] = new RawCells(old.name));
    cells.reserve(length);
    await pacer.inBlocks(length, (from, to) => {
      for (let row = from; row < to; row++) {
        const cell = old.get(row);
        if (old.isVerbatim(row)) cells.set(row, new Verbatim(old.textAt(row)));
        else cells.set(row, typeof cell === "string" ? unwrap(cell) : cell);
      }
    });
    isChanged = true;
  }
  return isChanged;
}
