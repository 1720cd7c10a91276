// A chart's selection, to and from the URL.
import type { Chart, Range } from "../../../analysis/series/chart.js";
import { parseIsoDate } from "../../../data/table/periods.js";
import { DAY, toText } from "../../../data/table/values.js";
import { type SearchList, toRecord } from "../../../data/url/search.js";
import { readQuantity } from "../../../query/filters/condition.js";
import { parseFilters } from "../../../query/filters/parse.js";

const boundsIn = (params: SearchList, { by }: Chart) =>
  parseFilters(params, [by]).filter(
    ({ operator, values }) => /^[<>]/.test(operator) && values.length > 0,
  );

/** The groups that a stretch has any part of. */
export function rangeWithin({ groups }: Chart, start: number, end: number): Range | undefined {
  const first = groups.findIndex((group) => group.end! > start);
  const last = groups.findLastIndex((group) => group.start! < end);
  return first >= 0 && first <= last ? [first, last] : undefined;
}

export const hasBounds = (chart: Chart, params: SearchList): boolean =>
  boundsIn(params, chart).length > 0;

/** The groups that the URL's bounds on the chart's column keep. */
export function readRange(chart: Chart, params: SearchList): Range | undefined {
  let [start, end] = [-Infinity, Infinity];
  for (const { operator, values } of boundsIn(params, chart)) {
    const read = (text: string) => {
      if (chart.isYears) return parseIsoDate(`${text}-01`);
      return readQuantity(chart.kind === "date" ? "date" : "number", text);
    };
    const bounds = values.map(read);
    const isLower = operator[0] === ">";
    let bound = isLower ? Math.min(...bounds) : Math.max(...bounds);
    if (operator === "<~") bound += chart.kind === "date" ? 1 : chart.binWidth! / 1e6;
    if (operator === ">" && chart.isDiscrete) bound = Math.floor(bound) + 1;
    if (isLower) start = Math.max(start, bound);
    else end = Math.min(end, bound);
  }
  return hasBounds(chart, params) ? rangeWithin(chart, start, end) : undefined;
}

/** The changes that put bounds on the chart's column, or with no range take them off. */
export function writeRange(chart: Chart, params: SearchList, range?: Range): SearchList {
  const changes = toRecord<readonly string[]>(boundsIn(params, chart).map(({ key }) => [key, []]));
  if (!range) return changes;
  const spell = (bound: number) => {
    if (chart.kind === "number") return String(bound);
    return chart.isYears ? String(new Date(bound).getUTCFullYear()) : toText(new Date(bound));
  };
  const [{ start }, { end }] = range.map((at) => chart.groups[at]);
  if (Number.isFinite(start)) changes[`${chart.by}>~`] = [spell(start!)];
  if (Number.isFinite(end)) changes[`${chart.by}<`] = [spell(end!)];
  return changes;
}

/** A range of a trend as the text of `_period`, which has only whole days. */
export function periodOf({ groups }: Chart, [first, last]: Range): string {
  const day = (time: number) => toText(new Date(Math.floor(time / DAY) * DAY));
  return `${day(groups[first].start!)}..${day(groups[last].end! - 1)}`;
}

/** The nearest index among `count`. */
export const clampTo = (at: number, count: number): number => Math.max(0, Math.min(count - 1, at));

/** The part of a range that is held: one of its ends, or all of it. */
export type Grip = "start" | "end" | "whole";

/** A range after one end, or all of it, has moved by some groups. It stays among `count` groups. */
export function moveRange([first, last]: Range, grip: Grip, steps: number, count: number): Range {
  if (grip === "whole") {
    const shift = Math.max(-first, Math.min(count - 1 - last, steps));
    return [first + shift, last + shift];
  }
  const [moved, fixed] = grip === "start" ? [first, last] : [last, first];
  const to = clampTo(moved + steps, count);
  return [Math.min(to, fixed), Math.max(to, fixed)];
}
