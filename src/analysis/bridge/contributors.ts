// The steps that are not significant: the largest contributors to the remaining gap, from one
// column.
import { inChunks, type Steps } from "../../data/steps.js";
import type { Segment } from "../segments/segment.js";
import type { BridgeCells } from "./cells.js";
import type { Attribution } from "./figures.js";

/** Steps cover a gap once they make this share of it. */
const COVERAGE = 2 / 3;

/** A column with more numbers than a year has months is cut into quarters. */
const MAX_SINGLE = 12;
const RANGES = 4;

interface Contributor {
  segment: Segment;
  gap: number;
  rows: number;
}

/**
 * Up to `count` segments, from the column that covers the gap in the fewest steps. A tie goes to
 * the column whose steps have fewer rows.
 * @param gap The gap that is left to explain.
 */
export function* largestContributors(
  cells: BridgeCells,
  among: Int32Array,
  dimensions: readonly number[],
  attribute: Attribution,
  gap: number,
  count: number,
): Steps<Segment[]> {
  let best = { steps: Infinity, rows: Infinity, all: [] as Contributor[] };
  for (const dimension of dimensions) {
    const all = yield* contributorsOf(cells, among, dimension, attribute);
    const { steps, rows } = stepsToCover(all, gap, count);
    if (steps < best.steps || (steps === best.steps && rows < best.rows))
      best = { steps, rows, all };
  }
  return best.all.slice(0, count).map(({ segment }) => segment);
}

/** How many of a column's contributors it takes to cover the gap, and how many rows they have. */
function stepsToCover(all: readonly Contributor[], gap: number, count: number) {
  if (all.length < 2 || all[0].gap === 0) return { steps: Number.MAX_VALUE, rows: 0 };
  // Where large changes cancel, the tolerance is half of the largest, since the gap is too small.
  const slack = Math.max((1 - COVERAGE) * Math.abs(gap), Math.abs(all[0].gap) / 2) * (1 + 1e-9);
  let [steps, rows, left] = [0, 0, gap];
  for (const one of all) {
    [steps, rows, left] = [steps + 1, rows + one.rows, left - one.gap];
    if (Math.abs(left) <= slack) break;
  }
  // Many small values can come to the gap by luck, and the next few then undo it.
  const rest = all.slice(0, count).reduce((sum, one) => sum - one.gap, gap);
  // Steps that take in nearly all rows only say the total again.
  const isTotal = rows > COVERAGE * all.reduce((sum, one) => sum + one.rows, 0);
  return { steps: isTotal || Math.abs(rest) > slack ? Math.max(steps, count + 1) : steps, rows };
}

/** Each value or range of a dimension, the largest gap first. */
function* contributorsOf(
  cells: BridgeCells,
  among: Int32Array,
  dimension: number,
  attribute: Attribution,
) {
  const { codes, values, bands } = cells.dimensions[dimension];
  const count = bands.starts.length;
  const run = count > MAX_SINGLE ? Math.ceil(count / RANGES) : 1;
  const firstOf = values.map((_, code) => (code < count ? code - (code % run) : code));
  function* byCode(numbers: Float64Array): Steps<Float64Array> {
    const totals = new Float64Array(values.length);
    yield* inChunks(0, among.length, (from, to) => {
      for (let at = from; at < to; at++) totals[firstOf[codes[among[at]]]] += numbers[among[at]];
    });
    return totals;
  }
  const [a, b] = cells.sides;
  const sums: Float64Array[][] = [];
  for (const name of ["rows", "y", "d"] as const)
    sums.push([yield* byCode(a[name]), yield* byCode(b[name])]);
  const all: Contributor[] = [];
  const addCodes = (from: number, to: number) => {
    for (let first = from; first < to; first++) {
      const [rows, y, d] = sums.map(([a, b]) => ({ actual: a[first], expected: b[first] }));
      const size = rows.actual + rows.expected;
      if (size === 0) continue;
      const last = first < count ? Math.min(count, first + run) - 1 : first;
      const { gap } = attribute({ rows, y, d });
      // Rounded, so that equal gaps stay in the order of their values whatever the rows' order.
      const rounded = Number(gap.toPrecision(10));
      all.push({ segment: [{ dimension, first, last }], gap: rounded, rows: size });
    }
  };
  yield* inChunks(0, values.length, addCodes, 2048);
  return all.sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
}
