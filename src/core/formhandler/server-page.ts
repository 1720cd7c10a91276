// One page of a table, or all of its rows as a file, from an endpoint.
import { fetchOk } from "../files/fetch.js";
import type { Query } from "../query/parse.js";
import { type SearchList, toRecord } from "../url/search.js";
import type { Endpoint } from "./endpoint.js";
import { lastOffset, type TablePage } from "./paging.js";

/** More than any table has. With no `_limit`, a server would stop at 10,000 rows. */
const EVERY_ROW = 2 ** 31 - 1;

/**
 * A query as the keys to send, without paging, and with columns spelled as the server spells them.
 * Keys that name no column go too, as an endpoint may have arguments of its own.
 * @param tieBreak Columns that give sorted rows one order, so that pages never overlap.
 */
export function serverKeys(query: Query, tieBreak: readonly string[] = []): SearchList {
  const { filters, having, by, aggregates, sort, search, ignored } = query;
  const keys = toRecord(ignored.filter(([key]) => !/^_|:/.test(key)));
  for (const { column, operator, values } of [...filters, ...having]) {
    keys[column + operator] = values.length > 0 ? values : [""];
  }
  const order = sort.map(({ column, direction }) => (direction < 0 ? "-" : "") + column);
  const rest = (by ?? tieBreak).filter((name) => !sort.some(({ column }) => column === name));
  if (order.length > 0 || by?.length) keys._sort = [...order, ...rest];
  if (by) {
    keys._by = by.length > 0 ? by : [""];
    keys._c = aggregates.length > 0 ? aggregates.map(({ name }) => name) : [""];
  }
  // Even an empty search is sent: whether it comes back as ignored tells if the server can search.
  keys._q = [search];
  return keys;
}

/** Asks for one row more than the page, to learn if there is a next. Past the end, it steps back. */
export async function serverPage(
  endpoint: Endpoint,
  keys: SearchList,
  { offset, limit }: { offset: number; limit: number },
  signal?: AbortSignal,
): Promise<TablePage> {
  for (let tries = 0; ; tries++) {
    const { rows, meta } = await endpoint.read(
      { ...keys, _offset: offset || null, _limit: limit + 1 },
      signal,
    );
    // With grouping, the header counts rows and not groups.
    const known = keys._by || (meta.by as unknown[] | undefined)?.length ? undefined : meta.count;
    if (rows.length === 0 && offset > 0) {
      const guess = known === undefined ? offset - limit : lastOffset(known, limit);
      offset = tries === 0 ? Math.max(0, guess) : 0;
      continue;
    }
    // A server may keep to a smaller limit than it was asked for. Its pages are then shorter.
    const size = Math.max(1, Math.min(limit, (meta.limit ?? Infinity) - 1));
    const hasMore = rows.length > size;
    const count = hasMore ? known : offset + rows.length;
    return { rows: rows.slice(0, size), meta: { ...meta, count, offset, limit: size }, hasMore };
  }
}

/** Every matching row, as a file that the server writes. */
export async function serverFile(
  endpoint: Endpoint,
  keys: SearchList,
  format: string,
  filename: string,
): Promise<Blob> {
  const paging = { _offset: null, _limit: EVERY_ROW };
  const address = endpoint.address({ ...keys, ...paging, _format: format, _download: filename });
  return (await fetchOk(address, endpoint.fetchOptions)).blob();
}
