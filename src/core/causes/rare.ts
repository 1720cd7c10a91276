import type { Noise } from "./noise.js";
import { inChunks, type Steps } from "../steps.js";

/** The least part of the cells that must be zero on one side, beyond those that are on the other. */
const MIN_ZEROS = 0.1;

/** Squared gaps over squared sizes, for counts whose mean leaves a tenth of the cells at zero. */
const MIN_SCATTER = 0.1;

/** The gaps must be spread over about this many cells, so that they are noise and not a cause. */
const MIN_GAPS = 10;

/**
 * The noise of rare events set against a forecast, if that is what the cells look like. Such a
 * cell's size is mostly its own luck, so weights fitted to size would be biased: the many cells with
 * no event would outvote the few with one. Plain sums are not, and noise like counts gives those.
 */
export function* fitRareEvents(
  { size, change }: { size: Float64Array; change: Float64Array },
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
  // No event where e were due has the likelihood ratio e, which a binomial makes 2·ln 2 times that.
  const caution = sums.zeros > 0 ? 2 * Math.LN2 : 1;
  return [0, (caution * sums.gapSquared) / sums.size, 0];
}
