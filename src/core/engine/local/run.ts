// Any query, on rows that are in the page.
import { keyOf } from "../../expression/expression.js";
import { inChunks, type Steps } from "../../steps.js";
import type { Column } from "../../table/column.js";
import { sortRows } from "../../table/sort.js";
import type { Table } from "../../table/table.js";
import type { Answer } from "../engine.js";
import type { Predicate, Query } from "../query.js";
import { narrow } from "./narrow.js";
import { distinctCounter, extremeText, medianFinder } from "./ordered.js";
import { columnFor } from "./column-for.js";
import { type Extras, fillRange, summarise } from "./summarise.js";

const EXTRAS: Extras = {
  narrow,
  *accumulate(table, { name, type, weight }, of) {
    if (name === "distinct") return distinctCounter(of);
    if (name === "median")
      return medianFinder(of, weight && (yield* columnFor(table, weight)).numbers);
    return type === "text" ? extremeText(of, name === "min" ? 1 : -1) : undefined;
  },
};

/** It waits for nothing unless the query has expressions, whose code loads on first use. */
export function* runQuery(table: Table, query: Query): Steps<Answer> {
  const { where, by, having = [], columns = [], sort = [], offset = 0, limit = Infinity } = query;
  const source = by ? yield* summarise(table, query, EXTRAS) : table;
  const added = new Map<string, Column>();
  for (const { name, value } of columns) added.set(name, yield* columnFor(source, value));
  const kept = yield* matching(source, by ? having : where);
  const take = (from: Table, rows?: Int32Array) => (rows ? from.take(rows) : from);

  const all = take(source.extend(added), kept);
  const keys = sort.map(({ name, direction }) => ({ column: all.column(name), direction }));
  const isWhole = keys.length === 0 && offset === 0 && limit >= all.length;
  const page = isWhole ? undefined : sortRows(keys, all.length, offset, offset + limit);
  const stored = added.size > 0 ? () => take(take(source, kept), page).rows() : undefined;
  return { table: take(all, page), count: all.length, stored };
}

/** Enough for the views of one dashboard, each of which may leave out a filter of its own. */
const MAX_KEPT = 4;
const matches = new WeakMap<Table, Map<string, Int32Array>>();

/** The rows that pass, or nothing if all do. A table asks again for each page and each order. */
function* matching(table: Table, where: readonly Predicate[]): Steps<Int32Array | undefined> {
  if (where.length === 0) return undefined;
  const known = matches.get(table) ?? new Map<string, Int32Array>();
  matches.set(table, known);
  if (known.has(keyOf(where))) return known.get(keyOf(where));

  const keep = yield* narrow(table, where);
  const rows = new Int32Array(table.length);
  let count = 0;
  yield* inChunks(0, table.length, (from, to) => {
    const batch = rows.subarray(count);
    count += keep(batch, fillRange(batch, from, to));
  });
  const kept = rows.slice(0, count);
  known.set(keyOf(where), kept);
  if (known.size > MAX_KEPT) known.delete(known.keys().next().value!);
  return kept;
}
