// One page of a query's rows or groups.
import type { Steps } from "../steps.js";
import { type Row, setField } from "../table/values.js";
import { ask, COUNT, type Dataset } from "./dataset.js";
import type { Answer, PageMeta } from "./engine.js";
import { isSearch, type Query } from "./query.js";

/** The rows that a table shows at once, and where they are among all that match. */
export interface Page {
  rows: Row[];
  /** The same rows without the columns that are worked out. */
  stored: Row[];
  /** `count` is missing until the last page if a server does not send it. */
  meta: PageMeta & { offset: number; limit: number };
  hasMore: boolean;
}

/** Where the last page of `count` rows starts. */
export const lastOffset = (count: number, limit: number): number =>
  Math.max(0, Math.ceil(count / limit) - 1) * limit;

export function* countRows(
  dataset: Dataset,
  { where, args }: Query,
  signal?: AbortSignal,
): Steps<number> {
  const { table } = yield* ask(dataset, { where, args, by: [], measures: [COUNT] }, signal);
  return table.column(COUNT.name).numbers[0];
}

/** Runs a query, and again without its search if the engine has none. */
export function* ifSearchable<Result>(query: Query, run: (query: Query) => Steps<Result>) {
  try {
    return { result: yield* run(query), asked: query };
  } catch (error) {
    if ((error as { key?: string }).key !== "_q") throw error;
    const asked = { ...query, where: query.where.filter((one) => !isSearch(one)) };
    return { result: yield* run(asked), asked };
  }
}

/** Past the end, it gives the last page. */
export function* pageOf(
  dataset: Dataset,
  query: Query,
  limit: number,
  signal?: AbortSignal,
): Steps<Page> {
  // One row more than the page tells if there is a next.
  const from = (offset: number) => ask(dataset, { ...query, offset, limit: limit + 1 }, signal);
  let { offset = 0 } = query;
  let answer: Answer = yield* from(offset);
  if (answer.table.length === 0 && offset > 0) {
    offset = lastOffset(answer.count ?? (yield* countRows(dataset, query, signal)), limit);
    answer = yield* from(offset);
  }
  const { table, count, meta } = answer;
  const rows = rowsIn(dataset, query, answer, limit);
  return { ...rows, meta: { ...meta, count, offset, limit }, hasMore: table.length > limit };
}

/** An answer's first rows, as they are stored and with the columns that are worked out. */
export function rowsIn(
  dataset: Dataset,
  { by }: Query,
  answer: Answer,
  limit?: number,
): Pick<Page, "rows" | "stored"> {
  const { table } = answer;
  const stored = (answer.stored?.() ?? table.rows()).slice(0, limit);
  const added = by ? [] : [...dataset.fields.keys()];
  const rows = stored.map((row, index) => {
    if (added.length === 0) return row;
    const copy = { ...row };
    for (const name of added) setField(copy, name, table.column(name).get(index));
    return copy;
  });
  return { rows, stored };
}
