// A scope's period, and the one that it is compared with.
import {
  type Calendar,
  likeWithLike,
  readCompare,
  readPeriod,
} from "../../data/calendar/choose.js";
import { periodLabel } from "../../data/calendar/label.js";
import { type Period, rangeOf } from "../../data/calendar/period.js";
import { hasRows, startsInside, stopsInside } from "../../data/calendar/span.js";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/scope.js";
import { DAY } from "../../data/table/values.js";

/** A setting, and the key in the URL or the attribute that it came from. */
export interface Setting {
  key: string;
  value: string;
}

export interface Timeline extends Calendar {
  /** The name of the column of time. */
  column: string;
  /** The period as it was written, and where. */
  chosen: Setting;
  /** The period as it was chosen. Undefined for all of time. */
  period?: Period;
  /** `none`, `previous`, `year` or a period, as it was written. */
  compare: string;
  /** The period and the other, cut to match. */
  sides?: [Period, Period];
  /** The period in words, as far as the data goes, and then the other. */
  labels: string[];
  warnings: string[];
  /** Set if the period has no rows. */
  error?: Error;
}

/** February is a tenth shorter than March, and people compare those as they are. */
const UNEQUAL = 1.15;

export function toTimeline(
  column: string,
  calendar: Calendar,
  settings: Record<"period" | "compare", Setting>,
  format: Formatter,
): Timeline {
  const { span, fiscalStart } = calendar;
  const { period: chosen, compare } = settings;
  const period = readPeriod(chosen.value, calendar, chosen.key);
  const other = readCompare(compare.value, period, calendar, compare.key);
  const label = (one: Period) => periodLabel(one, format, fiscalStart);
  const whole = label({
    ...rangeOf(span.start, Math.ceil(span.end / DAY) * DAY),
    unit: span.grain,
  });
  const timeline: Timeline = {
    span,
    fiscalStart,
    column,
    chosen,
    period,
    compare: compare.value,
    labels: [whole],
    warnings: [],
  };
  const warn = (text: string, values = {}) => timeline.warnings.push(fill(text, values));
  if (!period) {
    // A person who picks all of time knows that there is nothing before it.
    if (compare.value !== "none" && chosen.key === "period") warn(strings.needsPeriod);
    return timeline;
  }
  if (!hasRows(span, period)) {
    const error = new RangeError(
      `There are no rows in ${label(period)}. The data covers ${whole}.`,
    );
    const fixable = chosen.key === "period" ? error : Object.assign(error, chosen);
    return { ...timeline, labels: [label(period)], error: fixable };
  }

  const cut = other && likeWithLike([period, other], span);
  const sides = cut?.every((side) => hasRows(span, side)) ? cut : undefined;
  if (cut && !sides)
    warn(strings.nothingToCompare, { period: label(cut[Number(hasRows(span, cut[0]))]) });
  const labels = (sides ?? [stopsInside(span, period) ? { ...period, end: span.end } : period]).map(
    label,
  );
  for (const [at, side] of (sides ?? []).entries()) {
    if (startsInside(span, side))
      warn(strings.startsLate, { date: format.date(new Date(span.start)), period: labels[at] });
  }
  const lengths = (sides ?? []).map(({ start, end }) => end - start);
  if (sides && Math.max(...lengths) > UNEQUAL * Math.min(...lengths)) {
    warn(strings.unequalPeriods, { actual: labels[0], expected: labels[1] });
  }
  return { ...timeline, sides, labels };
}
