// Dates that stand for a whole period, such as a day or a month. They are plain `Date`s with a hidden mark, so that
// whatever holds one, such as a node of a tree, writes it correctly without asking its column.

const PERIOD = Symbol.for("g1.period");

export type Unit = "year" | "quarter" | "month" | "week" | "day";

type Marked = Date & { [PERIOD]?: { unit: Unit; time: number } };

export const mark = (date: Date, unit: Unit, time: number): Date =>
  Object.defineProperty(date, PERIOD, { value: { unit, time } });

/** Epoch milliseconds. A day or month is the UTC midnight that starts it, in every time zone. */
export const timeOf = (date: Marked): number => date[PERIOD]?.time ?? date.getTime();

/** What the local clock reads at an instant, as the UTC time that reads the same. */
export function localClock(date: Date): number {
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return isLocalMidnight(date) ? +clock : +date - date.getTimezoneOffset() * 60_000;
}

/** Where clocks skip midnight, the first moment of the day counts. */
export const isLocalMidnight = (date: Date): boolean =>
  new Date(date).setHours(0, 0, 0, 0) === date.getTime();

/** The local midnight, marked as a day, of the day that starts at a UTC midnight. */
export function localDay(time: number): Date {
  const [utc, date] = [new Date(time), new Date(2000, 0)];
  date.setFullYear(utc.getUTCFullYear(), utc.getUTCMonth(), utc.getUTCDate());
  return mark(date, "day", time);
}

/** The date of a time, marked as a month if it is the start of one. */
export function monthAt(time: number): Date {
  const date = new Date(time);
  return date.toISOString().endsWith("-01T00:00:00.000Z") ? mark(date, "month", time) : date;
}

/** The period that a value stands for, if it is a date with a mark. */
export const unitOf = (value: unknown): Unit | undefined =>
  value instanceof Date ? (value as Marked)[PERIOD]?.unit : undefined;

export const isMonth = (value: unknown): boolean => unitOf(value) === "month";

/** The lists of a column's values in which 1 to 7 stand for Monday to Sunday. */
export const weekdayLists = new WeakSet<readonly unknown[]>();

const MONTH_TEXT = /^(19|20)\d\d-(0[1-9]|1[0-2])$/;
const monthLists = new WeakMap<readonly unknown[], boolean>();

/** Whether a column's values are all text such as `2025-01`, and not fiscal years such as `2011-12`. */
export function spellsMonths(values: readonly unknown[]): boolean {
  if (!monthLists.has(values)) {
    const isSpelled = (value: unknown) => typeof value === "string" && MONTH_TEXT.test(value);
    const isNotSpan = (text: unknown) =>
      typeof text === "string" && Number(text.slice(2, 4)) + 1 !== Number(text.slice(5));
    monthLists.set(values, values.every((one) => !one || isSpelled(one)) && values.some(isNotSpan));
  }
  return monthLists.get(values)!;
}

const ISO_DATE =
  /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-])(\d\d):?([0-5]\d)?)?)?)?$/;

/** Epoch milliseconds for a month, day or time in ISO 8601, else `NaN`. With no zone, it is UTC. */
export function parseIsoDate(text: string): number {
  const match = ISO_DATE.exec(text);
  if (!match) return NaN;
  const [, year, month, day = 1, hour = 0, minute = 0, second = 0, fraction = ""] = match;
  const [sign, zoneHours = 0, zoneMinutes = 0] = match.slice(8);
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  // `Date` would roll 30 February over into March.
  if (date.getUTCMonth() !== +month - 1 || +hour > 24 || +minute > 59 || +second > 60) return NaN;
  const offset = (+zoneHours * 60 + +zoneMinutes) * (sign === "-" ? -1 : 1);
  return date.setUTCHours(+hour, +minute - offset, +second, +fraction.padEnd(3, "0").slice(0, 3));
}

/** A date in a query, where a year alone stands for its first day. */
export const parseQueryDate = (text: string): number =>
  parseIsoDate(text.replace(/^\d{4}$/, "$&-01"));
