// What the search needs from a noise model: additive sufficient statistics for each cell, and
// estimators that turn any total of them into a change and its variance.
//
// A measure is Σy / Σd over rows, where d is 1 in a plain sum. A "ledger" has the same lines on
// both sides, as a budget does. A "log" has rows that are independent events, such as orders.
import { inChunks, type Steps } from "../../../data/steps.js";
import type { Dictionary } from "../../../data/table/dictionary.js";
import type { CellTable } from "../../segments/cells.js";

export interface Bands {
  /** Where each band starts, in order. */
  starts: number[];
  /** Whether each band is a single number. */
  areSingle: boolean;
}

/** A column whose first codes are its bands, if it has any. Blanks and words come after those. */
export interface BandedDimension extends Dictionary {
  bands: Bands;
}

/** One side's sufficient statistics for each cell: the row count, Σy, Σd, Σy², Σyd and Σd². */
export type CellSums = Record<"rows" | "y" | "d" | "yy" | "yd" | "dd", Float64Array>;

export interface SearchCells extends CellTable<BandedDimension> {
  /** The actual side, then the expected one. */
  sides: CellSums[];
}

export interface SamplingDesign {
  /** Whether the data is a ledger. Otherwise it is a log. */
  isLedger: boolean;
  isRatio: boolean;
}

/** Every model's first sums: a cell's rows, then each side's numerator and denominator. */
export const [ROWS, ACTUAL_Y, ACTUAL_D, EXPECTED_Y, EXPECTED_D, OWN_SUMS] = [0, 1, 2, 3, 4, 5];

export interface Estimate {
  /** The change from the expected side to the actual one. */
  move: number;
  /** The sampling variance of `move`. `Infinity` if the cells cannot estimate it. */
  variance: number;
}

/** Estimates a change from the sums that start at `at`. Writes to `into`, to avoid allocating. */
export type Estimator = (sums: Float64Array, at: number, into: Estimate) => void;

/** A way in which a segment can change: in its share of the denominator (mix), or in its rate. */
export interface Aspect {
  name: "mix" | "rate";
  /**
   * The change as a difference, and perhaps as a proportion too. A general move, one common to all
   * cells, may be additive or multiplicative, so a segment must differ from it by both.
   */
  estimators: Estimator[];
}

export interface NoiseModel {
  /** How many sums a cell has. */
  width: number;
  /** Each cell's `width` sums, side by side. A segment's sums are their totals. */
  sums: Float64Array;
  aspects: Aspect[];
  /** The degrees of freedom behind the variances. */
  freedom: number;
  /** Nearly every cell is the same on both sides, so there is no noise and no general move. */
  isExact: boolean;
  /** Whether the cells with these sums make enough of the gap to be worth a step. */
  matters(sums: Float64Array, at: number): boolean;
}

/** Fits the noise to the cells in `among`, and returns a model of all cells. */
export type NoiseFitter = (among: Int32Array) => Steps<NoiseModel>;

/** Degrees of freedom at which Student's t is as good as normal. */
export const AMPLE_FREEDOM = 1e4;

/** Room for `width` sums a cell, with those before `OWN_SUMS` filled in. */
export function* startSums({ length, sides: [a, b] }: SearchCells, width: number) {
  const sums = new Float64Array(length * width);
  yield* inChunks(0, length, (from, to) => {
    for (let cell = from, at = from * width; cell < to; cell++, at += width) {
      sums[at + ROWS] = a.rows[cell] + b.rows[cell];
      sums[at + ACTUAL_Y] = a.y[cell];
      sums[at + ACTUAL_D] = a.d[cell];
      sums[at + EXPECTED_Y] = b.y[cell];
      sums[at + EXPECTED_D] = b.d[cell];
    }
  });
  return sums;
}

/** Some cells, with their sums. */
export interface SummedCells {
  cells: Int32Array;
  total: Float64Array;
}

/** The totals of a model's sums over some cells. */
export function* totalOf({ width, sums }: Pick<NoiseModel, "width" | "sums">, cells: Int32Array) {
  const total = new Float64Array(width);
  yield* inChunks(0, cells.length, (from, to) => addTo(total, sums, cells.subarray(from, to)));
  return total;
}

function addTo(total: Float64Array, sums: Float64Array, cells: Int32Array): void {
  const width = total.length;
  for (let at = 0; at < cells.length; at++) {
    const start = cells[at] * width;
    for (let slot = 0; slot < width; slot++) total[slot] += sums[start + slot];
  }
}

export function estimate(estimator: Estimator, sums: Float64Array, at = 0): Estimate {
  const into = { move: 0, variance: 0 };
  estimator(sums, at, into);
  return into;
}

export const minus = (a: Float64Array, b: Float64Array): Float64Array =>
  a.map((sum, slot) => sum - b[slot]);

/** A smaller share of the gap would round to 0% in a sentence, and be a hairline in a chart. */
const MIN_PART = 0.01;

/**
 * A test of effect size, since in a large log even a trifle is significant. A segment matters if
 * its part of the gap, or the distance of that from its pro rata part, is at least `MIN_PART` of
 * the gap. The second covers a segment that stood still while all else grew.
 * @param total The sums over all cells.
 */
export function materiality(total: Float64Array, isRatio: boolean): NoiseModel["matters"] {
  const [actualD, expectedD] = isRatio ? [total[ACTUAL_D], total[EXPECTED_D]] : [1, 1];
  const [actual, expected] = [total[ACTUAL_Y] / actualD, total[EXPECTED_Y] / expectedD];
  const gap = actual - expected;
  const base = isRatio ? (actual + expected) / 2 : 0;
  const least = MIN_PART * Math.abs(gap);
  return (sums, at) => {
    const [a, b] = [sums[at + ACTUAL_D] / actualD, sums[at + EXPECTED_D] / expectedD];
    const before = sums[at + EXPECTED_Y] / expectedD;
    const own = sums[at + ACTUAL_Y] / actualD - before - base * (a - b);
    const share = isRatio ? (a + b) / 2 : before / expected || 0;
    return Math.abs(own) >= least || Math.abs(own - share * gap) >= least;
  };
}
