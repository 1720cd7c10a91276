import { type Column, gather, SubsetColumn } from "./column.js";
import { ObjectColumn } from "./object-column.js";
import { type Row, setField } from "./values.js";

/** Where a `Table` keeps its cells. */
export interface Store {
  readonly length: number;
  readonly names: readonly string[];
  column(name: string): Column;
  row(index: number): Row;
}

/** The caller's own row objects. Rows need not all have the same keys. */
export class ObjectStore implements Store {
  readonly length: number;
  readonly names: readonly string[];

  /** @param isParsed As for `ObjectColumn`. */
  constructor(
    private readonly rows: readonly Row[],
    private readonly isParsed = false,
  ) {
    this.length = rows.length;
    this.names = allKeys(rows);
  }

  column(name: string): Column {
    return new ObjectColumn(this.rows, name, this.isParsed);
  }

  row(index: number): Row {
    return this.rows[index];
  }
}

function allKeys(rows: readonly Row[]): string[] {
  const keys = new Set<string>();
  // Most rows repeat the keys of the row before, and comparing is quicker than hashing.
  const previous: string[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row: unknown = rows[index];
    if (typeof row !== "object" || row === null) {
      throw new TypeError(`Row ${index + 1} is ${String(row)}, but each row must be an object.`);
    }
    let position = 0;
    for (const key in row) {
      if (previous[position] !== key) keys.add((previous[position] = key));
      position++;
    }
  }
  return [...keys];
}

/** Ready-made columns. Row objects are made on demand. */
export class ColumnStore implements Store {
  readonly names: readonly string[];

  constructor(
    private readonly columns: ReadonlyMap<string, Column>,
    readonly length: number,
  ) {
    this.names = [...columns.keys()];
  }

  column(name: string): Column {
    return this.columns.get(name)!;
  }

  row(index: number): Row {
    const row: Row = {};
    for (const [name, column] of this.columns) setField(row, name, column.get(index));
    return row;
  }
}

/** Another store's columns, and some more. */
export class ExtendedStore implements Store {
  readonly length: number;
  readonly names: readonly string[];

  constructor(
    private readonly source: Store,
    private readonly added: ReadonlyMap<string, Column>,
  ) {
    this.length = source.length;
    this.names = [...new Set([...source.names, ...added.keys()])];
  }

  column(name: string): Column {
    return this.added.get(name) ?? cachedColumn(this.source, name);
  }

  row(index: number): Row {
    const row = { ...this.source.row(index) };
    for (const [name, column] of this.added) setField(row, name, column.get(index));
    return row;
  }
}

/** Some rows of another store, by index. */
export class SubsetStore implements Store {
  readonly length: number;

  private constructor(
    private readonly source: Store,
    private readonly indexes: Int32Array,
  ) {
    this.length = indexes.length;
  }

  /** A subset of a subset points straight at the source, so chains never grow. */
  static of(store: Store, indexes: Int32Array): SubsetStore {
    if (!(store instanceof SubsetStore)) return new SubsetStore(store, indexes);
    const composed = gather(store.indexes, indexes, new Int32Array(indexes.length));
    return new SubsetStore(store.source, composed);
  }

  get names(): readonly string[] {
    return this.source.names;
  }

  column(name: string): Column {
    return new SubsetColumn(cachedColumn(this.source, name), this.indexes);
  }

  row(index: number): Row {
    return this.source.row(this.indexes[index]);
  }
}

const built = new WeakMap<Store, Map<string, Column>>();

/** A store's column, made once, so that every subset shares the views built on it. */
export function cachedColumn(store: Store, name: string): Column {
  let columns = built.get(store);
  if (!columns) built.set(store, (columns = new Map()));
  let column = columns.get(name);
  if (!column) columns.set(name, (column = store.column(name)));
  return column;
}
