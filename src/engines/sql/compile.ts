// A query as one SELECT. Names come from the table's own columns, and every value is bound.
import { column, columnsIn, keyOf, replaceIn } from "../../data/expression/expression.js";
import type { ColumnType } from "../../data/table/column.js";
import { type Predicate, type Query, type SortKey, subjectsOf } from "../../query/model/query.js";
import { keyValue } from "./buckets.js";
import { direct, type SqlTable } from "./dialect.js";
import { Compiler, identity } from "./expression.js";
import { conditionFor, type TypedComparison } from "./predicate.js";
import { naturalKeys } from "./text.js";
import { allOf, checkLength, type Statement, type Value, when, Writer } from "./writer.js";

export interface Compiled extends Statement {
  /** The result's columns. One that `hasStrays` is followed by those. With `isCounted`, one more follows: how many groups there are in all. */
  outputs: { name: string; type: ColumnType; hasStrays: boolean }[];
  isCounted: boolean;
}

export interface CompileOptions {
  /** Predicates that the server adds. */
  fixed?: readonly Predicate[];
  /** Any rows will do, in any order. */
  isSample?: boolean;
  /** The most rows to give, whatever the query's `limit` is. */
  maxRows: number;
}

/** The list after one SELECT. */
class SelectList {
  readonly items: string[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly prefix: string,
  ) {}

  /** Adds an item, and gives its alias. */
  addSql(sql: string): string {
    const alias = this.writer.dialect.quote(this.prefix + this.items.length);
    this.items.push(`${sql} AS ${alias}`);
    checkLength(this.items.join());
    return alias;
  }

  /** Gives the value as a statement around this one sees it. */
  add(value: Value): Value {
    const { type, isWhole, stored, collationKey } = value;
    const sql = this.addSql(identity(value));
    const strays = value.strays && this.addSql(value.strays);
    if (stored?.storage !== "integer") return { type, isWhole, collationKey, strays, sql };
    return this.writer.read({ name: "", storage: "integer", type, sql });
  }
}

/** @param query Has passed `checkQuery`. */
export function compile(table: SqlTable, query: Query, options: CompileOptions): Compiled {
  const writer = new Writer(table.dialect);
  const own = columnsOf(writer, table);
  const rows = over(writer, own);
  // In some databases an alias hides a column of the same name.
  let prefix = "_";
  while (table.columns.some(({ name }) => name.startsWith(prefix))) prefix += "_";

  const { fixed = [] } = options;
  const where = whereClause(rows, query.where, fixed);
  const joins = joinSpellings(
    writer,
    own,
    table.from + whereClause(rows, [], fixed),
    query,
    prefix,
  );
  const source = table.from + joins + where;
  const { values, from, ties } = query.by
    ? groups(table, rows, source, query, prefix)
    : { values: new Map(own), from: source, ties: rowOrder(table, own, query) };
  for (const { name, value } of query.columns ?? []) values.set(name, rows.value(value));

  const { sort = [], offset = 0, limit } = query;
  const selection = new SelectList(writer, `${prefix}c`);
  for (const value of values.values()) selection.add(value);
  const isCounted = !!query.by && (offset > 0 || limit !== undefined) && !options.isSample;
  if (isCounted || values.size === 0) selection.addSql("count(*) OVER ()");
  const order = [...sort.flatMap((key) => sortKeys(writer, values.get(key.name)!, key)), ...ties];
  const sql = [
    `SELECT ${selection.items.join(", ")} FROM ${from}`,
    order.length > 0 && !options.isSample ? ` ORDER BY ${order.join(", ")}` : "",
    ` LIMIT ${Math.min(limit ?? Infinity, options.maxRows)}`,
    offset > 0 ? ` OFFSET ${offset}` : "",
  ];
  const outputs = [...values].map(([name, { type, strays }]) => ({
    name,
    type,
    hasStrays: !!strays,
  }));
  return { ...writer.finish(sql.join("")), outputs, isCounted };
}

/** A statement for any one row that meets a condition. It gives the listed values of that row. */
export function compileProbe(
  table: SqlTable,
  fixed: readonly Predicate[],
  write: (rows: Compiler) => { condition: string; values?: string[] },
): Statement {
  const writer = new Writer(table.dialect);
  const rows = over(writer, columnsOf(writer, table));
  const { condition, values = ["1"] } = write(rows);
  const own = fixed.map((predicate) => conditionFor(rows, predicate));
  const where = allOf([...own, own.length > 0 ? guarded(own, condition) : condition]);
  return writer.finish(`SELECT ${values} FROM ${table.from} WHERE ${where} LIMIT 1`);
}

const columnsOf = (writer: Writer, { columns }: SqlTable) =>
  new Map(columns.map((one) => [one.name, writer.read(one)]));

