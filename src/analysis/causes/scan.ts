// Finds the segment with the highest score, by branch and bound over all combinations of
// dimensions.
import { CHUNK, inChunks, type Steps } from "../../data/steps.js";
import type { Codes } from "../../data/table/dictionary.js";
import { overBudget, scatter } from "../segments/cells.js";
import { TIE } from "../segments/noise.js";
import { type Segment, type Term, termOf } from "../segments/segment.js";
import { CellChanges } from "./cell-changes.js";
import { evidence, Penalties } from "./evidence.js";
import type { GapCells } from "./plan.js";

// Work is counted in visits: one cell, added to its group in one combination of dimensions.

/** The most visits that a scan may be forecast to need. */
const SCAN_BUDGET = 250_000_000;

/** The most visits for all scans together, should the forecast be too low or the causes many. */
const SEARCH_BUDGET = 1_500_000_000;

/** Pruning rules out a segment of pure noise once it is down to about this many cells. */
const SMALLEST_SPLIT = 50;

/** The fixed cost of a pass over some cells, in visits. */
const OVERHEAD = 32;

// The figures kept side by side for each cell, and summed for each value.
const WEIGHT = 0;
const WEIGHTED_CHANGE = 1;
/** A cell's own log likelihood ratio. The sum over a segment bounds that of any subset of it. */
const EXCESS = 2;
const GAP = 3;
const STRIDE = 4;

/** The working space for one depth of the search. */
interface ScanLevel {
  sums: Float64Array;
  counts: Int32Array;
  /** The codes that occur in the cells at hand. */
  present: Int32Array;
  /** The cells at hand, ordered by code. */
  sorted: Int32Array;
}

/**
 * Maximises evidence (a log likelihood ratio) less penalty. The walk is depth first, and prunes a
 * segment's subsets when the sum of its cells' own evidence could not beat the best score so far.
 */
export class Scanner {
  readonly #figures: Float64Array;
  readonly #levels: ScanLevel[] = [];
  /** Dimensions with many values go first: their small segments are the soonest ruled out. */
  readonly #order: number[];
  #baseline = 0;
  #best = { score: 0, penalty: 0, segment: undefined as Segment | undefined };
  #visits = 0;
  #nextPause = 0;

  constructor(
    private readonly table: GapCells,
    private readonly changes: CellChanges,
    private readonly penalties: Penalties,
    private readonly budget = SEARCH_BUDGET,
  ) {
    this.#figures = new Float64Array(table.length * STRIDE);
    this.#order = [...table.dimensions.keys()]
      .filter((dimension) => penalties.ofValue[dimension] > 0)
      .sort((a, b) => penalties.ofValue[b] - penalties.ofValue[a]);
  }

  /** The best segment of `cells` against `baseline`. Undefined if no score beats `floor`. */
  *best(cells: Int32Array, baseline: number, floor: number): Steps<Segment | undefined> {
    const { size, change, weight } = this.changes;
    const figures = this.#figures;
    this.#baseline = baseline;
    yield* inChunks(0, cells.length, (from, to) => {
      for (let at = from; at < to; at++) {
        const cell = cells[at];
        const weightedChange = weight[cell] * change[cell];
        figures[cell * STRIDE + WEIGHT] = weight[cell];
        figures[cell * STRIDE + WEIGHTED_CHANGE] = weightedChange;
        figures[cell * STRIDE + EXCESS] = evidence(weight[cell], weightedChange, baseline);
        figures[cell * STRIDE + GAP] = size[cell] * change[cell];
      }
    });
    this.#best = { score: floor, penalty: 0, segment: undefined };
    yield* this.#descend(cells, 0, cells.length, [], 0);
    return this.#best.segment;
  }

