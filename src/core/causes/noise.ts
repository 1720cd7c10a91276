import type { Steps } from "../steps.js";

/**
 * How much a cell's change, `(actual − expected) / (|actual| + |expected|)`, varies by chance. The
 * variance is `[0] + [1] / size + [2] / size²`: noise in proportion to the value, noise like that
 * of counts, and noise of a fixed amount.
 */
export type Noise = readonly [number, number, number];

/** Changes below about a millionth are rounding, even in data that is otherwise exact. */
const MIN_VARIANCE = 1e-12;

/** A residual counts as at most three standard deviations, so a few causes do not pass as noise. */
const CAP = 3 ** 2;

/** The fit starts from noise like counts, the middle kind, with this much of each of the others. */
const START = 0.1;
const MAX_ROUNDS = 40;

export const varianceAt = (noise: Noise, size: number): number =>
  MIN_VARIANCE + noise[0] + (noise[1] + noise[2] / size) / size;

/**
 * Fits the three kinds of noise: each round scales each kind by how far the residuals that it is
 * responsible for exceed their variance.
 * @param squares Each cell's squared residual.
 */
export function* fitNoise(sizes: Float64Array, squares: Float64Array): Steps<Noise> {
  const count = sizes.length;
  if (count === 0) return [0, 0, 0];
  const typical = sizes.toSorted()[count >> 1];
  const mean = squares.reduce((sum, square) => sum + square, 0) / count;
  let noise: Noise = [START * mean, mean * typical, START * mean * typical ** 2];

  // Few cells cannot tell the kinds apart, so they get few rounds and stay near the start.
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
    // A change is never beyond ±1, so a tiny cell can show only this part of its variance. Up to
    // there it shows all of it: a cell of one event is always ±1, and that is just a count's noise.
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

/** Even noise that looks normal is given tails as heavy as Student's t with this much freedom. */
export const LIGHTEST_TAILS = 30;

/** Kurtosis says little about fewer residuals than this. */
const MIN_FOR_TAILS = 100;

/**
 * How heavy the tails of the noise are, as the degrees of freedom of a t with the same kurtosis.
 * @param squares Squared residuals, in units of their variance.
 */
export function fitTails(squares: readonly number[]): number {
  if (squares.length < MIN_FOR_TAILS) return LIGHTEST_TAILS;
  const second = squares.reduce((sum, square) => sum + square, 0);
  const fourth = squares.reduce((sum, square) => sum + square ** 2, 0);
  const excess = (fourth * squares.length) / second ** 2 - 3;
  return excess > 0 ? Math.min(LIGHTEST_TAILS, 4 + 6 / excess) : LIGHTEST_TAILS;
}
