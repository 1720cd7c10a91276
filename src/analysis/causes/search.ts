// Forward selection of causes: takes the best-scoring segment, refits the noise without it, tests
// it, and repeats on the remaining cells.
import type { Steps } from "../../data/steps.js";
import { sequence } from "../../data/table/order.js";
import { cellsIn, contains, except, filterCells, type Segment } from "../segments/segment.js";
import { CellChanges, shiftOf } from "./cell-changes.js";
import { evidence, margin, Penalties } from "./evidence.js";
import type { GapCells } from "./plan.js";
import { checkBudget, Scanner } from "./scan.js";

/** With no more cells than this outside a segment, its own cells also help to estimate noise. */
const FEW_CELLS = 8;

/** Up to this many cells, causes can inflate the noise estimate enough to mask each other. */
const SMALL_TABLE = 1000;

/** How many candidates in a row may fail in a small table before the search gives up. */
const PATIENCE = 3;

/** How often a segment may be chosen again, once the noise has been estimated without it. */
const MAX_CHOICES = 3;

/** A cause with less than this part of the gap is minor. */
const MINOR_SHARE = 0.1;

/** A minor cause is kept only if the root mean square z-score of its cells is over this. */
const MIN_Z_SCORE = 2;

/** A candidate cause, among the cells that no earlier candidate has. */
interface CauseCandidate {
  segment: Segment;
  inside: Int32Array;
  outside: Int32Array;
  /** Whether a shift common to all cells beat every segment, and so is this segment's baseline. */
  widespread: boolean;
}

interface TestedCandidate extends CauseCandidate {
  significant: boolean;
  evidence: number;
  gap: number;
}

/**
 * The segments that account for the gap, in the order found. Each is the best among the cells that
 * those before it leave.
 * @param sign 1 to explain a rise, −1 a fall.
 */
export function* findSegments(
  table: GapCells,
  sign: number,
  maxSegments: number,
): Steps<Segment[]> {
  checkBudget(table);
  const changes = yield* CellChanges.of(table, sign);
  const cells = yield* filterCells(sequence(table.length), (cell) => changes.size[cell] > 0);
  // One cell leaves nothing to estimate noise from, and only one answer.
  if (cells.length < 2) return cells.length > 0 && changes.change[cells[0]] > 0 ? [[]] : [];
  return yield* new ForwardSelection(table, changes).run(cells, maxSegments);
}

class ForwardSelection {
  readonly #penalties: Penalties;
  readonly #scanner: Scanner;

  constructor(
    private readonly table: GapCells,
    private readonly changes: CellChanges,
  ) {
    this.#penalties = new Penalties(table);
    this.#scanner = new Scanner(table, changes, this.#penalties);
  }

  *run(cells: Int32Array, maxSegments: number): Steps<Segment[]> {
    const whole = yield* this.#judgeWhole(cells);
    const tried: TestedCandidate[] = [];
    let accepted = 0;
    for (let rest = cells; rest.length > 1 && tried.length < maxSegments;) {
      const candidate = yield* this.#choose(rest);
      if (!candidate) break;
      const tested = yield* this.#judge(candidate);
      tried.push(tested);
      rest = candidate.outside;
      // As in Rosner's generalised ESD test, a success also accepts the masked candidates before
      // it.
      if (tested.significant) accepted = tried.length;
      else if (rest.length > SMALL_TABLE || tried.length - accepted >= PATIENCE) break;
    }

    // If only the total is significant, the best segment is reported as where it moved.
    if (accepted === 0 && whole.significant) {
      return [tried.length > 0 && !tried[0].widespread ? tried[0].segment : []];
    }
    const found = tried.slice(0, accepted);
    const gap = found.reduce((sum, tested) => sum + tested.gap, 0);
    // If a common shift makes most of the gap, the cause is the whole table.
    const isAside = found.every(({ widespread }) => widespread) && gap < whole.gap / 2;
    if (whole.significant && isAside) return [[]];
    return withoutRepeats(found.filter((tested) => matters(tested, gap)));
  }

