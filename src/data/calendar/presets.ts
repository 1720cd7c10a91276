// The periods to offer for a table's dates.
import type { Unit } from "../table/periods.js";
import { DAY } from "../table/values.js";
import { type Calendar, readPeriod } from "./choose.js";
import { type Period, shift, UNITS } from "./period.js";
import { hasRows, type Span, startsInside, stopsInside } from "./span.js";

export interface Preset {
  /** As `period` takes it. */
  text: string;
  which: "this" | "last";
  count: number;
  period: Period;
}

const CANDIDATES: [Preset["which"], number, Unit][] = [
  ["last", 1, "day"],
  ["this", 1, "week"],
  ["last", 1, "week"],
  ["last", 7, "day"],
  ["this", 1, "month"],
  ["last", 1, "month"],
  ["last", 28, "day"],
  ["this", 1, "quarter"],
  ["last", 1, "quarter"],
  ["this", 1, "year"],
  ["last", 1, "year"],
  ["last", 12, "month"],
  ["last", 5, "year"],
  ["last", 10, "year"],
];

/** With more presets than this, the shortest periods go: a day says little of ten years. */
const MAX_PRESETS = 8;

/** The periods that the data fills and is fine enough for, shortest first, and each only once. */
export function presetsFor(calendar: Calendar): Preset[] {
  const { span } = calendar;
  const presets: Preset[] = [];
  for (const [which, count, unit] of CANDIDATES) {
    const text = count > 1 ? `${which} ${count} ${unit}s` : `${which} ${unit}`;
    const period = readPeriod(text, calendar, "period")!;
    const isOffered =
      UNITS.indexOf(unit) <= UNITS.indexOf(span.grain) &&
      hasRows(span, period) &&
      !startsInside(span, period) &&
      (period.start > span.start || period.end <= span.days.at(-1)!) &&
      // A few rows after midnight do not begin a month that anyone wants to see.
      (which === "last" || (stopsInside(span, period) && span.end - period.start >= DAY)) &&
      !presets.some((other) => isSamePeriod(other.period, period));
    if (isOffered) presets.push({ text, which, count, period });
  }
  return presets.slice(-MAX_PRESETS);
}

export const isSamePeriod = (a?: Period, b?: Period): boolean =>
  a?.start === b?.start && a?.end === b?.end;

/**
 * The nearest period of the same length that has rows, so that Monday follows Friday in the data
 * of working days.
 * @param direction 1 for later, −1 for earlier.
 */
export function neighbourOf(period: Period, direction: 1 | -1, { days }: Span): Period | undefined {
  const day =
    direction > 0
      ? days.find((one) => one >= period.end)
      : days.findLast((one) => one < period.start);
  if (day === undefined) return undefined;
  for (let count = 0; ;) {
    const next = shift(period, count);
    if (day >= next.start && day < next.end) return next;
    // Months differ in length, so a long jump may need another to correct it.
    count += Math.floor((day - next.start) / (next.end - next.start) / 2) || 1;
  }
}
