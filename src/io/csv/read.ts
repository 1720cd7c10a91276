import type { Reading } from "../base/reading.js";
import { Sheet } from "../sheet/layout/sheet.js";
import { isTotalLabel } from "../sheet/layout/total-labels.js";
import { type CsvPlan, planCsv } from "./plan.js";
import { badRow, CsvSplitter } from "./split.js";

/** Room is made for this many rows at a time, which the limit of cells allows at any width. */
const ROWS_IN_BLOCK = 256;

/** Reads separated values. Empties `pieces` as it goes, so that their memory can be reused. */
export async function readCsv(pieces: string[], reading: Reading): Promise<Sheet> {
  pieces.push(withoutPadding(pieces.pop() ?? ""));
  const plan = await planCsv(pieces, reading);
  const { dialect, area } = plan;
  const sheet = new Sheet(reading);
  for (const name of plan.names) sheet.addColumn(name);

  const splitter = new CsvSplitter(dialect);
  let rowNumber = 0;
  /** Returns whether the piece may have more rows. The hot loop is quicker outside an async function. */
  const readBlock = (): boolean => {
    for (let room = ROWS_IN_BLOCK; room > 0; room--) {
      if (rowNumber >= area.bottom || !splitter.next()) return false;
      if (++rowNumber >= area.top && !addRow(sheet, splitter, plan))
        throw badRow(splitter, reading);
    }
    return true;
  };
  for (let at = 0; at < pieces.length && rowNumber < area.bottom; at++) {
    splitter.feed(pieces[at], at === pieces.length - 1);
    pieces[at] = "";
    do await sheet.reserve(sheet.length + ROWS_IN_BLOCK);
    while (readBlock());
    if (splitter.fault) throw badRow(splitter, reading);
    await sheet.advance(at / pieces.length);
  }
  return sheet;
}

/** Takes off the Ctrl-Z that DOS ends a file with, and the zeros that some programs pad it with. */
export const withoutPadding = (end: string): string => end.replace(/(?<![\0\cZ])[\0\cZ]+$/, "");

/** The current row's length without its trailing blanks, or -1 if it is longer than the header. */
export function extentOf(splitter: CsvSplitter, { area: { left, right }, width }: CsvPlan): number {
  let end = Math.max(left, Math.min(splitter.count, right));
  while (end > left && !splitter.cell(end - 1).trim()) end--;
  const isLabelled = end - left === width + 1 && isTotalLabel(splitter.cell(end - 1));
  return end - left <= width || isLabelled ? end - left : -1;
}

/** Stores the splitter's current row. Returns false if that has too many cells. */
function addRow(sheet: Sheet, splitter: CsvSplitter, plan: CsvPlan): boolean {
  const { text, starts, ends } = splitter;
  const { left } = plan.area;
  const extent = extentOf(splitter, plan);
  if (extent < 0) return false;
  const row = sheet.addRow(extent);
  for (let at = left; at < left + extent; at++) {
    const cells = sheet.columns[at - left];
    if (starts[at] < 0) cells.set(row, splitter.cell(at));
    else cells.setSlice(row, text, starts[at], ends[at]);
  }
  return true;
}
