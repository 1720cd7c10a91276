// What an endpoint's columns hold, judged from some of its rows, and how it spells their values.
import type { ColumnType } from "../../data/table/column.js";
import { parseIsoDate } from "../../data/table/periods.js";
import { DAY, isBlank, toNumber } from "../../data/table/values.js";

export interface ServerColumn {
  name: string;
  type: ColumnType;
  /** The server holds text, which for dates means that it compares their spelling. */
  isText: boolean;
  /** Text has turned up among its numbers or times. The server then cannot compare or add them. */
  isMixed: boolean;
  /** Some of the column's values, as they arrived. None is blank. */
  examples: readonly unknown[];
  /** The words that have turned up in a column of numbers or dates. */
  strays: Set<string>;
}

const isIsoDate = (value: unknown): boolean =>
  typeof value === "string" && value.length >= 10 && !Number.isNaN(parseIsoDate(value));

/**
 * @param isDate Whether the column is known to hold dates, or known not to. ISO text speaks for
 *   itself, but epoch milliseconds look like any number.
 */
export function describeColumn(
  name: string,
  values: readonly unknown[],
  isDate?: boolean,
): ServerColumn {
  const examples = values.filter((value) => !isBlank(value));
  const all = (test: (value: unknown) => boolean) => examples.length > 0 && examples.every(test);
  // An id that is too long for a number is kept as text, among the shorter ones that are not.
  const isNumber = (value: unknown) => typeof value === "number" || /^-?\d{16,}$/.test(`${value}`);
  const hasNumbers = examples.some((value) => typeof value === "number");
  let type: ColumnType = "text";
  if (isDate ?? all(isIsoDate)) type = "date";
  else if (all((value) => typeof value === "boolean")) type = "boolean";
  else if (hasNumbers && all(isNumber)) type = "number";
  const isText = examples.every((value) => typeof value === "string");
  const isMixed = !isText && values.some((value) => typeof value === "string" && !isNumber(value));
  return { name, type, isText, isMixed, examples, strays: new Set() };
}

/** A value that has arrived, with ISO text or epoch milliseconds as a date if its column has dates. */
export function decode({ type, strays }: ServerColumn, value: unknown): unknown {
  if ((type !== "date" && type !== "number") || isBlank(value)) return value;
  if (typeof value !== "string") {
    return type === "date" && typeof value === "number" ? new Date(value) : value;
  }
  const time = type === "date" ? parseIsoDate(value) : NaN;
  if (!Number.isNaN(time)) return new Date(time);
  strays.add(value);
  return value;
}

/** How a column of text writes its dates. */
export interface DateSpelling {
  hasTimes: boolean;
  /** What stands between the day and the time, unless the rows differ. */
  separator?: string;
  hasSeconds: boolean;
  /** What follows a time to say that it is UTC: nothing, `Z`, or `+00:00` among other offsets. */
  zone: string;
}

export function dateSpelling({ examples, isText }: ServerColumn): DateSpelling {
  if (!isText) {
    const hasTimes = examples.some((time) => Number(time) % DAY !== 0);
    return { hasTimes, separator: " ", hasSeconds: true, zone: "" };
  }
  const times = examples.map((text) => String(text).slice(10)).filter(Boolean);
  const [separator = " ", ...others] = new Set(times.map((time) => time[0]));
  const some = (pattern: RegExp) => times.some((time) => pattern.test(time));
  return {
    hasTimes: times.length > 0,
    separator: others.length === 0 ? separator : undefined,
    hasSeconds: times.length === 0 || some(/^.\d+:\d+:/),
    zone: some(/[+-]/) ? "+00:00" : some(/Z/) ? "Z" : "",
  };
}

/** A time as the column's other rows write theirs. */
export function spellDate(column: ServerColumn, time: number): string {
  const { hasTimes, separator = " ", hasSeconds, zone } = dateSpelling(column);
  const [day, clock] = new Date(time).toISOString().split("T");
  if (!hasTimes && time % DAY === 0) return day;
  return day + separator + clock.replace(hasSeconds ? /(\.000)?Z/ : /((:00)?\.000)?Z/, zone);
}

/** The largest value that a column of numbers takes in a filter. */
export const largestIn = ({ examples }: ServerColumn): string =>
  examples.every((value) => Number.isSafeInteger(value) || typeof value === "string")
    ? "9223372036854775807"
    : String(Number.MAX_VALUE);

/** Whether a column of text is one that a file's reader would take for numbers with a few words. */
export function isMostlyFigures({ type, examples }: ServerColumn): boolean {
  const figures = examples.filter((value) => !Number.isNaN(toNumber(value)));
  return type === "text" && figures.length > examples.length / 2;
}
