import { type Data, Table } from "../data/table/table.js";
import type { Row } from "../data/table/values.js";
import { sameValues, type SearchChanges, toRecord, toValues } from "../data/url/search.js";
import { inNamespace } from "../data/url/state.js";
import { ask } from "../query/dataset.js";
import * as definer from "../query/define.js";
import { loadDefiner, withExpressions } from "../query/names.js";
import { namesIn } from "../query/url-filters.js";
import { readQuery, toQuery } from "../query/url-query.js";
import { localDataset } from "./local/engine.js";
import { runNow } from "./local/now.js";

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
  if (typeof filters === "string") {
    throw new TypeError(
      "`datafilter` takes an object. For text, pass `url.parse(text).searchList`.",
    );
  }
  const given = toRecord(Object.entries(filters).map(([key, value]) => [key, toValues(value)]));
  const params = inNamespace(given, namespace);
  const needs = { optional: namesIn(params) };
  const dataset = runNow(withExpressions(localDataset(data), needs), [loadDefiner, definer]);
  const query = readQuery(dataset, params);
  // An expression that only filters is not one of the answer's columns.
  const isListed = (name: string) => !dataset.fields.has(name) || params._c?.includes(name);
  const names = query.by ? query.columns : query.columns.filter(isListed);
  const needed = [...names, ...query.sort.map(({ column }) => column)];
  const fields = new Map([...dataset.fields].filter(([name]) => needed.includes(name)));
  let { table: page } = runNow(ask({ ...dataset, fields }, toQuery(dataset, query)));
  if (!sameValues(names, page.names)) {
    const columns = new Map(names.map((name) => [name, page.column(name)]));
    page = Table.fromColumns(columns, page.length, page.warnings);
  }
  return Array.isArray(data) ? page.rows() : page;
}
