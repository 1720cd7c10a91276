// Picks and reads the rows of one file on which the reader's view of its layout rests.
import { toText } from "../../../data/table/values.js";
import { type Decimal, parseNumber } from "../../../io/sheet/cells/numbers.js";
import { MAX_FOOTER_ROWS } from "../../../io/sheet/layout/footer.js";
import { RULE } from "../../../io/sheet/layout/lines.js";
import { type OmittedFigures, rowsFrom } from "../../../io/sheet/layout/sheet.js";
import { groupOf } from "../../../io/sheet/layout/total-labels.js";
import { NOTE_SIGNS, shows } from "../../../io/sheet/layout/vocabulary.js";
import { asNumber, proposeCasts } from "./casts.js";
import { hasValue, lookUp, type Session, type Staged, TABLE } from "./session.js";
import { listOf, literal } from "./sql.js";
import { distinctTexts } from "./texts.js";

/** How many rows the reader looks at: at each end of a file, and above and below a suspect. */
const [EDGE, ABOVE, BELOW] = [2 * MAX_FOOTER_ROWS, 12, 2];

/** If too many rows look like totals, this many are read to see whether any is one. */
const MAX_TRIED = 1000;

/** Up to this many ranges of rows are read one by one, which spares a scan of the table. */
const MAX_RANGES = 16;

/** One file's rows in the table. */
export interface FileRows {
  /** The first and last `rowid`, before blank rows were deleted. */
  first: number;
  last: number;
  hasBlanks: boolean;
  /** The file's own columns, in its own order. */
  columns: Staged[];
}

export class ExcerptPicker {
  /** SQL that is true of the file's rows. */
  readonly within: string;

  constructor(
    private readonly part: FileRows,
    private readonly session: Session,
  ) {
    this.within = `rowid BETWEEN ${part.first} AND ${part.last}`;
  }

  /** The first or last few `rowid`s of the file that meet a condition. */
  async find(condition: string, limit: number, order = "ASC"): Promise<number[]> {
    const sql = `SELECT rowid FROM ${TABLE} WHERE ${this.within} AND ${condition} ORDER BY 1 ${order} LIMIT ${limit}`;
    return (await this.session.rows<[number]>(sql)).flat();
  }

  /** The rows at each end, and two with a blank first cell, as a total with no label has. */
  async findEdges(): Promise<number[]> {
    const { columns, first, last, hasBlanks } = this.part;
    const ends = hasBlanks
      ? [await this.find("true", EDGE), await this.find("true", EDGE, "DESC")]
      : [rowsFrom(first, first + EDGE + 1), rowsFrom(last - EDGE, last + 1)];
    const [{ text, value, cast }] = columns;
    return [
      ...ends.flat(),
      ...(await this.find(`${cast ? value : text} IS NULL AND ${text} IS NULL`, 2)),
    ];
  }

  /** The rows on each side of a gap. */
  async findAround(afterGap: number): Promise<number[]> {
    if (!this.part.hasBlanks) return rowsFrom(afterGap - 1, afterGap + 2);
    return [
      ...(await this.find(`rowid < ${afterGap}`, 1, "DESC")),
      ...(await this.find(`rowid >= ${afterGap}`, 2)),
    ];
  }

  /**
   * The rows that may not be data and those that may head their sections, with their neighbours.
   * @param suspects For each column, SQL that is true of its suspect cells.
   */
  async findSuspects(
    suspects: Map<Staged, string | undefined>,
  ): Promise<{ rows: number[]; isCut: boolean }> {
    const { columns } = this.part;
    const { rows, suspectRows } = this.session;
    const filled = columns.map((column) => `CAST(${hasValue(column)} AS INTEGER)`).join(" + ");
    const isRule = (text: string) =>
      `coalesce(regexp_matches(${text}, ${literal(RULE.source)}), false)`;
    const rules = columns.map(({ text }) => `CAST(${isRule(text)} AS INTEGER)`).join(" + ");
    let [found, isCut] = [[] as number[], false];
    let hasSections = false;
    for (const [{ text }, condition] of suspects) {
      if (!condition) continue;
      // If there are too many, the likeliest totals come first: those with a rare label and few cells.
      const marked = await rows<[number, string]>(
        `SELECT rowid, left(${text}, 100) FROM ${TABLE} WHERE ${this.within} AND ${condition} AND CASE WHEN ${isRule(text)} THEN ${rules} = ${filled} ELSE true END
         ORDER BY row_number() OVER (PARTITION BY ${text} ORDER BY rowid) > ${EDGE}, ${filled}, rowid LIMIT ${suspectRows + 1}`,
      );
      isCut ||= marked.length > suspectRows;
      if (marked.length > suspectRows) marked.splice(MAX_TRIED);
      found = found.concat(marked.map(([row]) => row));
      hasSections ||= marked.some(([, label]) => groupOf(label));
    }
    if (hasSections && columns.length > 1)
      found = found.concat(await this.find(`${filled} = 1`, suspectRows));
    return { rows: found.flatMap((row) => rowsFrom(row - ABOVE, row + BELOW + 1)), isCut };
  }

