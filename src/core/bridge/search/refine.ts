// Local search: improves a segment's score (log likelihood ratio less penalty) one term at a time.
import { TIE } from "../../segments/noise.js";
import { cellsIn, type Segment, termOf } from "../../segments/segment.js";
import type { Steps } from "../../steps.js";
import { Contrast } from "./contrast.js";
import { Marginals } from "./marginals.js";
import { estimate, minus, totalOf } from "./model.js";
import { isBetter, keepBest, type ScoredSegment, scoreOf, scoreSegment } from "./scan.js";

/** A name with more terms than this is hard to read. */
const MAX_TERMS = 4;

/**
 * A segment is replaced by one of its parts only if at most this many parts account for its change.
 */
const MAX_PARTS = 3;

export function* refine(
  contrast: Contrast,
  marginals: Marginals,
  among: Int32Array,
  lead: ScoredSegment,
) {
  const refiner = new Refiner(contrast, marginals, among);
  // Each move raises the score, but for rounding, so the count is only a guard.
  for (let round = 0; round < 2 * MAX_TERMS; round++) {
    const next = yield* refiner.improve(lead);
    if (next === lead) break;
    lead = next;
  }
  for (let next; (next = yield* refiner.widen(lead));) lead = next;
  for (let next; (next = yield* refiner.narrow(lead));) lead = next;
  return lead;
}

class Refiner {
  constructor(
    private readonly contrast: Contrast,
    private readonly marginals: Marginals,
    private readonly among: Int32Array,
  ) {}

  /** The best of the segments that differ by one term, which is dropped, added or changed. */
  *improve(lead: ScoredSegment): Steps<ScoredSegment> {
    const { contrast, marginals } = this;
    const best = [lead];
    const inside = yield* this.#cellsIn(lead.segment);
    for (const dimension of contrast.cells.dimensions.keys()) {
      const others = lead.segment.filter((term) => term.dimension !== dimension);
      const isNew = others.length === lead.segment.length;
      if (isNew && others.length === MAX_TERMS) continue;
      const cells = isNew ? inside : yield* this.#cellsIn(others);
      if (!isNew && others.length > 0) {
        const wider = scoreSegment(
          contrast,
          lead.aspect,
          others,
          yield* totalOf(contrast.model, cells),
        );
        if (isBetter(wider, best[0])) best[0] = wider;
      }
      yield* marginals.addUp(contrast.model, cells, dimension);
      keepBest(contrast, marginals, others, dimension, Infinity, best, [lead.aspect]);
    }
    return best[0];
  }

  /**
   * Drops a term if the cells that it excludes changed more like the segment than like the rest.
   * Pooled totals can hide that, where a low-variance part is joined to a high-variance one.
   */
  *widen(lead: ScoredSegment): Steps<ScoredSegment | undefined> {
    const { contrast } = this;
    const { model } = contrast;
    if (lead.segment.length < 2 || model.isExact) return undefined;
    const own = yield* totalOf(model, yield* this.#cellsIn(lead.segment));
    let [best, most] = [undefined as ScoredSegment | undefined, 0];
    for (const term of lead.segment) {
      const others = lead.segment.filter((other) => other !== term);
      const sums = yield* totalOf(model, yield* this.#cellsIn(others));
      const wider = scoreSegment(contrast, lead.aspect, others, sums);
      // Cells that are very noisy agree with anything, and would drown the segment.
      if (scoreOf(wider) < scoreOf(lead) / 2) continue;
      for (const estimator of lead.aspect.estimators) {
        const rest = estimate(estimator, minus(contrast.total, sums));
        const [a, b] = [own, minus(sums, own)].map((part) => estimate(estimator, part));
        if (rest.variance === Infinity || b.variance === Infinity) continue;
        // Negative log likelihoods, z² / 2, of the extra cells changing as the rest did, and as the
        // segment did.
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
  *narrow(lead: ScoredSegment): Steps<ScoredSegment | undefined> {
    const { contrast, marginals } = this;
    const { segment, aspect } = lead;
    if (segment.length === MAX_TERMS) return undefined;
    const inside = yield* this.#cellsIn(segment);
    let [best, most] = [undefined as ScoredSegment | undefined, scoreOf(lead)];
    for (const dimension of contrast.cells.dimensions.keys()) {
      const { areSingle } = contrast.cells.dimensions[dimension].bands;
      if (!areSingle || segment.some((term) => term.dimension === dimension)) continue;
      yield* marginals.addUp(contrast.model, inside, dimension);
      const { present, sums } = marginals;
      const { width } = contrast.model;
      const evidence = Array.from(present, (code) => contrast.evidence(aspect, sums, code * width));
      const codes = [...present.keys()]
        .sort((a, b) => evidence[b] - evidence[a])
        .slice(0, Math.min(MAX_PARTS, present.length - 1))
        .map((at) => present[at]);
      const together = new Float64Array(width);
      let [first, penalty] = [undefined as ScoredSegment | undefined, 0];
      for (const code of codes) {
        const own = marginals.sumsOf(code);
        const part = scoreSegment(contrast, aspect, [...segment, termOf(dimension, code)], own);
        own.forEach((sum, slot) => (together[slot] += sum));
        penalty += part.penalty;
        const score = contrast.evidence(aspect, together) - penalty;
        if (first && score > most + TIE * Math.abs(most)) [best, most] = [first, score];
        first ??= part;
      }
    }
    return best;
  }

  #cellsIn(segment: Segment): Steps<Int32Array> {
    return cellsIn(this.contrast.cells, segment, this.among);
  }
}
