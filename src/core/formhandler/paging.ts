// One page of a table, from local rows.
import { pageOf } from "../query/datafilter.js";
import type { Query } from "../query/parse.js";
import type { Table } from "../table/table.js";
import type { Row } from "../table/values.js";
import type { PageMeta } from "./endpoint.js";

/** The rows that a table shows at once, and where they are among all that match. */
export interface TablePage {
  rows: Row[];
  /** `count` is missing until the last page if a server does not send it. */
  meta: PageMeta & { offset: number; limit: number };
  hasMore: boolean;
}

/** Where the last page of `count` rows starts. */
export const lastOffset = (count: number, limit: number): number =>
  Math.max(0, Math.ceil(count / limit) - 1) * limit;

/** The page that a query asks for out of the matching rows. Past the end, it is the last page. */
export function localPage(matching: Table, query: Query, limit: number): TablePage {
  const count = matching.length;
  const offset = query.offset < count ? query.offset : lastOffset(count, limit);
  return {
    rows: pageOf(matching, { ...query, offset, limit }).rows(),
    meta: { count, offset, limit },
    hasMore: offset + limit < count,
  };
}