  /** Tests for a shift common to all cells, and fits the weights to the residuals from it. */
  *#judgeWhole(cells: Int32Array): Steps<{ significant: boolean; gap: number }> {
    yield* this.changes.weigh(cells, () => 0);
    const shift = shiftOf(yield* this.changes.sumsOf(cells));
    yield* this.changes.weigh(cells, () => shift);
    const { weight, weightedChange, gap, gapVariance } = yield* this.changes.sumsOf(cells);
    // Skewed noise biases the weighted mean, so the unweighted gap must be significant too.
    const ratio = Math.min(evidence(weight, weightedChange), gap ** 2 / gapVariance / 2);
    return { significant: gap > 0 && margin(ratio, 0, cells.length - 1) > 0, gap };
  }

  /** Alternates between choosing the best segment and refitting the noise without it. */
  *#choose(cells: Int32Array): Steps<CauseCandidate | undefined> {
    let candidate: CauseCandidate | undefined;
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
      const inside = yield* cellsIn(this.table, segment, cells);
      const outside = except(cells, inside);
      candidate = { segment, inside, outside, widespread };
      const before = yield* this.changes.sumsOf(inside);
      yield* this.#weighWithout(candidate, cells);
      const change = (yield* this.changes.sumsOf(inside)).weight / before.weight;
      if (cells.length > SMALL_TABLE && change < 2 && change > 1 / 2) break;
    }
    return candidate;
  }

  *#scan(cells: Int32Array): Steps<{ segment?: Segment; widespread: boolean }> {
    const all = yield* this.changes.sumsOf(cells);
    // In a large table, a segment that does not cover its penalty will not be accepted later.
    const floor = cells.length > SMALL_TABLE ? 0 : -Infinity;
    // The whole table competes as a segment, with the penalty of choosing one dimension.
    const rival = evidence(all.weight, all.weightedChange) - this.#penalties.ofDepth[1];
    const segment = yield* this.#scanner.best(cells, 0, rival > 0 ? rival : floor);
    if (segment || !(rival > 0)) return { segment, widespread: false };
    return { segment: yield* this.#scanner.best(cells, shiftOf(all), floor), widespread: true };
  }

  /** Refits the noise so that the candidate's own shift does not inflate it. */
  *#weighWithout({ inside, outside, widespread }: CauseCandidate, cells: Int32Array): Steps<void> {
    const { changes } = this;
    const background = shiftOf(yield* changes.sumsOf(outside));
    if (outside.length > FEW_CELLS) return yield* changes.weigh(outside, () => background);
    const shift = shiftOf(yield* changes.sumsOf(inside));
    const isInside = (cell: number) => !outside.includes(cell);
    yield* changes.weigh(cells, (cell) => (isInside(cell) ? shift : widespread ? background : 0));
  }

  /** Tests a candidate's likelihood ratio as Student's t, after the multiple-comparison penalty. */
  *#judge(candidate: CauseCandidate): Steps<TestedCandidate> {
    const { segment, inside, outside, widespread } = candidate;
    const own = yield* this.changes.sumsOf(inside);
    const rest = yield* this.changes.sumsOf(outside);
    const pooled = (own.weightedChange + rest.weightedChange) / (own.weight + rest.weight);
    // In a large table even the bias from skewed noise is significant, so the test is two-sample:
    // the segment and the other cells, each against their pooled shift.
    const hasDrift = rest.weightedChange > 0 && (widespread || outside.length > SMALL_TABLE);
    const ratio = hasDrift
      ? evidence(own.weight, own.weightedChange, pooled) +
        evidence(rest.weight, -rest.weightedChange, -pooled)
      : evidence(own.weight, own.weightedChange);

    const isFew = outside.length <= FEW_CELLS;
    const fitted = outside.length + (isFew ? inside.length : 0);
    const spare = fitted - (isFew && widespread ? 2 : 1);
    // Excess kurtosis falls with the effective number of cells, weight² / squares.
    const tails = (this.changes.tails * own.weight ** 2) / own.squares;
    const freedom = 1 / (1 / spare + 1 / tails);
    const beyond = margin((ratio * spare) / fitted, this.#penalties.of(segment), freedom);
    return { ...candidate, significant: beyond > 0, evidence: ratio, gap: own.gap };
  }
}

/** A test of effect size, since over enough cells the faintest shift is significant. */
function matters(tested: TestedCandidate, explained: number): boolean {
  const meanSquare = (2 * tested.evidence) / tested.inside.length;
  return tested.gap > MINOR_SHARE * explained || meanSquare > MIN_Z_SCORE ** 2;
}

/** Drops each segment that lies within another that was found. */
function withoutRepeats(found: readonly CauseCandidate[]): Segment[] {
  const segments = found.map(({ segment }) => segment);
  return segments.filter(
    (inner) => !segments.some((outer) => outer !== inner && contains(outer, inner)),
  );
}
