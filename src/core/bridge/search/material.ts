// In a large log even a trifle is beyond noise: a route that closed for the winter, say.
import { ACTUAL_D, ACTUAL_Y, EXPECTED_D, EXPECTED_Y, type Model } from "./model.js";

/** Less of the gap than this would round to 0% in a sentence, and be a hairline in a chart. */
const MIN_PART = 0.01;

/**
 * A segment matters by its part of the gap, or by how far that is from what the general move would
 * have made it: one that stood still while all else grew has no gap of its own.
 * @param total The sums over all cells.
 */
export function materiality(total: Float64Array, isRatio: boolean): Model["matters"] {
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
