// Copies the cells of all files into one table, trimmed, with their columns matched by name.
import { unescape } from "node:querystring";
import { unwrap } from "../../../io/sheet/layout/clean.js";
import { groupByCast } from "./casts.js";
import { removeAsides } from "./layout.js";
import { type Scan, SplitMismatch } from "./scan.js";
import { type DistinctText, type Session, type Staged, TABLE } from "./session.js";
import { cleaned, escapeGlob, listOf, literal } from "./sql.js";
import { readTexts, type Texts } from "./texts.js";

const toJson = (text: string | null) =>
  text && (/^[1-9]\d*$/.test(text) ? text : JSON.stringify(text));

/** A wide table's casts are chosen from fewer rows. Every cast is checked again on the whole column. */
const [MAX_HEAD_CELLS, MIN_HEAD_ROWS] = [2 ** 16, 50];

/** Up to this many columns with the same cast each get their own copy of its SQL, which runs quicker. */
const MAX_SEPARATE_CASTS = 50;

/**
 * Adds each cast's value to the rows of a SELECT. DuckDB's search for common subexpressions takes
 * time that grows with the square of their number, so in a wide table one cast maps a list of cells.
 */
function withValues(select: string, columns: Staged[]): string {
  const [lists, values] = [["*"], ["*"]];
  for (const [sql, group] of groupByCast(columns, ({ cast }) => cast)) {
    const list = group.length > MAX_SEPARATE_CASTS && `list${lists.length}`;
    const texts = group.map(({ text }) => text);
    if (list) lists.push(`list_transform([${texts}], lambda cell: ${sql}) AS ${list}`);
    for (const [at, { text, value, cast }] of group.entries()) {
      values.push(`${list ? `${list}[${at + 1}]` : cast!.of(text)} AS ${value}`);
    }
  }
  return `SELECT ${values} FROM (SELECT ${lists} FROM (${select}))`;
}

export class StagingTable {
  readonly columns: Staged[] = [];
  /** For each file, the columns that its scan gives, in order. */
  readonly #own: Staged[][];

  constructor(
    private readonly scans: Scan[],
    private readonly session: Session,
    private readonly isJson: boolean,
  ) {
    this.#own = scans.map(({ names }) => this.#match(names));
  }

