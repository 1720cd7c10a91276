// The periods of a trend, with those of the other side aligned to them.
import { utcHour } from "d3-time";
import { periodLabel } from "../../data/calendar/label.js";
import { intervalOf, type Period, samePlace } from "../../data/calendar/period.js";
import { type Span, startsInside, stopsInside } from "../../data/calendar/span.js";
import { call, type Expression, literal } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import { countAtMost } from "../../data/table/order.js";
import { mark } from "../../data/table/periods.js";
import { DAY } from "../../data/table/values.js";
import type { TimeAxis } from "../../query/time/axis.js";
import { type Grain, GRAINS, type Group } from "./chart.js";
import type { ChartGrouping } from "./totals.js";

export const HOUR = DAY / 24;

/** The days in each grain, roughly, from the finest. */
const DAYS = { hour: 1 / 24, day: 1, week: 7, month: 30.44, quarter: 91.3, year: 365.25 };

/** The longest stretch, in days, that each grain is chosen for. */
const LONGEST = { hour: 3, day: 100, week: 280, month: 4800, quarter: 12_000, year: Infinity };

const MAX_PERIODS = 20_000;

export interface TimeFrame {
  axis: TimeAxis;
  span: Span;
  fiscalStart: number;
  /** The stretch to draw, if not all of the span. */
  period?: Period;
  /** For a column other than the scope's time: the dates that it has in the scope's period. */
  extent?: Stretch;
  /** The two periods that are compared. They may be of another column. */
  sides?: readonly [Period, Period];
  /** The rows have times of day. */
  hasTimes: boolean;
}

type Stretch = Pick<Period, "start" | "end">;

function chooseGrain({ span, hasTimes }: TimeFrame, days: number, wanted?: Grain): Grain {
  const finest = GRAINS.indexOf(span.grain === "day" && hasTimes ? "hour" : span.grain);
  if (wanted) return GRAINS[Math.max(finest, GRAINS.indexOf(wanted))];
  // A month has four or five of a weekly series' figures, which would look like a change.
  if (span.grain === "week" && days < LONGEST.month) return "week";
  // Periods much shorter than the usual gap between two dates would be mostly empty.
  const suits = (grain: Grain) =>
    days <= LONGEST[grain] && (grain === "hour" || span.gap <= 6 * DAY * DAYS[grain] || days <= 31);
  return GRAINS.slice(finest).find(suits) ?? "year";
}

/** The stretch that a trend draws, and what it is cut into. */
function divide(frame: TimeFrame, wanted?: Grain) {
  const { span, fiscalStart, period = frame.extent } = frame;
  const start = Math.max(span.start, period?.start ?? -Infinity);
  const end = Math.min(span.end, period?.end ?? Infinity);
  const grain = chooseGrain(frame, (end - start) / DAY, wanted);
  return {
    start,
    end,
    grain,
    interval: grain === "hour" ? utcHour : intervalOf(grain, fiscalStart),
  };
}

/** Whether a stretch is some of a trend's periods, whole. */
export function couldSelect(frame: TimeFrame, stretch: Stretch, wanted?: Grain): boolean {
  const { start, end, grain, interval } = divide(frame, wanted);
  const edges = grain === "hour" ? intervalOf("day") : interval;
  const first = Math.max(+edges.floor(new Date(start)), frame.period?.start ?? -Infinity);
  const last = Math.min(
    +edges.ceil(new Date(end)),
    Math.ceil((frame.period?.end ?? Infinity) / DAY) * DAY,
  );
  const isEdge = (time: number) =>
    time === first || time === last || +edges.floor(new Date(time)) === time;
  return (
    stretch.start >= first && stretch.end <= last && isEdge(stretch.start) && isEdge(stretch.end)
  );
}

