// What the table adds to its scope's dataset, and how it fetches a page of that.
import { keyOf } from "../../../data/expression/expression.js";
import type { Steps } from "../../../data/steps.js";
import { type Column, SubsetColumn } from "../../../data/table/column.js";
import type { Row } from "../../../data/table/values.js";
import { BLANK_KEY, TABLE_KEYS } from "../../../data/url/keys.js";
import { sameValues, type SearchList, toRecord } from "../../../data/url/search.js";
import type { Dataset } from "../../../query/dataset.js";
import { type Filter, isPick } from "../../../query/filters/parse.js";
import type { UrlQuery } from "../../../query/filters/parse-query.js";
import { isSearch, type Predicate, type Query } from "../../../query/model/query.js";
import { pageOf, type RowPage, storedRows } from "../../../query/paging.js";
import { fitsColumn } from "../../../query/url-filters.js";
import { readQuery, toQuery } from "../../../query/url-query.js";

export interface PageRequest {
  /** Under the scope's filters, except those that the table's own keys replace. */
  dataset: Dataset;
  /** What the table's headers, chips and controls show as being in force. */
  query: UrlQuery;
  /** What the table asks of the dataset: its own filters, grouping and sort. */
  asked: Query;
  /** The columns that identify a row. None if there is no `id` and no `key`. */
  key: string[];
}

export interface SourcedPage extends RowPage, PageRequest {}

/**
 * Adds a table's keys in the URL to a dataset. A key that has the same values for the scope is in
 * the dataset's filters already. One that differs, as in a namespace, replaces the scope's.
 */
export function toRequest(
  shared: Dataset,
  params: SearchList,
  scopeParams: SearchList,
  key: string[],
): PageRequest {
  const differs = (name: string) => !!params[name] && !sameValues(params[name], scopeParams[name]);
  const isOwn = ({ key, orBlank }: Filter) => differs(key) || (orBlank && differs(BLANK_KEY));
  // A table that keeps its state elsewhere is paged and sorted by its own keys alone.
  const inherited = Object.entries(scopeParams).filter(([name]) => !TABLE_KEYS.includes(name));
  const query = readQuery(shared, toRecord([...inherited, ...Object.entries(params)]));
  // The scope reports, once, a filter of its own that does not fit, and leaves it out.
  query.filters = query.filters.filter((filter) => isOwn(filter) || fitsColumn(shared, filter));

  const search = differs("_q") ? query.search : "";
  const own = toQuery(shared, { ...query, filters: query.filters.filter(isOwn), search });
  const filters = shared.filters.filter((one) =>
    isSearch(one) ? !differs("_q") : !own.where.some((other) => replaces(other, one)),
  );
  const args = shared.engine.argumentsIn?.(toRecord(query.ignored), true);
  return { dataset: { ...shared, filters }, query, key, asked: { ...own, key, args } };
}

function replaces(own: Predicate, other: Predicate): boolean {
  if (isSearch(own) || isSearch(other) || keyOf(own.of) !== keyOf(other.of)) return false;
  return own.operator === other.operator || (!!own.orBlank && isPick(other));
}

/** Fetches a page. If the engine cannot search, the page is unsearched and its `meta` says so. */
export function* fetchPage(
  request: PageRequest,
  size: number,
  signal: AbortSignal,
  readRows?: typeof storedRows,
): Steps<SourcedPage> {
  const { dataset, asked, query } = request;
  try {
    return { ...request, ...(yield* pageOf(dataset, asked, size, signal, readRows)) };
  } catch (error) {
    const isSearched = [...dataset.filters, ...asked.where].some(isSearch);
    if (!isSearched || (error as { key?: string }).key !== "_q") throw error;
    const isFilter = (one: Predicate) => !isSearch(one);
    const unsearched = {
      ...request,
      dataset: { ...dataset, filters: dataset.filters.filter(isFilter) },
      asked: { ...asked, where: asked.where.filter(isFilter) },
    };
    const page = yield* fetchPage(unsearched, size, signal, readRows);
    page.meta.ignored ??= [["_q", [query.search]]];
    return page;
  }
}

/**
 * Makes a `storedRows` that gives the same object for the same row of one engine's table. A file's
 * rows are otherwise made anew for each answer, and an edit could not tell two equal rows apart.
 */
export function rememberRows(): typeof storedRows {
  const known = new WeakMap<Column, Row[]>();
  return (answer) => {
    const { table } = answer;
    if (table.names.length === 0) return storedRows(answer);
    // A page's column is a subset of a stored column, whose indexes say where each row came from.
    let column = table.column(table.names[0]);
    const subsets: Int32Array[] = [];
    for (; column instanceof SubsetColumn; column = column.source) subsets.push(column.indexes);
    const rows = known.get(column) ?? [];
    known.set(column, rows);
    const positionOf = (index: number) => subsets.reduce((at, indexes) => indexes[at], index);
    return storedRows(answer).map((row, index) => (rows[positionOf(index)] ??= row));
  };
}
