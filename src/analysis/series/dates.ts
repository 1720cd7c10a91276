// A chart by date: its span of time, and which period it draws while a part of that is selected.
import { call, keyOf } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import type { Steps } from "../../data/steps.js";
import { DAY } from "../../data/table/values.js";
import { QueryError } from "../../data/url/keys.js";
import { type Dataset, fieldOf } from "../../query/dataset.js";
import type { Field } from "../../query/model/query.js";
import { axisOf, findSpan, type TimeAxis } from "../../query/time/axis.js";
import { compared } from "../../query/time/compared.js";
import { type Timeline, toTimeline } from "../../query/time/timeline.js";
import type { Grain } from "./chart.js";
import { couldSelect, type TimeFrame } from "./periods.js";

export { byPeriod } from "./periods.js";
export { findSpan };

export interface DateFrame {
  kind: "date";
  field: Field;
  time: TimeFrame;
  isScopeTime: boolean;
  grain?: Grain;
}

/** A column as an axis of time, or undefined if it turns out not to hold dates. */
export function tryAxisOf(dataset: Dataset, name: string): TimeAxis | undefined {
  try {
    return axisOf(dataset, name);
  } catch {
    return undefined;
  }
}

/** Whether the first rows of a column of dates have times of day. */
function hasTimes({ schema }: Dataset, { name }: TimeAxis): boolean {
  const column = schema.column(name);
  if (column.type !== "date" || column.hasLocalDays) return false;
  return column.numbers.subarray(0, 5000).some((time) => time % DAY);
}

/** The frame of the scope's own column of time, which needs no query. */
export function timeFrameOf(dataset: Dataset, timeline: Timeline): DateFrame {
  const { column, span, fiscalStart, sides } = timeline;
  const axis = axisOf(dataset, column);
  const period = sides?.[0] ?? timeline.period;
  const time = { axis, span, fiscalStart, period, sides, hasTimes: hasTimes(dataset, axis) };
  return { kind: "date", field: fieldOf(dataset, column), time, isScopeTime: true };
}

/** The frame of a field that is the scope's column of time, or a period of it such as `month(date)`. */
export function scopeFrameOf(
  dataset: Dataset,
  { name, value }: Field,
  timeline: Timeline,
): DateFrame | undefined {
  if (dataset.schema.find(timeline.column) === undefined) return undefined;
  const own = fieldOf(dataset, timeline.column);
  const units: Grain[] = timeline.fiscalStart === 1 ? ["year", "quarter"] : [];
  const grain = ([...units, "month", "week", "day"] as const).find(
    (unit) => keyOf(call(unit, own.value)) === keyOf(value),
  );
  return own.name === name || grain ? { ...timeFrameOf(dataset, timeline), grain } : undefined;
}

/** The frame of any other column of dates, or undefined if it has none. */
export function* findDateFrame(
  dataset: Dataset,
  field: Field,
  axis: TimeAxis,
  timeline?: Timeline,
  signal?: AbortSignal,
): Steps<DateFrame | undefined> {
  const span = yield* findSpan(dataset, axis, signal);
  if (!span) return undefined;
  const isDaily = !axis.isYears && field.value.kind === "column";
  const fiscalStart = (isDaily && timeline?.fiscalStart) || 1;
  const time = { axis, span, fiscalStart, hasTimes: hasTimes(dataset, axis) };
  return { kind: "date", field, time, isScopeTime: false };
}

/** Whether the period has just one of the data's dates, as a year of yearly figures does. */
export function isOnePoint({ period, span }: Timeline): boolean {
  if (!period || span.grain === "day" || span.days.length < 2) return false;
  return span.days.filter((day) => day >= period.start && day < period.end).length === 1;
}

/** The timeline under another period. */
export function withPeriod(timeline: Timeline, value: string, formatter: Formatter): Timeline {
  const period = { key: "_period", value };
  const compare = { key: "_compare", value: timeline.compare };
  return toTimeline(timeline.column, timeline, { period, compare }, formatter);
}

/** The first of some periods in whose trend a drag could have selected the timeline's own period. */
export function findContext(
  dataset: Dataset,
  selected: Timeline,
  candidates: readonly string[],
  { formatter, grain }: { formatter: Formatter; grain?: Grain },
): Timeline | undefined {
  for (const text of candidates) {
    try {
      const named = withPeriod(selected, text, formatter);
      const timeline = isOnePoint(named) ? withPeriod(selected, "all", formatter) : named;
      const { time } = timeFrameOf(dataset, timeline);
      if (selected.period && couldSelect(time, selected.period, grain)) return timeline;
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
    }
  }
  return undefined;
}

/** The dataset under another period than its scope's. */
export const during = (dataset: Dataset, timeline: Timeline): Dataset =>
  compared({ ...dataset, period: undefined }, timeline);
