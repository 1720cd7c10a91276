// Improves a segment one term at a time, until it takes in the cells that moved and no others.
import type { Steps } from "../../steps.js";
import { cellsIn, type Segment } from "../segment.js";
import type { Contrast } from "./contrast.js";
import { estimate, minus, totalOf } from "./model.js";
import { isBetter, keepBest, type Lead, scoreOf, toLead } from "./scan.js";
import type { Tally } from "./tally.js";

/** A name with more terms than this is hard to read. */
const MAX_TERMS = 4;

/** A segment gives way to its parts only if they are this few. */
const MAX_PARTS = 3;

export function* refine(contrast: Contrast, tally: Tally, among: Int32Array, lead: Lead) {
  const refiner = new Refiner(contrast, tally, among);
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
    private readonly tally: Tally,
    private readonly among: Int32Array,
  ) {}

  /** The best of the segments that differ by one term, which is dropped, added or changed. */
  *improve(lead: Lead): Steps<Lead> {
    const { contrast, tally } = this;
    const best = [lead];
    const inside = yield* this.#cellsIn(lead.segment);
    for (const dimension of contrast.cells.dimensions.keys()) {
      const others = lead.segment.filter((term) => term.dimension !== dimension);
      const isNew = others.length === lead.segment.length;
      if (isNew && others.length === MAX_TERMS) continue;
      const cells = isNew ? inside : yield* this.#cellsIn(others);
      if (!isNew && others.length > 0) {
        const wider = toLead(contrast, lead.aspect, others, yield* totalOf(contrast.model, cells));
        if (isBetter(wider, best[0])) best[0] = wider;
      }
      yield* tally.addUp(contrast.model, cells, dimension);
      keepBest(contrast, tally, others, dimension, Infinity, best, [lead.aspect]);
    }
    return best[0];
  }

  /**
   * Drops a term if the cells that it leaves out moved along with the segment. Their plain totals
   * can hide that, where a calm part of the segment is joined to a noisy one.
   */
  *widen(lead: Lead): Steps<Lead | undefined> {
    const { contrast } = this;
    const { model } = contrast;
    if (lead.segment.length < 2 || model.isExact) return undefined;
    const own = yield* totalOf(model, yield* this.#cellsIn(lead.segment));
    let [best, most] = [undefined as Lead | undefined, 0];
    for (const term of lead.segment) {
      const others = lead.segment.filter((other) => other !== term);
      const sums = yield* totalOf(model, yield* this.#cellsIn(others));
      const wider = toLead(contrast, lead.aspect, others, sums);
      // Cells that are very noisy agree with anything, and would drown the segment.
      if (scoreOf(wider) < scoreOf(lead) / 2) continue;
      for (const scale of lead.aspect.scales) {
        const rest = estimate(scale, minus(contrast.total, sums));
        const [a, b] = [own, minus(sums, own)].map((part) => estimate(scale, part));
        if (rest.variance === Infinity || b.variance === Infinity) continue;
        // The log likelihoods of the extra cells moving as the rest did, and as the segment did.
        const asRest = (b.move - rest.move) ** 2 / (b.variance + rest.variance) / 2;
        const asOwn = (b.move - a.move) ** 2 / (b.variance + a.variance) / 2;
        // If both are over two standard errors out, the noise is more than was thought.
        const dispersion = Math.max(1, Math.min(asRest, asOwn) / 2);
        const gain = (asRest - asOwn) / dispersion + lead.cost - wider.cost;
        if (gain > most) [best, most] = [wider, gain];
      }
    }
    return best;
  }

  /** Gives the best part of a segment, if a few of its parts moved and the others did not. */
  *narrow(lead: Lead): Steps<Lead | undefined> {
    const { contrast, tally } = this;
    const { segment, aspect } = lead;
    if (segment.length === MAX_TERMS) return undefined;
    const inside = yield* this.#cellsIn(segment);
    let [best, most] = [undefined as Lead | undefined, scoreOf(lead)];
    for (const dimension of contrast.cells.dimensions.keys()) {
      const { areSingle } = contrast.cells.dimensions[dimension].bands;
      if (!areSingle || segment.some((term) => term.dimension === dimension)) continue;
      yield* tally.addUp(contrast.model, inside, dimension);
      const { present, sums } = tally;
      const { width } = contrast.model;
      const evidence = Array.from(present, (code) => contrast.evidence(aspect, sums, code * width));
      const codes = [...present.keys()]
        .sort((a, b) => evidence[b] - evidence[a])
        .slice(0, Math.min(MAX_PARTS, present.length - 1))
        .map((at) => present[at]);
      const together = new Float64Array(width);
      let [first, cost] = [undefined as Lead | undefined, 0];
      for (const code of codes) {
        const own = tally.sumsOf(code);
        const part = toLead(
          contrast,
          lead.aspect,
          [...segment, { dimension, first: code, last: code }],
          own,
        );
        own.forEach((sum, slot) => (together[slot] += sum));
        cost += part.cost;
        const score = contrast.evidence(aspect, together) - cost;
        if (first && score > most + 1e-9 * Math.abs(most)) [best, most] = [first, score];
        first ??= part;
      }
    }
    return best;
  }

  #cellsIn(segment: Segment): Steps<Int32Array> {
    return cellsIn(this.contrast.cells, segment, this.among);
  }
}
