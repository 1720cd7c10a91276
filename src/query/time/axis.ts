// A dataset's column of time: the dates that it has, and the rows of a period.
import type { Period } from "../../data/calendar/period.js";
import { type Span, spanOf } from "../../data/calendar/span.js";
import { call } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { orderBy } from "../../data/table/order.js";
import { parseIsoDate, parseQueryDate } from "../../data/table/periods.js";
import { isBlank, toText } from "../../data/table/values.js";
import { ask, type Dataset, fieldOf } from "../dataset.js";
import { aggregateOf } from "../model/aggregates.js";
import type { Comparison, Field } from "../model/query.js";

export interface TimeAxis extends Field {
  /** The column's values are numbers such as 2024, and not dates. */
  isYears: boolean;
}

const JUDGED_ROWS = 200;

/** Throws unless the column holds dates, text that spells them, or years. */
export function axisOf(dataset: Dataset, text: string): TimeAxis {
  const { name, value } = fieldOf(dataset, text);
  const column = dataset.schema.column(name);
  if (column.type === "date") return { name, value, isYears: false };
  const step = Math.max(1, Math.floor(column.length / JUDGED_ROWS));
  const cells = Array.from({ length: Math.floor(column.length / step) }, (_, at) =>
    column.get(at * step),
  );
  const isYears = column.type === "number";
  const fits = (cell: string) =>
    isYears ? /^[12]\d{3}$/.test(cell) : !Number.isNaN(parseQueryDate(cell));
  const wrong = cells
    .filter((cell) => !isBlank(cell))
    .map(toText)
    .find((cell) => !fits(cell));
  if (wrong === undefined) return { name, value: isYears ? value : call("day", value), isYears };
  throw new TypeError(
    `\`time\` must be a column of dates or years, but \`${name}\` has values such as "${wrong.slice(0, 40)}".`,
  );
}

/** The dates that a column has. Undefined if no row has one. */
export function* findSpan(
  dataset: Dataset,
  { value, isYears }: TimeAxis,
  signal?: AbortSignal,
): Steps<Span | undefined> {
  const by = [{ name: "day", value: isYears ? value : call("day", value) }];
  const measures = [
    { name: "last", value: aggregateOf("max", value, isYears ? undefined : "date") },
  ];
  const { table } = yield* ask(dataset, { by, measures }, signal);
  const read = (name: string) =>
    table.column(name).numbers.map((number) => (isYears ? parseIsoDate(`${number}-01`) : number));
  const [days, lastTimes] = [read("day"), read("last")];
  const order = orderBy(days).filter((at) => !Number.isNaN(days[at]));
  if (order.length === 0) return undefined;
  const inOrder = (times: Float64Array) => Float64Array.from(order, (at) => times[at]);
  const span = spanOf(inOrder(days), inOrder(lastTimes));
  const yearEnd = parseIsoDate(`${new Date(span.days.at(-1)!).getUTCFullYear() + 1}-01`);
  return isYears ? { ...span, grain: "year", end: yearEnd } : span;
}

/** The rows of a period. A year is in it if its first day is. */
export function within(
  { value: of, isYears }: TimeAxis,
  { start, end }: Pick<Period, "start" | "end">,
): Comparison[] {
  const spell = (time: number) =>
    isYears ? String(new Date(time - 1).getUTCFullYear() + 1) : toText(new Date(time));
  return [
    { of, operator: ">~", values: [spell(start)] },
    { of, operator: "<", values: [spell(end)] },
  ];
}
