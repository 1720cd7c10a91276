// Scans each column, and each pair of columns, for the segment with the highest score: its evidence
// (a log likelihood ratio) less its penalty for multiple comparisons.
import { scatter } from "../../segments/cells.js";
import { TIE } from "../../segments/noise.js";
import type { Segment } from "../../segments/segment.js";
import { inChunks, type Steps } from "../../steps.js";
import { Contrast } from "./contrast.js";
import { Marginals } from "./marginals.js";
import type { Aspect, BandedDimension } from "./model.js";

export interface ScoredSegment {
  segment: Segment;
  aspect: Aspect;
  evidence: number;
  penalty: number;
}

export const scoreOf = ({ evidence, penalty }: ScoredSegment): number => evidence - penalty;

export function scoreSegment(
  contrast: Contrast,
  aspect: Aspect,
  segment: Segment,
  sums: Float64Array,
): ScoredSegment {
  const evidence = contrast.evidence(aspect, sums);
  return { segment, aspect, evidence, penalty: contrast.penalty(segment, sums[0]) };
}

/**
 * In a pair of columns, ranges have only this many cut points. `refine` then fits the best range.
 */
const COARSE_CUTS = 8;

/** Two number columns are paired by cutting the first in this many parts. */
const PARTS = 3;

/** For each aspect and each choice of one or two columns, the segment with the highest score. */
export function* scan(
  contrast: Contrast,
  marginals: Marginals,
  among: Int32Array,
): Steps<ScoredSegment[]> {
  const { cells, model } = contrast;
  const leads: ScoredSegment[] = [];
  const isBanded = (index: number) => cells.dimensions[index].bands.starts.length > PARTS;
  const order = [...cells.dimensions.keys()].sort((a, b) => +isBanded(a) - +isBanded(b));
  for (const [place, outer] of order.entries()) {
    const best: ScoredSegment[] = [];
    yield* marginals.addUp(model, among, outer);
    keepBest(contrast, marginals, [], outer, Infinity, best);
    leads.push(...best.filter(Boolean));
    if (place === order.length - 1) break;
    const parts = yield* partition(cells.dimensions[outer], among);
    for (const inner of order.slice(place + 1)) {
      const best: ScoredSegment[] = [];
      for (const { first, last, members } of parts) {
        yield* marginals.addUp(model, members, inner);
        keepBest(
          contrast,
          marginals,
          [{ dimension: outer, first, last }],
          inner,
          COARSE_CUTS,
          best,
        );
      }
      leads.push(...best.filter(Boolean));
    }
  }
  return leads;
}

/**
 * Scores `terms` plus each term of `marginals`, and updates `best`, which has one entry an aspect.
 */
export function keepBest(
  contrast: Contrast,
  marginals: Marginals,
  terms: Segment,
  dimension: number,
  maxCuts: number,
  best: ScoredSegment[],
  aspects = contrast.model.aspects,
): void {
  marginals.eachTerm(maxCuts, (first, last, sums, at) => {
    for (let index = 0; index < aspects.length; index++) {
      const aspect = aspects[index];
      const evidence = contrast.evidence(aspect, sums, at);
      const toBeat = best[index] ? scoreOf(best[index]) : -Infinity;
      if (evidence <= 0 || evidence <= toBeat) continue;
      const segment = [...terms, { dimension, first, last }];
      const lead = { segment, aspect, evidence, penalty: contrast.penalty(segment, sums[at]) };
      if (!best[index] || isBetter(lead, best[index])) best[index] = lead;
    }
  });
}

/** Whether `lead` has the higher score. Of two with equal evidence, the smaller penalty wins. */
export function isBetter(lead: ScoredSegment, rival: ScoredSegment): boolean {
  const isTied = Math.abs(lead.evidence - rival.evidence) <= TIE * Math.abs(lead.evidence);
  return isTied ? lead.penalty < rival.penalty - TIE : scoreOf(lead) > scoreOf(rival);
}

/**
 * Partitions cells by value, or by a few ranges of bands. Parts with only one cell are left out.
 */
function* partition({ codes, values, bands }: BandedDimension, among: Int32Array) {
  const starts = new Int32Array(values.length + 1);
  for (let at = 0; at < among.length; at++) starts[codes[among[at]] + 1]++;
  for (let code = 0; code < values.length; code++) starts[code + 1] += starts[code];
  const [next, sorted] = [starts.slice(), new Int32Array(among.length)];
  yield* inChunks(0, among.length, (from, to) => scatter(among, from, to, codes, next, sorted));
  const count = bands.starts.length;
  const parts = [];
  for (let first = 0, last; first < values.length; first = last + 1) {
    last = first < count ? Math.min(count, first + Math.ceil(count / PARTS)) - 1 : first;
    const members = sorted.subarray(starts[first], starts[last + 1]);
    if (members.length > 1) parts.push({ first, last, members });
  }
  return parts;
}
