// A segment is a conjunction of conditions on dimensions, such as city = Oslo and hour in 17..20.
import { inChunks, type Steps } from "../../data/steps.js";
import type { Codes } from "../../data/table/dictionary.js";
import type { CellTable } from "./cells.js";

/** A run of one dimension's codes, with both ends included. */
export interface Term {
  dimension: number;
  first: number;
  last: number;
}

/** The term that picks one value. */
export const termOf = (dimension: number, code: number): Term => ({
  dimension,
  first: code,
  last: code,
});

/** The cells that meet all of some terms, each on its own dimension. */
export type Segment = readonly Term[];

/** The cells of `among` that are in the segment, in the same order. */
export function* cellsIn(cells: CellTable, segment: Segment, among: Int32Array): Steps<Int32Array> {
  for (const term of segment) {
    among = meeting(cells.dimensions[term.dimension].codes, term, among);
    yield;
  }
  return among;
}

function meeting(codes: Codes, { first, last }: Term, among: Int32Array): Int32Array {
  const kept = new Int32Array(among.length);
  let count = 0;
  for (let at = 0; at < among.length; at++) {
    const code = codes[among[at]];
    if (code >= first && code <= last) kept[count++] = among[at];
  }
  return kept.subarray(0, count);
}

/** The cells of `among` that are in none of the segments. */
export function* cellsOutside(cells: CellTable, segments: readonly Segment[], among: Int32Array) {
  for (const segment of segments) among = except(among, yield* cellsIn(cells, segment, among));
  return among;
}

/** The set difference `all − some`. `some` must be a subsequence of `all`. */
export function except(all: Int32Array, some: Int32Array): Int32Array {
  const kept = new Int32Array(all.length - some.length);
  for (let at = 0, skipped = 0; at < all.length; at++) {
    if (skipped < some.length && all[at] === some[skipped]) skipped++;
    else kept[at - skipped] = all[at];
  }
  return kept;
}

/** Text that is equal for segments on the same dimensions. */
export const shapeOf = (segment: Segment): string =>
  segment
    .map(({ dimension }) => dimension)
    .sort()
    .join();

/** The entries of `cells` that pass a test. */
export function* filterCells(
  cells: Int32Array,
  keep: (cell: number) => boolean,
): Steps<Int32Array> {
  const kept = new Int32Array(cells.length);
  let count = 0;
  yield* inChunks(0, cells.length, (from, to) => {
    for (let at = from; at < to; at++) if (keep(cells[at])) kept[count++] = cells[at];
  });
  return kept.subarray(0, count);
}

/** Whether `inner` has every term of `outer`, and so lies within it. */
export const contains = (outer: Segment, inner: Segment): boolean =>
  outer.every((a) =>
    inner.some((b) => a.dimension === b.dimension && a.first === b.first && a.last === b.last),
  );
