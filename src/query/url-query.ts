// A whole query in the URL's language, with its groups, order and page, as one for an engine.
import { column } from "../data/expression/expression.js";
import { NumericColumn } from "../data/table/column.js";
import { isNumeric } from "../data/table/roles.js";
import { QueryError } from "../data/url/keys.js";
import type { SearchList } from "../data/url/search.js";
import { type Dataset, fieldOf } from "./dataset.js";
import { conditionOn } from "./filters/condition.js";
import { parseQuery, type UrlAggregate, type UrlQuery } from "./filters/parse-query.js";
import { aggregateOf } from "./model/aggregates.js";
import type { Measure, Query } from "./model/query.js";
import { checkFilter, toPredicates } from "./url-filters.js";

/** Reads a query against a dataset's columns. */
export function readQuery({ schema, names, measures }: Dataset, params: SearchList): UrlQuery {
  return parseQuery(params, {
    names: schema.names,
    measures: [...measures.keys()],
    isNumber: (name) => names.includes(name) && isNumeric(schema.column(name)),
  });
}

/** Throws a `QueryError` if a value does not fit its column. */
export function toQuery(dataset: Dataset, query: UrlQuery): Query {
  const { filters, search, by, sort, offset, limit } = query;
  for (const filter of filters) checkFilter(dataset, filter);
  const measures = by && query.aggregates.map((aggregate) => toMeasure(dataset, aggregate));
  const having = query.having.map((filter) => {
    const { value } = measures!.find(({ name }) => name === filter.column)!;
    const type = (value.kind === "aggregate" && value.type) || "number";
    if (type !== "text") conditionOn(new NumericColumn(type, new Float64Array()), filter);
    return { ...filter, of: column(filter.column) };
  });
  return {
    where: toPredicates(dataset, filters, search),
    by: by?.map((name) => fieldOf(dataset, name)),
    measures,
    having,
    sort: [...sort, ...(by ?? []).map((name) => ({ column: name, direction: 1 }))].map(
      ({ column: name, direction }) => ({ name, direction }),
    ),
    offset,
    limit,
  };
}

/** As in SQL, `count` here counts the cells that are not blank. */
function toMeasure(dataset: Dataset, { name, column, aggregation }: UrlAggregate): Measure {
  if (!aggregation) return { name, value: dataset.measures.get(name)!.value };
  const cells = dataset.schema.column(column);
  const { value: of } = fieldOf(dataset, column);
  if (aggregation === "count") return { name, value: aggregateOf("count", of) };
  const isDate = cells.type === "date" && aggregation !== "sum";
  const words = isDate || isNumeric(cells) ? 0 : (cells.findStrays()?.count ?? 0);
  // A server sends figures as text if there is one word among them, which a file's reader sees past.
  const isWords = words > (dataset.isSampled ? cells.length / 2 : 0);
  if (isWords && /sum|avg/.test(aggregation))
    throw new QueryError("_c", name, "a column of numbers");
  const type = isDate ? "date" : isWords ? "text" : undefined;
  return { name, value: aggregateOf(aggregation === "sum" ? "total" : aggregation, of, type) };
}
