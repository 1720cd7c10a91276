// Local search: improves a segment's score (log likelihood ratio less penalty) one term at a time.
import type { Steps } from "../../../data/steps.js";
import { TIE } from "../../segments/noise.js";
import { cellsIn, termOf } from "../../segments/segment.js";
import { isBetter, type ScoredSegment, scoreOf, SegmentScorer } from "./contrast.js";
import { estimate, minus, totalOf } from "./model.js";

/** A name with more terms than this is hard to read. */
const MAX_TERMS = 4;

/** A segment gives way to its best part only if this few parts account for its change. */
const MAX_PARTS = 3;

export function* refine(scorer: SegmentScorer, lead: ScoredSegment) {
  // Each move raises the score, but for rounding, so the count is only a guard.
  for (let round = 0; round < 2 * MAX_TERMS; round++) {
    const next = yield* improve(scorer, lead);
    if (next === lead) break;
    lead = next;
  }
  for (let next; (next = yield* widen(scorer, lead));) lead = next;
  for (let next; (next = yield* narrow(scorer, lead));) lead = next;
  return lead;
}

/** The best of the segments that differ by one term, which is dropped, added or changed. */
function* improve(scorer: SegmentScorer, lead: ScoredSegment): Steps<ScoredSegment> {
  const { model, among } = scorer;
  const best = [lead];
  const inside = yield* cellsIn(model.cells, lead.segment, among);
  for (const dimension of model.cells.dimensions.keys()) {
    const others = lead.segment.filter((term) => term.dimension !== dimension);
    const isNew = others.length === lead.segment.length;
    if (isNew && others.length === MAX_TERMS) continue;
    const cells = isNew ? inside : yield* cellsIn(model.cells, others, among);
    if (!isNew && others.length > 0) {
      const wider = scorer.score(lead.aspect, others, yield* totalOf(model, cells));
      if (isBetter(wider, best[0])) best[0] = wider;
    }
    yield* model.marginals.addUp(model, cells, dimension);
    scorer.keepBest(others, Infinity, best, [lead.aspect]);
  }
  return best[0];
}

/**
 * Drops a term if the cells that it excludes changed more like the segment than like the rest.
 * Pooled totals can hide that, where a low-variance part is joined to a high-variance one.
 */
function* widen(scorer: SegmentScorer, lead: ScoredSegment): Steps<ScoredSegment | undefined> {
  const { model } = scorer;
  if (lead.segment.length < 2 || model.isExact) return undefined;
  const own = (yield* scorer.select(lead.segment)).total;
  let [best, most] = [undefined as ScoredSegment | undefined, 0];
  for (const term of lead.segment) {
    const others = lead.segment.filter((other) => other !== term);
    const sums = (yield* scorer.select(others)).total;
    const wider = scorer.score(lead.aspect, others, sums);
    // Cells that are very noisy agree with anything, and would drown the segment.
    if (scoreOf(wider) < scoreOf(lead) / 2) continue;
    for (const estimator of lead.aspect.estimators) {
      const rest = estimate(estimator, minus(scorer.total, sums));
      const [a, b] = [own, minus(sums, own)].map((part) => estimate(estimator, part));
      if (rest.variance === Infinity || b.variance === Infinity) continue;
      // z² / 2 for the extra cells changing as the rest did, and as the segment did.
      const asRest = (b.move - rest.move) ** 2 / (b.variance + rest.variance) / 2;
      const asOwn = (b.move - a.move) ** 2 / (b.variance + a.variance) / 2;
      // If both hypotheses are over two standard errors out, the variance is inflated to fit.
      const dispersion = Math.max(1, Math.min(asRest, asOwn) / 2);
      const gain = (asRest - asOwn) / dispersion + lead.penalty - wider.penalty;
      if (gain > most) [best, most] = [wider, gain];
    }
  }
  return best;
}

/** Returns the segment's best part, if a few parts together outscore the whole segment. */
function* narrow(scorer: SegmentScorer, lead: ScoredSegment): Steps<ScoredSegment | undefined> {
  const { model, among } = scorer;
  const { segment, aspect } = lead;
  if (segment.length === MAX_TERMS) return undefined;
  const inside = yield* cellsIn(model.cells, segment, among);
  let [best, most] = [undefined as ScoredSegment | undefined, scoreOf(lead)];
  for (const dimension of model.cells.dimensions.keys()) {
    const { areSingle } = model.cells.dimensions[dimension].bands;
    if (!areSingle || segment.some((term) => term.dimension === dimension)) continue;
    yield* model.marginals.addUp(model, inside, dimension);
    const { present, sums } = model.marginals;
    const { width } = model;
    const evidence = Array.from(present, (code) => scorer.evidence(aspect, sums, code * width));
    const codes = [...present.keys()]
      .sort((a, b) => evidence[b] - evidence[a])
      .slice(0, Math.min(MAX_PARTS, present.length - 1))
      .map((at) => present[at]);
    const together = new Float64Array(width);
    let [first, penalty] = [undefined as ScoredSegment | undefined, 0];
    for (const code of codes) {
      const own = model.marginals.sumsOf(code);
      const part = scorer.score(aspect, [...segment, termOf(dimension, code)], own);
      own.forEach((sum, slot) => (together[slot] += sum));
      penalty += part.penalty;
      const score = scorer.evidence(aspect, together) - penalty;
      if (first && score > most + TIE * Math.abs(most)) [best, most] = [first, score];
      first ??= part;
    }
  }
  return best;
}
