// A canvas takes microseconds for each path, however small. Thousands of small shapes are far quicker
// to turn into pixels here, once, and a change of colour then only has to paint those pixels again.
import type { Box } from "../geometry/bounds.js";

/** A shape's rings or lines, each as x, y, x, y…, and the box around them. */
export interface PixelGeometry {
  lines: readonly (readonly number[])[];
  box: Box;
}

/** A picture's size. A shape's point lies in it at `x × scale + left`, `y × scale + top`. */
export interface Raster {
  width: number;
  height: number;
  scale: number;
  left: number;
  top: number;
}

/** The cover of a pixel that is wholly covered. */
export const FULL = 255;
export const COVER_BITS = 9;
export const MAX_COVER = 2 ** COVER_BITS - 1;
/** The size of the largest raster whose pixel indexes fit in a run. */
export const MAX_PIXELS = 2 ** (32 - COVER_BITS);

/** The pixels of a raster that a shape's box touches. */
export function windowOf({ box }: PixelGeometry, { width, height, scale, left, top }: Raster) {
  const x = Math.max(0, Math.floor(box[0] * scale + left));
  const y = Math.max(0, Math.floor(box[1] * scale + top));
  const columns = Math.max(0, Math.min(width, Math.ceil(box[2] * scale + left)) - x);
  const rows = Math.max(0, Math.min(height, Math.ceil(box[3] * scale + top)) - y);
  return { x, y, columns, rows };
}

/** Which pixels some shapes cover. RenderedPath `n` has its border at `2n` and its inside at `2n + 1`. */
export interface CoverageMask {
  /** A pixel's index, then `COVER_BITS` for its cover. Each 1 above `FULL` adds a pixel to its right. */
  runs: Int32Array;
  /** Where the runs of each border and inside start, and last where they end. */
  starts: Int32Array;
}

/** Points nearer than this to the one before, in pixels, add nothing to the picture. */
export const DETAIL = 0.7;

/** Scan-converts shapes, with anti-aliasing. Borders are one pixel wide, and insides follow the even-odd rule. */
export function rasterize(geometries: readonly PixelGeometry[], raster: Raster): CoverageMask {
  const { width, height } = raster;
  const starts = new Int32Array(2 * geometries.length + 1);
  let runs: Int32Array = new Int32Array(width * height);
  let end = 0;
  // For each pixel of a window, how much more of it is inside than of the pixel to its left.
  let steps = new Float32Array(1 << 12);
  let points = new Float64Array(1 << 12);
  geometries.forEach((geometry, index) => {
    const { x, y, columns, rows } = windowOf(geometry, raster);
    const size = (columns + 1) * rows;
    if (size > steps.length) steps = new Float32Array(2 * size);
    for (const line of geometry.lines) {
      if (line.length > points.length) points = new Float64Array(2 * line.length);
      const count = place(line, raster.scale, raster.left, raster.top, points);
      runs = withRoom(runs, end + 2 * maxSteps(points, count, width + height));
      end = walk(points, count, width, height, runs, end);
      if (columns > 0) addRing(points, count, x, y, columns, rows, steps);
    }
    starts[2 * index + 1] = end;
    runs = withRoom(runs, end + size);
    for (let row = 0; row < rows; row++) {
      end = sweep(steps, row * (columns + 1), columns, (y + row) * width + x, runs, end);
    }
    starts[2 * index + 2] = end;
    steps.fill(0, 0, size);
  });
  return { runs, starts };
}

function withRoom(runs: Int32Array, length: number): Int32Array {
  if (length <= runs.length) return runs;
  const larger = new Int32Array(2 * length);
  larger.set(runs);
  return larger;
}

/** Puts a line on the raster, without its needless points. @returns How many numbers it wrote. */
function place(
  line: readonly number[],
  scale: number,
  left: number,
  top: number,
  points: Float64Array,
): number {
  let count = 0;
  for (let at = 0; at < line.length; at += 2) {
    const x = line[at] * scale + left;
    const y = line[at + 1] * scale + top;
    const isInner = at > 0 && at < line.length - 2;
    if (isInner && Math.abs(x - points[count - 2]) + Math.abs(y - points[count - 1]) < DETAIL)
      continue;
    points[count++] = x;
    points[count++] = y;
  }
  return count;
}

