// Round bins for a histogram. They come from all rows, so that they hold still under a filter.
import { call, type Expression } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import { tickStep } from "../../data/format/ticks.js";
import type { Steps } from "../../data/steps.js";
import { strings } from "../../data/strings/chart.js";
import { fill } from "../../data/strings/common.js";
import { orderBy } from "../../data/table/order.js";
import { ask, COUNT, type Dataset } from "../../query/dataset.js";
import { aggregateOf } from "../../query/model/aggregates.js";
import type { Group } from "./chart.js";
import type { ChartGrouping } from "./totals.js";

export interface Bins {
  width: number;
  /** Where the first bin starts, in widths. */
  first: number;
  count: number;
  /** Whether the bin at that end also takes all that is beyond it. */
  isOpenBelow: boolean;
  isOpenAbove: boolean;
  isWhole: boolean;
}

/** The share of rows at each end that may count as outliers. */
const TAIL = 0.01;

/** Past this many different values, they are counted in fine bins. */
const MAX_VALUES = 20_000;
const FINE_BINS = 2000;

/** Whole numbers that are this close together get a bin each. */
const MAX_SINGLE = 31;

export const binOf = (value: Expression, width: number): Expression =>
  call("bin", value, { kind: "literal", value: width });

/** A multiple of a width, without the noise of floating point. */
const edgeAt = (index: number, width: number): number => Number((index * width).toPrecision(15));

/** The values in order, with how many rows have each. */
function* countValues(
  dataset: Dataset,
  value: Expression,
  signal?: AbortSignal,
  mostGroups?: number,
) {
  const query = { by: [{ name: "value", value }], measures: [COUNT], mostGroups, once: true };
  const { table } = yield* ask(dataset, query, signal);
  const [values, counts] = ["value", COUNT.name].map((name) => table.column(name).numbers);
  const order = [...orderBy(values)].filter((at) => !Number.isNaN(values[at]));
  return { values: order.map((at) => values[at]), counts: order.map((at) => counts[at]) };
}

type Counted = { values: number[]; counts: number[] };

/** The values between the two tails. */
function bulkOf({ values, counts }: Counted): [number, number] {
  const rows = counts.reduce((sum, count) => sum + count, 0);
  const tail = rows < 20 ? 0 : Math.max(1, TAIL * rows);
  let [low, high] = [0, values.length - 1];
  for (let seen = counts[low]; seen <= tail; seen += counts[low]) low++;
  for (let seen = counts[high]; seen <= tail; seen += counts[high]) high--;
  return [values[low], values[high]];
}

/** Chooses a histogram's bins. Undefined if no row has a number. */
export function* findBins(
  dataset: Dataset,
  value: Expression,
  signal?: AbortSignal,
): Steps<Bins | undefined> {
  let counted: Counted;
  let extent: number[];
  try {
    counted = yield* countValues(dataset, value, signal, MAX_VALUES);
    extent = [counted.values[0], counted.values.at(-1)!];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const measures = (["min", "max"] as const).map((name) => ({
      name,
      value: aggregateOf(name, value),
    }));
    const { table } = yield* ask(dataset, { by: [], measures }, signal);
    extent = measures.map(({ name }) => table.column(name).numbers[0]);
    // One far outlier leaves all other rows in a few of the fine bins, so those are cut again.
    let [length, tries] = [extent[1] - extent[0], 4];
    for (;;) {
      const step = tickStep(length, FINE_BINS);
      counted = yield* countValues(dataset, binOf(value, step), signal);
      const [low, high] = bulkOf(counted);
      length = high + step - low;
      if (length > 100 * step || --tries === 0) break;
    }
  }
  return counted.values.length > 0 ? chooseBins(counted, extent) : undefined;
}

export function chooseBins(counted: Counted, [min, max]: number[]): Bins {
  const { values, counts } = counted;
  let [low, high] = bulkOf(counted);
  // Nearly all rows have one value, such as a cost of 0, so the others set the scale.
  if (low === high) [low, high] = bulkOf({ values, counts: values.map(() => 1) });
  // A short run of whole numbers, such as hours, is shown in full.
  const isWhole = [...values, min, max].every(Number.isInteger);
  const slack = isWhole && max - min <= MAX_SINGLE ? Infinity : (high - low) / 4;
  if (low - min <= slack) low = min;
  if (max - high <= slack) high = max;

  const rows = counts.reduce((sum, count) => sum + count, 0);
  const step = tickStep(high - low || Math.abs(high), Math.min(24, 4 + 2 * Math.cbrt(rows)));
  const width = isWhole && (high - low <= MAX_SINGLE || step < 1) ? 1 : step;
  const indexOf = (value: number) => Math.floor(Number((value / width).toPrecision(15)));
  const [first, last] = [indexOf(low), indexOf(high)];
  const [isOpenBelow, isOpenAbove] = [indexOf(min) < first, indexOf(max) > last];
  const count = last - first + 1 + Number(isOpenBelow) + Number(isOpenAbove);
  return { width, first: first - Number(isOpenBelow), count, isOpenBelow, isOpenAbove, isWhole };
}

export function byBin(value: Expression, bins: Bins, formatter: Formatter): ChartGrouping {
  const { width, first, count, isOpenBelow, isOpenAbove, isWhole } = bins;
  const isDiscrete = isWhole && width === 1;
  const write = (edge: number) =>
    formatter.number(edge, { maximumSignificantDigits: 15, useGrouping: Math.abs(edge) >= 10_000 });
  const groups = Array.from({ length: count }, (_, at): Group => {
    const start = at === 0 && isOpenBelow ? -Infinity : edgeAt(first + at, width);
    const end = at === count - 1 && isOpenAbove ? Infinity : edgeAt(first + at + 1, width);
    const label = () => {
      const [from, to] = [write(start), write(end)];
      if (start === -Infinity) return fill(strings.binBelow, { to });
      if (end === Infinity) return fill(strings.binAbove, { from });
      if (isDiscrete) return from;
      return isWhole
        ? fill(strings.binWhole, { from, to: write(end - 1) })
        : fill(strings.binRange, { from, to });
    };
    return { key: start, start, end, label };
  });
  // A bin's start is set against the middles of the bins, which no rounding error can cross.
  const edges = groups.slice(1).map((_, at) => (first + at + 0.5) * width);
  return {
    keys: [{ value: binOf(value, width), edges }],
    traits: { kind: "number", binWidth: width, isDiscrete },
    place: () => ({ groups, groupOf: [[...groups.keys()]] }),
  };
}
