// One table in a database, which answers checked queries within the limits.
import { column } from "../../data/expression/expression.js";
import type { ColumnType } from "../../data/table/column.js";
import { Encoder } from "../../data/table/dictionary.js";
import type { Table } from "../../data/table/table.js";
import { compile, type CompileOptions, compileProbe } from "../../engines/sql/compile.js";
import type { SqlColumn, SqlTable, Storage } from "../../engines/sql/dialect.js";
import { fromWire, Refusal, type WireAnswer, type WireColumn } from "../../engines/sql/wire.js";
import { anyOf } from "../../engines/sql/writer.js";
import { LONG_ID } from "../../io/columnar/scalars.js";
import type { Predicate, Query } from "../../query/model/query.js";
import { withTimeout } from "./drivers/abort.js";
import type { Driver } from "./drivers/driver.js";
import type { Limits } from "./limits.js";
import { TextTypes } from "./text-types.js";

const SAMPLE_ROWS = 1000;

/** How long the search for long ids may delay the start. Without an index it reads the whole table. */
const MAX_SEARCH_MILLISECONDS = 3000;

const TYPES: Record<Storage, ColumnType> = {
  integer: "number",
  decimal: "number",
  float: "number",
  single: "number",
  boolean: "boolean",
  date: "date",
  text: "text",
  other: "text",
};

const schemaOf = (columns: readonly SqlColumn[]): Table =>
  fromWire({ length: 0, columns: columns.map(({ name, type }) => encodeColumn(name, type, [])) });

export class Source {
  /** The columns, with no rows. */
  schema: Table;
  #table: SqlTable;
  readonly #textTypes: TextTypes;

  private constructor(
    readonly driver: Driver,
    private readonly limits: Limits,
    maxAge: number,
  ) {
    const columns = driver.table.columns.map((one) => ({ ...one, type: TYPES[one.storage] }));
    this.#table = { ...driver.table, columns };
    this.schema = schemaOf(columns);
    this.#textTypes = new TextTypes(driver, maxAge);
  }

