import type { Formatter } from "../format/formatter.js";
import { fill } from "../strings/common.js";
import { strings } from "../strings/scope.js";
import { DAY } from "../table/values.js";
import { isSingle, type Period, periodText, rangeOf } from "./period.js";

const formats = new Map<string, Intl.DateTimeFormat>();

/** A period in words: "2024", "Q1 2024", "Jan–Feb 2010", "Mar 3–9, 2025". */
export function periodLabel(period: Period, format: Formatter, fiscalStart = 1): string {
  const { start, end, unit } = period;
  if ((unit === "year" || unit === "quarter") && isSingle(period, fiscalStart)) {
    const [from, quarter] = periodText(period, fiscalStart).split("-Q");
    const to = String(Number(from) + 1).slice(-2);
    const year = fiscalStart === 1 ? from : fill(strings.fiscalYear, { from, to });
    return quarter ? fill(strings.quarter, { quarter, year }) : year;
  }
  const isMonths = rangeOf(start, end).unit === "month";
  const options = {
    year: "numeric",
    month: "short",
    day: isMonths ? undefined : "numeric",
    timeZone: "UTC",
  } as const;
  const key = `${format.locale} ${isMonths}`;
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(format.locale, options));
  const dates = formats
    .get(key)!
    .formatRange(start, end - 1)
    .replace(/\s/g, " ")
    // A dash has spaces only between dates of several words each.
    .replace(/^(\S+) – /, "$1–")
    .replace(/ – (\d+,)/, "–$1");
  if (end % DAY === 0) return dates;
  return fill(strings.untilTime, {
    dates,
    time: format.date(new Date(end - 1), { timeStyle: "short" }),
  });
}
