// Scores a segment against its complement. The evidence is the log likelihood ratio z² / 2 of a
// two-sample z-test, and the penalty is minus the log of the segment's prior probability.
import type { Steps } from "../../../data/steps.js";
import { TIE } from "../../segments/noise.js";
import { cellsIn, type Segment, type Term } from "../../segments/segment.js";
import type { SearchModel } from "./marginals.js";
import {
  type Aspect,
  estimate,
  type Estimate,
  type Estimator,
  type SummedCells,
  totalOf,
} from "./model.js";

/** The penalty for supposing a general move, one common to all cells: about z² / 2 at z = 2.5. */
const GENERAL_MOVE_PENALTY = 3;

/**
 * The effective number of independent ranges that cover a row, with one free end and with two. At
 * the z-score that a step needs, each end behaves as about five independent tests.
 */
const [OPEN_RANGES, CLOSED_RANGES] = [5, 25];

export interface ScoredSegment {
  segment: Segment;
  aspect: Aspect;
  evidence: number;
  penalty: number;
}

export const scoreOf = ({ evidence, penalty }: ScoredSegment): number => evidence - penalty;

/** Whether `lead` has the higher score. Of two with equal evidence, the smaller penalty wins. */
export function isBetter(lead: ScoredSegment, rival: ScoredSegment): boolean {
  const isTied = Math.abs(lead.evidence - rival.evidence) <= TIE * Math.abs(lead.evidence);
  return isTied ? lead.penalty < rival.penalty - TIE : scoreOf(lead) > scoreOf(rival);
}

export class Contrast {
  readonly #outside: Float64Array;
  readonly #own: Estimate = { move: 0, variance: 0 };
  readonly #rest: Estimate = { move: 0, variance: 0 };
  readonly #spare = [{ ...this.#own }, { ...this.#rest }] as const;
  /** For each aspect, the log likelihood ratio of a general move. */
  readonly #general: Map<Aspect, number>;

  /** @param total The sums over all of the cells in play. */
  constructor(
    readonly model: SearchModel,
    readonly total: Float64Array,
  ) {
    this.#outside = new Float64Array(model.width);
    const general = ({ estimators }: Aspect) => evidenceIn(estimate(estimators[0], total));
    this.#general = new Map(model.aspects.map((aspect) => [aspect, general(aspect)]));
  }