  /** Tries each further term for the cells from `start` to `end`, which are those of `terms`. */
  *#descend(
    cells: Int32Array,
    start: number,
    end: number,
    terms: Term[],
    first: number,
  ): Steps<void> {
    const level = this.#level(terms.length);
    const { sums, counts, present, sorted } = level;
    const { ofDepth, ofValue } = this.penalties;
    const spent = this.penalties.of(terms) - ofDepth[terms.length];

    for (let place = first; place < this.#order.length; place++) {
      const dimension = this.#order[place];
      const { codes } = this.table.dimensions[dimension];
      let found = 0;
      for (let from = start; from < end; from += CHUNK) {
        const to = Math.min(end, from + CHUNK);
        found = addUp(cells, from, to, codes, this.#figures, level, found);
        if (this.#spend(to - from)) yield;
      }

      // A term that all of the cells meet only makes a longer name for the same segments.
      const candidates = found > 1 ? found : 0;
      const penalty = spent + ofValue[dimension] + ofDepth[terms.length + 1];
      const isLast = place === this.#order.length - 1;
      const deeperPenalty = isLast
        ? Infinity
        : spent + ofValue[dimension] + ofDepth[terms.length + 2] + ofValue[this.#order.at(-1)!];
      let promising = false;
      for (let index = 0; index < candidates; index++) {
        const at = present[index] * STRIDE;
        if (this.#isBest(sums, at, penalty)) {
          const segment = [...terms, termOf(dimension, present[index])];
          this.#best.segment = segment.sort((a, b) => a.dimension - b.dimension);
        }
        promising ||= counts[present[index]] > 1 && this.#mayWin(sums, at, deeperPenalty);
      }

      if (promising) {
        // `counts` becomes where each code's cells start, and after the scatter where they end.
        for (let index = 0, next = 0; index < found; index++) {
          const count = counts[present[index]];
          counts[present[index]] = next;
          next += count;
        }
        for (let from = start; from < end; from += CHUNK) {
          const to = Math.min(end, from + CHUNK);
          scatter(cells, from, to, codes, counts, sorted);
          if (this.#spend(to - from)) yield;
        }
        for (let index = 0, from = 0; index < found; from = counts[present[index++]]) {
          const code = present[index];
          if (counts[code] - from < 2 || !this.#mayWin(sums, code * STRIDE, deeperPenalty))
            continue;
          yield* this.#descend(
            sorted,
            from,
            counts[code],
            [...terms, termOf(dimension, code)],
            place + 1,
          );
        }
      }
      for (let index = 0; index < found; index++) counts[present[index]] = 0;
    }
  }

  /** Records these sums' score if it is the best. A tie goes to the smaller penalty. */
  #isBest(sums: Float64Array, at: number, penalty: number): boolean {
    const best = this.#best;
    const isShifted =
      sums[at + GAP] > 0 && sums[at + WEIGHTED_CHANGE] > this.#baseline * sums[at + WEIGHT];
    if (!isShifted || !this.#mayWin(sums, at, penalty)) return false;
    const score = evidence(sums[at + WEIGHT], sums[at + WEIGHTED_CHANGE], this.#baseline) - penalty;
    const slack = TIE * (1 + Math.abs(score));
    if (score <= best.score + (penalty < best.penalty - TIE ? -slack : slack)) return false;
    best.score = score;
    best.penalty = penalty;
    return true;
  }

  /** The bound: whether any subset of the segment with these sums could beat the best score. */
  #mayWin(sums: Float64Array, at: number, penalty: number): boolean {
    return sums[at + EXCESS] * (1 + 2 * TIE) - penalty > this.#best.score;
  }

  /** Counts visits against the budget, and says whether it is time to pause. */
  #spend(visits: number): boolean {
    this.#visits += visits + OVERHEAD;
    if (this.#visits < this.#nextPause) return false;
    if (this.#visits > this.budget) throw overBudget(this.table, "causes");
    this.#nextPause = this.#visits + CHUNK;
    return true;
  }

  #level(depth: number): ScanLevel {
    // A term at this depth is on this dimension or a later one, which has no more values.
    const values = this.table.dimensions[this.#order[depth]]?.values.length ?? 0;
    return (this.#levels[depth] ??= {
      sums: new Float64Array(values * STRIDE),
      counts: new Int32Array(values),
      present: new Int32Array(values),
      sorted: new Int32Array(this.table.length),
    });
  }
}

/** Adds some cells' figures to the sums for their codes. Returns how many codes have occurred. */
function addUp(
  cells: Int32Array,
  from: number,
  to: number,
  codes: Codes,
  figures: Float64Array,
  { sums, counts, present }: ScanLevel,
  found: number,
): number {
  for (let at = from; at < to; at++) {
    const code = codes[cells[at]];
    const source = cells[at] * STRIDE;
    const target = code * STRIDE;
    if (counts[code]++ === 0) {
      present[found++] = code;
      sums[target + WEIGHT] =
        sums[target + WEIGHTED_CHANGE] =
        sums[target + EXCESS] =
        sums[target + GAP] =
          0;
    }
    sums[target + WEIGHT] += figures[source + WEIGHT];
    sums[target + WEIGHTED_CHANGE] += figures[source + WEIGHTED_CHANGE];
    sums[target + EXCESS] += figures[source + EXCESS];
    sums[target + GAP] += figures[source + GAP];
  }
  return found;
}

/** Throws if a scan is forecast to exceed its budget, supposing that values are evenly spread. */
export function checkBudget(table: GapCells): void {
  const sizes = table.dimensions
    .map(({ values }) => values.length)
    .filter((size) => size > 1)
    .sort((a, b) => b - a);
  let visits = 0;
  const forecast = (first: number, cellsEach: number): void => {
    for (let next = first; next < sizes.length; next++) {
      if ((visits += table.length) > SCAN_BUDGET) throw overBudget(table, "causes");
      if (cellsEach / sizes[next] >= SMALLEST_SPLIT) forecast(next + 1, cellsEach / sizes[next]);
    }
  };
  forecast(0, table.length);
}
