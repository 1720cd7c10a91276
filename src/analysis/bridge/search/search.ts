// Finds the segments whose change is significant. Forward selection takes the best-scoring segment
// and repeats on the remaining cells. Each segment is then refitted and tested with the others
// removed, so that one cause does not inflate the noise against which another is tested.
import type { Steps } from "../../../data/steps.js";
import { sequence } from "../../../data/table/order.js";
import { minusLogP } from "../../segments/noise.js";
import { cellsIn, cellsOutside, except, type Segment } from "../../segments/segment.js";
import { isBetter, type ScoredSegment, scoreOf, SegmentScorer } from "./contrast.js";
import { CLUSTER_FREEDOM, dispersionAmong } from "./dispersion.js";
import { judge, type SearchContext, type SearchVerdict } from "./judge.js";
import { ledgerModels } from "./ledger-model.js";
import { logModel } from "./log-model.js";
import { Marginals, type SearchModel } from "./marginals.js";
import { minus, type SamplingDesign, type SearchCells } from "./model.js";
import { findPeers } from "./peers.js";
import { refine } from "./refine.js";
import { scan } from "./scan.js";

/** Causes in one column mask each other, so selection allows this many doubts in a row. */
const PATIENCE = 3;

/** A segment is in doubt if `−ln p − penalty` is under this: odds of 150 to 1. */
const LIKELY = 5;

/** @param maxSegments The most segments to select. */
export function* search(
  cells: SearchCells,
  design: SamplingDesign,
  maxSegments: number,
): Steps<SearchVerdict> {
  const all = sequence(cells.length);
  const fit = yield* (design.isLedger ? ledgerModels : logModel)(cells, design);
  const first = yield* fit(all);
  const marginals = new Marginals(cells, first.width);
  function* fitModel(among: Int32Array): Steps<SearchModel> {
    return { ...(yield* fit(among)), cells, marginals };
  }
  const context = { cells, design, fitModel };
  let model: SearchModel = { ...first, cells, marginals };
  const proposed: ScoredSegment[] = [];
  let doubts = 0;
  for (let left = all; proposed.length < maxSegments && doubts < PATIENCE;) {
    const scorer = yield* SegmentScorer.over(model, left);
    const leads = (yield* scan(scorer)).filter((lead) => scoreOf(lead) > 0);
    if (leads.length === 0) break;
    leads.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
    // A ledger's variance is fitted between cells, so it already includes any overdispersion.
    const chosen = design.isLedger ? leads[0] : yield* choose(scorer, leads);
    const lead = yield* refine(scorer, chosen);
    proposed.push(lead);
    doubts = design.isLedger || (yield* isLikely(scorer, lead)) ? 0 : doubts + 1;
    left = yield* cellsOutside(cells, [lead.segment], left);
    if (left.length < 2) break;
    model = yield* fitModel(left);
  }
  const segments = proposed.map(({ segment }) => segment);
  for (let at = 0; at < proposed.length - doubts - 1; at++) {
    const others = segments.toSpliced(at, 1);
    segments[at] = yield* refit(context, proposed[at], others);
  }
  return yield* judge(context, segments);
}

/** Backfitting: refines a segment again, with the other segments' cells removed. */
function* refit({ cells, fitModel }: SearchContext, lead: ScoredSegment, others: Segment[]) {
  const all = sequence(cells.length);
  const among = yield* cellsOutside(cells, others, all);
  const model = yield* fitModel(yield* cellsOutside(cells, [lead.segment], among));
  const scorer = yield* SegmentScorer.over(model, among);
  const { total } = yield* scorer.select(lead.segment);
  const aspect = model.aspects.find(({ name }) => name === lead.aspect.name)!;
  if (total[0] === 0) return lead.segment;
  const { segment } = yield* refine(scorer, scorer.score(aspect, lead.segment, total));
  // The other segments' cells were not in the fit, so the segment may not grow into them.
  const gained = yield* cellsOutside(cells, [lead.segment], yield* cellsIn(cells, segment, all));
  const free = yield* cellsOutside(cells, others, gained);
  return free.length === gained.length ? segment : lead.segment;
}

/** The segment with the highest `evidence / dispersion − penalty`. `leads` come best first. */
function* choose(scorer: SegmentScorer, leads: readonly ScoredSegment[]): Steps<ScoredSegment> {
  let [best, most] = [leads[0], -Infinity];
  for (const lead of leads) {
    if (scoreOf(lead) <= most) break;
    const score = lead.evidence / (yield* dispersionOf(scorer, lead)) - lead.penalty;
    if (score > most) [best, most] = [lead, score];
  }
  return best;
}

function* isLikely(scorer: SegmentScorer, lead: ScoredSegment): Steps<boolean> {
  const dispersion = yield* dispersionOf(scorer, lead);
  const freedom = dispersion > 1 ? CLUSTER_FREEDOM : scorer.model.freedom;
  return minusLogP(lead.evidence / dispersion, freedom) - lead.penalty > LIKELY;
}

/** The overdispersion of a segment, going by its peers among the scorer's other cells. */
function* dispersionOf(scorer: SegmentScorer, lead: ScoredSegment): Steps<number> {
  const { model, among, total } = scorer;
  const own = yield* scorer.select(lead.segment);
  const others = new SegmentScorer(model, except(among, own.cells), minus(total, own.total));
  return dispersionAmong(yield* findPeers(others, { ...lead, rows: own.total[0] }), false);
}
