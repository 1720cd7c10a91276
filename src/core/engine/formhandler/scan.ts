// Some of the rows that a selection keeps, as they arrive.
import type { Row } from "../../table/values.js";
import type { SearchChanges } from "../../url/search.js";
import type { PageMeta } from "../engine.js";
import type { Page } from "./endpoint.js";
import type { Selection } from "./selection.js";

/** The most rows to look through for a filter that the server cannot apply. */
const MAX_SCANNED = 500_000;
const FIRST_BATCH = 2000;
const LARGEST_BATCH = 50_000;

/**
 * Up to `limit` rows from `offset` on. `meta.count` is how many match, where that is known.
 * @param controls Other keys to send, such as `_sort`.
 */
export async function scan(
  selection: Selection,
  controls: SearchChanges,
  offset: number,
  limit: number,
): Promise<Page> {
  if (selection.isEmpty) return { rows: [], meta: { count: 0 } };
  const isExact = selection.residual.length === 0;
  const kept: Row[] = [];
  let read = isExact ? offset : 0;
  let matched = read;
  let meta: PageMeta;
  for (let batch = FIRST_BATCH; ; batch *= 5) {
    const _limit = Math.min(isExact ? limit - kept.length : batch, LARGEST_BATCH);
    const page = await selection.read({ ...controls, _offset: read || null, _limit });
    meta = page.meta;
    read += page.rows.length;
    for (const row of page.rows) {
      if (selection.passes(row) && matched++ >= offset && kept.length < limit) kept.push(row);
    }
    // A server may keep to a smaller limit than it was asked for.
    const isLast = page.rows.length === 0 || page.rows.length !== meta.limit;
    if (isLast && (!isExact || kept.length > 0 || offset === 0)) {
      return { rows: kept, meta: { ...meta, count: matched } };
    }
    if (isLast || kept.length === limit) break;
    if (!isExact && read >= MAX_SCANNED) throw tooMany(selection);
  }
  // With `_by` in `src`, the header counts rows and not groups.
  const isCounted = isExact && !selection.table.endpoint.hasKey("_by");
  return { rows: kept, meta: { ...meta, count: isCounted ? meta.count : undefined } };
}

function tooMany({ residual }: Selection): Error {
  const names = [...new Set(residual.map(({ column }) => `\`${column.name}\``))].join(" and ");
  const most = MAX_SCANNED.toLocaleString("en");
  return new RangeError(
    `The server cannot apply the filter on ${names}, and there are over ${most} rows to look through. Add another filter.`,
  );
}
