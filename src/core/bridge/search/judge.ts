// Decides which of some segments moved by more than noise, and whether the other cells did.
import { sequence } from "../../causes/cube.js";
import { surprise } from "../../causes/evidence.js";
import type { Steps } from "../../steps.js";
import type { Cells } from "../cells.js";
import { cellsIn, cellsOutside, except, type Segment, shapeOf } from "../segment.js";
import { hasClumps } from "./clumps.js";
import { Contrast } from "./contrast.js";
import { CLUMP_FREEDOM, dispersionAmong } from "./dispersion.js";
import {
  AMPLE_FREEDOM,
  type Aspect,
  type Design,
  estimate,
  type Model,
  type ModelOf,
  totalOf,
} from "./model.js";
import { dispersionsWithin, type Population, usualPart } from "./parts.js";
import { findPeers } from "./peers.js";
import type { Tally } from "./tally.js";

/** The chance allowed of naming any segment where nothing has changed. It is that of `explain`. */
const FALSE_ALARMS = 0.01;

/** A test that is not one of many, such as that of the general move, must pass this z: 1 in 400. */
const MIN_Z = 3;

export interface Finding {
  segment: Segment;
  aspects: Aspect["name"][];
}

export interface Findings {
  /** Each leaves out the cells of those before it. */
  found: Finding[];
  /** The aspects in which the other cells moved as a whole. */
  general: Aspect["name"][];
  isExact: boolean;
}

export interface Workspace {
  cells: Cells;
  design: Design;
  modelOf: ModelOf;
  tally: Tally;
}

interface Candidate extends Population {
  segment: Segment;
  /** Of its own cells and those of no candidate. */
  contrast: Contrast;
  /** The cells that it and those before it leave. */
  left: Int32Array;
}

/** Puts back the last segment that fails, and starts again, until all that are left pass. */
export function* judge(space: Workspace, segments: readonly Segment[]): Steps<Findings> {
  const { cells, design, modelOf, tally } = space;
  const all = yield* sequence(cells.length);
  const outside = yield* cellsOutside(cells, segments, all);
  const model = yield* modelOf(outside);
  const rest = { cells: outside, total: yield* totalOf(model, outside) };
  const candidates: Candidate[] = [];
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
  const isClumped = !design.isLedger && segments.length > 0 && (yield* hasClumps(cells, strata));
  const tester = new Tester(cells, model, tally, rest, candidates, isClumped);

  const found: Finding[] = [];
  for (let at = segments.length - 1; at >= 0; at--) {
    const aspects = yield* tester.aspectsOf(candidates[at]);
    if (aspects.length === 0) return yield* judge(space, segments.toSpliced(at, 1));
    found.unshift({ segment: segments[at], aspects });
  }
  return { found, general: yield* tester.generalAspects(), isExact: model.isExact };
}

class Tester {
  constructor(
    private readonly cells: Cells,
    private readonly model: Model,
    private readonly tally: Tally,
    private readonly rest: Population,
    private readonly candidates: readonly Candidate[],
    private readonly isClumped: boolean,
  ) {}

  /** One aspect must pay for having been picked from so many. The other is then a single test. */
  *aspectsOf(candidate: Candidate): Steps<Aspect["name"][]> {
    const { aspects } = this.model;
    const { segment, total, contrast } = candidate;
    const bar = contrast.cost(segment, total[0]) + Math.log((2 * aspects.length) / FALSE_ALARMS);
    for (const aspect of aspects) {
      if (!(yield* this.#passes(candidate, aspect, bar))) continue;
      const names = [aspect.name];
      const alone = surprise(MIN_Z ** 2 / 2, AMPLE_FREEDOM);
      for (const other of aspects) {
        if (other !== aspect && (yield* this.#passes(candidate, other, alone)))
          names.push(other.name);
      }
      return names;
    }
    return [];
  }

  /** Whether its surprise is over `bar` by every measure of noise, the cheapest first. */
  *#passes(candidate: Candidate, aspect: Aspect, bar: number): Steps<boolean> {
    const { cells, model, tally, rest, isClumped } = this;
    const { segment, total, contrast } = candidate;
    const z = contrast.z(aspect, total);
    const clears = (dispersion: number, freedom = CLUMP_FREEDOM) => {
      const tails = isClumped || dispersion > 1 ? Math.min(model.freedom, freedom) : model.freedom;
      return tails > 0.5 && surprise((z * z) / 2 / dispersion, tails) > bar;
    };
    if (!clears(1)) return false;
    if (model.isExact) return true;

    // With enough of the largest clumps set aside any log looks calm, so there the later ones stay.
    const among = isClumped ? candidate.left : rest.cells;
    const others = new Contrast(
      cells,
      model,
      isClumped ? yield* totalOf(model, among) : rest.total,
    );
    const peers = yield* findPeers(others, among, { segment, aspect, rows: total[0] });
    const place = this.candidates.indexOf(candidate);
    for (const other of isClumped ? this.candidates.slice(0, place) : this.candidates) {
      if (other === candidate || shapeOf(other.segment) !== shapeOf(segment)) continue;
      const size = other.total[0] / total[0];
      peers.push({ z: other.contrast.z(aspect, other.total), size, weight: 1 });
    }
    if (!clears(dispersionAmong(peers, isClumped))) return false;

    const within = yield* dispersionsWithin(model, tally, aspect, candidate.cells, rest);
    const isOdd = within.some(
      (one) => !clears(one.dispersion, Math.max(CLUMP_FREEDOM, one.freedom)),
    );
    if (isOdd || !isClumped) return !isOdd;

    // A sum is as noisy as its parts are, and they may have many peers where it has few.
    const [standIn] = model.aspects;
    for (const dimension of cells.dimensions.keys()) {
      if (segment.some((term) => term.dimension === dimension)) continue;
      const finer = [...segment, { dimension, first: 0, last: 0 }];
      const rows = yield* usualPart(model, tally, candidate.cells, dimension);
      const peers = yield* findPeers(others, among, { segment: finer, aspect, rows, standIn });
      if (!clears(dispersionAmong(peers, isClumped))) return false;
    }
    return true;
  }

  *generalAspects(): Steps<Aspect["name"][]> {
    const { model, tally, rest } = this;
    const names: Aspect["name"][] = [];
    const nothing = { cells: new Int32Array(), total: new Float64Array(model.width) };
    for (const aspect of model.isExact ? [] : model.aspects) {
      const { move, variance } = estimate(aspect.scales[0], rest.total);
      if (!(move * move > MIN_Z ** 2 * variance)) continue;
      const within = yield* dispersionsWithin(model, tally, aspect, rest.cells, nothing);
      const dispersion = Math.max(1, ...within.map((one) => one.dispersion));
      if (move * move > MIN_Z ** 2 * variance * dispersion) names.push(aspect.name);
    }
    return names;
  }
}
