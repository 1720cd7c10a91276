import type { Table } from "../../data/table/table.js";
import type { Reading } from "../base/reading.js";
import { counted, listed } from "../base/wording.js";
import { cleanText, Verbatim } from "../sheet/cells/cells.js";
import { findHeader, nameColumns, type SheetHeader } from "../sheet/layout/header.js";
import { isFilled, Sample } from "../sheet/layout/lines.js";
import { parseRange } from "../sheet/layout/range.js";
import { Sheet } from "../sheet/layout/sheet.js";
import { hasRemark } from "../sheet/layout/vocabulary.js";
import { toTable } from "../sheet/types/build.js";
import { type SheetExtras, walkRows, type Workbook } from "./rows.js";

/** Thrown to stop unpacking a sheet once its sample is full. */
const ENOUGH = new Error("The rest of the sheet is not needed.");

/** The first rows of a sheet, and about how many rows it has. */
export async function sampleWorksheet(
  workbook: Workbook,
  path: string,
  reading: Reading,
): Promise<{ sample: Sample; length: number }> {
  const sample = new Sample(reading);
  let [count, reached] = [0, 1];
  await walkRows(workbook, path, reading, async (rows, share) => {
    for (const row of rows) if (!sample.isFull) sample.add(...row);
    [count, reached] = [count + rows.filter(([, cells]) => cells.length > 0).length, share];
    if (sample.isFull) throw ENOUGH;
  }).catch((error: unknown) => {
    if (error !== ENOUGH) throw error;
  });
  return { sample, length: count / reached };
}

export async function readWorksheet(
  workbook: Workbook,
  path: string,
  reading: Reading,
): Promise<Table> {
  // The limit of cells goes by size, and XML takes many times the bytes of CSV for a cell.
  const size = Math.max(reading.size, workbook.archive.sizeOf(path) / 16);
  const sheet = new Sheet({ ...reading, size });
  const { sample } = await sampleWorksheet(workbook, path, reading);
  const { left, right, bottom } = sample.area;
  sheet.from1904 = workbook.from1904;
  // `writeTable` marks each name as text, and unlike a spreadsheet it shares no strings.
  const [first] = sample.lines;
  sheet.isExport =
    workbook.strings.length === 0 &&
    workbook.styles[1]?.kind === "verbatim" &&
    first?.number === 1 &&
    first.cells.every((cell) => cell === undefined || cell instanceof Verbatim);
  if (sheet.isExport && !sample.headerRows) {
    sample.headerRows = [1];
    sample.area.top = 2;
  }
  const header = findHeader(sample);

  let last = header.firstRow - 1;
  const extras = await walkRows(workbook, path, reading, async (rows, share) => {
    await sheet.reserve(sheet.length + rows.length);
    for (const [number, cells] of rows) {
      if (number < header.firstRow || number > bottom) continue;
      if (number > last + 1) sheet.addRow(0);
      last = number;
      const inside = cells.slice(left, right);
      const extent = inside.findLastIndex(isFilled) + 1;
      const row = sheet.addRow(extent);
      for (let at = 0; at < extent; at++) {
        sheet.columns[at].set(row, sheet.isExport ? inside[at] : withoutNoise(inside[at]));
      }
    }
    await sheet.advance(share);
  });

  for (const [at, name] of nameWithMerges(header, extras.merged, left, reading).entries()) {
    if (at < sheet.columns.length) sheet.columns[at].name = cleanText(name);
    else sheet.addColumn(name);
  }
  warnOfExtras(extras, header, reading);
  return toTable(sheet, reading);
}

/** A formula may leave 55.00000000000001, which a spreadsheet shows and compares as 55: it keeps 15 digits. */
function withoutNoise(cell: unknown): unknown {
  if (typeof cell !== "number" || Number.isInteger(cell)) return cell;
  const shown = Number(cell.toPrecision(15));
  // A third has no short form, and keeps all of its digits.
  return shown !== cell && shown === Number(cell.toPrecision(12)) ? shown : cell;
}

/** Merged cells come after the rows, and show how far each group in the header reaches. */
function nameWithMerges(
  header: SheetHeader,
  merged: string[],
  left: number,
  reading: Reading,
): unknown[] {
  const widths = new Map<string, number>();
  for (const area of merged.map(parseRange)) {
    if (!area || area.top >= header.firstRow) continue;
    widths.set(`${area.top},${area.left - left}`, area.right - area.left);
  }
  const isMerged = (row: number, at: number) => widths.get(`${row},${at}`)! > 1;
  const [lines, notes] = [[...header.lines], [...header.notes]];
  // A merged cell right above the names is a group, unless it is a title from the first column on.
  for (let above; (above = notes.at(-1)) && above.number + 1 === lines[0]?.number;) {
    const { number, cells, start, filled } = above;
    const hasGroup = cells.some((_, at) => isMerged(number, at));
    if (!hasGroup || hasRemark(above.texts) || (filled === 1 && start <= lines[0].start)) break;
    lines.unshift(notes.pop()!);
  }
  const hasMerges = lines.some(({ number, cells }) => cells.some((_, at) => isMerged(number, at)));
  const spans = (row: number, at: number) => widths.get(`${row},${at}`) ?? 1;
  return nameColumns({ ...header, lines, notes }, reading, hasMerges ? spans : undefined);
}

function warnOfExtras(
  extras: SheetExtras,
  { firstRow }: SheetHeader,
  { options, warnings }: Reading,
): void {
  const area = parseRange(options.range ?? ":")!;
  const isInData = (range: string) => {
    const { top = firstRow, left = area.left } = parseRange(range) ?? {};
    return top >= firstRow && top <= area.bottom && left >= area.left && left < area.right;
  };
  const uncalculated = extras.uncalculated.filter((cell) => !options.range || isInData(cell));
  const merged = extras.merged.filter(
    (range) => new Set(range.match(/\d+/g)).size > 1 && isInData(range),
  );
  if (uncalculated.length > 0) {
    warnings.push(
      `Read ${counted(uncalculated.length, "formula")} with no saved result as blank: ` +
        `${listed(uncalculated)}. Open the workbook in a spreadsheet and save it again.`,
    );
  }
  if (merged.length > 0) {
    warnings.push(
      `Cells that are merged across rows have their value in the first row only: ${listed(merged)}.`,
    );
  }
}
