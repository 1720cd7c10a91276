// A table's whole query in a URL: its filters, groups, columns, order and page.
import { type Aggregation, AGGREGATIONS } from "../../data/table/aggregate.js";
import { matchName } from "../../data/table/names.js";
import { QueryError } from "../../data/url/keys.js";
import type { SearchList } from "../../data/url/search.js";
import { type Filter, isReserved, parseFilters } from "./parse.js";

export interface UrlAggregate {
  /** The output column, such as `sales|sum`. */
  name: string;
  column: string;
  /** Missing for a defined measure, whose name `column` then is. */
  aggregation?: Aggregation;
}

/** A query in the URL's language, with every name checked against the columns. It runs in this order. */
export interface UrlQuery {
  filters: Filter[];
  /** The text of `_q`. */
  search: string;
  /** The columns to group by: none for a grand total, and `undefined` for no grouping. */
  by?: string[];
  aggregates: UrlAggregate[];
  /** Filters on the aggregates. */
  having: Filter[];
  sort: { column: string; direction: 1 | -1 }[];
  offset: number;
  limit?: number;
  /** The columns to give, in order. */
  columns: string[];
  /** The columns that `_c=-name` left out. */
  excluded: string[];
  /** Keys and values that named no column. */
  ignored: [key: string, values: readonly string[]][];
}

export interface Schema {
  names: readonly string[];
  /** The defined measures, which `_c` can name for groups. */
  measures?: readonly string[];
  /** Asked only for `_by` without `_c`, which sums every number column. */
  isNumber(name: string): boolean;
}

/** Reads a query. Whether a filter's values fit their column is checked when it runs. */
export function parseQuery(params: SearchList, schema: Schema): UrlQuery {
  const ignored: UrlQuery["ignored"] = [];
  /** The values of a key that `read` makes sense of. The others are noted as ignored. */
  const each = <Item>(key: string, read: (value: string) => Item | undefined): Item[] => {
    const values = (params[key] ?? []).filter((value) => value !== "");
    const items = values.map(read);
    const unknown = values.filter((_, at) => items[at] === undefined);
    if (unknown.length > 0) ignored.push([key, unknown]);
    return items.filter((item) => item !== undefined);
  };

  const { names } = schema;
  const keys = [...new Set(each("_by", (name) => matchName(name, names)))];
  const by = keys.length > 0 || params._by?.includes("") ? keys : undefined;
  const picks = each("_c", (text) => (by && parseAggregate(text, schema)) ?? signed(text, names));
  const named = (direction: number) =>
    picks.flatMap((pick) =>
      "direction" in pick && pick.direction === direction ? pick.column : [],
    );
  const [kept, excluded] = [named(1), named(-1)];

  let aggregates = picks.filter((pick) => "name" in pick);
  if (by && aggregates.length === 0 && !params._c?.includes("")) {
    aggregates = (kept.length > 0 ? kept : names)
      .filter((name) => !by.includes(name) && !excluded.includes(name) && schema.isNumber(name))
      .map((column) => ({ name: `${column}|sum`, column, aggregation: "sum" }));
  }
  const totals = aggregates.map(({ name }) => name);
  const available = by ? [...by, ...totals] : names;
  const columns = by || kept.length === 0 ? available : kept;

  const filters = parseFilters(params, names);
  const having = parseFilters(params, totals);
  const used = new Set([...filters, ...having].map(({ key }) => key));
  ignored.push(...Object.entries(params).filter(([key]) => !isReserved(key) && !used.has(key)));

  return {
    filters,
    search: params._q?.join(" ") ?? "",
    by,
    aggregates,
    having,
    sort: each("_sort", (text) => signed(text, available)),
    offset: parseCount(params, "_offset") ?? 0,
    limit: parseCount(params, "_limit"),
    columns: [...new Set(columns)].filter((name) => by || !excluded.includes(name)),
    excluded,
    ignored,
  };
}

/** `name` or `-name`. A column whose own name starts with a minus sign wins. */
function signed(text: string, names: readonly string[]): UrlQuery["sort"][number] | undefined {
  const direction = text.startsWith("-") && !names.includes(text) ? -1 : 1;
  const column = matchName(direction < 0 ? text.slice(1) : text, names);
  return column === undefined ? undefined : { column, direction };
}

function parseAggregate(text: string, { names, measures = [] }: Schema): UrlAggregate | undefined {
  const measure = names.includes(text) ? undefined : matchName(text, measures);
  if (measure !== undefined && !names.includes(measure)) return { name: measure, column: measure };
  const bar = text.lastIndexOf("|");
  const aggregation = AGGREGATIONS.find((known) => known === text.slice(bar + 1).toLowerCase());
  const column = bar < 0 ? undefined : matchName(text.slice(0, bar), names);
  if (!aggregation || column === undefined) return undefined;
  return { name: `${column}|${aggregation}`, column, aggregation };
}

/** The last value of `_offset` or `_limit`. */
function parseCount(params: SearchList, key: string): number | undefined {
  const value = params[key]?.at(-1);
  if (!value) return undefined;
  if (!/^\d{1,15}$/.test(value)) throw new QueryError(key, value, "a whole number, 0 or more");
  return Number(value);
}
