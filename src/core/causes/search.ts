import { checkBudget } from "./budget.js";
import { type Cube, sequence } from "./cube.js";
import { Costs, evidence, margin } from "./evidence.js";
import { CellChanges, shiftOf } from "./cell-changes.js";
import { Scanner } from "./scan.js";
import { contains, filterCells, memberOf, type Segment } from "./segment.js";
import type { Steps } from "../steps.js";

/** With no more cells than this outside a segment, its own cells also help to estimate noise. */
const FEW_CELLS = 8;

/** Up to this many cells, causes can make up most of what looks like noise, and hide each other. */
const SMALL_TABLE = 1000;

/** How many candidates in a row may fail in a small table before the search gives up. */
const PATIENCE = 3;

/** How often a segment may be chosen again, once the noise has been estimated without it. */
const MAX_CHOICES = 3;

/** A cause with less than this part of the gap is minor. */
const MINOR_SHARE = 0.1;

/** A minor cause is kept only if its typical cell is this many standard deviations out. */
const MIN_Z_SCORE = 2;

/** A candidate cause, among the cells that no earlier candidate has. */
interface Candidate {
  segment: Segment;
  inside: Int32Array;
  outside: Int32Array;
  /** Whether the cells as a whole beat every segment, so that this one must stand out from them. */
  widespread: boolean;
}

interface TestedCandidate extends Candidate {
  significant: boolean;
  evidence: number;
  gap: number;
}

/**
 * The segments that account for the gap, in the order found. Each is the best among the cells that
 * those before it leave.
 * @param sign 1 to explain a rise, −1 a fall.
 */
export function* findSegments(cube: Cube, sign: number, most: number): Steps<Segment[]> {
  checkBudget(cube);
  const changes = yield* CellChanges.of(cube, sign);
  const cells = yield* filterCells(yield* sequence(cube.length), (cell) => changes.size[cell] > 0);
  // One cell leaves nothing to estimate noise from, and only one answer.
  if (cells.length < 2) return cells.length > 0 && changes.change[cells[0]] > 0 ? [[]] : [];
  return yield* new Search(cube, changes).run(cells, most);
}

class Search {
  readonly #costs: Costs;
  readonly #scanner: Scanner;

  constructor(
    private readonly cube: Cube,
    private readonly changes: CellChanges,
  ) {
    this.#costs = new Costs(cube);
    this.#scanner = new Scanner(cube, changes, this.#costs);
  }

  *run(cells: Int32Array, most: number): Steps<Segment[]> {
    const whole = yield* this.#judgeWhole(cells);
    const tried: TestedCandidate[] = [];
    let accepted = 0;
    for (let rest = cells; rest.length > 1 && tried.length < most;) {
      const candidate = yield* this.#choose(rest);
      if (!candidate) break;
      const tested = yield* this.#judge(candidate);
      tried.push(tested);
      rest = candidate.outside;
      // As in Rosner's test for outliers, a success also clears the failures that it was hiding.
      if (tested.significant) accepted = tried.length;
      else if (rest.length > SMALL_TABLE || tried.length - accepted >= PATIENCE) break;
    }

    // Once the total has surely moved, the question is no longer whether but where.
    if (accepted === 0 && whole.significant) {
      return [tried.length > 0 && !tried[0].widespread ? tried[0].segment : []];
    }
    const found = tried.slice(0, accepted);
    const gap = found.reduce((sum, tested) => sum + tested.gap, 0);
    // Segments that only stand out from a general move give way to it if it is most of the gap.
    const isAside = found.every(({ widespread }) => widespread) && gap < whole.gap / 2;
    if (whole.significant && isAside) return [[]];
    return withoutRepeats(found.filter((tested) => matters(tested, gap)));
  }

