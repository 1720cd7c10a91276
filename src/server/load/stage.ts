// Copies the cells of all files into one table, trimmed, with their columns matched by name.
import { suspectPattern } from "./excerpt.js";
import { removeAsides } from "./layout.js";
import { partitionsOf } from "./partitions.js";
import { type Scan, SplitDoubt } from "./scan.js";
import { type Session, type Staged, TABLE, type Witness } from "./session.js";
import { escapeGlob, listOf, literal } from "./sql.js";
import { hasMatch, readTexts, type Texts } from "./texts.js";

/** What JavaScript's `trim` takes off. */
const SPACE =
  "[\\t-\\r \\x{A0}\\x{1680}\\x{2000}-\\x{200A}\\x{2028}\\x{2029}\\x{202F}\\x{205F}\\x{3000}\\x{FEFF}]";
const PADDED = `^${SPACE}|${SPACE}$|^="|^'|[\\x00\\x1A]$`;
/** DuckDB takes a quote for text if two spaces come before it, and does not end a file at Ctrl-Z. */
const MISSPLIT = '^ +"|\\x1A$';

/** A cell as the reader stores it: trimmed, and out of any `="…"` or trailing NULs. With `isDirect`, a `MISSPLIT` is an error. */
function cleaned(cell: string, isDirect: boolean): string {
  const trim = (text: string) => `regexp_replace(${text}, '^${SPACE}+|${SPACE}+$', '', 'g')`;
  const unwrapped = `regexp_replace(regexp_replace(${trim(cell)}, '^="([^"]*)"$', '\\1'), '\\x00+$', '')`;
  const doubt = isDirect ? `regexp_matches(${cell}, ${literal(MISSPLIT)})` : "false";
  const clean = `CASE WHEN ${doubt} THEN error('Split in another way') ELSE nullif(${trim(unwrapped)}, '') END`;
  return `CASE WHEN regexp_matches(${cell}, ${literal(PADDED)}) THEN ${clean} ELSE ${cell} END`;
}

const toJson = (text: string | null) =>
  text && (/^[1-9]\d*$/.test(text) ? text : JSON.stringify(text));

export class Stage {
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

  /** A name matches one of another file in any case. A file with no header continues the first one. */
  #match(names: string[]): Staged[] {
    const { columns } = this;
    const isContinued = names.every((name) => !name);
    const taken = new Set<Staged>();
    return names.map((name, at) => {
      const free = columns.filter((column) => !taken.has(column));
      const found =
        (isContinued || columns[at]?.name === name
          ? free.find((column) => column === columns[at])
          : undefined) ??
        free.find((column) => column.name === name) ??
        free.find((column) => column.name.toLowerCase() === name.toLowerCase());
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

  /** A SELECT for each run of files that DuckDB can read together. It names each cell as its column's `text`. */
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
      throw isOther ? cause : new SplitDoubt(cause.message, { cause });
    });
  }

  /** The distinct values of each column in the first rows. */
  async readHead(): Promise<Witness[][]> {
    const rows = await this.#scan<string[]>(
      `SELECT * EXCLUDE (file) FROM (${this.#selects()[0]} LIMIT ${this.session.sampleRows})`,
    );
    const heads = this.columns.map((_, at) => {
      const witnesses = new Map<string, Witness>();
      for (const [row, { [at]: text }] of rows.entries()) {
        if (witnesses.has(text)) witnesses.get(text)!.weight++;
        else if (text !== null) witnesses.set(text, { text, weight: 1, row });
      }
      return [...witnesses.values()];
    });
    // A cast can read padded cells only if they are trimmed first, as the table is filled.
    let isChanged = false;
    for (const [at, column] of this.isJson ? [] : this.columns.entries()) {
      if (await this.#findPadding(column, { witnesses: heads[at], isSample: false }))
        isChanged = true;
    }
    return isChanged ? this.readHead() : heads;
  }

  /** Marks a column whose cells need trimming. Returns whether that is news. */
  async #findPadding(column: Staged, texts: Texts): Promise<boolean> {
    if (column.isPadded) return false;
    return (column.isPadded = await hasMatch(column, texts, PADDED, this.session));
  }

  /** Fills the table anew. It gives each column's texts, the `rowid`s of what was not data, and each file's warnings of that. */
  async load() {
    const { session, columns } = this;
    const values = columns.flatMap(({ text, value, cast }) =>
      cast ? `${cast.of(text)} AS ${value}` : [],
    );
    const stored = columns.map(({ text, value, cast }) =>
      cast ? `${value}, CASE WHEN ${value} IS NULL THEN ${text} END AS ${text}` : text,
    );
    await session.rows(`DROP TABLE IF EXISTS ${TABLE}`);
    for (const [at, select] of this.#selects().entries()) {
      const target = at === 0 ? `CREATE TABLE ${TABLE} AS` : `INSERT INTO ${TABLE}`;
      await this.#scan(
        `${target} SELECT file, ${stored} FROM (SELECT ${["*", ...values]} FROM (${select}))`,
      );
    }

    const texts = new Map<Staged, Texts>();
    const suspects: Staged[] = [];
    for (const column of columns) {
      texts.set(column, await readTexts(column, session));
      if (!this.isJson && (await this.#clean(column, texts))) suspects.push(column);
    }
    const { removed, asides } = this.isJson
      ? { removed: [], asides: [] }
      : await removeAsides(this.scans, this.#own, suspects, texts, session);
    for (const column of await this.#addPartitions())
      texts.set(column, await readTexts(column, session));
    return { texts, removed, asides };
  }

  /** Trims a column's cells if they need it. Returns whether one of them may mark a row that is not data. */
  async #clean(column: Staged, texts: Map<Staged, Texts>): Promise<boolean> {
    const { session } = this;
    const has = (pattern: string) => hasMatch(column, texts.get(column)!, pattern, session);
    const suspect = suspectPattern(column.name);
    if (!(await has(`${PADDED}|${suspect}`))) return false;
    if (await this.#findPadding(column, texts.get(column)!)) {
      const isDirect = this.scans.some(({ path, file }) => path === file.path);
      await this.#scan(
        `ALTER TABLE ${TABLE} ALTER ${column.text} TYPE VARCHAR USING ${cleaned(column.text, isDirect)}`,
      );
      texts.set(column, await readTexts(column, session));
    }
    return has(suspect);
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
