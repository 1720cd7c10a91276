// Scans each column, and each pair of columns, for the segment with the highest score: its evidence
// (a log likelihood ratio) less its penalty for multiple comparisons.
import type { Steps } from "../../../data/steps.js";
import { sortByCode } from "../../segments/cells.js";
import { type ScoredSegment, SegmentScorer } from "./contrast.js";
import type { BandedDimension } from "./model.js";

/** In a pair of columns, ranges have this many cut points. `refine` then fits the best. */
const COARSE_CUTS = 8;

/** Two number columns are paired by cutting the first in this many parts. */
const PARTS = 3;

/** For each aspect and each choice of one or two columns, the segment with the highest score. */
export function* scan(scorer: SegmentScorer): Steps<ScoredSegment[]> {
  const { model, among } = scorer;
  const { cells, marginals } = model;
  const leads: ScoredSegment[] = [];
  const isBanded = (index: number) => cells.dimensions[index].bands.starts.length > PARTS;
  const order = [...cells.dimensions.keys()].sort((a, b) => +isBanded(a) - +isBanded(b));
  for (const [place, outer] of order.entries()) {
    const best: ScoredSegment[] = [];
    yield* marginals.addUp(model, among, outer);
    scorer.keepBest([], Infinity, best);
    leads.push(...best.filter(Boolean));
    if (place === order.length - 1) break;
    const parts = yield* partition(cells.dimensions[outer], among);
    for (const inner of order.slice(place + 1)) {
      const best: ScoredSegment[] = [];
      for (const { first, last, members } of parts) {
        yield* marginals.addUp(model, members, inner);
        scorer.keepBest([{ dimension: outer, first, last }], COARSE_CUTS, best);
      }
      leads.push(...best.filter(Boolean));
    }
  }
  return leads;
}

/** Partitions cells by value, or by a few ranges of bands. Leaves out parts of one cell. */
function* partition(column: BandedDimension, among: Int32Array) {
  const { values, bands } = column;
  const { order, starts } = yield* sortByCode(among, column);
  const count = bands.starts.length;
  const parts = [];
  for (let first = 0, last; first < values.length; first = last + 1) {
    last = first < count ? Math.min(count, first + Math.ceil(count / PARTS)) - 1 : first;
    const members = order.subarray(starts[first], starts[last + 1]);
    if (members.length > 1) parts.push({ first, last, members });
  }
  return parts;
}
