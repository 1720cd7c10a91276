// Has the server add up groups of rows, and gets back the groups and counts that it would lose.
import {
  type Aggregate,
  column,
  type ColumnRef,
  type Expression,
} from "../../data/expression/expression.js";
import { finishInSlices } from "../../data/steps.js";
import type { Aggregation } from "../../data/table/aggregate.js";
import { type Column, NumericColumn } from "../../data/table/column.js";
import { orderBy } from "../../data/table/order.js";
import { Table } from "../../data/table/table.js";
import { getField, type Row, setField } from "../../data/table/values.js";
import type { SearchChanges } from "../../data/url/search.js";
import { execute } from "../../query/execute/execute.js";
import { aggregateOf, AGGREGATES } from "../../query/model/aggregates.js";
import { LacksAggregates } from "../../query/model/engine.js";
import type { Query } from "../../query/model/query.js";
import { arrivesIntact } from "./arguments.js";
import type { RowSelection } from "./selection.js";

/** The column of a group that holds its number of rows. */
export const ROW_COUNT = "|rows";

const MAX_GROUPS = 2_000_000;

export interface ServerAggregate {
  column: string;
  aggregation: Exclude<Aggregation, "avg">;
}

export const nameOf = ({ column, aggregation }: { column: string; aggregation: string }): string =>
  `${column}|${aggregation}`;

/**
 * A row for each group, with its keys, its parts and `ROW_COUNT`. The residual filters are not
 * applied, and one group may come in several rows.
 */
export async function fetchGroups(
  selection: RowSelection,
  by: readonly string[],
  parts: readonly ServerAggregate[],
): Promise<Row[]> {
  if (selection.isEmpty || selection.table.names.length === 0) return [];
  const needed = [...by, ...parts.map(({ column }) => column)];
  // A second `_by` would replace the author's own, and a name in a value is trimmed like any other.
  if (selection.table.endpoint.hasKey("_by") || !needed.every(arrivesIntact)) {
    return rowsAsGroups(selection, parts);
  }
  // SQLite takes text among numbers for 0. It sorts last, so the greatest value gives it away.
  const { backEnd, columns } = selection.table;
  const checks = parts
    .filter(({ column }) => backEnd === "sql" && columns.get(column)?.type === "number")
    .map(({ column }): ServerAggregate => ({ column, aggregation: "max" }));
  const groups = await new GroupFetcher(selection, [...parts, ...checks]).fetch(by, [], {});
  for (const check of checks) {
    const isText = (value: unknown) => typeof value === "string" && !/^-?\d{16,}$/.test(value);
    if (groups.some((row) => isText(getField(row, nameOf(check)))))
      selection.foundText(check.column);
  }
  return groups;
}

class GroupFetcher {
  constructor(
    private readonly selection: RowSelection,
    private readonly parts: readonly ServerAggregate[],
  ) {}

  /**
   * @param open The keys that may be blank.
   * @param filled The keys that `narrowing` has ruled the blanks out of.
   */
  async fetch(
    open: readonly string[],
    filled: readonly string[],
    narrowing: SearchChanges,
  ): Promise<Row[]> {
    const { table } = this.selection;
    const by = [...filled, ...open];
    const counts = by.map((column): ServerAggregate => ({ column, aggregation: "count" }));
    const { rows, meta } = await this.#read(by, [...this.parts, ...counts], narrowing);
    let total = 0;
    for (const row of rows) {
      // The protocol can only count a column's values. A key that is not NULL has one in every row.
      let count = Math.max(0, ...counts.map((part) => Number(getField(row, nameOf(part)))));
      count ||= (by.length === 0 ? meta.count : undefined) ?? (await this.#countNull(by));
      row[ROW_COUNT] = count;
      total += count;
    }
    let groups = rows.filter((row) => row[ROW_COUNT] !== 0);

    // pandas drops each group that has a blank key. Those are fetched by the first key that is blank.
    for (let at = 0; at < open.length && total < (meta.count ?? 0); at++) {
      const [before, name, after] = [open.slice(0, at), open[at], open.slice(at + 1)];
      const keys = { ...narrowing, ...this.#only(before, ""), ...this.#only([name], "!") };
      const blanks = await this.fetch(after, [...filled, ...before], keys);
      for (const row of blanks) {
        setField(row, name, null);
        total += row[ROW_COUNT] as number;
      }
      groups = groups.concat(blanks);
    }
    if (meta.count === undefined || total === meta.count) return groups;
    throw new Error(
      `The groups from \`${table.endpoint.src}\` hold ${total} rows, but it counts ${meta.count}. If the data has just changed, try again.`,
    );
  }

  async #read(by: readonly string[], parts: readonly ServerAggregate[], narrowing: SearchChanges) {
    // pandas works the figures out a column at a time, and then names them in the order asked for.
    const columns = [...new Set(parts.map(({ column }) => column))];
    const ordered = parts.toSorted((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column));
    const names = [...new Set(ordered.map(nameOf))];
    if (names.length === 0 && this.selection.table.backEnd === "sql") {
      return { rows: [{} as Row], meta: { count: undefined } };
    }
    const controls = { _by: by.length ? by : "", _c: names.length ? names : "", _sort: by };
    const page = await this.selection.read({ ...narrowing, ...controls }, MAX_GROUPS + 1);
    checkSize(page.rows);
    const [first] = page.rows;
    const missing = first && [...by, ...names].find((name) => !Object.hasOwn(first, name));
    if (missing)
      throw new Error(`The server did not group its rows as asked: \`${missing}\` is missing.`);
    return page;
  }

  /** The keys that keep the rows where these columns have a value (""), or have none ("!"). */
  #only(names: readonly string[], operator: "" | "!"): SearchChanges {
    const { table, keys } = this.selection;
    const entries = names.map((name) => {
      const key = table.keyFor(name, operator);
      if (!key) throw new Error(`The server cannot be asked for the blanks of \`${name}\`.`);
      // A pick of some values has ruled the blanks out already.
      return operator === "" && (key in keys || table.endpoint.hasKey(key)) ? [] : [[key, ""]];
    });
    return Object.fromEntries(entries.flat());
  }

