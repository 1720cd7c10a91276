// A layer's measure under a comparison: both of its sides, and the change, for each feature.
import { describeChange, Figures, nameOf } from "../../../analysis/series/figures.js";
import { type Formatter, measureExtent } from "../../../data/format/formatter.js";
import type { Steps } from "../../../data/steps.js";
import { strings as chartStrings } from "../../../data/strings/chart.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/map.js";
import { withoutNoise } from "../../../data/table/aggregate.js";
import { type Column, NumericColumn } from "../../../data/table/column.js";
import type { Dataset, NamedMeasure } from "../../../query/dataset.js";
import { measureOf } from "../../../query/names.js";
import { sidesOf } from "../../../query/sides.js";
import type { Combined, Combiner } from "./combine.js";

export interface MapChange {
  /** The name of the measure, and of its column. */
  metric: string;
  expected: Column;
  gaps: Column;
  title(): string;
  /** A feature's two figures and its change, each with its name. */
  describe(index: number, format: Formatter): [label: string, value: string][];
  /** Writes one change with its sign. */
  writer(format: Formatter): (gap: unknown) => string;
  /** Writes a legend's changes with their signs, and with the same decimals. */
  ticks(gaps: readonly number[], format: Formatter): string[];
}

export type ComparedValues = Combined & { change?: MapChange };

/** With a comparison, the features' other values come from the rows of its first side. */
export function* combineSides(
  combiner: Combiner,
  dataset: Dataset,
  text: string | undefined,
  signal?: AbortSignal,
): Steps<ComparedValues> {
  const measure = text ? measureOf(dataset, text) : undefined;
  const sides = measure && sidesOf(dataset, measure);
  if (!measure || !sides?.labels.length) return yield* combiner.combine(dataset, signal);

  const { measures, labels } = sides;
  const filters = [...sides.dataset.filters, ...(measures[0].where ?? [])];
  const first = yield* combiner.combine({ ...sides.dataset, filters }, signal);
  const asked = [...measures, ...sides.counts];
  const [value, expected, ...sizes] = yield* combiner.measure(sides.dataset, asked, signal);
  // The latest of some dates, say, has no change to colour by.
  if (value.type === "date" || value.type === "text") return first;

  const counts = first.counts.map((_, at) => {
    return sizes.reduce((sum, { numbers }) => sum + (numbers[at] || 0), 0) || NaN;
  });
  const pair = [value, expected].map(({ numbers }) => {
    return numbers.map((number, at) => (counts[at] > 0 ? number : NaN));
  });
  const gaps = pair[0].map((number, at) => {
    return withoutNoise(number - pair[1][at], Math.abs(number) + Math.abs(pair[1][at]));
  });
  const [own, other, change] = [...pair, gaps].map((all) => new NumericColumn("number", all));
  const extras = Object.entries({ expected: other, change }).filter(([name]) => {
    return first.table.find(name) === undefined;
  });
  return {
    table: first.table.extend(new Map([[measure.name, own], ...extras])),
    counts,
    change: {
      metric: measure.name,
      expected: other,
      gaps: change,
      title: () =>
        measure.expected
          ? fill(strings.changeFromTarget, { measure: nameOf(measure), expected: labels[1] })
          : fill(strings.changeBetween, {
              measure: nameOf(measure),
              actual: labels[0],
              expected: labels[1],
            }),
      describe(index, format) {
        const figures = new Figures(aligned(measure, [pair[0][index], pair[1][index]]), format);
        const lines = pair.map(({ [index]: number }, side): [string, string] => [
          labels[side],
          Number.isNaN(number) ? strings.noData : figures.exact(number),
        ]);
        const moved = figures.change(pair[0][index], pair[1][index]);
        return moved ? [...lines, [chartStrings.changeHeading, describeChange(moved)]] : lines;
      },
      writer(format) {
        const figures = new Figures(measure, format);
        return (gap) => figures.change(Number(gap), 0)?.amount ?? "";
      },
      ticks: (gaps, format) => writeTicks(measure, gaps, format),
    },
  };
}

const digits = (count: number) => ({ minimumFractionDigits: count, maximumFractionDigits: count });

/** The measure with one number of decimals for these figures and their gap, unless it has its own. */
function aligned(measure: NamedMeasure, values: readonly number[]): NamedMeasure {
  const { format = {} } = measure;
  if (Object.keys(format).some((key) => /Digits$|^notation$/.test(key))) return measure;
  const factor = format.style === "percent" ? 100 : 1;
  const { largest, decimals } = measureExtent(values.length, (at) => factor * values[at]);
  // Figures below 1 keep three digits.
  const maxPlaces =
    largest > 0 && largest < 1 ? Math.min(20, 2 - Math.floor(Math.log10(largest))) : 2;
  const places = format.currency && decimals > 0 ? maxPlaces : Math.min(decimals, maxPlaces);
  return { ...measure, format: { ...format, ...digits(places) } };
}

function writeTicks(
  { format = {} }: NamedMeasure,
  gaps: readonly number[],
  formatter: Formatter,
): string[] {
  const isPercent = format.style === "percent";
  const values = gaps.map((gap) => (isPercent ? 100 * gap : gap));
  const { largest, decimals } = measureExtent(values.length, (at) => values[at]);
  const maxPlaces = Math.max(0, Math.min(20, 2 - Math.floor(Math.log10(largest || 1))));
  const places = Math.min(maxPlaces, format.currency && decimals === 1 ? 2 : decimals);
  const size =
    largest >= 10_000
      ? ({ notation: "compact", maximumSignificantDigits: 3 } as const)
      : digits(places);
  const unit = !isPercent && { style: format.style, currency: format.currency, unit: format.unit };
  return values.map((value) => {
    const text = formatter.number(value, {
      ...unit,
      ...(value ? size : digits(0)),
      signDisplay: "exceptZero",
    });
    return isPercent && value ? fill(chartStrings.points, { value: text }) : text;
  });
}