  /** Checks that rows can be read, and finds which integers are ids that the page must hold as text. */
  static async open(driver: Driver, limits: Limits, maxAge: number, signal: AbortSignal) {
    const source = new Source(driver, limits, maxAge);
    await withTimeout(limits.milliseconds, signal, (timed) => source.sample([], timed));
    const budget = Math.min(MAX_SEARCH_MILLISECONDS, limits.milliseconds / 4);
    // If the search fails, a column still turns to text at the first answer that has a long id.
    await withTimeout(budget, signal, (timed) => source.#findLongIds(timed)).catch(() => {});
    return source;
  }

  /** What the page must know of the columns beyond their first rows. */
  get traits(): Pick<WireAnswer, "collated" | "mixed"> {
    const namesWith = (key: keyof SqlColumn) => {
      const names = this.#table.columns.filter((one) => one[key]).map(({ name }) => name);
      return names.length > 0 ? names : undefined;
    };
    return { collated: namesWith("collationKey"), mixed: namesWith("strays") };
  }

  async sample(fixed: readonly Predicate[], signal: AbortSignal): Promise<WireAnswer> {
    const limit = Math.min(SAMPLE_ROWS, this.#maxRows(this.schema.names.length));
    const sample = await this.#run({ where: [], limit }, { fixed, isSample: true }, limit, signal);
    this.#textTypes.noteSample(sample, fixed);
    return sample;
  }

  async answer(
    query: Query,
    fixed: readonly Predicate[],
    signal: AbortSignal,
  ): Promise<WireAnswer> {
    const { by, measures = [], columns = [], mostGroups = Infinity } = query;
    const width = by ? by.length + measures.length : this.schema.names.length + columns.length;
    const most = Math.min(this.#maxRows(width), by ? mostGroups : Infinity);
    const typed = await this.#textTypes.resolve(query, {
      table: this.#table,
      schema: this.schema,
      fixed,
      signal,
    });
    return this.#run(typed, { fixed }, most, signal);
  }

  /** Columns of long ids are text in every answer from here on, also in those with only short ones. */
  #holdAsText(names: readonly string[]): void {
    const columns = this.#table.columns.map((one): SqlColumn =>
      names.includes(one.name) ? { ...one, type: "text" } : one,
    );
    this.#table = { ...this.#table, columns };
    this.schema = schemaOf(columns);
  }

  /** Looks through the whole table for integers that a double cannot hold. */
  async #findLongIds(signal: AbortSignal): Promise<void> {
    for (;;) {
      const names = this.#table.columns
        .filter(
          ({ storage, type, isNarrow }) => storage === "integer" && type === "number" && !isNarrow,
        )
        .map(({ name }) => name);
      if (names.length === 0) return;
      const statement = compileProbe(this.#table, [], (rows) => {
        const values = names.map((name) => rows.value(column(name)).stored!.sql);
        const tests = values.flatMap((sql) => [`${sql} >= ${LONG_ID}`, `${sql} <= ${-LONG_ID}`]);
        return { values, condition: anyOf(tests) };
      });
      const cells = (await this.driver.run(statement, signal)).columns();
      const found = names.filter((_, at) => cells[at]?.some(isLongId));
      if (found.length === 0) return;
      this.#holdAsText(found);
    }
  }

  #maxRows(width: number): number {
    return Math.min(this.limits.rows, Math.floor(this.limits.cells / width));
  }

  async #run(
    query: Query,
    options: Omit<CompileOptions, "maxRows">,
    most: number,
    signal: AbortSignal,
  ) {
    const statement = compile(this.#table, query, { ...options, maxRows: most + 1 });
    const result = await this.driver.run(statement, signal);
    const { length } = result;
    const cells = length > most ? [] : result.columns();
    // The count comes with each row. With none, it is known only if none was skipped.
    const isNone = length === 0 && !query.offset && query.limit !== 0;
    const total = statement.isCounted && !isNone ? cells.at(-1)?.[0] : query.by && length;
    const count = total === undefined ? undefined : Number(total);
    if (length > most || (count ?? 0) > (query.mostGroups ?? Infinity)) {
      const what = `${most.toLocaleString("en")} ${query.by ? "groups" : "rows"}`;
      throw new Refusal(`There are more than ${what}. Add a filter, or ask for fewer.`, 422);
    }
    const columns = statement.outputs.map(({ name, type, hasStrays }) => {
      const encoded = encodeColumn(
        name,
        type,
        cells.shift() ?? [],
        hasStrays ? cells.shift() : undefined,
      );
      if (encoded.type === type) return encoded;
      const { value } = (query.by ?? query.columns)?.find((one) => one.name === name) ?? {};
      this.#holdAsText([value?.kind === "column" ? value.name : name]);
      return encoded;
    });
    return { length, columns, count };
  }
}

/** Drivers give a wide integer as a `bigint` or as its digits. */
const isLongId = (cell: unknown): boolean =>
  typeof cell !== "number" && Math.abs(Number(cell)) >= LONG_ID;

/** A database's cells in the form that goes to the page. */
function encodeColumn(
  name: string,
  type: ColumnType,
  cells: readonly unknown[],
  strays?: readonly unknown[],
): WireColumn {
  // As in a file, one long id makes its whole column text.
  if (type === "number" && cells.some(isLongId)) type = "text";
  if (type === "number" || type === "date") {
    // JSON writes what is not finite as null.
    const values = cells.map((cell) => (cell === null ? null : Number(cell)));
    const words = strays?.flatMap((text, row): [number, string][] =>
      text === null ? [] : [[row, String(text)]],
    );
    return words ? { name, type, values, strays: words } : { name, type, values };
  }
  const encoder = new Encoder();
  const read = type === "text" ? String : Boolean;
  const codes = cells.map((cell) => encoder.encode(cell === null ? null : read(cell)));
  return { name, type, values: encoder.values, codes };
}
