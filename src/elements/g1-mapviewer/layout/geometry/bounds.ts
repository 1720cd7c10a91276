import type { Position } from "geojson";

export type Box = [west: number, south: number, east: number, north: number];

/** Many boxes, four numbers each. A feature with no position has an empty box. */
export type Boxes = Float64Array;

export const emptyBox = (): Box => [Infinity, Infinity, -Infinity, -Infinity];

export const isEmptyBox = (box: Readonly<Box>): boolean => !(box[0] <= box[2]);

export const areaOf = (box: Readonly<Box>): number => (box[2] - box[0]) * (box[3] - box[1]);

export function boxOf(positions: readonly Position[] = []): Box {
  const box = emptyBox();
  for (let at = 0; at < positions.length; at++) extend(box, positions[at][0], positions[at][1]);
  return box;
}

export function union(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

/** Visits each box that is not empty. `visit` gets the same array each time, refilled. */
export function eachBox(boxes: Boxes, visit: (box: Readonly<Box>, index: number) => void): void {
  const box = emptyBox();
  for (let at = 0; at < boxes.length; at += 4) {
    for (let side = 0; side < 4; side++) box[side] = boxes[at + side];
    if (!isEmptyBox(box)) visit(box, at / 4);
  }
}

/** Widens `box` to hold a point. */
export function extend(box: Box, x: number, y: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (x > box[2]) box[2] = x;
  if (y > box[3]) box[3] = y;
}

function extendBy(bounds: Box, box: Readonly<Box>): void {
  extend(bounds, box[0], box[1]);
  extend(bounds, box[2], box[3]);
}

export function fullBounds(boxes: Boxes): Box {
  const bounds = emptyBox();
  eachBox(boxes, (box) => extendBy(bounds, box));
  return bounds;
}

/** The core is the box between the weighted `TAIL` and 1 − `TAIL` quantiles of each axis. */
const TAIL = 0.005;
/** How far beyond the core a feature may lie and still be in view, as a share of the core. */
const REACH = 0.12;
/** The largest share of the features that may be left out of view. */
const MAX_OUTLIERS = 0.06;
const BINS = 512;

/**
 * The bounds without a few small, remote features, such as Guam on a map of the United States,
 * which would shrink all the rest. Shapes weigh as much as their area, and points weigh alike.
 */
export function mainBounds(boxes: Boxes): Box {
  const full = fullBounds(boxes);
  if (isEmptyBox(full)) return full;
  let [count, area] = [0, 0];
  eachBox(boxes, (box) => {
    count++;
    area += areaOf(box);
  });

  // For each side, a histogram of the weight by its distance from that side.
  const steps = [0, 1, 0, 1].map((axis) => (full[axis + 2] - full[axis]) / BINS);
  const weights = steps.map(() => new Float64Array(BINS + 1));
  eachBox(boxes, (box) => {
    const weight = area > 0 ? areaOf(box) / area : 1 / count;
    for (let side = 0; side < 4; side++) {
      weights[side][Math.floor(Math.abs(box[side] - full[side]) / steps[side]) || 0] += weight;
    }
  });
  const core = weights.map((bins, side) => {
    let sum = 0;
    const inset = bins.findIndex((weight) => (sum += weight) > TAIL) * steps[side];
    return full[side] + (side < 2 ? inset : -inset);
  });

  const reach = REACH * Math.max(core[2] - core[0], core[3] - core[1]);
  const main = emptyBox();
  let outliers = 0;
  eachBox(boxes, (box) => {
    const gap = Math.max(core[0] - box[2], core[1] - box[3], box[0] - core[2], box[1] - core[3]);
    if (gap > reach) outliers++;
    else extendBy(main, box);
  });
  return outliers <= count * MAX_OUTLIERS ? main : full;
}
