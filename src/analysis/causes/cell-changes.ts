// Each cell's relative change from expected to actual, with an inverse-variance weight.
import { inChunks, type Steps } from "../../data/steps.js";
import { fitNoise, fitTails, LIGHTEST_TAILS, type Noise, varianceAt } from "../segments/noise.js";
import type { GapCells } from "./plan.js";

/** Sums over some cells. Their shift, or weighted mean change, has a variance of `1 / weight`. */
export interface ShiftSums {
  weight: number;
  /** The sum of weight × change. */
  weightedChange: number;
  /** The sum of squared weights. The effective number of cells is `weight² / squares`. */
  squares: number;
  /** The sum of size × change: the gap, positive in the direction being explained. */
  gap: number;
  /** The variance of `gap`. */
  gapVariance: number;
}

export const shiftOf = ({ weightedChange, weight }: ShiftSums): number =>
  weight > 0 ? weightedChange / weight : 0;

/** Noise is fitted to at most this many cells for each doubling of size. */
const SAMPLE_PER_OCTAVE = 400;
const OCTAVES = 64;

/** Changes and weights that depend on neither the unit of measure nor the direction sought. */
export class CellChanges {
  /** `|actual| + |expected|`, scaled so that the largest is 1. Cells of size 0 are ignored. */
  readonly size: Float64Array;
  /** The gap as a part of the size, from −1 to 1. Positive in the direction being explained. */
  readonly change: Float64Array;
  /** One over the variance of the change, as of the last `weigh`. */
  readonly weight: Float64Array;
  /** The degrees of freedom of one cell's noise as Student's t, as of the last `weigh`. */
  tails = LIGHTEST_TAILS;
  readonly #octave: Uint8Array;

  private constructor(length: number) {
    this.size = new Float64Array(length);
    this.change = new Float64Array(length);
    this.weight = new Float64Array(length);
    this.#octave = new Uint8Array(length);
  }

  static *of({ length, actual, expected }: GapCells, sign: number): Steps<CellChanges> {
    const changes = new CellChanges(length);
    const { size, change } = changes;
    let largest = 0;
    yield* inChunks(0, length, (from, to) => {
      for (let cell = from; cell < to; cell++) {
        size[cell] = Math.abs(actual[cell]) + Math.abs(expected[cell]);
        change[cell] = (sign * (actual[cell] - expected[cell])) / size[cell] || 0;
        largest = Math.max(largest, size[cell]);
      }
    });
    yield* inChunks(0, length, (from, to) => {
      for (let cell = from; cell < to; cell++) {
        size[cell] /= largest;
        // The nudge keeps exact halves and quarters in the same octave in every unit.
        const octave = 1e-9 - Math.log2(size[cell]);
        if (octave < OCTAVES) changes.#octave[cell] = octave;
        else size[cell] = 0;
      }
    });
    return changes;
  }

  /** Fits the variance to the residuals of `cells` from `predict`, and updates all weights. */
  *weigh(cells: Int32Array, predict: (cell: number) => number): Steps<void> {
    const { size, change, weight } = this;
    const sample = yield* this.#sample(cells);
    const sizes = Float64Array.from(sample, (cell) => size[cell]);
    const residuals = Float64Array.from(sample, (cell) => change[cell] - predict(cell));
    const squares = residuals.map((residual) => residual ** 2);
    const noise = (yield* fitRareEvents(this, cells, predict)) ?? (yield* fitNoise(sizes, squares));
    // Causes give positive residuals, so the tails are fitted to the negative ones alone.
    const opposite: number[] = [];
    residuals.forEach((residual, at) => {
      if (residual < 0) opposite.push(residual ** 2 / varianceAt(noise, sizes[at]));
    });
    this.tails = fitTails(opposite);
    yield* inChunks(0, size.length, (from, to) => {
      for (let cell = from; cell < to; cell++) {
        weight[cell] = size[cell] > 0 ? 1 / varianceAt(noise, size[cell]) : 0;
      }
    });
  }

  /** A systematic sample, stratified by size so that the few large cells are never missed. */
  *#sample(cells: Int32Array): Steps<number[]> {
    const octave = this.#octave;
    const counts = new Int32Array(OCTAVES);
    yield* inChunks(0, cells.length, (from, to) => {
      for (let at = from; at < to; at++) counts[octave[cells[at]]]++;
    });
    const credit = new Int32Array(OCTAVES);
    const sample: number[] = [];
    yield* inChunks(0, cells.length, (from, to) => {
      for (let at = from; at < to; at++) {
        const bin = octave[cells[at]];
        if ((credit[bin] += SAMPLE_PER_OCTAVE) < counts[bin]) continue;
        credit[bin] = (credit[bin] - counts[bin]) % counts[bin];
        sample.push(cells[at]);
      }
    });
    return sample;
  }

  *sumsOf(cells: Int32Array): Steps<ShiftSums> {
    const { size, change, weight } = this;
    const sums = { weight: 0, weightedChange: 0, squares: 0, gap: 0, gapVariance: 0 };
    yield* inChunks(0, cells.length, (from, to) => {
      for (let at = from; at < to; at++) {
        const cell = cells[at];
        sums.weight += weight[cell];
        sums.weightedChange += weight[cell] * change[cell];
        sums.squares += weight[cell] ** 2;
        sums.gap += size[cell] * change[cell];
        sums.gapVariance += size[cell] ** 2 / weight[cell];
      }
    });
    return sums;
  }
}

/** For rare events, the share of cells that are zero must differ by this much between the sides. */
const MIN_ZEROS = 0.1;

/** For rare events, the least Σgap² / Σsize²: that of Poisson counts of which a tenth are zero. */
const MIN_SCATTER = 0.1;

/** The least effective number of gaps, (Σgap²)² / Σgap⁴. Fewer would be a cause and not noise. */
const MIN_GAPS = 10;

/**
 * A quasi-Poisson variance function, if the cells look like counts of rare events against a
 * forecast. Such a cell's size is itself mostly noise, so weights fitted to size would be biased
 * towards the many cells with no event. Poisson weights give plain sums, which are unbiased.
 */
function* fitRareEvents(
  { size, change }: CellChanges,
  cells: Int32Array,
  predict: (cell: number) => number,
): Steps<Noise | undefined> {
  const sums = { zeros: 0, size: 0, sizeSquared: 0, gapSquared: 0, gapFourth: 0 };
  yield* inChunks(0, cells.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const cell = cells[at];
      const square = (size[cell] * (change[cell] - predict(cell))) ** 2;
      // The change is ±1 where a side is zero.
      sums.zeros += Math.trunc(change[cell]);
      sums.size += size[cell];
      sums.sizeSquared += size[cell] ** 2;
      sums.gapSquared += square;
      sums.gapFourth += square ** 2;
    }
  });
  const isRare =
    Math.abs(sums.zeros) > MIN_ZEROS * cells.length &&
    sums.gapSquared > MIN_SCATTER * sums.sizeSquared &&
    sums.gapSquared ** 2 > MIN_GAPS * sums.gapFourth;
  if (!isRare) return undefined;
  // No event where e were expected has a Poisson log likelihood ratio of e. The binomial ratio
  // overstates that by 2 ln 2, so the variance is inflated to match.
  const caution = sums.zeros > 0 ? 2 * Math.LN2 : 1;
  return [0, (caution * sums.gapSquared) / sums.size, 0];
}
