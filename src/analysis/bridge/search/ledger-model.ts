// The noise model of a ledger: data with the same lines on both sides, such as a budget and
// actuals. Rows are not random events, so the variance is fitted to how the cells' changes differ.
// A segment's change is the inverse-variance weighted mean of its cells' relative changes.
import { inChunks, type Steps } from "../../../data/steps.js";
import { sequence } from "../../../data/table/order.js";
import { fitNoise, LIGHTEST_TAILS, varianceAt } from "../../segments/noise.js";
import { filterCells } from "../../segments/segment.js";
import {
  AMPLE_FREEDOM,
  type Aspect,
  type Estimator,
  materiality,
  type NoiseFitter,
  OWN_SUMS,
  type SamplingDesign,
  type SearchCells,
  startSums,
  totalOf,
} from "./model.js";

/** The assumed share of a ledger's cells whose rows are paired across the sides. */
const PAIRED_SHARE = 0.8;

/**
 * A likelihood ratio test of whether rows are paired across the sides. A cell matches if its rows
 * split in the median proportion `p`. In a log of events, a cell of `n` rows matches with the
 * binomial chance `1 / √(2πnp(1 − p))`. In a ledger, `PAIRED_SHARE` of the cells always match.
 */
export function isLedger({ length, sides }: SearchCells): boolean {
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

/** The sample size for fitting the three variance components. */
const MAX_FITTED = 2000;

/** Figures this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-12;

/** Figures are noise-free if this share of the cells, or all but two, did not change. */
const EXACT_SHARE = 3 / 4;

/** The median of chi-squared with one degree of freedom. */
const MEDIAN_SQUARE = 0.455;

/** Each cell's `size = |actual| + |expected|`, and `change = (actual − expected) / size`. */
interface LedgerChanges {
  name: Aspect["name"];
  change: Float64Array;
  size: Float64Array;
  /** For a rate: the factor that turns the relative change into an absolute one. */
  unit?: Float64Array;
}

export function* ledgerModels(cells: SearchCells, { isRatio }: SamplingDesign): Steps<NoiseFitter> {
  const [a, b] = cells.sides;
  const all = [isRatio ? toChanges("mix", a.d, b.d) : toChanges("rate", a.y, b.y)];
  yield;
  if (isRatio) {
    // Each side's rate times the harmonic mean of the two denominators, which removes any change of
    // mix.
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
  const total = yield* totalOf({ width, sums: figures }, sequence(cells.length));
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
      aspects.push({ name, estimators: unit ? [meanAt(at), meanAt(at + 2)] : [meanAt(at)] });
    }
    const freedom = isExact ? AMPLE_FREEDOM : Math.min(LIGHTEST_TAILS, sized.length - 1);
    return { width, sums, aspects, freedom, isExact, matters: isExact ? () => true : isMaterial };
  };
}

function toChanges(
  name: Aspect["name"],
  actual: Float64Array,
  expected: Float64Array,
): LedgerChanges {
  const size = actual.map((figure, cell) => Math.abs(figure) + Math.abs(expected[cell]));
  const change = size.map((both, cell) => {
    const part = (actual[cell] - expected[cell]) / both;
    return Math.abs(part) > ROUNDING ? part : 0;
  });
  const largest = size.reduce((most, one) => Math.max(most, one), 0);
  return { name, change, size: size.map((one) => (one > ROUNDING * largest ? one / largest : 0)) };
}

/**
 * The variance of a cell's change as a function of its size. For robustness against the causes,
 * residuals are taken from the median change, and the fit is rescaled by their median square.
 */
function* fitVariance({ change, size }: LedgerChanges, among: Int32Array) {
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
  // The variance function is not extrapolated past the largest size that was fitted.
  const largest = sizes.length > 0 ? Math.max(...sizes) : 1;
  return (one: number) => scale * varianceAt(noise, Math.min(one, largest));
}

/** The weighted mean whose weight is at `slot`, and whose weighted sum follows it. */
const meanAt =
  (slot: number): Estimator =>
  (sums, at, into) => {
    const weight = sums[at + slot];
    into.move = weight > 0 ? sums[at + slot + 1] / weight : 0;
    into.variance = weight > 0 ? 1 / weight : Infinity;
  };
