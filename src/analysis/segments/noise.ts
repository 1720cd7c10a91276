// The noise model that `explain` and `bridge` share: how the variance of a cell's change depends on
// the cell's size, and how a log likelihood ratio becomes a p-value.
import type { Steps } from "../../data/steps.js";

/**
 * The variance function of a cell's relative change, `(actual − expected) / size`, where `size` is
 * `|actual| + |expected|`. With coefficients `[a, b, c]`, the variance is `a + b / size + c /
 * size²`: multiplicative noise, Poisson noise and additive noise.
 */
export type Noise = readonly [number, number, number];

/** Changes below about a millionth are rounding, even in data that is otherwise exact. */
const MIN_VARIANCE = 1e-12;

/** Residuals are winsorised at three standard deviations, so a few causes do not pass as noise. */
const CAP = 3 ** 2;

/** The fit starts from Poisson noise, plus this fraction of each of the other two components. */
const START = 0.1;
const MAX_ROUNDS = 40;

export const varianceAt = (noise: Noise, size: number): number =>
  MIN_VARIANCE + noise[0] + (noise[1] + noise[2] / size) / size;

/**
 * Fits the three variance components by a fixed-point iteration on the likelihood equations. Each
 * round multiplies a component by the mean of `residual² / variance`, in which each cell is
 * weighted by that component's share of its variance.
 * @param squares Each cell's squared residual.
 */
export function* fitNoise(sizes: Float64Array, squares: Float64Array): Steps<Noise> {
  const count = sizes.length;
  if (count === 0) return [0, 0, 0];
  const typical = sizes.toSorted()[count >> 1];
  const mean = squares.reduce((sum, square) => sum + square, 0) / count;
  let noise: Noise = [START * mean, mean * typical, START * mean * typical ** 2];

  // A few cells cannot identify three components, so stopping early shrinks the fit to its start.
  const rounds = Math.min(MAX_ROUNDS, Math.ceil(count / 3));
  for (let round = 0; round < rounds; round++) {
    noise = refine(noise, sizes, squares);
    yield;
  }
  return noise;
}

function refine(noise: Noise, sizes: Float64Array, squares: Float64Array): Noise {
  const seen = [0, 0, 0];
  const due = [0, 0, 0];
  for (let cell = 0; cell < sizes.length; cell++) {
    const variance = varianceAt(noise, sizes[cell]);
    // A change is bounded by ±1, so a cell whose variance is over 1 can show only `1 / variance` of
    // it.
    const reach = Math.min(1, 1 / variance);
    const ratio = Math.min(CAP, squares[cell] / variance);
    for (let kind = 0, part = reach / variance; kind < 3; kind++, part /= sizes[cell]) {
      seen[kind] += part * ratio;
      due[kind] += part * reach;
    }
  }
  const scaled = (kind: number): number => (noise[kind] * seen[kind]) / due[kind];
  return [scaled(0), scaled(1), scaled(2)];
}

/** The most degrees of freedom that noise is given, as Student's t, however normal it looks. */
export const LIGHTEST_TAILS = 30;

/** Kurtosis says little about fewer residuals than this. */
const MIN_FOR_TAILS = 100;

/**
 * The degrees of freedom of the Student's t whose kurtosis matches the residuals': `4 + 6 / excess
 * kurtosis`.
 * @param squares Squared standardised residuals.
 */
export function fitTails(squares: readonly number[]): number {
  if (squares.length < MIN_FOR_TAILS) return LIGHTEST_TAILS;
  const second = squares.reduce((sum, square) => sum + square, 0);
  const fourth = squares.reduce((sum, square) => sum + square ** 2, 0);
  const excess = (fourth * squares.length) / second ** 2 - 3;
  return excess > 0 ? Math.min(LIGHTEST_TAILS, 4 + 6 / excess) : LIGHTEST_TAILS;
}

/**
 * `−ln p`, where `p` is the one-sided p-value of a log likelihood ratio, `ratio = t² / 2`.
 * Student's t is turned into a normal score by `z² = (ν − ½) ln(1 + t² / ν)`, and the normal tail
 * is taken as `exp(−z² / 2) / √(4 + 2πz²)`.
 * @param freedom ν, the degrees of freedom of the variance estimate.
 */
export function minusLogP(ratio: number, freedom: number): number {
  const discounted = ((freedom - 0.5) / 2) * Math.log1p((2 * ratio) / freedom);
  // `discounted` is z² / 2.
  return discounted + Math.log(4 + 4 * Math.PI * discounted) / 2;
}

/** The family-wise error rate: the chance allowed of reporting a segment when nothing has changed. */
export const FALSE_ALARMS = 0.01;

/** Two scores within this relative distance differ only by rounding error. */
export const TIE = 1e-9;
