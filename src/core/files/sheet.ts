import { textOf } from "./columns/cells.js";
import { Grid } from "./grid.js";

export type SheetRow = readonly unknown[];

/** How many rows the first call to `add` should have, if the file has that many. */
export const HEADER_SAMPLE = 50;

/** How many of the last rows may be a total and the notes under it. */
export const FOOTER_ROWS = 6;
export const TOTAL_WORD = /tota[al]l?[et]?|sum(?:m[ea])?\b|gesamt|итого|[合总総][计計]/i;

export const isFilled = (cell: unknown): boolean => /\S/.test(textOf(cell));

/** The number of cells up to the last that holds something. */
export const extentOf = (row: SheetRow): number => row.findLastIndex(isFilled) + 1;

/** Rows as a person lays them out: perhaps a title, then a header, then data and blank rows. */
export class Sheet extends Grid {
  /** How many cells a row may have. */
  #width = 0;

  /** Whether the last rows are worth a closer look. */
  get mayEndInTotal(): boolean {
    const rows = Array.from({ length: FOOTER_ROWS }, (_, at) => this.length - 1 - at);
    return rows.some(
      (row) => row > 0 && this.columns.some((cells) => TOTAL_WORD.test(textOf(cells.get(row)))),
    );
  }

  /**
   * @param ragged Whether a row may be longer than the header, as where cells have addresses.
   * @returns The position of the first row that is too long, or -1.
   */
  async add(rows: readonly SheetRow[], ragged = false): Promise<number> {
    const data: SheetRow[] = [];
    const start = this.#width > 0 ? 0 : await this.#takeHeader(rows);
    for (let at = start; at < rows.length; at++) {
      const extent = extentOf(rows[at]);
      if (extent > this.#width && !ragged) return at;
      while (this.columns.length < extent) this.addColumn("");
      if (extent > 0) data.push(rows[at]);
    }
    await this.append(data);
    return -1;
  }

  /** Returns the position of the first row after the header. */
  async #takeHeader(rows: readonly SheetRow[]): Promise<number> {
    let at = rows.findIndex(extentOf);
    if (at < 0) return rows.length;
    const [first, second = []] = rows.slice(at, at + 2);
    const isPlain =
      first.every((cell) => /^[^#\d\s][^:]*$/.test(textOf(cell))) &&
      extentOf(second) > 0 &&
      rows.slice(at, at + HEADER_SAMPLE).every((row) => row.length <= first.length);
    if (!isPlain) at = (await import("./header.js")).findHeader(rows, this.reading);
    this.#width = rows[at].length;
    for (const cell of rows[at].slice(0, extentOf(rows[at]))) this.addColumn(cell);
    return at + 1;
  }
}
