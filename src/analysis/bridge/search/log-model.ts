// The noise model of a log: data whose rows are independent events, such as orders. Under the null
// hypothesis a row is equally likely on either side, so variances come from the rows' sums of
// squares. A row has a numerator y and a denominator d, which is 1 in a plain sum.
import { inChunks, type Steps } from "../../../data/steps.js";
import { sequence } from "../../../data/table/order.js";
import {
  ACTUAL_D,
  ACTUAL_Y,
  AMPLE_FREEDOM,
  type Aspect,
  type Estimator,
  EXPECTED_D,
  EXPECTED_Y,
  materiality,
  type NoiseFitter,
  OWN_SUMS,
  ROWS,
  type SamplingDesign,
  type SearchCells,
  startSums,
  totalOf,
} from "./model.js";

// Each side has three sums of products, the actual side's first.
const [YY, YD, DD] = [0, 1, 2];
const [ACTUAL, EXPECTED, WIDTH] = [OWN_SUMS, OWN_SUMS + 3, OWN_SUMS + 6];

/** A prior for a segment's variance: this many pseudo-rows with the whole table's variance. */
const BORROWED_ROWS = 1;

/** Differences of sums leave rounding error, which is below this part of the totals. */
const ROUNDING = 1e-11;

export function* logModel(cells: SearchCells, { isRatio }: SamplingDesign): Steps<NoiseFitter> {
  const sums = yield* startSums(cells, WIDTH);
  for (const [side, { yy, yd, dd }] of cells.sides.entries()) {
    yield* inChunks(0, cells.length, (from, to) => {
      for (let cell = from; cell < to; cell++) {
        const at = cell * WIDTH + (side === 0 ? ACTUAL : EXPECTED);
        sums[at + YY] = yy[cell];
        sums[at + YD] = yd[cell];
        sums[at + DD] = dd[cell];
      }
    });
  }
  const total = yield* totalOf({ width: WIDTH, sums }, sequence(cells.length));
  const aspects: Aspect[] = [{ name: "mix", estimators: [mixEstimator(total)] }];
  const rate = (total[ACTUAL_Y] + total[EXPECTED_Y]) / (total[ACTUAL_D] + total[EXPECTED_D]);
  const spread = residualSquares(total, ACTUAL, rate) + residualSquares(total, EXPECTED, rate);
  if (spread > ROUNDING * (total[ACTUAL + YY] + total[EXPECTED + YY])) {
    const estimators = [false, true].map((isRelative) => rateEstimator(total, spread, isRelative));
    aspects.push({ name: "rate", estimators });
  }
  const matters = materiality(total, isRatio);
  const model = { width: WIDTH, sums, aspects, freedom: AMPLE_FREEDOM, isExact: false, matters };
  // The rows carry their own noise, so there is nothing to fit.
  return function* () {
    yield;
    return model;
  };
}

/** The sum of (y − rate × d)² over one side's rows. */
const residualSquares = (sums: Float64Array, at: number, rate: number): number =>
  Math.max(0, sums[at + YY] - 2 * rate * sums[at + YD] + rate * rate * sums[at + DD]);

/**
 * Estimates the change in volume, `m = (a − e) / (|a| + |e|)`, where `a` and `e` are the sides' Σd.
 * The variance is binomial: `(1 − m²) Σd² / (|a| + |e|)²`.
 */
function mixEstimator(total: Float64Array): Estimator {
  const size = Math.abs(total[ACTUAL_D]) + Math.abs(total[EXPECTED_D]);
  const usual = (total[ACTUAL_D] - total[EXPECTED_D]) / size;
  return (sums, at, into) => {
    const [actual, expected] = [sums[at + ACTUAL_D], sums[at + EXPECTED_D]];
    const both = Math.abs(actual) + Math.abs(expected);
    const isEmpty = both <= ROUNDING * size;
    into.move = isEmpty ? 0 : (actual - expected) / both;
    // Evaluating the variance a third of the way from the null to the estimate makes z² / 2 close
    // to the log likelihood ratio.
    const between = (2 * usual + into.move) / 3;
    const squares = sums[at + ACTUAL + DD] + sums[at + EXPECTED + DD];
    into.variance = isEmpty ? Infinity : ((1 - between * between) * squares) / (both * both);
  };
}

/**
 * Estimates the change in the ratio Σy / Σd, with the delta method's variance: the greater of the
 * pooled and the unpooled (Welch) forms.
 * @param spread The whole table's residual sum of squares.
 * @param isRelative Divides the change by the mean size of the two ratios.
 */
function rateEstimator(total: Float64Array, spread: number, isRelative: boolean): Estimator {
  const least = ROUNDING * (Math.abs(total[ACTUAL_D]) + Math.abs(total[EXPECTED_D]));
  const borrowed = (BORROWED_ROWS * spread) / total[ROWS];
  return (sums, at, into) => {
    const [a, b] = [sums[at + ACTUAL_D], sums[at + EXPECTED_D]];
    into.move = 0;
    into.variance = Infinity;
    if (!(a * b > 0) || Math.abs(a) <= least || Math.abs(b) <= least) return;
    const [actual, expected] = [sums[at + ACTUAL_Y] / a, sums[at + EXPECTED_Y] / b];
    const rate = (actual * a + expected * b) / (a + b);
    const [first, second] = [
      residualSquares(sums, at + ACTUAL, rate),
      residualSquares(sums, at + EXPECTED, rate),
    ];
    // Residuals are from the pooled rate, so an outlier raises the variance as much as the change.
    const pooled = (first + second + borrowed) / (a * b);
    const variance = Math.max(pooled, first / (a * a) + second / (b * b));
    const unit = isRelative ? (Math.abs(actual) + Math.abs(expected)) / 2 : 1;
    if (unit === 0) return;
    into.move = (actual - expected) / unit;
    into.variance = variance / (unit * unit);
  };
}
