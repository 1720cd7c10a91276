// Asks an engine for a chart's figures.
import { keyOf } from "../../data/expression/expression.js";
import { typeOf } from "../../data/expression/types.js";
import type { Formatter } from "../../data/format/formatter.js";
import type { Steps } from "../../data/steps.js";
import { strings } from "../../data/strings/chart.js";
import { fill } from "../../data/strings/common.js";
import { toText } from "../../data/table/values.js";
import { type Dataset, fieldOf, type NamedMeasure, unfiltered } from "../../query/dataset.js";
import { isPick } from "../../query/filters/parse.js";
import { isAdditive } from "../../query/model/aggregates.js";
import { isSearch, type Predicate } from "../../query/model/query.js";
import { type MeasureSides, sidesOf } from "../../query/sides.js";
import { describeStrays } from "../../query/strays.js";
import { byCategory, topGroups, topKey } from "./categories.js";
import type { Chart, Grain, Group, Series } from "./chart.js";
import { describeBlank, divisorsIn } from "./figures.js";
import type { Frame } from "./frame.js";
import { askTotals, type ChartGrouping, type GroupFigures, RANK } from "./totals.js";

export const MAX_SERIES = 8;

export interface ChartOptions {
  measure: NamedMeasure;
  formatter: Formatter;
  limit: number;
  color?: string;
  grain?: Grain;
  isLine?: boolean;
  picked?: readonly string[];
  /** The series that were drawn last, which keep their colours. */
  earlier?: readonly Series[];
}

/** A dataset without the filters that a chart sets itself, and so shows as its selection. */
export function withoutSelection(dataset: Dataset, frame: Frame): Dataset {
  if (frame.kind === "date" && frame.isScopeTime) return dataset;
  const isOwn = (one: Predicate) =>
    !isSearch(one) &&
    keyOf(one.of) === keyOf(frame.field.value) &&
    (frame.kind === "category" ? isPick(one) : /^[<>]/.test(one.operator));
  return { ...dataset, filters: dataset.filters.filter((one) => !isOwn(one)) };
}

/** @param rank What the categories of a measure that does not add up are ranked by. */
function groupingOf(
  frame: Exclude<Frame, { kind: "empty" }>,
  sides: MeasureSides,
  options: ChartOptions,
  rank: string,
): ChartGrouping {
  const { formatter, isLine, measure } = options;
  const { value } = frame.field;
  if (frame.kind === "number") return frame.binning.byBin(value, frame.bins, formatter);
  if (frame.kind === "category") {
    const isInOrder = frame.isInOrder || isLine;
    return byCategory(topKey(value, sides, rank, options), { ...options, isInOrder });
  }
  // A measure with a target of its own is set against that, in the same period.
  const isByPeriod = sides.dataset.comparison?.isByPeriod && !measure.expected;
  const time = isByPeriod ? frame.time : { ...frame.time, sides: undefined };
  return frame.dates.byPeriod(time, formatter, options.grain ?? frame.grain);
}

/** Undefined if there are no rows. */
export function* askChart(
  dataset: Dataset,
  frame: Frame,
  options: ChartOptions,
  signal?: AbortSignal,
): Steps<Chart | undefined> {
  const { measure, formatter } = options;
  const type = typeOf(measure.value, (name) => dataset.schema.column(name).type);
  if (type === "date" || type === "text") {
    throw new TypeError(
      `A chart's \`measure\` must give numbers, but \`${measure.name}\` gives a ${type}.`,
    );
  }
  const color = options.color ? fieldOf(dataset, options.color) : undefined;
  if (frame.kind === "date" && !frame.isScopeTime && dataset.period) {
    const extent = yield* frame.dates.findSpan(unfiltered(dataset), frame.time.axis, signal);
    frame = { ...frame, time: { ...frame.time, extent } };
  }
  if (frame.kind === "empty") return undefined;
  // A chart by the column that tells the sides apart shows them both already.
  const { comparison } = dataset;
  const isBySide =
    comparison?.isByPeriod === false && [frame.field.name, color?.name].includes(comparison.column);
  const sides = sidesOf(isBySide ? { ...dataset, comparison: undefined } : dataset, measure);
  // Series go by their numbers of rows, or an average of a few rows would take a series' place.
  const colorKey = color && topKey(color.value, sides, RANK.rows, { limit: MAX_SERIES });
  const grouping = groupingOf(frame, sides, options, RANK.value);
  let found = yield* askTotals(sides, grouping, colorKey, signal);
  // If no category is above 0, those furthest below it are the ones to show.
  const isCut = found.placement.groups.at(-1)?.isOther && !isAdditive(measure.value);
  if (isCut && !found.totals.value.slice(0, -1).some((one) => one > 0)) {
    const negated = groupingOf(frame, sides, options, RANK.negated);
    found = yield* askTotals(sides, negated, colorKey, signal);
  }
  const { placement, totals, keylessRows } = found;
  const { groups } = placement;
  if (!totals.rows.flat().some((count) => count > 0)) return undefined;
  placement.blank?.(totals, totals);

  const warnings = yield* describeStrays(sides.dataset, sides.measures, signal);
  const blank = findBlank(groups, totals, options);
  if (blank) warnings.push(blank);
  if (keylessRows > 0) {
    const count = formatter.number(keylessRows);
    warnings.push(fill(strings.withoutKey, { by: frame.field.name, count }));
  }
  const colors = found.colors ? topGroups(found.colors, formatter) : [];
  const series = withColors(colors, options.earlier).map((one, at) => {
    const { value, expected } = found.seriesAt(at);
    placement.blank?.({ value, expected }, totals);
    return { ...one, value, expected };
  });
  return {
    ...grouping.traits,
    isScopeTime: frame.kind === "date" && frame.isScopeTime,
    by: frame.field.name,
    color: color?.name,
    measure,
    sides: sides.labels,
    groups,
    total: totals,
    counts: isAdditive(measure.value) ? undefined : totals.rows[0],
    series,
    warnings,
  };
}

/** Gives each series a place in the palette. One that was drawn last time keeps its own. */
function withColors(series: readonly Group[], earlier: readonly Series[] = []) {
  const kept = series.map(({ key, isOther }) =>
    isOther ? undefined : earlier.find((one) => toText(one.key) === toText(key))?.color,
  );
  const free = [...Array(MAX_SERIES).keys()].filter((color) => !kept.includes(color));
  return series.map(({ key, label, isOther }, at) => {
    return { key, label: label(), color: isOther ? undefined : (kept[at] ?? free.shift()) };
  });
}

/** A note on the groups that have rows but no value, if a divisor is the cause or all are blank. */
function findBlank(
  groups: Group[],
  totals: GroupFigures,
  options: ChartOptions,
): string | undefined {
  const blanks = [...groups.keys()].filter(
    (at) => totals.rows[0][at] > 0 && Number.isNaN(totals.value[at]),
  );
  if (blanks.length === 0) return undefined;
  const name = (all: number[]) => {
    const first = groups[all[0]].label();
    return all.length > 1
      ? fill(strings.andMore, { first, count: options.formatter.number(all.length - 1) })
      : first;
  };
  for (const [index, value] of divisorsIn(options.measure.value).entries()) {
    const zeros = blanks.filter((at) => totals.divisors[index][at] === 0);
    if (zeros.length > 0) return describeBlank(options.measure, name(zeros), value);
  }
  return totals.value.every(Number.isNaN)
    ? describeBlank(options.measure, name(blanks))
    : undefined;
}
