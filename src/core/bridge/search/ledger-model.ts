// The noise of a ledger, which has the same lines on both sides. Its rows are not events, so their
// spread says nothing of chance: only the differences between cells do.
import { sequence } from "../../causes/cube.js";
import { fitNoise, LIGHTEST_TAILS, varianceAt } from "../../causes/noise.js";
import { filterCells } from "../../causes/segment.js";
import { inChunks, type Steps } from "../../steps.js";
import type { Cells } from "../cells.js";
import { materiality } from "./material.js";
import {
  AMPLE_FREEDOM,
  type Aspect,
  type Design,
  type ModelOf,
  OWN_SUMS,
  type Scale,
  startSums,
  totalOf,
} from "./model.js";

/** The part of a ledger's cells that have the same rows on both sides. The rest came or went. */
const PAIRED_SHARE = 0.8;

/** Whether the cells' counts of rows match between the sides more closely than chance allows. */
export function isLedger({ length, sides }: Cells): boolean {
  const [actual, expected] = sides.map(({ rows }) => rows);
  const shares = actual.map((rows, cell) => rows / (rows + expected[cell]));
  const step = Math.ceil(length / MAX_FITTED);
  const sample = shares.filter((_, cell) => cell % step === 0).sort();
  const usual = sample[sample.length >> 1];
  let [odds, hasSkipped] = [0, false];
  for (let cell = 0; cell < length; cell++) {
    const rows = actual[cell] + expected[cell];
    // The cell that gave the usual share is bound to match it.
    if (!hasSkipped && shares[cell] === usual) hasSkipped = true;
    else if (actual[cell] && expected[cell] && Math.abs(actual[cell] - usual * rows) < 0.5) {
      const byChance = Math.min(1, 1 / Math.sqrt(2 * Math.PI * rows * usual * (1 - usual)));
      odds += Math.log(PAIRED_SHARE / byChance + 1 - PAIRED_SHARE);
    } else odds += Math.log(1 - PAIRED_SHARE);
  }
  return odds > 0;
}

/** More cells than this would hardly improve a fit of three numbers. */
const MAX_FITTED = 2000;

/** Figures this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-12;

/** Figures are exact if this part of the cells did not change at all, or all but two. */
const EXACT_SHARE = 3 / 4;

/** The median of the square of a standard normal. */
const MEDIAN_SQUARE = 0.455;

/** Each cell's move, from −1 to 1, and its size, as `explain` has them. */
interface Changes {
  name: Aspect["name"];
  change: Float64Array;
  size: Float64Array;
  /** For a rate: what turns the change into a difference. */
  unit?: Float64Array;
}