export function byPeriod(frame: TimeFrame, formatter: Formatter, wanted?: Grain): ChartGrouping {
  const { axis, span, period, sides, fiscalStart } = frame;
  const { start, end, grain, interval } = divide(frame, wanted);
  if ((end - start) / DAY / DAYS[grain] > MAX_PERIODS) {
    throw new RangeError(
      `By ${grain}, there are over ${formatter.number(MAX_PERIODS)} points. Choose a longer \`grain\`.`,
    );
  }
  const unit = grain === "hour" ? "day" : grain;
  let starts = start < end ? interval.range(interval.floor(new Date(start)), new Date(end)) : [];
  // Between two censuses nothing was counted, which is not a count of nothing.
  if (span.grain === "year" && span.gap > 366 * DAY && fiscalStart === 1)
    starts = starts.filter((date) => span.days.includes(+date));

  const describe = (stretch: Stretch) => {
    if (grain === "hour") return formatter.time(new Date(stretch.start));
    const isOne =
      grain === "day" ||
      (grain === "month" &&
        stretch.end - stretch.start >= 28 * DAY &&
        new Date(stretch.start).getUTCDate() === 1 &&
        new Date(stretch.end).getUTCDate() === 1);
    if (isOne) return formatter.date(mark(new Date(stretch.start), grain, stretch.start));
    return periodLabel({ ...stretch, unit }, formatter, fiscalStart);
  };
  const aligned = ({ start, end }: Stretch, [own, other]: readonly [Period, Period]): Stretch => {
    const endless = period ? other : { ...other, end: Infinity };
    const move = (time: number) =>
      grain === "week"
        ? Math.min(endless.end, time + other.start - own.start)
        : samePlace(time, own, endless);
    // The last day of February must not stand against the last four of January.
    const longest = DAYS[grain] <= 1 ? end - start : Infinity;
    return { start: move(start), end: Math.min(move(end), move(start) + longest) };
  };

  const others: Stretch[] = [];
  const groups = starts.map((date): Group & Stretch => {
    const whole = { start: +date, end: +interval.offset(date, 1), unit };
    const own = {
      start: Math.max(whole.start, period?.start ?? -Infinity),
      end: Math.min(whole.end, period?.end ?? Infinity),
    };
    const other = sides && aligned(own, sides);
    if (other) others.push(other);
    const isCut = own.end - own.start < whole.end - whole.start;
    const isShort = grain !== "hour" && (startsInside(span, whole) || stopsInside(span, whole));
    return {
      ...own,
      key: axis.isYears ? date.getUTCFullYear() : date,
      label: once(() => describe(own)),
      otherLabel: other && other.start < other.end ? once(() => describe(other)) : undefined,
      isPartial: isCut || isShort,
    };
  });

  const { value, toKey } = timeKey(axis, grain);
  const ranges = (sides ? [groups, others] : [groups]).map((all) => toRanges(all, toKey));
  return {
    keys: ranges.map(({ edges }) => ({ value, edges })),
    traits: { kind: "date", grain, fiscalStart, isYears: axis.isYears },
    place: () => ({
      groups,
      groupOf: ranges.map(({ groupOf }) => groupOf),
      blank({ value, expected }, { rows }) {
        others.forEach(({ start, end }, at) => {
          if (start >= end || end <= span.start || start >= span.end) expected![at] = NaN;
        });
        if (sides || rows.length < 2) return;
        // A budget runs to the end of the year, and the actuals only to today.
        [value, expected!].forEach((side, at) =>
          side.fill(NaN, rows[at].findLastIndex((count) => count > 0) + 1),
        );
      },
    }),
  };
}

/**
 * What a trend groups by: the year, the day or the hour. That is the same under any filter and period,
 * so the cache can answer a drag. `toKey` gives the first such key at or after a time.
 */
function timeKey({ value, isYears }: TimeAxis, grain: Grain) {
  const key = (value: Expression, toKey: (time: number) => number) => ({ value, toKey });
  if (isYears) return key(value, (time) => new Date(time - 1).getUTCFullYear() + 1);
  if (grain !== "hour") return key(call("day", value), (time) => Math.ceil(time / DAY) * DAY);
  const hours = call("*", call("days", literal("1970-01-01"), value), literal(24));
  return key(call("+", hours, call("hour", value)), (time) => Math.ceil(time / HOUR));
}

/** The edges of some stretches, and for each range between two edges the stretch that it is, or −1. */
function toRanges(stretches: readonly Stretch[], toKey: (time: number) => number) {
  const keys = stretches.map(({ start, end }) => [toKey(start), toKey(end)]);
  const edges = [...new Set(keys.filter(([start, end]) => start < end).flat())].sort(
    (a, b) => a - b,
  );
  const groupOf = new Int32Array(edges.length + 1).fill(-1);
  keys.forEach(([start, end], at) => {
    if (start < end && groupOf[countAtMost(edges, start)] < 0)
      groupOf[countAtMost(edges, start)] = at;
  });
  return { edges, groupOf };
}

function once(work: () => string): () => string {
  let text: string | undefined;
  return () => (text ??= work());
}
