// Counts and adds up the rows between those of an excerpt, so that the reader can check a total against them.
import { type Decimal, parseNumber } from "../../core/files/cells/numbers.js";
import type { OmittedFigures } from "../../core/files/layout/sheet.js";
import { proposeCasts } from "./casts.js";
import { lookUp, type Session, type Staged, TABLE } from "./session.js";
import { distinctTexts } from "./texts.js";

export class Omitted {
  /** For each run of omitted rows: its first and last `rowid`, and the place of the excerpt's next row. */
  readonly #runs: { from: number; to: number; place: number }[];
  readonly #figures = new Map<Staged, Promise<OmittedFigures[]>>();

  /**
   * @param ids The excerpt's `rowid`s, in order.
   * @param within SQL that is true of the file's rows.
   */
  constructor(
    private readonly ids: number[],
    private readonly within: string,
    private readonly session: Session,
  ) {
    this.#runs = ids
      .map((id, place) => ({ from: ids[place - 1] + 1, to: id - 1, place }))
      .filter(({ from, to }) => from <= to);
  }

  /** @param isDense Whether there is a row for every `rowid`. */
  async count(isDense: boolean): Promise<number[]> {
    const lengths = this.#runs.map(({ from, to, place }) => [place, to + 1 - from]);
    return this.#running(isDense ? lengths : await this.#byPlace(["count(*)"]), 1);
  }

  async addUp(column: Staged, decimal: Decimal): Promise<OmittedFigures> {
    if (!this.#figures.has(column)) this.#figures.set(column, this.#addUpBothWays(column));
    return (await this.#figures.get(column)!)[decimal === "." ? 0 : 1];
  }

  async #addUpBothWays(column: Staged): Promise<OmittedFigures[]> {
    const { session } = this;
    const mayHaveFigures = this.#runs.length > 0 && column.cast?.type !== "date";
    const { found: witnesses = [], isWhole = true } = mayHaveFigures
      ? await distinctTexts(column, session, this.within)
      : {};
    const values: string[] = [];
    let hasFigures = column.cast?.type === "number";
    for (const decimal of [".", ","] as const) {
      const parse = (text: string) => parseNumber(text, decimal);
      const keys = witnesses.map(({ text }) => text).filter((text) => !Number.isNaN(parse(text)));
      hasFigures ||= keys.length > 0;
      const parsed = await lookUp(session, column.text, keys, keys.map(parse));
      const ways = column.cast?.type === "number" ? [column.value, parsed] : [parsed];
      // The texts past the limit are taken to be spelled as those before it.
      if (keys.length > 0 && !isWhole) {
        const spellings = keys.map((text) => ({ text, value: parse(text) }));
        ways.push(...proposeCasts("number", spellings).map((cast) => cast(column.text)));
      }
      values.push(`coalesce(${ways})`);
    }
    const aggregates = values.flatMap((value) => [
      `sum(${value})`,
      `sum(abs(${value}))`,
      `min(${value})`,
      `max(${value})`,
    ]);
    const rows = hasFigures ? await this.#byPlace(aggregates) : [];
    return [1, 5].map((at) => ({
      sums: this.#running(rows, at),
      sizes: this.#running(rows, at + 1),
      least: rows.reduce((least, row) => Math.min(least, row[at + 2] ?? Infinity), Infinity),
      most: rows.reduce((most, row) => Math.max(most, row[at + 3] ?? -Infinity), -Infinity),
    }));
  }

  /** A row for each run: its place, and then the aggregates. */
  async #byPlace(aggregates: string[]): Promise<(number | null)[][]> {
    if (this.#runs.length === 0) return [];
    return this.session.rows(
      `SELECT ${this.#placeOf(0, this.#runs.length)} AS place, ${aggregates} FROM ${TABLE}
       WHERE ${this.within} GROUP BY 1 HAVING place IS NOT NULL`,
    );
  }

  /** SQL that finds a row's run by binary search. A join on ranges would sort the whole table. */
  #placeOf(start: number, end: number): string {
    const middle = (start + end) >> 1;
    const { from, to, place } = this.#runs[middle];
    if (end - start === 1) return `CASE WHEN rowid BETWEEN ${from} AND ${to} THEN ${place} END`;
    return `CASE WHEN rowid < ${from} THEN ${this.#placeOf(start, middle)} ELSE ${this.#placeOf(middle, end)} END`;
  }

  /** The running sum of one field of those rows, at each place and at the end. */
  #running(rows: (number | null)[][], field: number): number[] {
    const sums = new Array<number>(this.ids.length + 1).fill(0);
    for (const row of rows) sums[row[0]!] = row[field] ?? 0;
    for (let place = 1; place < sums.length; place++) sums[place] += sums[place - 1];
    return sums;
  }
}
