// Stretches of the calendar, in UTC.
import { type TimeInterval, utcDay, utcMonday, utcMonth, utcThursday, utcYear } from "d3-time";
import { parseIsoDate, type Unit } from "../table/periods.js";
import { DAY, toText } from "../table/values.js";

/** From `start` up to but not including `end`, in epoch milliseconds. */
export interface Period {
  start: number;
  end: number;
  /** The unit that the period is a whole number of, and so moves by. */
  unit: Unit;
}

export const UNITS: readonly Unit[] = ["year", "quarter", "month", "week", "day"];

const MONTHS: Partial<Record<Unit, number>> = { year: 12, quarter: 3, month: 1 };

/** @param fiscalStart The month that years start in, from 1. */
export function intervalOf(unit: Unit, fiscalStart = 1): TimeInterval {
  const months = MONTHS[unit];
  if (!months) return unit === "week" ? utcMonday : utcDay;
  return utcMonth.filter((date) => (date.getUTCMonth() + 13 - fiscalStart) % months === 0);
}

/** The year, quarter, month, week or day that holds a time. */
export function periodAt(unit: Unit, time: number, fiscalStart = 1): Period {
  const interval = intervalOf(unit, fiscalStart);
  const start = interval.floor(new Date(time));
  return { start: +start, end: +interval.offset(start, 1), unit };
}

/** Some whole days, which move by months if they are whole months too. */
export function rangeOf(start: number, end: number): Period {
  const isMonths = [start, end].every((time) => +utcMonth.floor(new Date(time)) === time);
  return { start, end, unit: isMonths ? "month" : "day" };
}

/** The same day and time some months on. A day that the month lacks becomes the month's end. */
export function addMonths(time: number, months: number): number {
  const first = utcMonth.floor(new Date(time));
  const [start, end] = [months, months + 1].map((count) => +utcMonth.offset(first, count));
  return Math.min(start + time - +first, end);
}

export const monthsBetween = (start: number, end: number): number =>
  utcMonth.count(new Date(start), new Date(end));

/** The period of the same length that is `count` of its lengths later. */
export function shift({ start, end, unit }: Period, count: number): Period {
  const move = (time: number) =>
    MONTHS[unit]
      ? addMonths(time, count * monthsBetween(start, end))
      : time + count * (end - start);
  return { start: move(start), end: move(end), unit };
}

/** Weeks go back 52 weeks, to keep their weekdays. 29 February stands against the 28th. */
export function yearEarlier({ start, end, unit }: Period): Period {
  if (unit === "week") return { start: start - 364 * DAY, end: end - 364 * DAY, unit };
  const last = addMonths(end, -12);
  return { start: Math.min(addMonths(start, -12), last - DAY), end: last, unit };
}

/** The time that is as far into `other` as `time` is into `period`. */
export function samePlace(time: number, period: Period, other: Period): number {
  const months = monthsBetween(period.start, other.start);
  const isByDate = addMonths(period.start, months) === other.start && period.unit !== "week";
  const isMoved = MONTHS[period.unit] ?? (months !== 0 && months % 12 === 0);
  const place = isByDate && isMoved ? addMonths(time, months) : other.start + time - period.start;
  return Math.min(place, other.end);
}

/** A period that names its own dates, such as `2024-Q1` or `2024-03-01..2024-03-20`. */
export function parsePeriod(text: string, fiscalStart = 1): Period | undefined {
  const [first, last, ...others] = text.split("..");
  if (last !== undefined) {
    const [from, to] = [first, last].map((part) => parsePeriod(part.trim(), fiscalStart));
    if (!from || !to || others.length > 0 || from.start >= to.end) return undefined;
    return from.unit === "week" && to.unit === "week"
      ? { ...from, end: to.end }
      : rangeOf(from.start, to.end);
  }
  const [, year, kind = "", number] = /^(\d{4})(?:-([QW])(\d\d?))?$/i.exec(text) ?? [];
  const january = parseIsoDate(`${year}-01`);
  if (kind.toUpperCase() === "W") {
    // Week 1 is the one with 4 January in it.
    const week = shift(periodAt("week", january + 3 * DAY), Number(number) - 1);
    return weekName(week.start).startsWith(year) ? week : undefined;
  }
  if (year) {
    const start = addMonths(january, fiscalStart - 1 + (kind ? 3 * (Number(number) - 1) : 0));
    return kind && !/^[1-4]$/.test(number)
      ? undefined
      : periodAt(kind ? "quarter" : "year", start, fiscalStart);
  }
  const time = /^\d{4}-\d\d(-\d\d)?$/.test(text) ? parseIsoDate(text) : NaN;
  return Number.isNaN(time) ? undefined : periodAt(text.length > 7 ? "day" : "month", time);
}

function weekName(monday: number): string {
  const thursday = new Date(monday + 3 * DAY);
  const number = utcThursday.count(new Date(+utcYear.floor(thursday) - 1), thursday);
  return `${toText(thursday).slice(0, 4)}-W${String(number).padStart(2, "0")}`;
}

/** Whether a period is one year, quarter, month, week or day. */
export const isSingle = ({ start, end, unit }: Period, fiscalStart = 1): boolean => {
  const one = periodAt(unit, start, fiscalStart);
  return one.start === start && one.end === end;
};

/** The text that `parsePeriod` reads as this period. */
export function periodText(period: Period, fiscalStart = 1): string {
  const { start, end, unit } = period;
  const day = (time: number) => toText(new Date(time)).slice(0, 10);
  if (!isSingle(period, fiscalStart)) {
    return unit === "week"
      ? `${weekName(start)}..${weekName(end - 7 * DAY)}`
      : `${day(start)}..${day(end - 1)}`;
  }
  const { start: yearStart } = periodAt("year", start, fiscalStart);
  const year = day(yearStart).slice(0, 4);
  const quarter = `${year}-Q${monthsBetween(yearStart, start) / 3 + 1}`;
  return { year, quarter, month: day(start).slice(0, 7), week: weekName(start), day: day(start) }[
    unit
  ];
}