  /**
   * `(segment's change − complement's change) / √(sum of their variances)`. If the complement has
   * moved too, this is the smaller of the z-scores for absolute and for relative change.
   */
  z(aspect: Aspect, sums: Float64Array, at = 0): number {
    const { total } = this;
    const outside = this.#outside;
    if (sums[at] >= total[0] && !this.model.isExact) return 0;
    for (let slot = 0; slot < total.length; slot++) outside[slot] = total[slot] - sums[at + slot];
    const { estimators } = aspect;
    const z = this.#zOn(estimators[0], sums, at, this.#own, this.#rest);
    if (estimators.length === 1 || evidenceIn(this.#rest) <= GENERAL_MOVE_PENALTY) return z;
    const other = this.#zOn(estimators[1], sums, at, ...this.#spare);
    return z * other <= 0 ? 0 : Math.abs(z) < Math.abs(other) ? z : other;
  }

  #zOn(estimator: Estimator, sums: Float64Array, at: number, own: Estimate, rest: Estimate) {
    estimator(sums, at, own);
    if (this.model.isExact) rest.move = rest.variance = 0;
    else estimator(this.#outside, 0, rest);
    return (own.move - rest.move) / Math.sqrt(own.variance + rest.variance) || 0;
  }

  /**
   * The log likelihood ratio for the segment having a change of its own: `z² / 2 + min(G, all) −
   * min(G, complement)`. There `G` is `GENERAL_MOVE_PENALTY`, and the other two are the ratios for
   * a general move in those cells. A segment and its complement have the same |z|, so the last term
   * prefers the one that leaves the other cells unchanged.
   */
  evidence(aspect: Aspect, sums: Float64Array, at = 0): number {
    const z = this.model.matters(sums, at) ? this.z(aspect, sums, at) : 0;
    // A segment with most of the rows is material only if its complement is too.
    if (z === 0 || (2 * sums[at] > this.total[0] && !this.model.matters(this.#outside, 0)))
      return 0;
    const before = Math.min(GENERAL_MOVE_PENALTY, this.#general.get(aspect)!);
    const after = Math.min(GENERAL_MOVE_PENALTY, evidenceIn(this.#rest));
    const isCalmer = Math.abs(this.#own.move) < Math.abs(this.#rest.move);
    // A tie between a segment and its complement goes to the one that changed more.
    return ((z * z) / 2) * (isCalmer ? 1 - 1e-6 : 1) + before - after;
  }

  /**
   * Minus the log of the segment's prior probability. With `k` terms among `n` columns, and a share
   * `s` of the rows, that is `k ln 3 + ln C(n, k) + Σ ln(ranges for each term) − ln 2s`. So each
   * extra term is a third as likely, and a segment is as likely as it is large.
   */
  penalty(segment: Segment, rows: number): number {
    const share = rows / this.total[0];
    const columns = this.model.cells.dimensions.length;
    // Past half of the rows, 2s becomes 1 − s, as the smaller complement is the likelier cause.
    let penalty = -Math.log(share <= 1 / 2 ? 2 * share : Math.max(1 - share, 1 / this.total[0]));
    for (let depth = 0; depth < segment.length; depth++) {
      penalty += Math.log(((3 * (columns - depth)) / (depth + 1)) * this.#choices(segment[depth]));
    }
    return penalty;
  }

  #choices({ dimension, first, last }: Term): number {
    const { starts, areSingle } = this.model.cells.dimensions[dimension].bands;
    if (first >= starts.length || (first === last && areSingle)) return 1;
    return first === 0 || last === starts.length - 1 ? OPEN_RANGES : CLOSED_RANGES;
  }
}

const evidenceIn = ({ move, variance }: Estimate): number => (move * move) / variance / 2 || 0;

/** A contrast within a list of cells, `among`, which can find and score any segment of them. */
export class SegmentScorer extends Contrast {
  constructor(
    model: SearchModel,
    readonly among: Int32Array,
    total: Float64Array,
  ) {
    super(model, total);
  }

  static *over(model: SearchModel, among: Int32Array): Steps<SegmentScorer> {
    return new SegmentScorer(model, among, yield* totalOf(model, among));
  }

  /** A segment's cells, and their sums. */
  *select(segment: Segment): Steps<SummedCells> {
    const cells = yield* cellsIn(this.model.cells, segment, this.among);
    return { cells, total: yield* totalOf(this.model, cells) };
  }

  score(aspect: Aspect, segment: Segment, sums: Float64Array): ScoredSegment {
    const evidence = this.evidence(aspect, sums);
    return { segment, aspect, evidence, penalty: this.penalty(segment, sums[0]) };
  }

  /** Scores `terms` plus each term of the model's marginals. Updates `best`, one entry an aspect. */
  keepBest(terms: Segment, maxCuts: number, best: ScoredSegment[], aspects = this.model.aspects) {
    this.model.marginals.eachTerm(maxCuts, (term, sums, at) => {
      for (let index = 0; index < aspects.length; index++) {
        const aspect = aspects[index];
        const evidence = this.evidence(aspect, sums, at);
        const toBeat = best[index] ? scoreOf(best[index]) : -Infinity;
        if (evidence <= 0 || evidence <= toBeat) continue;
        const segment = [...terms, term];
        const lead = { segment, aspect, evidence, penalty: this.penalty(segment, sums[at]) };
        if (!best[index] || isBetter(lead, best[index])) best[index] = lead;
      }
    });
  }
}
