import type { Pacer } from "../../../data/pacer.js";
import type { RawCells } from "../cells/cells.js";
import { CellGrid } from "../cells/grid.js";
import type { Decimal } from "../cells/numbers.js";
import { forEachValue } from "../cells/parsed.js";

/** How many rows the choice of a separator, a header or a sheet rests on. */
export const SAMPLE_ROWS = 100;

/** Aggregates of a column's figures in the rows that an excerpt omits. */
export interface OmittedFigures {
  /** The running sum, and sum of absolute values, before each of the excerpt's places. */
  sums: number[];
  sizes: number[];
  min: number;
  max: number;
}

/** Describes the omitted rows, for a sheet that holds only an excerpt of a large file. */
interface Excerpt {
  /** For each row, and for the end: its position before any row was removed. */
  places: number[];
  /** How many rows are omitted before each place. */
  omitted: number[];
  addUp(column: number, decimal: Decimal): Promise<OmittedFigures>;
}

/** The rows under a header, as a person lays them out: with blank rows, totals and notes. */
export class Sheet extends CellGrid {
  /** How many rows come before the last blank one that has a row after it. */
  lastGap = 0;
  /** Whether the file is known to hold nothing but data, as a workbook from `writeTable` does. */
  isExport = false;
  /** Whether the file's serial numbers for days count from 1904. */
  from1904 = false;
  excerpt?: Excerpt;
  #isAfterGap = false;

  /** How many rows of the whole table come before one of the sheet's, or before its end. */
  positionOf(row: number): number {
    return row + (this.excerpt?.omitted[this.excerpt.places[row]] ?? 0);
  }

  /**
   * Adds a row, which must have been reserved, unless it is blank. Returns its position.
   * @param extent The number of cells up to the last that holds something.
   */
  addRow(extent: number): number {
    while (this.columns.length < extent) this.addColumn("");
    if (extent > 0 && this.#isAfterGap) this.lastGap = this.length;
    this.#isAfterGap = extent === 0;
    return extent > 0 ? this.length++ : -1;
  }
}

// Rows of a sheet, which is stored by column.

/**
 * How many removed rows keep their text. The last totals are the likeliest to show a decimal mark.
 */
const MAX_REMEMBERED = 100;

export const rowsFrom = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, at) => start + at);

/** The text of each of a row's cells. */
export const textsIn = ({ columns }: Sheet, row: number): string[] =>
  columns.map((cells) => cells.textAt(row));

export const filledIn = (sheet: Sheet, row: number): string[] =>
  textsIn(sheet, row).filter(Boolean);

/** The rows whose cell passes a test, in order. Plain numbers never do. */
export async function findRows(
  cells: RawCells,
  length: number,
  pacer: Pacer,
  test: (text: string, count: number) => boolean,
): Promise<number[]> {
  const { values, codes } = cells;
  const passes = new Uint8Array(values.length);
  await forEachValue(cells, pacer, (text, count, code) => (passes[code] = +test(text, count)));
  const rows: number[] = [];
  await pacer.inBlocks(passes.includes(1) ? length : 0, (from, to) => {
    for (let row = from; row < to; row++) {
      if (passes[codes[row]] && !cells.isNumber(row)) rows.push(row);
    }
  });
  return rows;
}

export async function removeRows(sheet: Sheet, rows: number[], pacer: Pacer): Promise<void> {
  if (rows.length === 0) return;
  const sorted = new Uint32Array(rows).sort().filter((row, at, all) => row !== all[at - 1]);
  for (const cells of sheet.columns) {
    const { codes, numbers, counts } = cells;
    for (const row of sorted.subarray(-MAX_REMEMBERED)) cells.removed.push(cells.textAt(row));
    await pacer.inBlocks(sorted.length, (from, to) => {
      for (let at = from; at < to; at++) {
        const row = sorted[at];
        if (cells.isNumber(row)) cells.numberCount--;
        else if (codes[row] > 0) counts[codes[row]]--;
        // The rows from here to the next one that goes move up.
        const end = sorted[at + 1] ?? sheet.length;
        codes.copyWithin(row - at, row + 1, end);
        numbers?.copyWithin(row - at, row + 1, end);
      }
    });
  }
  if (sheet.excerpt) {
    const removed = new Set(sorted);
    sheet.excerpt.places = sheet.excerpt.places.filter((_, row) => !removed.has(row));
  }
  sheet.lastGap -= sorted.filter((row) => row < sheet.lastGap).length;
  sheet.length -= sorted.length;
}
