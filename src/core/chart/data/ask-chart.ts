// Asks an engine for a chart's figures.
import { type Dataset, fieldOf, type NamedMeasure, unfiltered } from "../../engine/dataset.js";
import { isSearch, type Predicate } from "../../engine/query.js";
import { sidesOf } from "../../engine/sides.js";
import { describeStrays } from "../../engine/strays.js";
import { isAdditive, keyOf } from "../../expression/expression.js";
import { typeOf } from "../../expression/types.js";
import type { Formatter } from "../../format/formatter.js";
import { isPick } from "../../query/parse.js";
import type { Steps } from "../../steps.js";
import { strings } from "../../strings/chart.js";
import { fill } from "../../strings/common.js";
import { toText } from "../../table/values.js";
import { findSpan } from "../../time/axis.js";
import type { Chart, Grain, Series } from "../chart.js";
import { byBin } from "./bins.js";
import { describeBlank, divisorsIn } from "./blanks.js";
import { rankCategories } from "./categories.js";
import type { Frame } from "./frame.js";
import type { Grouping, Placed } from "./grouping.js";
import { askParts, hasRowsAt, type Parts, type Totals } from "./parts.js";
import { byPeriod } from "./periods.js";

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

/** Without the filters that a chart sets itself, and so shows as its selection. */
export function withoutSelection(dataset: Dataset, frame: Frame): Dataset {
  if (frame.kind === "date" && frame.isScopeTime) return dataset;
  const isOwn = (one: Predicate) =>
    !isSearch(one) &&
    keyOf(one.of) === keyOf(frame.field.value) &&
    (frame.kind === "category" ? isPick(one) : /^[<>]/.test(one.operator));
  return { ...dataset, filters: dataset.filters.filter((one) => !isOwn(one)) };
}

function groupingOf(
  frame: Frame,
  options: ChartOptions,
  isByPeriod: boolean,
): Grouping | undefined {
  const { formatter, isLine } = options;
  if (frame.kind === "empty") return undefined;
  if (frame.kind === "number") return byBin(frame.field.value, frame.bins, formatter);
  if (frame.kind === "date") {
    // A measure with a target of its own is set against that, in the same period.
    const time =
      isByPeriod && !options.measure.expected ? frame.time : { ...frame.time, sides: undefined };
    return byPeriod(time, formatter, options.grain ?? frame.grain);
  }
  const ranking = { ...options, isInOrder: frame.isInOrder || isLine };
  return {
    by: [frame.field.value],
    traits: { kind: "category" },
    place: (parts) => rankCategories(parts, parts.keys[0], ranking),
  };
}

/** Nothing if there are no rows. */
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
    const extent = yield* findSpan(unfiltered(dataset), frame.time.axis, signal);
    frame = { ...frame, time: { ...frame.time, extent } };
  }
  const grouping = groupingOf(frame, options, !!dataset.comparison?.isByPeriod);
  if (!grouping) return undefined;
  // A chart by the column that tells the sides apart shows them both already.
  const { comparison } = dataset;
  const isBySide =
    comparison?.isByPeriod === false && [frame.field.name, color?.name].includes(comparison.column);
  const sides = sidesOf(isBySide ? { ...dataset, comparison: undefined } : dataset, measure);
  const by = color ? [...grouping.by, color.value] : grouping.by;
  const parts = yield* askParts(sides, by, signal);
  const placing = grouping.place(parts);
  const placed = "groups" in placing ? placing : yield* placing;
  const { groups, placings } = placed;
  const totals = yield* parts.addUp(groups.length, placings);
  if (!groups.some((_, at) => hasRowsAt(totals, at))) return undefined;
  placed.blank?.(totals, totals);

  const warnings = yield* describeStrays(sides.dataset, sides.measures, signal);
  const blank = findBlank(placed, totals, options);
  if (blank) warnings.push(blank);
  const keyless = frame.kind === "category" ? undefined : parts.keys[0].numbers;
  if (keyless?.some(Number.isNaN)) {
    const { rows } = yield* parts.addUp(1, [keyless.map((key) => (Number.isNaN(key) ? 0 : -1))]);
    const count = formatter.number(rows[0][0]);
    if (rows[0][0] > 0) warnings.push(fill(strings.withoutKey, { by: frame.field.name, count }));
  }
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
    series: color ? yield* splitByColor(parts, placed, totals, options) : [],
    warnings,
  };
}

function* splitByColor(
  parts: Parts,
  placed: Placed,
  totals: Totals,
  options: ChartOptions,
): Steps<Series[]> {
  const { measure, formatter, earlier = [] } = options;
  const ranking = { measure, formatter, limit: MAX_SERIES, isByRows: true };
  const colors = yield* rankCategories(parts, parts.keys.at(-1)!, ranking);
  const count = placed.groups.length;
  const cells = placed.placings.map((placing) =>
    Array.from(placing, (group, at) => {
      const series = colors.placings[0][at];
      return group < 0 || series < 0 ? -1 : series * count + group;
    }),
  );
  const { value, expected } = yield* parts.addUp(count * colors.groups.length, cells);

  const kept = colors.groups.map(({ key, isOther }) =>
    isOther ? undefined : earlier.find((one) => toText(one.key) === toText(key))?.color,
  );
  const free = [...Array(MAX_SERIES).keys()].filter((color) => !kept.includes(color));
  return colors.groups.map(({ key, label, isOther }, at) => {
    const own = (all: number[]) => all.slice(at * count, (at + 1) * count);
    const color = isOther ? undefined : (kept[at] ?? free.shift());
    const series = {
      key,
      label: label(),
      color,
      value: own(value),
      expected: expected && own(expected),
    };
    placed.blank?.(series, totals);
    return series;
  });
}

/** A note on the groups that have rows but no value, if a divisor is the cause or all are blank. */
function findBlank({ groups }: Placed, totals: Totals, options: ChartOptions): string | undefined {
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
