// Noise as seen between segments. Rows often come in clumps, such as one customer's orders, and then
// a sum is far noisier than its rows suggest. Other segments of the same columns show by how much.
import { inChunks, type Steps } from "../../steps.js";
import { gather } from "../../table/column.js";
import { createCodes, type Dictionary } from "../../table/dictionary.js";
import { Grouper } from "../../table/group.js";
import type { Dimension } from "../cells.js";
import type { Segment, Term } from "../segment.js";
import type { Contrast } from "./contrast.js";
import { type Aspect, estimate } from "./model.js";

export interface Peer {
  z: number;
  /** Its rows, over those of the segment that is being judged. */
  size: number;
  /** The part of a degree of freedom that it gives: less, the more of its own baseline it is. */
  weight: number;
}

interface Subject {
  segment: Segment;
  aspect: Aspect;
  rows: number;
  /**
   * A peer that is all on one side has no change of rate, and is left out. Given the aspect of mix,
   * it counts by that: a rate is at worst as many times noisier as a count is.
   */
  standIn?: Aspect;
}

/** Only the peers nearest in size are heard. This many pin a variance down to about a seventh. */
const MAX_PEERS = 100;

/** The peers of a lone range are runs of bands, at least this many to the column. */
const MIN_RUNS = 8;

/** The other segments on the same columns, each set against the cells of `contrast`, which are `among`. */
export function* findPeers(
  contrast: Contrast,
  among: Int32Array,
  { segment, aspect, rows, standIn }: Subject,
): Steps<Peer[]> {
  const { cells, model, total } = contrast;
  const { width, sums: source } = model;
  const fewest = segment.length > 1 ? 1 : MIN_RUNS;
  const columns = segment.map((term) => inRuns(cells.dimensions[term.dimension], term, fewest));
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
    const heard = estimate(aspect.scales[0], sums, at).variance < Infinity ? aspect : standIn;
    if (!heard) continue;
    const own = sums[at];
    peers.push({ z: contrast.z(heard, sums, at), size: own / rows, weight: 1 - own / total[0] });
  }
  return peers;
}

/** A column whose bands are joined in runs as long as a term's, and in step with it. */
function inRuns(column: Dimension, { first, last }: Term, fewest: number): Dictionary {
  const { codes, values, bands } = column;
  const count = bands.starts.length;
  const run = Math.min(last - first + 1, Math.floor(count / fewest));
  if (run <= 1) return column;
  const starts = createCodes(values.length, values.length).map((_, code) => {
    return code < count ? Math.max(0, first + run * Math.floor((code - first) / run)) : code;
  });
  return { values, codes: gather(starts, codes, createCodes(codes.length, values.length)) };
}
