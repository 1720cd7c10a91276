// A segment's peers are the other segments of the same columns: for "Oslo", the other cities. The
// spread of their z-scores is an empirical null distribution, which reveals overdispersion.
import { inChunks, type Steps } from "../../../data/steps.js";
import { gather } from "../../../data/table/column.js";
import { createCodes, type Dictionary } from "../../../data/table/dictionary.js";
import { Grouper } from "../../../data/table/group.js";
import type { Segment, Term } from "../../segments/segment.js";
import { SegmentScorer } from "./contrast.js";
import { type Aspect, type BandedDimension, estimate } from "./model.js";

export interface Peer {
  /** The z-score of the peer's change against that of the other cells. */
  z: number;
  /** The peer's rows, divided by the rows of the segment under test. */
  size: number;
  /** The peer's degrees of freedom: 1 less its leverage, which is its share of the rows. */
  weight: number;
}

interface PeerRequest {
  segment: Segment;
  aspect: Aspect;
  rows: number;
  /**
   * The aspect to test for a peer with rows on one side only, which has no change of rate. Without
   * this, such a peer is left out. A rate is at worst as overdispersed as a count, so mix will do.
   */
  fallback?: Aspect;
}

/**
 * Only this many peers are used: those nearest in log size. A variance from n peers has a relative
 * standard error of √(2 / n), here about a seventh.
 */
const MAX_PEERS = 100;

/** For a segment that is a single range, the column is cut into at least this many peer ranges. */
const MIN_RUNS = 8;

/** The peers of a segment among the scorer's cells. */
export function* findPeers(scorer: SegmentScorer, request: PeerRequest): Steps<Peer[]> {
  const { segment, aspect, rows, fallback } = request;
  const { model, among, total } = scorer;
  const { cells, width, sums: source } = model;
  const minRuns = segment.length > 1 ? 1 : MIN_RUNS;
  const columns = segment.map((term) => inRuns(cells.dimensions[term.dimension], term, minRuns));
  const grouper = new Grouper(columns, cells.length);
  const [ids, sizes] = [new Int32Array(among.length), new Float64Array(among.length)];
  yield* inChunks(0, among.length, (from, to) => {
    grouper.assign(among.subarray(from, to), ids.subarray(from, to), to - from);
    for (let at = from; at < to; at++) sizes[ids[at]] += source[among[at] * width];
  });
  yield;
  const distances = sizes.slice(0, grouper.count).map((size) => Math.abs(Math.log(size / rows)));
  const farthest = distances.toSorted()[Math.min(MAX_PEERS, distances.length) - 1];
  const places = new Int32Array(distances.length).fill(-1);
  let count = 0;
  for (const isTied of [false, true]) {
    distances.forEach((distance, id) => {
      const isNear = isTied ? distance === farthest : distance < farthest;
      if (isNear && count < MAX_PEERS) places[id] = count++;
    });
  }
  const sums = new Float64Array(count * width);
  yield* inChunks(0, among.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const [target, start] = [places[ids[at]] * width, among[at] * width];
      if (target < 0) continue;
      for (let slot = 0; slot < width; slot++) sums[target + slot] += source[start + slot];
    }
  });
  const peers: Peer[] = [];
  for (let at = 0; at < sums.length; at += width) {
    const tested = estimate(aspect.estimators[0], sums, at).variance < Infinity ? aspect : fallback;
    if (!tested) continue;
    const own = sums[at];
    peers.push({ z: scorer.z(tested, sums, at), size: own / rows, weight: 1 - own / total[0] });
  }
  return peers;
}

/** Recodes a column's bands into ranges that are as wide as the term, and aligned with it. */
function inRuns(column: BandedDimension, { first, last }: Term, minRuns: number): Dictionary {
  const { codes, values, bands } = column;
  const count = bands.starts.length;
  const run = Math.min(last - first + 1, Math.floor(count / minRuns));
  if (run <= 1) return column;
  const starts = createCodes(values.length, values.length).map((_, code) => {
    return code < count ? Math.max(0, first + run * Math.floor((code - first) / run)) : code;
  });
  return { values, codes: gather(starts, codes, createCodes(codes.length, values.length)) };
}
