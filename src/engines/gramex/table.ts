// An endpoint as a table: its columns, and the small questions that settle how to ask a large one.
import { looksLikeTimes, mayBeTimes } from "../../data/format/cell-text.js";
import { matchName, unknownName } from "../../data/table/names.js";
import { Table } from "../../data/table/table.js";
import { DAY, getField, isBlank, type Row, setField } from "../../data/table/values.js";
import { HttpError } from "../../data/url/fetch.js";
import type { SearchChanges } from "../../data/url/search.js";
import { keyFor } from "./arguments.js";
import { decode, describeColumn, largestIn, type ServerColumn } from "./columns.js";
import type { Endpoint } from "./endpoint.js";
import { SAMPLE_ROWS } from "./probe.js";

/** Each column that is blank in all the first rows costs a request to learn its type. */
const MAX_BLANK_COLUMNS = 20;

/** How a server wants the value in a filter on dates that it sends as epoch milliseconds. */
export type TimeFormat = "iso" | "epoch" | "none";

export class ServerTable {
  readonly columns = new Map<string, ServerColumn>();
  /** The first few rows, unfiltered, which tell the columns' names and types. */
  sample!: Table;
  /** The keys that this server has reported as ignored. */
  readonly ignoredKeys = new Set<string>();
  readonly #timeFormats = new Map<string, TimeFormat>();

  private constructor(
    readonly endpoint: Endpoint,
    readonly names: readonly string[],
    /**
     * Gramex answers from pandas for a file or a `query:`, and only then counts the rows. Otherwise
     * it writes SQL. The two differ over blanks and patterns.
     */
    readonly backEnd: "pandas" | "sql",
  ) {}

  /**
   * @param types A column named as a date here is read as one even if it arrives as a number.
   * @param first The answer from `probeServer`, if that has been asked.
   */
  static async open(
    endpoint: Endpoint,
    types = {},
    signal?: AbortSignal,
    first?: Response,
  ): Promise<ServerTable> {
    const { rows, meta } = await endpoint.read({ _limit: SAMPLE_ROWS }, signal, first);
    if (rows.length > SAMPLE_ROWS || (meta.limit ?? meta.ignored) === undefined) {
      throw new Error(
        `\`${endpoint.src}\` sent no \`FH-Data-*\` headers. Remove \`remote\` if it is a plain file, or have the server expose them.`,
      );
    }
    const { names } = Table.from(rows);
    const table = new ServerTable(endpoint, names, meta.count === undefined ? "sql" : "pandas");
    let requests = rows.length < SAMPLE_ROWS ? 0 : MAX_BLANK_COLUMNS;
    const columns = names.map(async (name) => {
      let examples = filled(rows, name);
      const key = examples.length === 0 && requests-- > 0 && table.keyFor(name, "");
      if (key)
        examples = filled((await endpoint.read({ [key]: "", _limit: 20 }, signal)).rows, name);
      const declared = getField(types, name);
      const isDate = declared ? declared === "date" : await table.#isTimes(name, examples, signal);
      const hasEmpty = rows.some((row) => getField(row, name) === "");
      return describeColumn(name, hasEmpty ? [...examples, ""] : examples, isDate);
    });
    for (const column of await Promise.all(columns)) table.columns.set(column.name, column);
    table.sample = Table.fromParsed(table.decode(rows));
    return table;
  }

  /** A column by any spelling of its name. A server would ignore a wrong one in silence. */
  column(name: string): ServerColumn {
    if (this.names.length === 0) return describeColumn(name, []);
    const found = matchName(name, this.names);
    if (found === undefined) throw unknownName("column", name, this.names);
    return this.columns.get(found)!;
  }

  /** The key for a filter, if there is one that this server acts on. */
  keyFor(column: string, operator: string): string | undefined {
    if (this.ignoredKeys.has(column + operator)) return undefined;
    return keyFor(column, operator, this.names);
  }

  /** Turns dates into `Date`s, in rows that were just parsed. */
  decode(rows: Row[]): Row[] {
    for (const name of Object.keys(rows[0] ?? {})) {
      const column = this.columns.get(name);
      if (!column || column.type === "text") continue;
      for (const row of rows) setField(row, name, decode(column, getField(row, name)));
    }
    return rows;
  }

  /** Whether some row may have NULL in a column. Rows change, so the answer is not kept. */
  async mayHaveNull(name: string, args?: SearchChanges, signal?: AbortSignal): Promise<boolean> {
    const key = this.keyFor(name, "!");
    if (!key) return true;
    return (await this.endpoint.read({ ...args, [key]: "", _limit: 1 }, signal)).rows.length > 0;
  }

  /** Whether some row may have empty text, which no filter can name. It sorts before all other text. */
  async mayHaveEmpty(name: string, args?: SearchChanges, signal?: AbortSignal): Promise<boolean> {
    const { type, isText, isMixed } = this.column(name);
    if (isMixed) return true;
    if (!isText && (type !== "number" || this.backEnd !== "sql")) return false;
    // SQLite lets a column of numbers hold text, which sorts after them all.
    const key = this.keyFor(name, isText ? "<~" : ">");
    if (!key) return true;
    const query = { ...args, [key]: isText ? "!" : largestIn(this.column(name)), _limit: 1 };
    // pandas cannot compare a column that mixes text with numbers.
    const page = await this.endpoint.read(query, signal).catch(unlessRefused);
    return page instanceof HttpError || page.rows.length > 0;
  }

  /** Tries a filter. A column of numbers refuses a date, and Gramex fails on any filter on a DATE. */
  async timeFormat(name: string, signal?: AbortSignal): Promise<TimeFormat> {
    let format = this.#timeFormats.get(name);
    if (format) return format;
    const key = this.keyFor(name, ">");
    const query = { [key ?? ""]: "1900-01-01 00:00:00", _limit: 1 };
    const page = key && (await this.endpoint.read(query, signal).catch(unlessRefused));
    if (page instanceof HttpError) format = page.status === 400 ? "epoch" : "none";
    else format = page ? "iso" : "none";
    this.#timeFormats.set(name, format);
    return format;
  }

  /** Whether numbers are epoch milliseconds. Where their name and values do not say, the server can. */
  async #isTimes(name: string, examples: readonly unknown[], signal?: AbortSignal) {
    if (!mayBeTimes(examples)) return undefined;
    if (looksLikeTimes(name, examples)) return true;
    const format = await this.timeFormat(name, signal);
    return format === "iso" || (format === "none" && examples.every((n) => Number(n) % DAY === 0));
  }
}

const filled = (rows: readonly Row[], name: string): unknown[] =>
  rows.map((row) => getField(row, name)).filter((value) => !isBlank(value));

/** Gives back the server's refusal of a question, and throws any other failure. */
function unlessRefused(error: unknown): HttpError {
  if (error instanceof HttpError && (error.status === 400 || error.status === 500)) return error;
  throw error;
}
