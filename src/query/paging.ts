// One page of a query's rows or groups.
import type { Steps } from "../data/steps.js";
import type { Table } from "../data/table/table.js";
import { type Row, setField } from "../data/table/values.js";
import { ask, COUNT, type Dataset } from "./dataset.js";
import type { Answer, PageMeta } from "./model/engine.js";
import type { Query } from "./model/query.js";

/** The rows that a table shows at once, and where they are among all that match. */
export interface RowPage {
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

/**
 * The page at the query's offset, or the last page if that is past the end.
 * @param readRows Gives an answer's rows as they are stored.
 */
export function* pageOf(
  dataset: Dataset,
  query: Query,
  limit: number,
  signal?: AbortSignal,
  readRows = storedRows,
): Steps<RowPage> {
  // One row more than the page tells if there is a next.
  const from = (offset: number) => ask(dataset, { ...query, offset, limit: limit + 1 }, signal);
  let { offset = 0 } = query;
  let answer: Answer = yield* from(offset);
  if (answer.table.length === 0 && offset > 0) {
    offset = lastOffset(answer.count ?? (yield* countRows(dataset, query, signal)), limit);
    answer = yield* from(offset);
  }
  const { table, count, meta } = answer;
  const rows = rowsIn(dataset, query, table, readRows(answer).slice(0, limit));
  return { ...rows, meta: { ...meta, count, offset, limit }, hasMore: table.length > limit };
}

/** An answer's rows without the columns that are worked out. */
export const storedRows = ({ stored, table }: Answer): Row[] => stored?.() ?? table.rows();

/** Pairs stored rows with copies that also have the worked-out columns of the answer's `table`. */
export function rowsIn(
  dataset: Dataset,
  { by }: Query,
  table: Table,
  stored: Row[],
): Pick<RowPage, "rows" | "stored"> {
  const added = by ? [] : [...dataset.fields.keys()];
  const rows = stored.map((row, index) => {
    if (added.length === 0) return row;
    const copy = { ...row };
    for (const name of added) setField(copy, name, table.column(name).get(index));
    return copy;
  });
  return { rows, stored };
}