  /** Tests for a shift common to all cells, and leaves them weighed by their spread around it. */
  *#judgeWhole(cells: Int32Array): Steps<{ significant: boolean; gap: number }> {
    yield* this.changes.weigh(cells, () => 0);
    const shift = shiftOf(yield* this.changes.tally(cells));
    yield* this.changes.weigh(cells, () => shift);
    const { weight, weightedChange, gap, gapVariance } = yield* this.changes.tally(cells);
    // Skewed noise nudges every change one way, which adds up over many cells. The plain sum is
    // free of that, so it has to agree.
    const ratio = Math.min(evidence(weight, weightedChange), gap ** 2 / gapVariance / 2);
    return { significant: gap > 0 && margin(ratio, 0, cells.length - 1) > 0, gap };
  }

  /** The best segment depends on the noise, and the noise on the segment, so they take turns. */
  *#choose(cells: Int32Array): Steps<Candidate | undefined> {
    let candidate: Candidate | undefined;
    for (let choice = 0; choice < MAX_CHOICES; choice++) {
      const { segment, widespread } = yield* this.#scan(cells);
      if (!segment) break;
      if (
        candidate &&
        contains(candidate.segment, segment) &&
        contains(segment, candidate.segment)
      ) {
        return { ...candidate, widespread };
      }
      const isInside = memberOf(this.cube, segment);
      const inside = yield* filterCells(cells, isInside);
      const outside = yield* filterCells(cells, (cell) => !isInside(cell));
      candidate = { segment, inside, outside, widespread };
      const before = yield* this.changes.tally(inside);
      yield* this.#weighWithout(candidate, cells);
      const change = (yield* this.changes.tally(inside)).weight / before.weight;
      if (cells.length > SMALL_TABLE && change < 2 && change > 1 / 2) break;
    }
    return candidate;
  }

  *#scan(cells: Int32Array): Steps<{ segment?: Segment; widespread: boolean }> {
    const all = yield* this.changes.tally(cells);
    // In a large table, a segment that does not cover its cost will not be accepted later.
    const floor = cells.length > SMALL_TABLE ? 0 : -Infinity;
    // "Everything" competes at the cost of choosing one dimension.
    const rival = evidence(all.weight, all.weightedChange) - this.#costs.ofDepth[1];
    const segment = yield* this.#scanner.best(cells, 0, rival > 0 ? rival : floor);
    if (segment || !(rival > 0)) return { segment, widespread: false };
    return { segment: yield* this.#scanner.best(cells, shiftOf(all), floor), widespread: true };
  }

  *#weighWithout(
    { segment, inside, outside, widespread }: Candidate,
    cells: Int32Array,
  ): Steps<void> {
    const { changes } = this;
    const background = shiftOf(yield* changes.tally(outside));
    if (outside.length > FEW_CELLS) return yield* changes.weigh(outside, () => background);
    const shift = shiftOf(yield* changes.tally(inside));
    const isInside = memberOf(this.cube, segment);
    yield* changes.weigh(cells, (cell) => (isInside(cell) ? shift : widespread ? background : 0));
  }

  *#judge(candidate: Candidate): Steps<TestedCandidate> {
    const { segment, inside, outside, widespread } = candidate;
    const own = yield* this.changes.tally(inside);
    const rest = yield* this.changes.tally(outside);
    const pooled = (own.weightedChange + rest.weightedChange) / (own.weight + rest.weight);
    // In a large table even the skew of noise is a measurable drift, which a segment has to beat.
    const hasDrift = rest.weightedChange > 0 && (widespread || outside.length > SMALL_TABLE);
    const ratio = hasDrift
      ? evidence(own.weight, own.weightedChange, pooled) +
        evidence(rest.weight, -rest.weightedChange, -pooled)
      : evidence(own.weight, own.weightedChange);

    const isFew = outside.length <= FEW_CELLS;
    const fitted = outside.length + (isFew ? inside.length : 0);
    const spare = fitted - (isFew && widespread ? 2 : 1);
    // Heavy tails average out over many cells, unless a few of them have most of the weight.
    const tails = (this.changes.tails * own.weight ** 2) / own.squares;
    const freedom = 1 / (1 / spare + 1 / tails);
    const beyond = margin((ratio * spare) / fitted, this.#costs.of(segment), freedom);
    return { ...candidate, significant: beyond > 0, evidence: ratio, gap: own.gap };
  }
}

/** Over enough cells the faintest drift is significant. A cause must be large, or far from noise. */
function matters(tested: TestedCandidate, explained: number): boolean {
  const meanSquare = (2 * tested.evidence) / tested.inside.length;
  return tested.gap > MINOR_SHARE * explained || meanSquare > MIN_Z_SCORE ** 2;
}

/** If what is left of a larger segment has moved too, that segment is the cause, not its parts. */
function withoutRepeats(found: readonly Candidate[]): Segment[] {
  const segments = found.map(({ segment }) => segment);
  return segments.filter(
    (inner) => !segments.some((outer) => outer !== inner && contains(outer, inner)),
  );
}