/** An expression can fail, as by overflow. On another user's row, that would tell what it holds. */
const guarded = (own: readonly string[], condition: string) =>
  when(allOf(own), condition, "(1 = 0)");

const over = (writer: Writer, values: ReadonlyMap<string, Value>) =>
  new Compiler(writer, (name) => values.get(name)!);

function whereClause(compiler: Compiler, asked: readonly Predicate[], fixed: readonly Predicate[]) {
  const own = fixed.map((predicate) => conditionFor(compiler, predicate));
  const conditions = asked.map((predicate) => {
    const condition = conditionFor(compiler, predicate);
    const isPlain =
      !(predicate as TypedComparison).readAs &&
      subjectsOf(predicate).every(({ kind }) => kind === "column");
    const isSafe = own.length === 0 || isPlain;
    return isSafe ? condition : guarded(own, condition);
  });
  return own.length + conditions.length > 0 ? ` WHERE ${allOf([...own, ...conditions])}` : "";
}

/**
 * Where "West" equals "WEST", a database names their group after whichever row it meets first, and the
 * page could not match the groups of two answers. So each such column that a query groups or measures
 * is replaced in `own` by its most common spelling in `source`. Gives the joins that find those.
 */
function joinSpellings(
  writer: Writer,
  own: Map<string, Value>,
  source: string,
  query: Query,
  prefix: string,
): string {
  const fields = query.by ? [...query.by, ...(query.measures ?? [])] : [];
  const names = new Set(fields.flatMap(({ value }) => columnsIn(value)));
  const joins = [...names].map((name, at) => {
    const { sql, type, collationKey } = own.get(name)!;
    if (!collationKey) return "";
    const [alias, key, spelling] = ["j", "k", "s"].map((letter) =>
      writer.dialect.quote(prefix + letter + at),
    );
    own.set(name, { type, collationKey, sql: spelling });
    // Only PostgreSQL has such columns, so `DISTINCT ON` is at hand.
    const spellings = `SELECT DISTINCT ON (1) ${collationKey(sql)} AS ${key}, ${sql} AS ${spelling} FROM ${source} GROUP BY 2 ORDER BY 1, count(*) DESC, 2`;
    return ` LEFT JOIN (${spellings}) AS ${alias} ON ${collationKey(sql)} = ${key}`;
  });
  return joins.join("");
}

/** One statement finds each group's keys and aggregates, and the next works out the measures. */
function groups(table: SqlTable, rows: Compiler, source: string, query: Query, prefix: string) {
  const { by = [], measures = [], having = [] } = query;
  const { writer } = rows;
  const selection = new SelectList(writer, `${prefix}g`);
  const values = new Map(by.map((key) => [key.name, selection.add(keyValue(rows, key))]));
  const keys = [...values.values()];
  const places = selection.items.map((_, at) => at + 1);

  const parts = new Map<string, Value>();
  for (const { name, value, where = [] } of measures) {
    const conditions = where.map((predicate) => conditionFor(rows, predicate));
    const condition = conditions.length > 0 ? allOf(conditions) : undefined;
    const ofParts = replaceIn(value, (part) => {
      if (part.kind !== "aggregate") return undefined;
      const key = keyOf([part, where]);
      if (!parts.has(key)) parts.set(key, selection.add(rows.aggregate(part, condition)));
      return column(key);
    });
    values.set(name, over(writer, parts).value(ofParts));
  }
  // Without an aggregate, there would be a row of totals for each row.
  if (by.length + parts.size === 0) selection.addSql("count(*)");

  const first = table.position && by.length > 0 && selection.addSql(`min(${table.position})`);
  const ties = [...(first ? [first] : []), ...keys.map((key) => `${identity(key)} ASC NULLS LAST`)];
  const grouping = by.length > 0 ? ` GROUP BY ${places}` : "";
  const inner = `SELECT ${selection.items.join(", ")} FROM ${source}${grouping}`;
  const from = `(${inner}) AS grouped${whereClause(over(writer, values), having, [])}`;
  return { values, from, ties };
}

/** The sort keys that put rows that tie in the same order on every page. */
function rowOrder({ position, order }: SqlTable, own: Map<string, Value>, { key = [] }: Query) {
  if (position && !order) return [position];
  const values = [...key.map((name) => own.get(name)!), ...(order ? [] : own.values())];
  return [...values.map(identity), ...(order ?? [])];
}

function sortKeys(writer: Writer, value: Value, { direction }: SortKey): string[] {
  const isWords = value.type === "text" && value.stored?.storage !== "integer";
  const keys = isWords ? naturalKeys(writer, value.sql) : [identity(value)];
  return keys.map((key) => `${key} ${direct(direction)} NULLS LAST`);
}
