// Tests the selected segments for significance, by backward elimination, and tests the remaining
// cells for a general move: a change common to all of them.
import { sequence } from "../../segments/cells.js";
import { FALSE_ALARMS, minusLogP } from "../../segments/noise.js";
import {
  cellsIn,
  cellsOutside,
  except,
  type Segment,
  shapeOf,
  termOf,
} from "../../segments/segment.js";
import type { Steps } from "../../steps.js";
import { Contrast } from "./contrast.js";
import {
  CLUSTER_FREEDOM,
  dispersionAmong,
  dispersionsWithin,
  hasClusters,
  type SummedCells,
  typicalPartSize,
} from "./dispersion.js";
import { Marginals } from "./marginals.js";
import {
  AMPLE_FREEDOM,
  type Aspect,
  estimate,
  type NoiseFitter,
  type NoiseModel,
  type SamplingDesign,
  type SearchCells,
  totalOf,
} from "./model.js";
import { findPeers } from "./peers.js";

/**
 * The critical z-score of a single test, such as that of a general move: two-sided, about 1 in 400.
 */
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
  fitModel: NoiseFitter;
  marginals: Marginals;
}

interface SegmentUnderTest extends SummedCells {
  segment: Segment;
  /** Compares the segment with the cells that are in no segment. */
  contrast: Contrast;
  /** The cells outside this segment and the earlier ones. */
  left: Int32Array;
}

/** Drops the last segment that is not significant and starts again, until all that remain are. */
export function* judge(space: SearchContext, segments: readonly Segment[]): Steps<SearchVerdict> {
  const { cells, design, fitModel, marginals } = space;
  const all = yield* sequence(cells.length);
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
    const contrast = new Contrast(cells, model, both);
    candidates.push({ segment, cells: own, total, contrast, left });
  }
  const strata = [rest, ...candidates].map((one) => one.cells);
  const isClustered =
    !design.isLedger && segments.length > 0 && (yield* hasClusters(cells, strata));
  const tester = new SignificanceTester(cells, model, marginals, rest, candidates, isClustered);

  const found: SignificantSegment[] = [];
  for (let at = segments.length - 1; at >= 0; at--) {
    const aspects = yield* tester.aspectsOf(candidates[at]);
    if (aspects.length === 0) return yield* judge(space, segments.toSpliced(at, 1));
    found.unshift({ segment: segments[at], aspects });
  }
  return { found, general: yield* tester.generalAspects(), isExact: model.isExact };
}

class SignificanceTester {
  constructor(
    private readonly cells: SearchCells,
    private readonly model: NoiseModel,
    private readonly marginals: Marginals,
    private readonly rest: SummedCells,
    private readonly candidates: readonly SegmentUnderTest[],
    private readonly isClustered: boolean,
  ) {}

  /**
   * The aspects in which a segment changed significantly. The first must pass the Bonferroni bar,
   * `−ln p > penalty + ln(2 × aspects / α)`. The other is then a single test, at `MIN_Z`.
   */
  *aspectsOf(candidate: SegmentUnderTest): Steps<Aspect["name"][]> {
    const { aspects } = this.model;
    const { segment, total, contrast } = candidate;
    const bar = contrast.penalty(segment, total[0]) + Math.log((2 * aspects.length) / FALSE_ALARMS);
    for (const aspect of aspects) {
      if (!(yield* this.#passes(candidate, aspect, bar))) continue;
      const names = [aspect.name];
      const alone = minusLogP(MIN_Z ** 2 / 2, AMPLE_FREEDOM);
      for (const other of aspects) {
        if (other !== aspect && (yield* this.#passes(candidate, other, alone)))
          names.push(other.name);
      }
      return names;
    }
    return [];
  }

  /** Whether `−ln p` is over `bar` under every estimate of overdispersion, the cheapest first. */
  *#passes(candidate: SegmentUnderTest, aspect: Aspect, bar: number): Steps<boolean> {
    const { cells, model, marginals, rest, isClustered } = this;
    const { segment, total, contrast } = candidate;
    const z = contrast.z(aspect, total);
    const clears = (dispersion: number, freedom = CLUSTER_FREEDOM) => {
      const tails =
        isClustered || dispersion > 1 ? Math.min(model.freedom, freedom) : model.freedom;
      return tails > 0.5 && minusLogP((z * z) / 2 / dispersion, tails) > bar;
    };
    if (!clears(1)) return false;
    if (model.isExact) return true;

    // Removing the largest clusters would understate the dispersion, so later segments stay as
    // peers.
    const among = isClustered ? candidate.left : rest.cells;
    const others = new Contrast(
      cells,
      model,
      isClustered ? yield* totalOf(model, among) : rest.total,
    );
    const peers = yield* findPeers(others, among, { segment, aspect, rows: total[0] });
    const place = this.candidates.indexOf(candidate);
    for (const other of isClustered ? this.candidates.slice(0, place) : this.candidates) {
      if (other === candidate || shapeOf(other.segment) !== shapeOf(segment)) continue;
      const size = other.total[0] / total[0];
      peers.push({ z: other.contrast.z(aspect, other.total), size, weight: 1 });
    }
    if (!clears(dispersionAmong(peers, isClustered))) return false;

    const within = yield* dispersionsWithin(model, marginals, aspect, candidate.cells, rest);
    const isOdd = within.some(
      (one) => !clears(one.dispersion, Math.max(CLUSTER_FREEDOM, one.freedom)),
    );
    if (isOdd || !isClustered) return !isOdd;

    // A segment is as overdispersed as its parts, which may have many peers where it has few.
    const [fallback] = model.aspects;
    for (const dimension of cells.dimensions.keys()) {
      if (segment.some((term) => term.dimension === dimension)) continue;
      const finer = [...segment, termOf(dimension, 0)];
      const rows = yield* typicalPartSize(model, marginals, candidate.cells, dimension);
      const peers = yield* findPeers(others, among, { segment: finer, aspect, rows, fallback });
      if (!clears(dispersionAmong(peers, isClustered))) return false;
    }
    return true;
  }

  *generalAspects(): Steps<Aspect["name"][]> {
    const { model, marginals, rest } = this;
    const names: Aspect["name"][] = [];
    const nothing = { cells: new Int32Array(), total: new Float64Array(model.width) };
    for (const aspect of model.isExact ? [] : model.aspects) {
      const { move, variance } = estimate(aspect.estimators[0], rest.total);
      if (!(move * move > MIN_Z ** 2 * variance)) continue;
      const within = yield* dispersionsWithin(model, marginals, aspect, rest.cells, nothing);
      const dispersion = Math.max(1, ...within.map((one) => one.dispersion));
      if (move * move > MIN_Z ** 2 * variance * dispersion) names.push(aspect.name);
    }
    return names;
  }
}
