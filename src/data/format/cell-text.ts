// How a column's values are typed and spelled, judged from some of them.
import type { Expression } from "../expression/expression.js";
import type { Column, ColumnType } from "../table/column.js";
import {
  isMonth,
  mark,
  monthAt,
  parseIsoDate,
  spellsMonths,
  timeOf,
  weekdayLists,
} from "../table/periods.js";
import { isIdName, isPeriodName } from "../table/roles.js";
import { DAY, isBlank, toNumber, toText } from "../table/values.js";
import { type Formatter, measureExtent } from "./formatter.js";

export interface SpelledColumn {
  name: string;
  title: string;
  type: ColumnType;
  /** Some of its values, none blank. */
  values: readonly unknown[];
  /** The data's own column, which knows whether its dates are local days or months. */
  source?: Column;
  /** The function that it is worked out by, such as `weekday`. */
  part?: string;
  spell(value: unknown): string;
}

/** The function that a worked-out column ends with, such as `weekday`, whatever the column is called. */
export const outerFunction = (value?: Expression): string | undefined =>
  value?.kind === "call" ? value.name : undefined;

/** A date, ISO text or epoch milliseconds as a date. */
export function toDate(value: unknown): Date | undefined {
  const time = typeof value === "string" ? parseIsoDate(value) : toNumber(value);
  const date = new Date(time);
  return isBlank(date) ? undefined : date;
}

/** The type of `<input>` that can hold any of these dates. */
export const dateInput = (values: readonly unknown[]): string =>
  values.some((value) => (toDate(value)?.getTime() ?? 0) % DAY) ? "datetime-local" : "date";

/** Whether any of a column's dates, as far as they are at hand, has a time of day. */
export function hasTimes({ type, source, values }: SpelledColumn): boolean {
  if (type !== "date") return false;
  const isTimed = (value: unknown) => Math.abs(Number(toDate(value)) % DAY) > 0;
  if (
    source?.type === "text"
      ? source.dictionary.values.some(isTimed)
      : source?.numbers.some((time) => Math.abs(time % DAY) > 0)
  )
    return true;
  return values.some(isTimed);
}

/** @param values Some of the column's values, none blank. */
export function detectType(name: string, values: readonly unknown[]): ColumnType {
  const all = (test: (value: unknown) => unknown) => values.length > 0 && values.every(test);
  // A file's column of numbers or dates can hold a few stray words.
  const most = (test: (value: unknown) => unknown) =>
    values.filter(test).length > values.length / 2;
  if (all((value) => typeof value === "boolean")) return "boolean";
  if (values.some((value) => value instanceof Date) && most(toDate)) return "date";
  if (all((value) => typeof value === "string" && value.length >= 10 && toDate(value))) {
    return "date";
  }
  if (looksLikeTimes(name, values)) return "date";
  if (most((value) => typeof value === "number" || typeof value === "bigint")) return "number";
  const isFigure = (value: unknown) =>
    !Number.isNaN(toNumber(value)) && !/^(0\d|\+\d|\d{16})/.test(String(value));
  return all(isFigure) ? "number" : "text";
}

export interface CellFormat {
  name: string;
  type: ColumnType;
  values: readonly unknown[];
  isKey: boolean;
  /** Whether the author, and not the values, said what the type is. */
  isTyped?: boolean;
  options?: Intl.NumberFormatOptions & Intl.DateTimeFormatOptions;
  part?: string;
  isMoney?: boolean;
  /** Used unless there are `options`. */
  measureFormat?: Intl.NumberFormatOptions;
}

const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
weekdayLists.add(WEEKDAYS);

const isOtherDate = (value: unknown): boolean => value instanceof Date && !isMonth(value);

/** A function that writes the column's values for people to read. A blank is empty. */
export function speller(format: Formatter, spelling: CellFormat): (value: unknown) => string {
  const { type, options, values, isTyped } = spelling;
  if (type === "date") {
    // A server's rows have plain dates, which do not say that they stand for a whole period.
    const unit = (["year", "quarter", "month"] as const).find((one) => one === spelling.part);
    const areMonths = spellsMonths(values) || (values.some(isMonth) && !values.some(isOtherDate));
    return (value) => {
      const date = toDate(value);
      if (!date) return toText(value);
      if (unit) return format.date(mark(new Date(+date), unit, timeOf(date)), options);
      return format.date(
        areMonths ? monthAt(+date) : value instanceof Date ? value : date,
        options,
      );
    };
  }
  if (!isTyped && spellsMonths(values)) return (text) => (text ? format.label(text, values) : "");
  if (type !== "number") return toText;
  const write = options ? (n: number) => format.number(n, options) : figures(format, spelling);
  return (value) => {
    const number = toNumber(value);
    const losesDigits = typeof value !== "number" && Math.abs(number) >= 2 ** 53;
    const isCode = !isTyped && typeof value === "string" && /^0\d+$/.test(value);
    return Number.isNaN(number) || losesDigits || isCode ? toText(value) : write(number);
  };
}

/** Every figure gets the same number of decimals, so that they line up. */
function figures(
  format: Formatter,
  { name, values, isKey, part, isMoney, measureFormat }: CellFormat,
): (value: number) => string {
  if (part === "weekday")
    return (day) => (WEEKDAYS.includes(day) ? format.label(day, WEEKDAYS) : format.label(day));
  const numbers = values.map(toNumber).filter(Number.isFinite);
  const extent = measureExtent(numbers.length, (at) => numbers[at]);
  if (measureFormat) return format.measure(extent, measureFormat);
  const areYears = /year/i.test(name) && numbers.every((year) => /^[12]\d{3}$/.test(String(year)));
  if (isKey || areYears || part === "hour" || isIdName(name) || isPeriodName(name))
    return (id) => format.label(id);
  // Fractions of a cent are left from a calculation, except in small amounts such as a litre's price.
  const isToCents =
    isMoney && (extent.decimals === 1 || (extent.largest >= 10 && extent.decimals > 2));
  return format.column(isToCents ? { ...extent, decimals: 2 } : extent, true);
}

/** Whether some values could be epoch milliseconds, from about 1811 to 2128 but not all near 1970. */
export function mayBeTimes(values: readonly unknown[]): boolean {
  const sizes = values.map((value) => Math.abs(Number(value)));
  const inRange = sizes.filter((size) => size > 1e11 && size < 5e12);
  return values.every(Number.isInteger) && inRange.length > values.length / 2;
}

/**
 * Epoch milliseconds look like any large amount. The name must say that they are times, or they
 * must all be midnights, and not for being round billions.
 */
export function looksLikeTimes(name: string, values: readonly unknown[]): boolean {
  if (!mayBeTimes(values)) return false;
  if (/date|time|(\b|_)(at|on)$/i.test(name)) return true;
  const round = values.filter((value) => Number(value) % 1e9 === 0);
  return values.every((value) => Number(value) % DAY === 0) && round.length < values.length / 2;
}
