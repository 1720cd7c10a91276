// The changes to the URL that group a table's rows, and that undo it.
import { isIdName, isPeriodName, isPositionName } from "../../../data/table/roles.js";
import { isBlank } from "../../../data/table/values.js";
import { type SearchChanges, type SearchList, toRecord } from "../../../data/url/search.js";
import { measuresOver, type TableColumn } from "./columns.js";
import type { PageView } from "./view.js";

/** Groups by a column, with a count, a total of each amount that is shown, and the scope's measures. */
export function groupingBy(name: string, view: PageView, params: SearchList): SearchChanges {
  const { dataset, key } = view.page;
  const others = view.columns.filter((column) => column.isData && column.name !== name);
  const isAmount = ({ name, type, part }: TableColumn) =>
    type === "number" &&
    !key.includes(name) &&
    !/^(weekday|hour)$/.test(part ?? "") &&
    ![isIdName, isPeriodName, isPositionName].some((test) => test(name));
  const measures = new Map(dataset.measures);
  const totals = others.filter(isAmount).flatMap((column) => {
    const own = measuresOver(dataset, column.name);
    for (const [, measure] of own) measures.delete(measure.name);
    const aggregations = own.length > 0 ? own.map(([aggregation]) => aggregation) : ["sum"];
    return aggregations.map((aggregation) => `${column.name}|${aggregation}`);
  });
  const named = [...measures.keys()].filter((one) => !dataset.schema.names.includes(one));
  // `count` passes over blanks, so it counts the rows only in a column that has none.
  const names = others.map((column) => column.name);
  const countable = [...key, ...names.filter(isIdName), name, ...names];
  const isFull = (one: string) => !dataset.schema.column(one).dictionary.values.some(isBlank);
  const counted = countable.find(isFull) ?? countable[0];
  const _c = new Set([...(params._c ?? []), `${counted}|count`, ...totals, ...named]);
  return { _by: name, _c: [..._c] };
}

/** Stops grouping by one column. With none left, also drops the keys that only groups have. */
export function ungrouping(
  name: string | undefined,
  { page }: PageView,
  params: SearchList,
): SearchChanges {
  const { by = [], aggregates, having } = page.query;
  const left = name === undefined ? [] : by.filter((other) => other !== name);
  if (left.length > 0) return { _by: left };
  const isOfRows = (text: string) =>
    !aggregates.some(({ name }) => name.toLowerCase() === text.replace(/^-/, "").toLowerCase());
  const [_c, _sort] = [params._c, params._sort].map((values) => values?.filter(isOfRows) ?? []);
  // Without an aggregate in `_c`, its names were the columns to sum, and not those to show.
  const namesTotals = _c.length < (params._c?.length ?? 0);
  return {
    ...toRecord(having.map(({ key }) => [key, null])),
    _by: null,
    _c: namesTotals ? _c : _c.filter((text) => text.startsWith("-")),
    _sort,
  };
}
