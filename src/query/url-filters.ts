// The URL's filters as predicates on a dataset.
import { keyOf } from "../data/expression/expression.js";
import { BLANK_KEY } from "../data/url/keys.js";
import { type SearchList, toRecord } from "../data/url/search.js";
import { type Dataset, fieldOf } from "./dataset.js";
import { conditionOn } from "./filters/condition.js";
import { type Filter, isPick, parseFilters } from "./filters/parse.js";
import { isSearch, type Predicate } from "./model/query.js";

/** Whatever a link's keys could be naming, of which some may be expressions. */
export function namesIn(params: SearchList): string[] {
  const keys = Object.keys(params).map((key) => key.replace(/(!~?|[<>]~?|~)$/, ""));
  const listed = [BLANK_KEY, "_sort", "_by", "_c"].flatMap((key) => params[key] ?? []);
  return [...new Set([...keys, ...listed.map((name) => name.replace(/^-/, ""))])];
}

/** Throws a `QueryError` if a filter's values do not fit its column. */
export function checkFilter({ engine, fields, schema }: Dataset, filter: Filter): void {
  if (engine.checkFilter && !fields.has(filter.column)) engine.checkFilter(filter);
  else conditionOn(schema.column(filter.column), filter);
}

export function fitsColumn(dataset: Dataset, filter: Filter): boolean {
  try {
    checkFilter(dataset, filter);
    return true;
  } catch {
    return false;
  }
}

export function toPredicates(
  dataset: Dataset,
  filters: readonly Filter[],
  search = "",
): Predicate[] {
  const predicates: Predicate[] = filters.map(({ column, operator, values, orBlank }) => {
    return { of: fieldOf(dataset, column).value, operator, values, orBlank };
  });
  if (!search.trim()) return predicates;
  // A server searches only the columns that it has.
  const names = dataset.names.filter((name) => !dataset.isRemote || !dataset.fields.has(name));
  return [...predicates, { search, in: names.map((name) => fieldOf(dataset, name).value) }];
}

/**
 * The dataset under a link's filters, with those that it had as inherited.
 * @param isLenient A filter that does not fit its column is left out, and not thrown.
 */
export function filtered(dataset: Dataset, params: SearchList, isLenient = false): Dataset {
  const { schema, engine, inherited, filters, args } = dataset;
  const usable = parseFilters(params, schema.names).filter((filter) => {
    if (!isLenient) checkFilter(dataset, filter);
    return !isLenient || fitsColumn(dataset, filter);
  });
  const others = Object.entries(params).filter(([key]) => schema.find(key) === undefined);
  return {
    ...dataset,
    inherited: [...inherited, ...filters],
    filters: toPredicates(dataset, usable, params._q?.join(" ")),
    args: engine.argumentsIn && { ...engine.argumentsIn(toRecord(others), false), ...args },
  };
}

/** A dataset without the nearest scope's picks of a column, for a view that shows those itself. */
export function withoutPicks(dataset: Dataset, name: string | undefined): Dataset {
  if (name === undefined || dataset.schema.find(name) === undefined) return dataset;
  const key = keyOf(fieldOf(dataset, name).value);
  const isOther = (one: Predicate) => isSearch(one) || !isPick(one) || keyOf(one.of) !== key;
  return { ...dataset, filters: dataset.filters.filter(isOther) };
}
