import type { Column, ColumnType } from "./column.js";
import { matchName, unknownName } from "./names.js";
import { ObjectColumn } from "./object-column.js";
import {
  cachedColumn,
  ColumnStore,
  ExtendedStore,
  ObjectStore,
  type Store,
  SubsetStore,
} from "./store.js";
import type { Row } from "./values.js";

/** What every function and element takes as data: an array of objects, or a `Table`. */
export type Data = readonly object[] | Table;

export interface ColumnInfo {
  name: string;
  type: ColumnType;
}

/** Marks a table in a way that a second copy of this library on the page also recognises. */
const BRAND = Symbol.for("g1.Table");

/** Immutable, columnar data. Make one with `Table.from(rows)` or `readTable(file)`. */
export class Table {
  /** The number of rows. */
  readonly length: number;
  /** What the reader of the file skipped, renamed or could not decide. */
  readonly warnings: readonly string[];
  readonly #store: Store;

  private constructor(store: Store, warnings: readonly string[]) {
    this.#store = store;
    this.length = store.length;
    this.warnings = warnings;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /**
   * Wraps an array of objects without copying it. A column is built when it is first used, so
   * leave the rows unchanged for as long as the table is in use. A `Table` is returned as it is.
   */
  static from(data: Data): Table {
    if (Array.isArray(data)) return new Table(new ObjectStore(withoutProxies(data)), []);
    if (typeof data === "object" && data !== null && BRAND in data) return data as Table;
    const found = data === null ? "null" : typeof data;
    throw new TypeError(`\`data\` must be an array of objects or a Table, not ${found}.`);
  }

  /**
   * Wraps rows from a server or a file. Their times stay times, even if all fall on local midnights.
   * @internal
   */
  static fromParsed(rows: readonly Row[]): Table {
    return new Table(new ObjectStore(rows, true), []);
  }

  /** @internal */
  static fromColumns(
    columns: ReadonlyMap<string, Column>,
    length: number,
    warnings: readonly string[] = [],
  ): Table {
    return new Table(new ColumnStore(columns, length), warnings);
  }

  /** Each column's name and type, in order. */
  get columns(): ColumnInfo[] {
    return this.names.map((name) => ({ name, type: this.column(name).type }));
  }

  /** All rows as plain objects. A table over an array gives back that array's own objects. */
  rows(): Row[] {
    const rows = new Array<Row>(this.length);
    for (let index = 0; index < rows.length; index++) rows[index] = this.#store.row(index);
    return rows;
  }

  /** @internal */
  row(index: number): Row {
    return this.#store.row(index);
  }

  /** @internal */
  get names(): readonly string[] {
    return this.#store.names;
  }

  /**
   * The real name of a column: the exact one, else the only match ignoring case and spacing.
   * @internal
   */
  find(name: string): string | undefined {
    return matchName(name, this.names);
  }

  /**
   * As `find`, but a miss is an error that suggests a name. An empty array has no names to check
   * against, so there any name stands for an empty column.
   * @internal
   */
  resolve(name: string): string {
    const found = this.find(name);
    if (found !== undefined) return found;
    if (this.length === 0 && this.names.length === 0) return name;
    throw unknownName("column", name, this.names);
  }

  /** @internal */
  column(name: string): Column {
    const found = this.resolve(name);
    return this.names.length > 0 ? cachedColumn(this.#store, found) : new ObjectColumn([], found);
  }

  /**
   * A column computed from each row.
   * @internal
   */
  derive(compute: (row: Row, index: number) => unknown): Column {
    return new ObjectColumn(
      this.rows().map((row, index) => ({ value: compute(row, index) })),
      "value",
    );
  }

  /**
   * The same rows with more columns, which replace any of the same name.
   * @internal
   */
  extend(columns: ReadonlyMap<string, Column>): Table {
    return columns.size > 0
      ? new Table(new ExtendedStore(this.#store, columns), this.warnings)
      : this;
  }

  /**
   * The rows at `indexes`, in that order, sharing this table's storage.
   * @internal
   */
  take(indexes: Int32Array): Table {
    return new Table(SubsetStore.of(this.#store, indexes), this.warnings);
  }
}

/** Vue wraps an array and each row in proxies, which make every read many times slower. */
function withoutProxies(rows: readonly Row[]): readonly Row[] {
  const raw = <Value>(value: Value): Value => {
    const inner = (value as { __v_raw?: Value } | undefined)?.__v_raw;
    return inner ? raw(inner) : value;
  };
  const array = raw(rows);
  return raw(array[0]) === array[0] ? array : array.map(raw);
}
