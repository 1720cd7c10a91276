import { isNumeric } from "../table/roles.js";
import { sortRows } from "../table/sort.js";
import { type Data, Table } from "../table/table.js";
import type { Row } from "../table/values.js";
import {
  sameValues,
  type SearchChanges,
  type SearchList,
  toRecord,
  toValues,
} from "../url/search.js";
import { inNamespace } from "../url/state.js";
import { filterTable } from "./filter.js";
import { groupTable } from "./group.js";
import { parseQuery, type Query } from "./parse.js";

/** Reads a query against a table's columns. */
export function queryFor(table: Table, params: SearchList): Query {
  return parseQuery(params, {
    names: table.names,
    isNumber: (name) => isNumeric(table.column(name)),
  });
}

/** All rows or groups that match, before sorting and paging. */
export function matchingRows(table: Table, query: Query): Table {
  const rows = filterTable(table, query.filters, query.search);
  if (!query.by) return rows;
  return filterTable(groupTable(rows, query.by, query.aggregates), query.having);
}

/** The page that a query asks for out of `matchingRows`, sorted, and still with every column. */
export function pageOf(rows: Table, { sort, by = [], offset, limit = Infinity }: Query): Table {
  const keys = [...sort, ...by.map((column) => ({ column, direction: 1 }))].map(
    ({ column, direction }) => ({ column: rows.column(column), direction }),
  );
  if (keys.length === 0 && offset === 0 && limit >= rows.length) return rows;
  return rows.take(sortRows(keys, rows.length, offset, offset + limit));
}

/**
 * Runs a FormHandler query on local data. An array gives an array, and a `Table` a `Table`.
 * @param filters Keys and their values, such as a URL's `searchList`.
 * @param namespace Also applies the keys that start with this name and a colon.
 * @example
 * datafilter(rows, { "sales>": ["100"], city: ["Oslo", "Lima"], _sort: ["-sales"] });
 */
export function datafilter(data: Table, filters: SearchChanges, namespace?: string): Table;
export function datafilter(
  data: readonly object[],
  filters: SearchChanges,
  namespace?: string,
): Row[];
export function datafilter(data: Data, filters: SearchChanges, namespace?: string): Table | Row[] {
  const table = Table.from(data);
  const params = toRecord(Object.entries(filters).map(([key, value]) => [key, toValues(value)]));
  const query = queryFor(table, inNamespace(params, namespace));
  let page = pageOf(matchingRows(table, query), query);
  if (!sameValues(query.columns, page.names)) {
    const columns = new Map(query.columns.map((name) => [name, page.column(name)]));
    page = Table.fromColumns(columns, page.length, page.warnings);
  }
  return Array.isArray(data) ? page.rows() : page;
}
