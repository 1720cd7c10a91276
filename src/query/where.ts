// The `where` option of `query()` and `bridge()`. It has its own file so that a tree need not download `query()`.
import type { Steps } from "../data/steps.js";
import { type SearchChanges, toRecord, toValues } from "../data/url/search.js";
import { url } from "../data/url/url.js";
import type { Dataset } from "./dataset.js";
import { parseFilters } from "./filters/parse.js";
import { withExpressions } from "./names.js";
import { filtered, namesIn } from "./url-filters.js";

/** Filters in the URL's language: text such as `Region=West&Sales>=100`, or a `searchList`. */
export type Where = string | SearchChanges;

/** The dataset under a program's filters. Unlike a link's, each must name a column. */
export function* under(dataset: Dataset, where: Where = {}): Steps<Dataset> {
  const given =
    typeof where === "string" ? url.parse(`?${where.replace(/^[#?]+/, "")}`).searchList : where;
  const params = toRecord(Object.entries(given).map(([key, value]) => [key, toValues(value)]));
  const isFilter = (key: string) => parseFilters({ [key]: ["1"] }, dataset.schema.names).length > 0;
  const others = Object.keys(params).filter((key) => !/^_(q|blank)$/.test(key) && !isFilter(key));
  const columns = namesIn(toRecord(others.map((key) => [key, []])));
  const known = yield* withExpressions(dataset, { columns, optional: namesIn(params) });
  for (const name of columns) known.schema.resolve(name);
  return filtered(known, params);
}
