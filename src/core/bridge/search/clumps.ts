// Whether a log's rows fell to the sides in clumps, such as one customer's orders, or one at a time.
import { inChunks, type Steps } from "../../steps.js";
import type { Cells, Dimension } from "../cells.js";

/** Each column is tested, so each test is at 1 in 1,000. */
const MIN_Z = 3.1;

/** A group counts as at most three standard deviations, so that one cause does not pass for clumps. */
const CAP = 3 ** 2;

/**
 * Pearson's test of how the rows are shared between the sides: in each cell, then by each column.
 * @param strata Lists of cells, each of which may have a share of its own, as a cause does.
 */
export function* hasClumps(cells: Cells, strata: readonly Int32Array[]): Steps<boolean> {
  for (const column of [undefined, ...cells.dimensions]) {
    let [excess, variance] = [0, 0];
    for (const among of strata) {
      const own = yield* pearson(cells, among, column);
      excess += own.excess;
      variance += own.variance;
    }
    if (excess > MIN_Z * Math.sqrt(variance)) return true;
  }
  return false;
}

/** By how much chi-squared is over what chance gives on average, and the variance of that. */
function* pearson({ sides }: Cells, among: Int32Array, column?: Dimension) {
  const [actual, expected] = sides.map(({ rows }) => rows);
  const count = column?.values.length ?? among.length;
  const [own, both] = [new Float64Array(count), new Float64Array(count)];
  yield* inChunks(0, among.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const cell = among[at];
      const group = column ? column.codes[cell] : at;
      own[group] += actual[cell];
      both[group] += actual[cell] + expected[cell];
    }
  });
  yield;
  const share = own.reduce((a, b) => a + b, 0) / both.reduce((a, b) => a + b, 0);
  const spread = share * (1 - share);
  let [excess, variance] = [0, 0];
  for (let group = 0; group < count && spread > 0; group++) {
    const rows = both[group];
    if (rows < 2) continue;
    excess += Math.min(CAP, (own[group] - share * rows) ** 2 / (spread * rows)) - 1;
    variance += 2 + (1 / spread - 6) / rows;
  }
  return { excess, variance };
}
