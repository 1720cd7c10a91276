// Turns a cube's `top` and `edges` into keys that an engine can group by.
import {
  call,
  column,
  type Expression,
  hasLookup,
  keyOf,
  literal,
} from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { NumericColumn } from "../../data/table/column.js";
import { countAtMost, sequence } from "../../data/table/order.js";
import type { Table } from "../../data/table/table.js";
import { toNumber, toText } from "../../data/table/values.js";
import { type Connection, type Engine, has } from "../model/engine.js";
import type { CubeKey, CubeQuery, GroupKey, Predicate, Query, TopValues } from "../model/query.js";
import { fitsRequest, type NumberedBuckets, pickOf } from "./lists.js";

/** Where a cube's groups come from: the engine, or partial aggregates that are in the page. */
interface CubeSource {
  query: Query & CubeQuery;
  run: Connection["query"];
  isInPage: boolean;
}

/** The most groups to fetch and rank in the page, by one key and by several. Past that, the engine ranks them. */
const [MAX_VALUES, MAX_COMBINATIONS] = [1000, 20_000];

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
    if (!known.has(key)) return yield* fetchAll(by.length > 1 ? MAX_COMBINATIONS : MAX_VALUES);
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
function* rank({ query, run, isInPage }: CubeSource, key: CubeKey, signal?: AbortSignal) {
  const { name, value, top } = key;
  const { where, args, nonEmpty = [] } = query;
  const counts = query.measures.filter((one) => nonEmpty.length > 1 && nonEmpty.includes(one.name));
  // Among equals, a group that has no rows comes last.
  const flags = counts.map((count) => ({
    ...count,
    name: `has ${count.name}`,
    value: call("if", count.value, literal(1), literal(0)),
  }));
  const descending = [...top!.rank, ...flags.map((flag) => flag.name)];
  const sort = [...descending.map((name) => ({ name, direction: -1 })), { name, direction: 1 }];
  const by = [{ name, value }];
  const ranking = { where, args, by, measures: [...query.measures, ...flags], sort };
  const valuesIn = (groups: Table) =>
    [...sequence(groups.length)]
      .filter(
        (row) => counts.length === 0 || counts.some((one) => groups.column(one.name).get(row)),
      )
      .map((row) => groups.column(name).get(row));

  const limit = Number.isFinite(top!.count) ? top!.count : undefined;
  const { table, count } = yield* run({ ...ranking, limit }, signal);
  // An engine need not say how many groups there are.
  const isCut = count === undefined && table.length === limit;
  const countGroups = function* (rest: Partial<Query>) {
    const all = { where, args, by, measures: counts, ...rest };
    const answer = yield* run({ ...all, limit: count === undefined ? count : 1 }, signal);
    return answer.count ?? answer.table.length;
  };
  let total = isCut ? yield* countGroups({}) : (count ?? table.length);
  const values = valuesIn(table);
  // Groups with no rows are not counted. If one is among the first, all the rest are like it.
  if (total <= table.length || values.length < table.length) total = values.length;
  else if (counts.length > 0 && !isInPage) {
    const having = counts.map((one) => ({
      of: column(one.name),
      operator: "" as const,
      values: ["0"],
    }));
    total -= yield* countGroups({ having });
  }

  const missing = (top!.picked ?? []).filter((text) => !values.some((one) => toText(one) === text));
  if (total > values.length && missing.length > 0) {
    const pick: Predicate[] = isInPage
      ? [{ of: asLookup(value, { lists: [missing] }), operator: "", values: ["0"] }]
      : pickOf(value, missing, missing, missing.length)[0];
    const found = (yield* run({ ...ranking, where: [...where, ...pick] }, signal)).table;
    values.push(...valuesIn(found).filter((one) => missing.includes(toText(one))));
  }
  const among = table.column(name).dictionary.values;
  return { table, values, among, rest: total - values.length };
}

const indexColumn = (length: number) =>
  new NumericColumn("number", Float64Array.from(sequence(length)));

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
