// Finds the segments whose change is significant. Forward selection takes the best-scoring segment
// and repeats on the remaining cells. Each segment is then refitted and tested with the others
// removed, so that one cause does not inflate the noise against which another is tested.
import { sequence } from "../../segments/cells.js";
import { minusLogP } from "../../segments/noise.js";
import { cellsIn, cellsOutside, except, type Segment } from "../../segments/segment.js";
import type { Steps } from "../../steps.js";
import { Contrast } from "./contrast.js";
import { CLUSTER_FREEDOM, dispersionAmong } from "./dispersion.js";
import { judge, type SearchContext, type SearchVerdict } from "./judge.js";
import { ledgerModels } from "./ledger-model.js";
import { logModel } from "./log-model.js";
import { Marginals } from "./marginals.js";
import { minus, type SamplingDesign, type SearchCells, totalOf } from "./model.js";
import { findPeers } from "./peers.js";
import { refine } from "./refine.js";
import { isBetter, scan, type ScoredSegment, scoreOf, scoreSegment } from "./scan.js";

/**
 * Causes in one column mask each other, so selection stops only after this many doubts in a row.
 */
const PATIENCE = 3;

/** A segment is in doubt if `−ln p − penalty` is under this: odds of 150 to 1. */
const LIKELY = 5;

/** @param maxSegments The most segments to select. */
export function* search(
  cells: SearchCells,
  design: SamplingDesign,
  maxSegments: number,
): Steps<SearchVerdict> {
  const all = yield* sequence(cells.length);
  const fitModel = yield* (design.isLedger ? ledgerModels : logModel)(cells, design);
  let model = yield* fitModel(all);
  const marginals = new Marginals(cells, model.width);
  const space = { cells, design, fitModel, marginals };
  const proposed: ScoredSegment[] = [];
  let doubts = 0;
  for (let left = all; proposed.length < maxSegments && doubts < PATIENCE;) {
    const contrast = new Contrast(cells, model, yield* totalOf(model, left));
    const leads = (yield* scan(contrast, marginals, left)).filter((lead) => scoreOf(lead) > 0);
    if (leads.length === 0) break;
    leads.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
    // A ledger's variance is fitted between cells, so it already includes any overdispersion.
    const chosen = design.isLedger ? leads[0] : yield* choose(contrast, left, leads);
    const lead = yield* refine(contrast, marginals, left, chosen);
    proposed.push(lead);
    doubts = design.isLedger || (yield* isLikely(contrast, left, lead)) ? 0 : doubts + 1;
    left = yield* cellsOutside(cells, [lead.segment], left);
    if (left.length < 2) break;
    model = yield* fitModel(left);
  }
  const segments = proposed.map(({ segment }) => segment);
  for (let at = 0; at < proposed.length - doubts - 1; at++) {
    const others = segments.toSpliced(at, 1);
    segments[at] = yield* refit(space, all, proposed[at], others);
  }
  return yield* judge(space, segments);
}

/** Backfitting: refines a segment again, with the other segments' cells removed. */
function* refit(
  space: SearchContext,
  all: Int32Array,
  lead: ScoredSegment,
  others: readonly Segment[],
) {
  const { cells, fitModel, marginals } = space;
  const among = yield* cellsOutside(cells, others, all);
  const model = yield* fitModel(yield* cellsOutside(cells, [lead.segment], among));
  const contrast = new Contrast(cells, model, yield* totalOf(model, among));
  const sums = yield* totalOf(model, yield* cellsIn(cells, lead.segment, among));
  const aspect = model.aspects.find(({ name }) => name === lead.aspect.name)!;
  if (sums[0] === 0) return lead.segment;
  const { segment } = yield* refine(
    contrast,
    marginals,
    among,
    scoreSegment(contrast, aspect, lead.segment, sums),
  );
  // The other segments' cells were not in the fit, so the segment may not grow into them.
  const gained = yield* cellsOutside(cells, [lead.segment], yield* cellsIn(cells, segment, all));
  return (yield* cellsOutside(cells, others, gained)).length === gained.length
    ? segment
    : lead.segment;
}

/**
 * The segment with the highest `evidence / dispersion − penalty`. `leads` are sorted, best first.
 */
function* choose(
  contrast: Contrast,
  among: Int32Array,
  leads: readonly ScoredSegment[],
): Steps<ScoredSegment> {
  let [best, most] = [leads[0], -Infinity];
  for (const lead of leads) {
    if (scoreOf(lead) <= most) break;
    const score = lead.evidence / (yield* dispersionOf(contrast, among, lead)) - lead.penalty;
    if (score > most) [best, most] = [lead, score];
  }
  return best;
}

function* isLikely(contrast: Contrast, among: Int32Array, lead: ScoredSegment): Steps<boolean> {
  const dispersion = yield* dispersionOf(contrast, among, lead);
  const freedom = dispersion > 1 ? CLUSTER_FREEDOM : contrast.model.freedom;
  return minusLogP(lead.evidence / dispersion, freedom) - lead.penalty > LIKELY;
}

function* dispersionOf({ cells, model, total }: Contrast, among: Int32Array, lead: ScoredSegment) {
  const inside = yield* cellsIn(cells, lead.segment, among);
  const own = yield* totalOf(model, inside);
  const others = new Contrast(cells, model, minus(total, own));
  const peers = yield* findPeers(others, except(among, inside), { ...lead, rows: own[0] });
  return dispersionAmong(peers, false);
}
