// Which period to show, and which to set it against.
import { type Period, periodAt, UNITS } from "../../data/calendar/period.js";
import { type Span, stopsInside } from "../../data/calendar/span.js";
import { call } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import type { Steps } from "../../data/steps.js";
import { parseIsoDate } from "../../data/table/periods.js";
import { DAY } from "../../data/table/values.js";
import { ask, COUNT, type Dataset } from "../../query/dataset.js";
import { axisOf, findSpan } from "../../query/time/axis.js";
import { type Timeline, toTimeline } from "../../query/time/timeline.js";

/** When a table's rows happened. */
export interface TimeProfile {
  column: string;
  span: Span;
  /** Each day that has rows, with how many. */
  counts: [day: number, rows: number][];
  /** Nearly every date has as many rows as the next, as readings and ledgers do, and logs do not. */
  isRegular: boolean;
}

export interface PeriodChoice {
  period?: string;
  compare?: string;
  reasons: Record<"period" | "compare", string>;
}

/** A log's figures are mostly noise with fewer rows than this on a side. */
const MIN_ROWS = 20;

/** A side with a quarter of the other's rows is more likely a stray date than a real fall. */
const LOPSIDED = 4;

/** The first weeks of a year say too little to be set against another year's. */
const MIN_YEAR_LENGTH = 45 * DAY;

export function* findHistory(
  dataset: Dataset,
  column: string,
  signal?: AbortSignal,
): Steps<TimeProfile | undefined> {
  const axis = axisOf(dataset, column);
  const span = yield* findSpan(dataset, axis, signal);
  if (!span) return undefined;
  const by = [{ name: "day", value: axis.isYears ? axis.value : call("day", axis.value) }];
  const { table } = yield* ask(dataset, { by, measures: [COUNT] }, signal);
  const sizes = table.column(COUNT.name).numbers;
  const counts = Array.from(table.column("day").numbers, (day, at): [number, number] => [
    axis.isYears ? parseIsoDate(`${day}-01`) : day,
    sizes[at],
  ]).filter(([day]) => !Number.isNaN(day));
  const usual = sizes.toSorted()[sizes.length >> 1];
  const isEven = counts.filter(([, rows]) => rows === usual).length >= 0.9 * counts.length;
  // A sparse log also has one row on most of its days, but at uneven intervals.
  const isSteady = span.grain !== "day" || span.gap <= 4 * DAY;
  return { column, span, counts, isRegular: isEven && isSteady };
}

export function timelineOf(
  history: TimeProfile,
  choice: readonly string[],
  format: Formatter,
): Timeline {
  const settings = {
    period: { key: "period", value: choice[0] },
    compare: { key: "compare", value: choice[1] },
  };
  return toTimeline(history.column, { span: history.span, fiscalStart: 1 }, settings, format);
}

/** The latest year, month, week or day that has another like it to be set against. */
export function choosePeriod(history: TimeProfile, format: Formatter): PeriodChoice {
  const { span, counts, isRegular } = history;
  const rowsIn = ({ start, end }: Period) =>
    counts.reduce((sum, [day, rows]) => (day >= start && day < end ? sum + rows : sum), 0);
  const isFair = ({ sides, warnings, period }: Timeline) => {
    if (!sides || warnings.length > 0) return false;
    if (period!.unit === "year" && sides[0].end - sides[0].start < MIN_YEAR_LENGTH) return false;
    const [fewer, more] = sides.map(rowsIn).sort((a, b) => a - b);
    return more < LOPSIDED * fewer && (isRegular || span.grain !== "day" || fewer >= MIN_ROWS);
  };
  const shorter = UNITS.filter((_, at) => at > 0 && at <= UNITS.indexOf(span.grain));
  const choices = [
    ...(stopsInside(span, periodAt("year", span.days.at(-1)!)) ? [["this year", "previous"]] : []),
    ["last year", "previous"],
    ...lastFullYears(counts),
    ...shorter
      .filter((unit) => unit !== "quarter" || span.grain === unit)
      .map((unit) => [`last ${unit}`, "previous"]),
  ];
  for (const [period, compare] of choices) {
    const timeline = timelineOf(history, [period, compare], format);
    if (!isFair(timeline)) continue;
    const [label, other] = timeline.labels;
    const reasons = {
      period: `${label} is the latest long period that has another like it.`,
      compare: `${other} is as long as ${label}, and the data covers both.`,
    };
    return { period, compare, reasons };
  }
  const reasons = { period: "All dates are shown.", compare: "No two periods are alike enough." };
  return { reasons };
}

/** The last two years with many rows, for data that comes every few years or trails off in stray dates. */
function lastFullYears(counts: TimeProfile["counts"]): string[][] {
  const years = new Map<number, number>();
  for (const [day, rows] of counts) {
    const year = new Date(day).getUTCFullYear();
    years.set(year, (years.get(year) ?? 0) + rows);
  }
  const mean = counts.reduce((sum, [, rows]) => sum + rows, 0) / years.size;
  const full = [...years.keys()].filter(
    (year) => years.get(year)! > mean / LOPSIDED && year >= 1000,
  );
  const [last, before] = full.sort((a, b) => b - a);
  return before ? [[`${last}`, last - before === 1 ? "previous" : `${before}`]] : [];
}