/** An upper bound on the number of steps that `walk` takes. */
function maxSteps(points: Float64Array, count: number, limit: number): number {
  let sum = count;
  for (let at = 2; at < count; at++) sum += Math.min(limit, Math.abs(points[at] - points[at - 2]));
  return Math.ceil(sum);
}

/** Wu's lines: each step along `u`, the longer axis, is shared by the two pixels nearest in `v`. */
function walk(
  points: Float64Array,
  count: number,
  width: number,
  height: number,
  runs: Int32Array,
  end: number,
): number {
  for (let at = 0; at + 2 < count; at += 2) {
    const isSteep =
      Math.abs(points[at + 3] - points[at + 1]) > Math.abs(points[at + 2] - points[at]);
    const uAt = isSteep ? at + 1 : at;
    const vAt = isSteep ? at : at + 1;
    const u0 = points[uAt];
    const u1 = points[uAt + 2];
    const slope = (points[vAt + 2] - points[vAt]) / (u1 - u0);
    const last = Math.min(isSteep ? height : width, Math.round(Math.max(u0, u1)));
    const limit = isSteep ? width : height;
    for (let u = Math.max(0, Math.round(Math.min(u0, u1))); u < last; u++) {
      const exact = points[vAt] + (u + 0.5 - u0) * slope - 0.5;
      const near = Math.floor(exact);
      const share = ((exact - near) * FULL) | 0;
      const pixel = isSteep ? u * width + near : near * width + u;
      if (near >= 0 && near < limit && share < FULL)
        runs[end++] = (pixel << COVER_BITS) | (FULL - share);
      if (near >= -1 && near + 1 < limit && share > 0) {
        runs[end++] = ((pixel + (isSteep ? 1 : width)) << COVER_BITS) | share;
      }
    }
  }
  return end;
}

/** Adds up one row's steps, which gives each pixel's cover. */
function sweep(
  steps: Float32Array,
  from: number,
  columns: number,
  pixel: number,
  runs: Int32Array,
  end: number,
): number {
  let sum = 0;
  let isInRun = false;
  for (let column = 0; column < columns; column++) {
    sum += steps[from + column];
    const laps = (Math.abs(sum) * FULL + 0.5) | 0;
    const cover = laps <= FULL ? laps : FULL - Math.abs((laps % (2 * FULL)) - FULL);
    if (isInRun && cover === FULL && (runs[end - 1] & MAX_COVER) < MAX_COVER) runs[end - 1]++;
    else if (cover > 0) runs[end++] = ((pixel + column) << COVER_BITS) | cover;
    isInRun = cover === FULL;
  }
  return end;
}

/**
 * Signed-area accumulation for one ring.
 * An edge covers all that lies to its right, or uncovers it if it runs the other way. So a piece of
 * it adds its height to the steps, shared between its own pixel and the next by where it lies.
 */
function addRing(
  points: Float64Array,
  count: number,
  left: number,
  top: number,
  columns: number,
  rows: number,
  steps: Float32Array,
): void {
  for (let at = 0, before = count - 2; at < count; before = at, at += 2) {
    const x0 = points[before] - left;
    const y0 = points[before + 1] - top;
    const y1 = points[at + 1] - top;
    const slope = (points[at] - points[before]) / (y1 - y0);
    const bottom = Math.min(rows, Math.max(y0, y1));
    for (let y = Math.max(0, Math.min(y0, y1)); y < bottom; y = Math.floor(y) + 1) {
      const start = Math.floor(y) * (columns + 1);
      const rise = Math.min(bottom, Math.floor(y) + 1) - y;
      const low = x0 + (y - y0) * slope + Math.min(0, rise * slope);
      // An upright piece is given a sliver of width, so that it needs no case of its own.
      const high = low + Math.max(1e-4, Math.abs(rise * slope));
      const heightPerX = (y1 > y0 ? rise : -rise) / (high - low);
      if (low < 0) steps[start] += (Math.min(0, high) - low) * heightPerX;
      const last = Math.min(columns, high);
      for (let x = Math.max(0, low); x < last; x = Math.floor(x) + 1) {
        const column = Math.floor(x);
        const next = Math.min(last, column + 1);
        const height = (next - x) * heightPerX;
        const beyond = height * ((x + next) / 2 - column);
        steps[start + column] += height - beyond;
        steps[start + column + 1] += beyond;
      }
    }
  }
}