export function* ledgerModels(cells: Cells, { isRatio }: Design): Steps<ModelOf> {
  const [a, b] = cells.sides;
  const all = [isRatio ? toChanges("mix", a.d, b.d) : toChanges("rate", a.y, b.y)];
  yield;
  if (isRatio) {
    // Each side's numerator, had it the same denominator as the other.
    const common = a.d.map((d, cell) => (d * b.d[cell] > 0 ? 2 / (1 / d + 1 / b.d[cell]) : 0));
    const [first, second] = [a, b].map(({ y, d }) => {
      return y.map((sum, cell) => (common[cell] ? (sum / d[cell]) * Math.abs(common[cell]) : 0));
    });
    const unit = common.map(
      (d, cell) => (Math.abs(first[cell]) + Math.abs(second[cell])) / Math.abs(d),
    );
    all.push({ ...toChanges("rate", first, second), unit });
  }
  const width = OWN_SUMS + (isRatio ? 6 : 2);
  const figures = yield* startSums(cells, width);
  const total = yield* totalOf({ width, sums: figures }, yield* sequence(cells.length));
  const isMaterial = materiality(total, isRatio);

  return function* fit(among) {
    const sums = figures.slice();
    const hasChanged = (cell: number) => all.some(({ change }) => change[cell] !== 0);
    const hasSize = (cell: number) => all.some(({ size }) => size[cell] > 0);
    const sized = yield* filterCells(among, hasSize);
    const changed = (yield* filterCells(sized, hasChanged)).length;
    const isExact =
      changed < sized.length && (changed <= 2 || changed <= (1 - EXACT_SHARE) * sized.length);
    const aspects: Aspect[] = [];
    for (const [index, changes] of all.entries()) {
      const { name, change, size, unit } = changes;
      const at = OWN_SUMS + 2 * index;
      const variance = isExact ? undefined : yield* fitVariance(changes, sized);
      yield* inChunks(0, cells.length, (from, to) => {
        for (let cell = from; cell < to; cell++) {
          if (size[cell] === 0) continue;
          const weight = variance ? 1 / variance(size[cell]) : size[cell] / ROUNDING ** 2;
          sums[cell * width + at] = weight;
          sums[cell * width + at + 1] = weight * change[cell];
          if (!unit) continue;
          sums[cell * width + at + 2] = weight / unit[cell] ** 2;
          sums[cell * width + at + 3] = (weight * change[cell]) / unit[cell];
        }
      });
      aspects.push({ name, scales: unit ? [meanAt(at), meanAt(at + 2)] : [meanAt(at)] });
    }
    const freedom = isExact ? AMPLE_FREEDOM : Math.min(LIGHTEST_TAILS, sized.length - 1);
    return { width, sums, aspects, freedom, isExact, matters: isExact ? () => true : isMaterial };
  };
}

function toChanges(name: Aspect["name"], actual: Float64Array, expected: Float64Array): Changes {
  const size = actual.map((figure, cell) => Math.abs(figure) + Math.abs(expected[cell]));
  const change = size.map((both, cell) => {
    const part = (actual[cell] - expected[cell]) / both;
    return Math.abs(part) > ROUNDING ? part : 0;
  });
  const largest = size.reduce((most, one) => Math.max(most, one), 0);
  return { name, change, size: size.map((one) => (one > ROUNDING * largest ? one / largest : 0)) };
}

/** The variance of a cell's change, by its size. Medians keep the causes out of it. */
function* fitVariance({ change, size }: Changes, among: Int32Array) {
  const step = Math.ceil(among.length / MAX_FITTED);
  const sample = among.filter((cell, at) => at % step === 0 && size[cell] > 0);
  const middle = (numbers: Float64Array) => numbers.toSorted()[numbers.length >> 1] ?? 0;
  const usual = middle(Float64Array.from(sample, (cell) => change[cell]));
  // A line that is fixed, such as rent, tells nothing of how much the others vary.
  const moving = sample.filter((cell) => Math.abs(change[cell] - usual) > ROUNDING);
  const fitted = moving.length > (1 - EXACT_SHARE) * sample.length ? moving : sample;
  const sizes = Float64Array.from(fitted, (cell) => size[cell]);
  const squares = Float64Array.from(fitted, (cell) => (change[cell] - usual) ** 2);
  const noise = yield* fitNoise(sizes, squares);
  const ratios = squares.map((square, at) => square / varianceAt(noise, sizes[at]));
  const scale = Math.min(1, Math.max(ROUNDING, middle(ratios) / MEDIAN_SQUARE));
  // That larger lines are steadier is not believed beyond the sizes that were fitted.
  const largest = sizes.length > 0 ? Math.max(...sizes) : 1;
  return (one: number) => scale * varianceAt(noise, Math.min(one, largest));
}

/** The weighted mean whose weight is at `slot`, and whose weighted sum follows it. */
const meanAt =
  (slot: number): Scale =>
  (sums, at, into) => {
    const weight = sums[at + slot];
    into.move = weight > 0 ? sums[at + slot + 1] / weight : 0;
    into.variance = weight > 0 ? 1 / weight : Infinity;
  };
