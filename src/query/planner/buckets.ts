// Turns a cube's `top` and `edges` into keys that an engine can group by.
import { column, type Expression, hasLookup, keyOf } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { indexColumn } from "../../data/table/column.js";
import { countAtMost, sequence } from "../../data/table/order.js";
import { Table } from "../../data/table/table.js";
import { toNumber, toText } from "../../data/table/values.js";
import { execute, withRows } from "../execute/execute.js";
import { type Answer, type Connection, type Engine, has } from "../model/engine.js";
import type {
  Comparison,
  CubeKey,
  CubeQuery,
  GroupKey,
  Predicate,
  Query,
  TopValues,
} from "../model/query.js";
import { fitsRequest, type NumberedBuckets, pickOf } from "./lists.js";

/** Where a cube's groups come from: the engine, or partial aggregates that are in the page. */
interface CubeSource {
  query: Query & CubeQuery;
  run: Connection["query"];
  isInPage: boolean;
}

/** The most groups to fetch and rank in the page. Past that, the engine ranks them. */
const MAX_GROUPS = 1000;

/** The same for a trend or a histogram in series, which has a group for each day or bin of each. */
const MAX_WITH_EDGES = 20_000;

const manyValued = new WeakMap<Connection, Set<string>>();

/** Fetches all of a cube's groups, which takes one scan. Undefined if they are too many and the engine can rank them. */
export function* unlessTooMany<Result>(
  { engine, connection }: { engine: Engine; connection: Connection },
  { by }: CubeQuery,
  fetchAll: (mostGroups?: number) => Steps<Result>,
): Steps<Result | undefined> {
  const canRank = has(engine, "buckets") && has(engine, "arranged groups");
  const isPushable = by.some(({ top }) => top) && !by.some(({ value }) => hasLookup(value));
  if (!canRank || !isPushable) return yield* fetchAll();
  const known = manyValued.get(connection) ?? new Set();
  manyValued.set(connection, known);
  const key = keyOf(by.map(({ value }) => value));
  try {
    if (!known.has(key))
      return yield* fetchAll(by.some(({ edges }) => edges) ? MAX_WITH_EDGES : MAX_GROUPS);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    known.add(key);
  }
}

/** Ranks the values of each key that has `top`, and gives plain keys. `answered` has the sets that this has fetched. */
export function* resolveKeys(source: CubeSource, engine: Engine, signal?: AbortSignal) {
  const keys: GroupKey[] = [];
  const tops = new Map<string, TopValues>();
  const answered = new Map<string, Table>();
  for (const key of source.query.by) {
    const { name, value, top, edges } = key;
    let buckets: NumberedBuckets | undefined = edges && { edges };
    if (top) {
      const { table, ...found } = yield* rank(source, key, signal);
      tops.set(name, found);
      buckets = { lists: found.values.map((one) => [toText(one)]) };
      const ranks = new Map([[name, indexColumn(table.length)]]);
      if (found.rest === 0 && table.length === found.values.length)
        answered.set(keyOf([name]), table.extend(ranks));
    }
    const canSend = !source.isInPage && has(engine, "buckets") && !hasLookup(value);
    if (!buckets || (canSend && fitsRequest(buckets))) keys.push({ name, value, buckets });
    else keys.push({ name, value: asLookup(value, buckets) });
  }
  return { keys, tops, answered };
}

/** The first values of a key by rank, and any that are picked. `table` has the measures of the first. */
function* rank(source: CubeSource, { name, value, top }: CubeKey, signal?: AbortSignal) {
  const { where, args, measures } = source.query;
  const sort = [...top!.rank.map((name) => ({ name, direction: -1 })), { name, direction: 1 }];
  const ranking = { where, args, by: [{ name, value }], measures, sort };
  const valuesIn = (groups: Table) =>
    Array.from(sequence(groups.length), (row) => groups.column(name).get(row));
  const limit = Number.isFinite(top!.count) ? top!.count : undefined;
  const { table, count } = yield* firstGroups(source, { ...ranking, limit }, signal);
  const values = valuesIn(table);

  const missing = (top!.picked ?? []).filter((text) => !values.some((one) => toText(one) === text));
  if (count > values.length && missing.length > 0) {
    const pick: Predicate[] = source.isInPage
      ? [{ of: asLookup(value, { lists: [missing] }), operator: "", values: ["0"] }]
      : pickOf(value, missing, missing, missing.length)[0];
    const picked = yield* firstGroups(source, { ...ranking, where: [...where, ...pick] }, signal);
    values.push(...valuesIn(picked.table).filter((one) => missing.includes(toText(one))));
  }
  return {
    table,
    values,
    among: table.column(name).dictionary.values,
    rest: count - values.length,
  };
}

/** Runs a sorted query, without the groups that `nonEmpty` leaves out. `count` is that of all the others. */
function* firstGroups({ query, run, isInPage }: CubeSource, sorted: Query, signal?: AbortSignal) {
  const { limit, sort } = sorted;
  const { nonEmpty = [] } = query;
  const firstOf = function* (groups: Table) {
    const { table } = yield* execute(groups, { where: [], sort, limit });
    return { table, count: groups.length };
  };
  const { table, count } = yield* run(sorted, signal);
  const isCut = count === undefined ? table.length === limit : count > table.length;
  if (!isCut) {
    const all = withRows(table, nonEmpty);
    return { table: all, count: all.length };
  }
  // An engine need not say how many groups there are.
  if (count === undefined) {
    const all = yield* run({ ...sorted, limit: undefined }, signal);
    return yield* firstOf(withRows(all.table, nonEmpty));
  }
  if (isInPage || nonEmpty.length < 2) return { table, count };

  // `having` has no "or", so each count gives the groups that those before it have no rows in.
  const answers: Answer[] = [];
  for (const at of nonEmpty.keys()) {
    const having = nonEmpty.slice(0, at + 1).map((name, other): Comparison => {
      return { of: column(name), operator: other < at ? "" : ">", values: ["0"] };
    });
    answers.push(yield* run({ ...sorted, having }, signal));
  }
  const merged = yield* firstOf(Table.fromParsed(answers.flatMap((one) => one.table.rows())));
  return { ...merged, count: answers.reduce((sum, one) => sum + one.count!, 0) };
}

/** The same buckets as a lookup, which the page works out for each distinct value. */
function asLookup(key: Expression, buckets: NumberedBuckets): Expression {
  const isRanges = "edges" in buckets;
  const { length } = isRanges ? buckets.edges : buckets.lists;
  const listed = isRanges ? [] : buckets.lists;
  const indexes = new Map(listed.flatMap((list, at) => list.map((text) => [text, at])));
  const find = (value: unknown) => {
    if (!isRanges) return indexes.get(toText(value)) ?? length;
    return Number.isNaN(toNumber(value)) ? -1 : countAtMost(buckets.edges, toNumber(value));
  };
  const numbers = indexColumn(length + 1);
  const table = { find, column: () => numbers, toJSON: () => buckets };
  return { kind: "lookup", key, name: "bucket", table };
}
