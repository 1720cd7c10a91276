// Where a table's dates begin and end, judged by how often it has them.
import type { Unit } from "../table/periods.js";
import { DAY } from "../table/values.js";
import { type Period, periodAt, UNITS } from "./period.js";

export interface Span {
  /** The days that have rows, in order. */
  days: Float64Array;
  /** What each date stands for: a month, if all are on the first of one. */
  grain: Unit;
  /** From the first date to the end of what the last one stands for. */
  start: number;
  end: number;
  /** A gap between two dates that is long, but still usual. */
  gap: number;
}

/** One gap in twenty may be longer than "usual": a holiday is not the data's rhythm. */
const USUAL = 0.95;

/** A day in a month may be missing unremarked. A day in a week would change its sums too much. */
const SLIGHT = 1 / 28;

const quantile = (values: Float64Array, share: number): number =>
  values.toSorted()[Math.ceil(share * (values.length - 1))];

/**
 * @param days At least one, in order.
 * @param lastTimes The last time in each of them.
 */
export function spanOf(days: Float64Array, lastTimes = days): Span {
  const last = days.at(-1)!;
  const gaps = days.subarray(1).map((day, at) => day - days[at]);
  const isEvery = (unit: Unit) =>
    unit === "week"
      ? gaps.length > 1 && gaps.every((gap) => gap % (7 * DAY) === 0)
      : unit === "day" ||
        (gaps.length > 0 && days.every((day) => periodAt(unit, day).start === day));
  const grain = UNITS.find(isEvery)!;
  let end = grain === "week" ? last + 7 * DAY : periodAt(grain, last).end;

  // A log that ends hours before its days usually do has only a part of its last day.
  const clocks = lastTimes.map((time, at) => time - days[at]);
  const earliest = quantile(clocks.subarray(0, -1), 1 - USUAL);
  if (grain === "day" && clocks.at(-1)! < earliest - DAY / 12) end = lastTimes.at(-1)! + 1;
  return { days, grain, start: days[0], end, gap: gaps.length > 0 ? quantile(gaps, USUAL) : DAY };
}

/** Whether a stretch with no dates, at one end of a period, is more than the data usually has. */
function isMissing(stretch: number, { start, end }: Period, { gap, grain }: Span): boolean {
  if (grain !== "day")
    return stretch >= Math.min(gap, 28 * DAY, end - start) || (stretch > 0 && grain === "month");
  // Between dates a gap apart, a day less than the gap is empty.
  return stretch > gap - DAY && (stretch > gap || stretch > SLIGHT * (end - start));
}

/** Whether the data stops before a period does. */
export const stopsInside = (span: Span, period: Period): boolean =>
  isMissing(period.end - span.end, period, span);

export const startsInside = (span: Span, period: Period): boolean =>
  isMissing(span.start - period.start, period, span);

export const hasRows = ({ days }: Span, { start, end }: Period): boolean =>
  days.some((day) => day >= start && day < end);