  /** For each sign of a note that only the last rows show, an earlier row that shows it too, if there is one. */
  async findSigns(rows: Map<number, unknown[]>): Promise<number[]> {
    const all = [...rows.values()];
    const found: number[] = [];
    for (const [at, { text }] of this.part.columns.entries()) {
      for (const sign of NOTE_SIGNS) {
        const first = all.findIndex((row) => shows(sign, toText(row[at])));
        if (first < Math.max(EDGE, all.length - MAX_FOOTER_ROWS)) continue;
        const pattern = literal(`(?${sign.flags}:${sign.source})`);
        found.push(...(await this.find(`regexp_matches(${text}, ${pattern})`, 1)));
      }
    }
    return found;
  }

  /**
   * The cells of some rows, by `rowid` and in order. A cell that a cast has read is spelled anew.
   */
  async read(wanted: number[]): Promise<Map<number, unknown[]>> {
    const { columns, first, last } = this.part;
    const ids = [...new Set(wanted)]
      .filter((id) => id >= first && id <= last)
      .sort((a, b) => a - b);
    const starts = ids.filter((id, at) => ids[at - 1] !== id - 1);
    const ends = ids.filter((id, at) => ids[at + 1] !== id + 1);
    const conditions =
      starts.length <= MAX_RANGES
        ? starts.map((start, at) => `rowid BETWEEN ${start} AND ${ends[at]}`)
        : [`${this.within} AND rowid IN (SELECT unnest(${listOf(ids, "BIGINT")}))`];
    const cells = columns.map(({ text, value, cast }) => [
      text,
      cast ? asNumber(value, cast.type) : "NULL",
    ]);
    const rows = new Map<number, unknown[]>();
    for (const condition of conditions) {
      const sql = `SELECT rowid, ${cells} FROM ${TABLE} WHERE ${condition} ORDER BY 1`;
      for (const [id, ...row] of await this.session.rows<[number, ...unknown[]]>(sql)) {
        const cellOf = (column: Staged, at: number) =>
          row[2 * at] ?? spell(column, row[2 * at + 1] as number | null);
        rows.set(id, columns.map(cellOf));
      }
    }
    return rows;
  }
}

function spell({ cast }: Staged, value: number | null): string | number | null {
  if (!cast || value === null) return null;
  if (cast.type === "date") return toText(new Date(value));
  return cast.examples[0].text.endsWith("%") ? `${+(value * 100).toPrecision(15)}%` : value;
}

// Counts and adds up the rows between those of an excerpt, so that the reader can check a total against them.

export class OmittedRows {
  /**
   * For each run of omitted rows: the first and last `rowid`, and the place of the excerpt's next
   * row.
   */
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
    const { found: distinct = [], isWhole = true } = mayHaveFigures
      ? await distinctTexts(column, session, this.within)
      : {};
    const values: string[] = [];
    let hasFigures = column.cast?.type === "number";
    for (const decimal of [".", ","] as const) {
      const parse = (text: string) => parseNumber(text, decimal);
      const keys = distinct.map(({ text }) => text).filter((text) => !Number.isNaN(parse(text)));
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
      min: rows.reduce((min, row) => Math.min(min, row[at + 2] ?? Infinity), Infinity),
      max: rows.reduce((max, row) => Math.max(max, row[at + 3] ?? -Infinity), -Infinity),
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
