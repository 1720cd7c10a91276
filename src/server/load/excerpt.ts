// Picks and reads the rows of one file on which the reader's view of its layout rests.
import { LONGEST_FOOTER } from "../../core/files/layout/footer.js";
import { RULE } from "../../core/files/layout/lines.js";
import { NOTE_SIGNS, shows } from "../../core/files/layout/remarks.js";
import { rowsFrom } from "../../core/files/layout/rows.js";
import { groupOf } from "../../core/files/layout/total-labels.js";
import { toText } from "../../core/table/values.js";
import { asNumber } from "./casts.js";
import { hasValue, type Session, type Staged, TABLE } from "./session.js";
import { listOf, literal } from "./sql.js";

/** How many rows the reader looks at: at each end of a file, and above and below a suspect. */
const [EDGE, ABOVE, BELOW] = [2 * LONGEST_FOOTER, 12, 2];

/** Of too many suspects, this many are read to see whether any is a total. */
const MAX_TRIED = 1000;

/** Up to this many ranges of rows are read one by one, which spares a scan of the table. */
const MAX_RANGES = 16;

/** One file's rows in the table. */
export interface Part {
  /** The first and last `rowid`, before blank rows were deleted. */
  first: number;
  last: number;
  hasBlanks: boolean;
  /** The file's own columns, in its own order. */
  columns: Staged[];
}

export class Picker {
  /** SQL that is true of the file's rows. */
  readonly within: string;

  constructor(
    private readonly part: Part,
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
        if (first < Math.max(EDGE, all.length - LONGEST_FOOTER)) continue;
        const pattern = literal(`(?${sign.flags}:${sign.source})`);
        found.push(...(await this.find(`regexp_matches(${text}, ${pattern})`, 1)));
      }
    }
    return found;
  }

  /** The cells of some rows, by `rowid` and in order. Those that a cast has read are spelled anew. */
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
        rows.set(
          id,
          columns.map(
            (column, at) => row[2 * at] ?? spell(column, row[2 * at + 1] as number | null),
          ),
        );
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
