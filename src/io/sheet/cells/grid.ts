import { MAX_COLUMNS, type Reading, tooManyColumns } from "../../base/reading.js";
import { cleanText, RawCells } from "./cells.js";
import { detach } from "./distinct.js";

/**
 * The most cells that a file of some size may have. An empty cell takes up to 9 bytes, and short
 * rows are padded with empty cells. So a small file may have 5 million cells, and a larger one 16
 * for each byte, up to 50 million. Past that it may have 4 for each byte, which no file with even
 * rows comes near.
 */
const maxCells = (bytes: number): number => Math.max(5e6, Math.min(5e7, 16 * bytes), 4 * bytes);

/** A file's cells, column by column, before their types are known. */
export class CellGrid {
  length = 0;
  readonly columns: RawCells[] = [];
  #room = 0;
  /** How much of the file the rows have come from. */
  #share = 0;

  constructor(protected readonly reading: Reading) {}

  addColumn(title: unknown): void {
    const cells = new RawCells(detach(cleanText(title)));
    if (this.columns.push(cells) > MAX_COLUMNS) throw tooManyColumns(this.reading);
    this.#checkSize();
    cells.reserve(this.#room);
  }

  /** Makes room for `length` rows in all, also in the columns that are added later. */
  async reserve(length: number): Promise<void> {
    const { pacer } = this.reading;
    this.#room = length;
    this.#checkSize();
    for (const cells of this.columns) {
      if (length <= cells.codes.length) continue;
      cells.reserve(length);
      if (pacer.due) await pacer.pause();
    }
  }

  /** Adds rows that have a cell for each column, or fewer. */
  async append(rows: readonly unknown[][]): Promise<void> {
    const [{ pacer }, start] = [this.reading, this.length];
    await this.reserve((this.length += rows.length));
    for (const [at, cells] of this.columns.entries()) {
      for (let row = 0; row < rows.length; row++) cells.set(start + row, rows[row][at]);
      if (pacer.due) await pacer.pause();
    }
  }

  /** Reports the share of the file that has been read, and gives the page a turn if one is due. */
  advance(share: number): Promise<void> {
    this.reading.advance((this.#share = share));
    return this.reading.pacer.pause();
  }

  /**
   * The limit goes by the bytes read so far, so a sparse file is refused early whatever its size.
   */
  #checkSize(): void {
    const { subject, size } = this.reading;
    const limit = maxCells(size * this.#share);
    if (this.#room * this.columns.length <= limit) return;
    throw new RangeError(
      `${subject} is over the limit of ${Math.floor(limit / 1e6)} million cells for a table that is mostly empty.`,
    );
  }
}
