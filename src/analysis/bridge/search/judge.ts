// Tests the selected segments for significance, by backward elimination, and tests the remaining
// cells for a general move: a change common to all of them.
import type { Steps } from "../../../data/steps.js";
import { sequence } from "../../../data/table/order.js";
import { FALSE_ALARMS, minusLogP } from "../../segments/noise.js";
import {
  cellsIn,
  cellsOutside,
  except,
  type Segment,
  shapeOf,
  termOf,
} from "../../segments/segment.js";
import { Contrast, SegmentScorer } from "./contrast.js";
import {
  CLUSTER_FREEDOM,
  dispersionAmong,
  dispersionsWithin,
  hasClusters,
  typicalPartSize,
} from "./dispersion.js";
import type { SearchModel } from "./marginals.js";
import {
  AMPLE_FREEDOM,
  type Aspect,
  estimate,
  type SamplingDesign,
  type SearchCells,
  type SummedCells,
  totalOf,
} from "./model.js";
import { findPeers } from "./peers.js";

/** The critical z-score of a single test, such as that of a general move: p is about 1 / 400. */
const MIN_Z = 3;

export interface SignificantSegment {
  segment: Segment;
  aspects: Aspect["name"][];
}

export interface SearchVerdict {
  /** The significant segments. Each excludes the cells of those before it. */
  found: SignificantSegment[];
  /** The aspects in which the other cells moved as a whole. */
  general: Aspect["name"][];
  isExact: boolean;
}

export interface SearchContext {
  cells: SearchCells;
  design: SamplingDesign;
  fitModel(among: Int32Array): Steps<SearchModel>;
}

interface SegmentUnderTest extends SummedCells {
  segment: Segment;
  /** Compares the segment with the cells that are in no segment. */
  contrast: Contrast;
  /** The cells outside this segment and the earlier ones. */
  left: Int32Array;
}

/** The segments being tested, and the `rest`: the cells in none of them, which `model` fits. */
interface SignificanceTrial {
  model: SearchModel;
  rest: SummedCells;
  candidates: readonly SegmentUnderTest[];
  isClustered: boolean;
}

/** Drops the last segment that is not significant and starts again, until all that remain are. */
export function* judge(context: SearchContext, segments: readonly Segment[]): Steps<SearchVerdict> {
  const { cells, design, fitModel } = context;
  const all = sequence(cells.length);
  const outside = yield* cellsOutside(cells, segments, all);
  const model = yield* fitModel(outside);
  const rest = { cells: outside, total: yield* totalOf(model, outside) };
  const candidates: SegmentUnderTest[] = [];
  let left = all;
  for (const segment of segments) {
    const own = yield* cellsIn(cells, segment, left);
    left = except(left, own);
    const total = yield* totalOf(model, own);
    const both = total.map((sum, slot) => sum + rest.total[slot]);
    const contrast = new Contrast(model, both);
    candidates.push({ segment, cells: own, total, contrast, left });
  }
  const strata = [rest, ...candidates].map((one) => one.cells);
  const isClustered =
    !design.isLedger && segments.length > 0 && (yield* hasClusters(cells, strata));
  const trial = { model, rest, candidates, isClustered };

  const found: SignificantSegment[] = [];
  for (let at = segments.length - 1; at >= 0; at--) {
    const aspects = yield* significantAspects(trial, candidates[at]);
    if (aspects.length === 0) return yield* judge(context, segments.toSpliced(at, 1));
    found.unshift({ segment: segments[at], aspects });
  }
  return { found, general: yield* generalAspects(trial), isExact: model.isExact };
}

/**
 * The aspects in which a segment changed significantly. The first must pass the Bonferroni bar,
 * `−ln p > penalty + ln(2 × aspects / α)`. The other is then a single test, at `MIN_Z`.
 */
function* significantAspects(trial: SignificanceTrial, candidate: SegmentUnderTest) {
  const { aspects } = trial.model;
  const { segment, total, contrast } = candidate;
  const bar = contrast.penalty(segment, total[0]) + Math.log((2 * aspects.length) / FALSE_ALARMS);
  for (const aspect of aspects) {
    if (!(yield* passes(trial, candidate, aspect, bar))) continue;
    const names = [aspect.name];
    const alone = minusLogP(MIN_Z ** 2 / 2, AMPLE_FREEDOM);
    for (const other of aspects) {
      if (other !== aspect && (yield* passes(trial, candidate, other, alone)))
        names.push(other.name);
    }
    return names;
  }
  return [];
}

/** Whether `−ln p` is over `bar` under every estimate of overdispersion, the cheapest first. */
function* passes(
  trial: SignificanceTrial,
  candidate: SegmentUnderTest,
  aspect: Aspect,
  bar: number,
) {
  const { model, rest, candidates, isClustered } = trial;
  const { segment, total, contrast } = candidate;
  const z = contrast.z(aspect, total);
  const clears = (dispersion: number, freedom = CLUSTER_FREEDOM) => {
    const tails = isClustered || dispersion > 1 ? Math.min(model.freedom, freedom) : model.freedom;
    return tails > 0.5 && minusLogP((z * z) / 2 / dispersion, tails) > bar;
  };
  if (!clears(1)) return false;
  if (model.isExact) return true;

  // Removing the largest clusters would understate the dispersion, so later segments are peers.
  const others = yield* SegmentScorer.over(model, isClustered ? candidate.left : rest.cells);
  const peers = yield* findPeers(others, { segment, aspect, rows: total[0] });
  const place = candidates.indexOf(candidate);
  for (const other of isClustered ? candidates.slice(0, place) : candidates) {
    if (other === candidate || shapeOf(other.segment) !== shapeOf(segment)) continue;
    const size = other.total[0] / total[0];
    peers.push({ z: other.contrast.z(aspect, other.total), size, weight: 1 });
  }
  if (!clears(dispersionAmong(peers, isClustered))) return false;

  const within = yield* dispersionsWithin(model, aspect, candidate.cells, rest);
  const isOdd = within.some(
    (one) => !clears(one.dispersion, Math.max(CLUSTER_FREEDOM, one.freedom)),
  );
  if (isOdd || !isClustered) return !isOdd;

  // A segment is as overdispersed as its parts, which may have many peers where it has few.
  const [fallback] = model.aspects;
  for (const dimension of model.cells.dimensions.keys()) {
    if (segment.some((term) => term.dimension === dimension)) continue;
    const finer = [...segment, termOf(dimension, 0)];
    const rows = yield* typicalPartSize(model, candidate.cells, dimension);
    const peers = yield* findPeers(others, { segment: finer, aspect, rows, fallback });
    if (!clears(dispersionAmong(peers, isClustered))) return false;
  }
  return true;
}

/** The aspects in which the cells of no segment changed significantly, taken together. */
function* generalAspects({ model, rest }: SignificanceTrial): Steps<Aspect["name"][]> {
  const names: Aspect["name"][] = [];
  const nothing = { cells: new Int32Array(), total: new Float64Array(model.width) };
  for (const aspect of model.isExact ? [] : model.aspects) {
    const { move, variance } = estimate(aspect.estimators[0], rest.total);
    if (!(move * move > MIN_Z ** 2 * variance)) continue;
    const within = yield* dispersionsWithin(model, aspect, rest.cells, nothing);
    const dispersion = Math.max(1, ...within.map((one) => one.dispersion));
    if (move * move > MIN_Z ** 2 * variance * dispersion) names.push(aspect.name);
  }
  return names;
}
