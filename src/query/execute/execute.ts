// Runs any query on a table that is in the page. The local engine and the planner both come in here.
import type { Expression } from "../../data/expression/expression.js";
import { lazily, type Steps } from "../../data/steps.js";
import type { Column } from "../../data/table/column.js";
import { range, sequence } from "../../data/table/order.js";
import type { Table } from "../../data/table/table.js";
import type { Answer } from "../model/engine.js";
import type { Query } from "../model/query.js";
import { groupBy } from "./group-by.js";

export const loadOperators = lazily(() => import("./operators.js"));

export function* execute(table: Table, query: Query): Steps<Answer> {
  const { where, by, having = [], columns = [], sort = [], offset = 0, limit = Infinity } = query;
  const source = by ? yield* groupBy(table, query, { columnFor, filterFor }) : table;
  const added = new Map<string, Column>();
  for (const { name, value } of columns) added.set(name, yield* columnFor(source, value));
  const tests = by ? having : where;
  const kept =
    tests.length > 0 ? yield* (yield* loadOperators()).matchingRows(source, tests) : undefined;
  const take = (from: Table, rows?: Int32Array) => (rows ? from.take(rows) : from);

  const all = take(source.extend(added), kept);
  const end = Math.min(all.length, offset + limit);
  let page = offset > 0 || end < all.length ? range(offset, end) : undefined;
  if (sort.length > 0) {
    const keys = sort.map(({ name, direction }) => ({ column: all.column(name), direction }));
    page = (yield* loadOperators()).sortRows(keys, all.length, offset, end);
  }
  const stored = added.size > 0 ? () => take(take(source, kept), page).rows() : undefined;
  return { table: take(all, page), count: all.length, stored };
}

/** The values of an expression of a row. */
export function* columnFor(table: Table, expression: Expression): Steps<Column> {
  if (expression.kind === "column") return table.column(expression.name);
  return (yield* loadOperators()).evaluate(table, expression);
}

function* filterFor(table: Table, where: Query["where"]) {
  return where.length > 0 ? yield* (yield* loadOperators()).toBatchFilter(table, where) : undefined;
}

/** The groups for which any of some counts is above 0. With no counts, all of them. */
export function withRows(groups: Table, counts: readonly string[] = []): Table {
  if (counts.length === 0) return groups;
  const sizes = counts.map((name) => groups.column(name).numbers);
  const kept = sequence(groups.length).filter((group) => sizes.some((size) => size[group] > 0));
  return kept.length < groups.length ? groups.take(kept) : groups;
}
