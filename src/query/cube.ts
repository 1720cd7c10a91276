// How a view asks for grouping sets, ranges as groups, or the top N and "Other". If every measure can be
// rolled up, the engine is asked once, for partial aggregates. Otherwise it is asked for each set.
import { aggregatesIn, type ColumnRef, hasLookup, keyOf } from "../data/expression/expression.js";
import { lazily, runSteps, type Steps, wait } from "../data/steps.js";
import { type Column, NumericColumn } from "../data/table/column.js";
import { groupRows } from "../data/table/group.js";
import { sequence } from "../data/table/order.js";
import { Table } from "../data/table/table.js";
import { toText } from "../data/table/values.js";
import { type Dataset, queryOn } from "./dataset.js";
import { execute, withRows } from "./execute/execute.js";
import { AGGREGATES, hasHolistic } from "./model/aggregates.js";
import { has } from "./model/engine.js";
import type { CubeQuery, GroupKey, Measure, Query, TopValues } from "./model/query.js";
import { split } from "./planner/split.js";

export interface Cube {
  /** The values of each key that has `top`. */
  tops: ReadonlyMap<string, TopValues>;
  /** A table for each grouping set, which is a list of the keys' names. */
  sets(sets: readonly (readonly string[])[], signal?: AbortSignal): Steps<Table[]>;
  /**
   * SQL's `ROLLUP`: a table by none of these keys, by the first, by the first two, and so on. Groups
   * are in order of first appearance in the set of all the cube's keys.
   */
  levels(names: readonly string[], signal?: AbortSignal): Steps<Table[]>;
}

const loadBuckets = lazily(() => import("./planner/buckets.js"));

/** Asks under the dataset's filters. */
export function* askCube(dataset: Dataset, asked: CubeQuery, signal?: AbortSignal): Steps<Cube> {
  const { engine, connection } = dataset;
  const query = { ...queryOn(dataset, asked), ...asked };
  const buckets = asked.by.some(({ top, edges }) => top ?? edges)
    ? yield* loadBuckets()
    : undefined;
  const aggregates = asked.measures.flatMap(({ value }) => aggregatesIn(value));
  const isDirect = hasHolistic(asked.measures) && aggregates.every(({ name }) => has(engine, name));
  const askParts = (mostGroups?: number) => rollUpCube(dataset, query, mostGroups, signal);
  const parts = isDirect
    ? undefined
    : yield* buckets ? buckets.unlessTooMany(dataset, asked, askParts) : askParts();

  const source = parts ?? { query, run: connection.query.bind(connection), isInPage: false };
  const { where, args, measures } = source.query;
  const resolved = buckets && (yield* buckets.resolveKeys(source, engine, signal));
  const keys: readonly GroupKey[] = resolved?.keys ?? source.query.by;
  /** The set of all keys, once it has been asked for. */
  let leaves: Table | undefined;

  function* groupsOf(names: readonly string[], signal?: AbortSignal, once?: true): Steps<Table> {
    const isLeaves = names.length === keys.length;
    if (isLeaves && leaves) return leaves;
    const by = names.map((name) => keys.find((key) => key.name === name)!);
    let groups =
      resolved?.answered.get(keyOf(names)) ??
      parts?.asTheyAre(by) ??
      (yield* source.run({ where, args, by, measures, once }, signal)).table;
    if (!parts && by.length > 0) groups = withRows(groups, asked.nonEmpty);
    return isLeaves ? (leaves = groups) : groups;
  }

  function* sets(all: readonly (readonly string[])[], signal?: AbortSignal): Steps<Table[]> {
    if (!parts && dataset.isRemote) {
      const requests = all.map(async (names) => runSteps(groupsOf(names, signal), signal));
      return yield* wait(Promise.all(requests));
    }
    const tables: Table[] = [];
    for (const names of all) tables.push(yield* groupsOf(names, signal));
    return tables;
  }

  function* levels(names: readonly string[], signal?: AbortSignal): Steps<Table[]> {
    const prefixes = [[], ...names.map((_, at) => names.slice(0, at + 1))];
    const finest = yield* groupsOf(
      keys.map(({ name }) => name),
      signal,
    );
    const tables = yield* sets(prefixes, signal);
    // Roll-ups of one table are in its order already.
    for (const [at, prefix] of parts ? [] : prefixes.entries()) {
      if (at === 0 || tables[at] === finest) continue;
      let order = orderAmong(finest, tables[at], prefix);
      // A cached answer may be older than the leaves. A group that is still missing has blanks.
      if (order.includes(-1)) {
        tables[at] = yield* groupsOf(prefix, signal, true);
        order = orderAmong(finest, tables[at], prefix);
      }
      tables[at] = tables[at].take(order);
    }
    return tables;
  }
  return { tops: resolved?.tops ?? new Map(), sets, levels };
}

/** Fetches the finest groups with their partial aggregates, and restates the query on those. */
function* rollUpCube(
  { connection }: Dataset,
  query: Query & CubeQuery,
  mostGroups?: number,
  signal?: AbortSignal,
) {
  // Grouped by a lookup's own key, the answer can serve other views too.
  const { inner, outer } = split(query, { key: (value) => !hasLookup(value) });
  const measures = outer.measures!;
  const partOf = ({ value }: Measure) => (aggregatesIn(value)[0].of as ColumnRef).name;
  const counts = measures.filter(({ name }) => query.nonEmpty?.includes(name)).map(partOf);
  const table = withRows((yield* connection.query({ ...inner, mostGroups }, signal)).table, counts);
  const by = query.by.map((key, at) => ({ ...key, value: outer.by![at].value }));
  return {
    query: { ...query, where: [], args: undefined, by, measures },
    run: (one: Query) => execute(table, one),
    isInPage: true,
    /** The finest groups need no roll-up, if each measure is one part. */
    asTheyAre(keys: readonly GroupKey[]): Table | undefined {
      const names = new Set(keys.map(({ value }) => value.kind === "column" && value.name));
      if (keys.length === 0 || names.has(false) || names.size < inner.by!.length) return undefined;
      const columns = new Map<string, Column>();
      for (const { name, value } of keys)
        columns.set(name, table.column((value as ColumnRef).name));
      for (const measure of measures) {
        const { name, value, where } = measure;
        if (where || value.kind !== "aggregate" || value.of?.kind !== "column") return undefined;
        const part = table.column(value.of.name);
        if (value.weight || part.type !== (value.type ?? "number")) return undefined;
        const zeros = () => part.numbers.map((number) => number || 0);
        columns.set(
          name,
          AGGREGATES[value.name].empty === 0 ? new NumericColumn("number", zeros()) : part,
        );
      }
      return Table.fromColumns(columns, table.length, table.warnings);
    },
  };
}

/** The rows of coarser groups, in the order in which their keys first appear among the leaves. −1 for one that is missing. */
function orderAmong(leaves: Table, groups: Table, names: readonly string[]): Int32Array {
  const keyAt = (table: Table, row: number) =>
    names.map((name) => toText(table.column(name).get(row))).join("\0");
  const rowOf = new Map(Array.from(sequence(groups.length), (row) => [keyAt(groups, row), row]));
  const dictionaries = names.map((name) => leaves.column(name).dictionary);
  const { firstRows } = groupRows(dictionaries, leaves.length).levels.at(-1)!;
  return firstRows.map((leaf) => rowOf.get(keyAt(leaves, leaf)) ?? -1);
}
