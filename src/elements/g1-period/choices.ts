// The options of the menu of periods and of the menu of comparisons.
import { readCompare } from "../../data/calendar/choose.js";
import { periodText } from "../../data/calendar/period.js";
import { isSamePeriod, type Preset, presetsFor } from "../../data/calendar/presets.js";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/period.js";
import { type Timeline, toTimeline } from "../../query/time/timeline.js";

export type PeriodKey = "_period" | "_compare";

export interface PeriodOption {
  /** The option's value in the URL. */
  text: string;
  name: string;
  /** The dates that the option stands for. */
  dates?: string;
  isChosen: boolean;
  isDisabled?: boolean;
}

/** The timeline that the scope would have with other settings. */
export function preview(timeline: Timeline, format: Formatter, period: string, compare = "none") {
  const { column, span, fiscalStart } = timeline;
  const settings = {
    period: { key: "_period", value: period },
    compare: { key: "_compare", value: compare },
  };
  return toTimeline(column, { span, fiscalStart }, settings, format);
}

export function periodChoices(timeline: Timeline, format: Formatter): PeriodOption[] {
  const all = { text: "all", name: strings.allTime, period: undefined };
  const presets = presetsFor(timeline).map((one) => ({ ...one, name: nameOf(one, format) }));
  return [...presets, all].map(({ text, name, period }) => ({
    text,
    name,
    dates: preview(timeline, format, text).labels[0],
    isChosen: isSamePeriod(period, timeline.period),
  }));
}

export function compareChoices(timeline: Timeline, format: Formatter): PeriodOption[] {
  const { period, compare, fiscalStart } = timeline;
  const other = (text: string) => readCompare(text, period, timeline, "_compare");
  const names = {
    previous: strings.previousPeriod,
    ...(!isSamePeriod(other("year"), other("previous")) && { year: strings.yearEarlier }),
    none: strings.noComparison,
  };
  const own = period ? periodText(period, fiscalStart) : "all";
  return Object.entries(names).map(([text, name]) => {
    const { sides, labels } = preview(timeline, format, own, text);
    const isChosen = isSamePeriod(other(text), other(compare));
    const isDisabled = text !== "none" && !sides;
    return { text, name, dates: isDisabled ? strings.noData : labels[1], isChosen, isDisabled };
  });
}

function nameOf({ which, count, period: { unit } }: Preset, format: Formatter): string {
  const names: Partial<Record<typeof unit, string>> =
    count > 1
      ? { year: strings.lastYears, month: strings.lastMonths, day: strings.lastDays }
      : which === "this"
        ? {
            year: strings.thisYear,
            quarter: strings.thisQuarter,
            month: strings.thisMonth,
            week: strings.thisWeek,
          }
        : {
            year: strings.lastYear,
            quarter: strings.lastQuarter,
            month: strings.lastMonth,
            week: strings.lastWeek,
            day: strings.lastDay,
          };
  return fill(names[unit]!, { count: format.number(count) });
}