  /** Counts the rows where these columns are NULL: those with a value in another, then the rest. */
  async #countNull(names: readonly string[]): Promise<number> {
    const others = this.selection.table.names.filter(
      (name) => !names.includes(name) && arrivesIntact(name),
    );
    if (others.length === 0) return 0;
    const parts = others.map((column): ServerAggregate => ({ column, aggregation: "count" }));
    const [totals = {}] = (await this.#read([], parts, this.#only(names, "!"))).rows;
    const counts = parts.map((part) => Number(getField(totals, nameOf(part)) ?? 0));
    const most = Math.max(...counts);
    return most && most + (await this.#countNull([...names, others[counts.indexOf(most)]]));
  }
}

/** Every row, as a group of one. */
async function rowsAsGroups(
  selection: RowSelection,
  parts: readonly ServerAggregate[],
): Promise<Row[]> {
  const { rows } = await selection.read({}, MAX_GROUPS + 1);
  checkSize(rows);
  for (const row of rows) {
    row[ROW_COUNT] = 1;
    for (const part of parts) {
      const value = getField(row, part.column);
      setField(row, nameOf(part), part.aggregation === "count" ? Number(value != null) : value);
    }
  }
  return rows;
}

function checkSize(groups: readonly Row[]): void {
  if (groups.length <= MAX_GROUPS) return;
  throw new RangeError(`The server has more than ${MAX_GROUPS.toLocaleString("en")} groups.`);
}

const nameIn = (value: Expression | undefined): string => (value as ColumnRef).name;

/** @param query Has only plain columns, and their sums, counts and extremes. */
export async function summarise(selection: RowSelection, query: Query): Promise<Table> {
  const { table, residual, signal } = selection;
  const { by = [], measures = [], mostGroups } = query;
  const aggregates = measures.map(({ value }) => value as Aggregate);
  const lacking: Aggregate[] = [];
  for (const one of aggregates) if (!(await isExactOnServer(selection, one))) lacking.push(one);
  if (lacking.length > 0) throw new LacksAggregates(lacking);

  // A sum comes with its count, which tells a sum of nothing from one that is zero.
  const parts = aggregates.flatMap((aggregate) => {
    if (!aggregate.of) return [];
    const one = toPart(aggregate)!;
    return one.aggregation === "sum" ? [one, countOf(one)] : [one];
  });
  // Groups go in order of first appearance. Only a row number can tell a server what that is.
  const id = [...table.columns.values()].find(({ name, type, isMixed }) => {
    return by.length > 0 && /^id$/i.test(name) && type === "number" && !isMixed;
  });
  const first: ServerAggregate[] = id ? [{ column: id.name, aggregation: "min" }] : [];
  const keys = new Set([
    ...by.map(({ value }) => nameIn(value)),
    ...residual.map(({ column }) => column.name),
  ]);
  const arrived = await fetchGroups(selection, [...keys], [...parts, ...first]);
  let groups = Table.fromParsed(table.decode(arrived.filter((row) => selection.passes(row))));
  if (id) groups = groups.take(orderBy(groups.column(nameOf(first[0])).numbers));

  const columns = new Map<string, Column>();
  for (const { name, value } of by) {
    // With no rows, only the sample can tell a key's type.
    const source = groups.length > 0 ? groups : table.sample.take(new Int32Array());
    columns.set(name, source.column(nameIn(value)));
  }
  measures.forEach(({ name }, at) => columns.set(name, figuresOf(groups, aggregates[at])));
  // One group may have come in several rows.
  const merged = {
    where: [],
    by: by.map(({ name }) => ({ name, value: column(name) })),
    measures: measures.map(({ name }, at) => {
      const { name: how, type } = aggregates[at];
      return { name, value: aggregateOf(AGGREGATES[how].merge!, column(name), type) };
    }),
    mostGroups,
  };
  const arrivals = Table.fromColumns(columns, groups.length);
  return (await finishInSlices(execute(arrivals, merged), signal)).table;
}

function toPart({ name, of }: Aggregate): ServerAggregate | undefined {
  const aggregation = name === "total" ? "sum" : name === "numbers" ? "count" : name;
  return of && { column: nameIn(of), aggregation: aggregation as ServerAggregate["aggregation"] };
}

const countOf = ({ column }: ServerAggregate): ServerAggregate => ({
  column,
  aggregation: "count",
});

function figuresOf(groups: Table, aggregate: Aggregate): Column {
  const part = toPart(aggregate);
  let { numbers } = groups.column(part ? nameOf(part) : ROW_COUNT);
  if (part?.aggregation === "sum") {
    const { numbers: counts } = groups.column(nameOf(countOf(part)));
    numbers = numbers.map((sum, group) => (counts[group] > 0 ? sum : NaN));
  }
  return new NumericColumn(aggregate.type === "date" ? "date" : "number", numbers);
}

/** pandas joins text where it is asked for a sum, and both back ends count empty text as a value. */
async function isExactOnServer({ table, args, signal }: RowSelection, { name, of }: Aggregate) {
  if (!of) return true;
  const { type, isText, isMixed } = table.column(nameIn(of));
  if (isMixed) return false;
  if (name === "count") return !isText || !(await table.mayHaveEmpty(nameIn(of), args, signal));
  return type === "number" || (type === "date" && !isText && (name === "min" || name === "max"));
}
