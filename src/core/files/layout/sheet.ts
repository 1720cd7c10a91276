import { Grid } from "../cells/grid.js";
import type { Decimal } from "../cells/numbers.js";

/** How many rows the choice of a separator, a header or a sheet rests on. */
export const SAMPLE_ROWS = 100;

/** A column's figures in the rows that an excerpt omits. */
export interface OmittedFigures {
  /** The running sum, and sum of sizes, before each of the excerpt's places. */
  sums: number[];
  sizes: number[];
  least: number;
  most: number;
}

/** What a sheet knows of the other rows, if it holds only those of a large file that its layout rests on. */
export interface Excerpt {
  /** For each row, and for the end: its position before any row was removed. */
  places: number[];
  /** How many rows are omitted before each place. */
  omitted: number[];
  addUp(column: number, decimal: Decimal): Promise<OmittedFigures>;
}

/** The rows under a header, as a person lays them out: with blank rows, totals and notes. */
export class Sheet extends Grid {
  /** How many rows come before the last blank one that has a row after it. */
  lastGap = 0;
  /** Whether the file is known to hold nothing but data, as a workbook from `writeTable` does. */
  isExport = false;
  /** Whether its numbers for days count from 1904. */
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
