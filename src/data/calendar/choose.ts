// Reads `period` and `compare` against the dates that the data has.
import type { Unit } from "../table/periods.js";
import { DAY } from "../table/values.js";
import { QueryError } from "../url/keys.js";
import { parsePeriod, type Period, periodAt, samePlace, shift, yearEarlier } from "./period.js";
import { type Span, stopsInside } from "./span.js";

export interface Calendar {
  span: Span;
  /** The month that years start in, from 1. */
  fiscalStart: number;
}

const RELATIVE = /^(this|last)\s+(?:([1-9]\d{0,3})\s+)?(year|quarter|month|week|day)s?$/;

/**
 * Reads a period's text. Undefined for `all`.
 * @param key What the text came from, for the error if it is no period.
 */
export function readPeriod(
  given: string,
  { span, fiscalStart }: Calendar,
  key: string,
): Period | undefined {
  const text = given.trim().toLowerCase();
  if (text === "all") return undefined;
  const [, which, count = 1, unit] = RELATIVE.exec(text) ?? [];
  if (which === "last" || (which && count === 1)) {
    const current = periodAt(unit as Unit, span.days.at(-1)!, fiscalStart);
    if (which === "this") return current;
    const complete = stopsInside(span, current) ? shift(current, -1) : current;
    return { ...complete, start: shift(complete, 1 - Number(count)).start };
  }
  const period = parsePeriod(text, fiscalStart);
  if (period) return period;
  const examples =
    "2024, 2024-Q1, 2024-03, 2024-W09, 2024-03-01..2024-03-20, `last month` or `last 28 days`";
  throw new QueryError(
    key,
    given,
    key.endsWith("compare")
      ? `\`previous\`, \`year\`, \`none\` or a period such as ${examples}`
      : `\`all\` or a period such as ${examples}`,
  );
}

/** The period to compare with, if any. */
export function readCompare(
  given: string,
  period: Period | undefined,
  calendar: Calendar,
  key: string,
) {
  const text = given.trim().toLowerCase();
  if (text === "none") return undefined;
  if (text === "year") return period && yearEarlier(period);
  if (text !== "previous") return readPeriod(given, calendar, key);
  // Before one year of a census comes the last census.
  const { grain, gap } = calendar.span;
  const years =
    grain === "year" && period?.unit === "year"
      ? Math.round(gap / (period.end - period.start + DAY))
      : 1;
  return period && shift(period, -Math.max(1, years));
}

/** Both periods, cut to the same place if the data stops inside one. */
export function likeWithLike(periods: readonly [Period, Period], span: Span): [Period, Period] {
  const short = periods.find((period) => period.start < span.end && stopsInside(span, period));
  const cut = (period: Period) => {
    if (!short) return period;
    return { ...period, end: period === short ? span.end : samePlace(span.end, short, period) };
  };
  return [cut(periods[0]), cut(periods[1])];
}