  /**
   * The columns for a file's names, matched in any case. A file with no header continues the first.
   */
  #match(names: string[]): Staged[] {
    const { columns } = this;
    const isContinued = names.every((name) => !name);
    const taken = new Set<Staged>();
    return names.map((name, at) => {
      const free = (test: (other: string) => boolean) =>
        columns.find((column) => !taken.has(column) && test(column.name));
      const isInPlace = (isContinued || columns[at]?.name === name) && !taken.has(columns[at]);
      const found =
        (isInPlace ? columns[at] : undefined) ??
        free((other) => other === name) ??
        free((other) => other.toLowerCase() === name.toLowerCase());
      const column = found ?? {
        name,
        text: `text${columns.length}`,
        value: `value${columns.length}`,
      };
      if (!found) columns.push(column);
      taken.add(column);
      return column;
    });
  }

  /** The named columns that a file lacks. */
  missingFrom(file: number): string[] {
    return this.columns
      .filter((column) => column.name && !this.#own[file].includes(column))
      .map(({ name }) => name);
  }

  /**
   * A SELECT for each run of files that DuckDB can read together. Each cell is named as its
   * column's `text`.
   */
  #selects(): string[] {
    const runs: { key: string; first: number; paths: string[] }[] = [];
    for (const [file, { path, reader, options }] of this.scans.entries()) {
      const key = [reader, options, this.#own[file].map(({ text }) => text)].join();
      if (runs.at(-1)?.key !== key) runs.push({ key, first: file, paths: [] });
      runs.at(-1)!.paths.push(literal(escapeGlob(path)));
    }
    return runs.map(({ first, paths }) => {
      const [{ reader, options, path, file }, own] = [this.scans[first], this.#own[first]];
      const cells = this.columns.map((column) => {
        const cell = own.includes(column)
          ? `CAST(c${own.indexOf(column)} AS VARCHAR)`
          : "CAST(NULL AS VARCHAR)";
        return `${column.isPadded ? cleaned(cell, path === file.path) : cell} AS ${column.text}`;
      });
      const from = `${reader}([${paths}], hive_partitioning = false, ${options}) AS cells(${own.map((_, at) => `c${at}`)})`;
      return `SELECT CAST(${first} + file_index AS INTEGER) AS file, ${cells} FROM ${from}`;
    });
  }

  /** Runs SQL that fails if the files are not split as the reader would. */
  #scan<Row extends unknown[]>(sql: string): Promise<Row[]> {
    return this.session.rows<Row>(sql).catch((cause: Error) => {
      const isOther =
        this.session.signal.aborted || /^(Out of Memory|IO) Error/.test(cause.message);
      throw isOther ? cause : new SplitMismatch(cause.message, { cause });
    });
  }

  /** The distinct values of each column in the first rows. */
  async readHead(): Promise<DistinctText[][]> {
    const fitting = Math.max(MIN_HEAD_ROWS, Math.floor(MAX_HEAD_CELLS / this.columns.length));
    const rows = await this.#scan<string[]>(
      `SELECT * EXCLUDE (file) FROM (${this.#selects()[0]} LIMIT ${Math.min(this.session.sampleRows, fitting)})`,
    );
    const heads = this.columns.map((_, at) => {
      const distinct = new Map<string, DistinctText>();
      for (const [row, { [at]: text }] of rows.entries()) {
        if (distinct.has(text)) distinct.get(text)!.weight++;
        else if (text !== null) distinct.set(text, { text, weight: 1, row });
      }
      return [...distinct.values()];
    });
    // A cast can read padded cells only if they are trimmed first, as the table is filled.
    const isPadded = ({ text }: DistinctText) => unwrap(text.trim()) !== text;
    const padded = this.columns.filter(
      (column, at) => !column.isPadded && heads[at].some(isPadded),
    );
    if (this.isJson || padded.length === 0) return heads;
    for (const column of padded) column.isPadded = true;
    return this.readHead();
  }

  /**
   * Fills the table anew. Returns each column's texts, the `rowid`s of what was not data, and each
   * file's warnings of that.
   */
  async load() {
    const { session, columns } = this;
    const stored = columns.map(({ text, value, cast }) =>
      cast ? `${value}, CASE WHEN ${value} IS NULL THEN ${text} END AS ${text}` : text,
    );
    await session.rows(`DROP TABLE IF EXISTS ${TABLE}`);
    for (const [at, select] of this.#selects().entries()) {
      const target = at === 0 ? `CREATE TABLE ${TABLE} AS` : `INSERT INTO ${TABLE}`;
      await this.#scan(`${target} SELECT file, ${stored} FROM (${withValues(select, columns)})`);
    }

    const texts = await this.#readCleanTexts();
    for (const [file, { removed = [] }] of this.scans.entries()) {
      for (const [at, cells] of removed.entries())
        texts.get(this.#own[file][at])!.removed.push(...cells);
    }
    const found = await removeAsides(this.scans, this.#own, texts, session);
    const partitions = await readTexts(await this.#addPartitions(), session);
    return { ...found, texts: new Map([...texts, ...partitions]) };
  }

  /** Reads each column's texts, after trimming them if they need it. */
  async #readCleanTexts(): Promise<Map<Staged, Texts>> {
    const { session, columns } = this;
    const texts = await readTexts(columns, session);
    const padded = columns.filter(
      (column) => !this.isJson && !column.isPadded && texts.get(column)!.isPadded,
    );
    const isDirect = this.scans.some(({ path, file }) => path === file.path);
    for (const column of padded) {
      column.isPadded = true;
      await this.#scan(
        `ALTER TABLE ${TABLE} ALTER ${column.text} TYPE VARCHAR USING ${cleaned(column.text, isDirect)}`,
      );
    }
    return new Map([...texts, ...(await readTexts(padded, session))]);
  }

  /** Adds a column for each folder such as `year=2024`, unless the files have one of that name. */
  async #addPartitions(): Promise<Staged[]> {
    const names = this.columns.map(({ name }) => name.toLowerCase());
    const added: Staged[] = [];
    for (const [name, values] of partitionsOf(this.scans.map(({ file }) => file.path))) {
      if (names.includes(name.toLowerCase())) continue;
      const [text, value] = ["folder_text", "folder_value"].map((start) => start + added.length);
      const cells = listOf(this.isJson ? values.map(toJson) : values, "VARCHAR");
      await this.session.rows(`ALTER TABLE ${TABLE} ADD ${text} VARCHAR;
        ALTER TABLE ${TABLE} ALTER ${text} TYPE VARCHAR USING ${cells}[file + 1]`);
      added.push({ name, text, value });
    }
    return added;
  }
}

/** What Hive, Spark and DuckDB call the folder of rows with no value. */
const NO_VALUE = /^(null|__HIVE_DEFAULT_PARTITION__|)$/i;

/** For each name that every path has in a folder such as `year=2024`: its value in each path. */
export function partitionsOf(paths: readonly string[]): Map<string, (string | null)[]> {
  const found = paths.map((path) => {
    const folders = path.split(/[/\\]/).slice(0, -1);
    const pairs = folders
      .map((folder) => folder.split("="))
      .filter((pair) => pair.length === 2 && pair[0]);
    return new Map(
      pairs.map(([name, value]) => [name, NO_VALUE.test(value) ? null : unescape(value)]),
    );
  });
  const names = [...found[0].keys()].filter((name) => found.every((pairs) => pairs.has(name)));
  return new Map(names.map((name) => [name, found.map((pairs) => pairs.get(name)!)]));
}
