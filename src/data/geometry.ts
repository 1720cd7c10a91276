// Angles are radians, clockwise from 12 o'clock. As in SVG, y grows downwards.

export const TURN = 2 * Math.PI;

export interface Point {
  x: number;
  y: number;
}

/** A rectangle, by its centre. */
export interface CentredBox extends Point {
  width: number;
  height: number;
}

/** The part of a ring between two radii and two angles, each in ascending order. */
export interface Sector {
  r0: number;
  r1: number;
  a0: number;
  a1: number;
}

export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value));

export const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export const polar = (radius: number, angle: number): Point => ({
  x: radius * Math.sin(angle),
  y: -radius * Math.cos(angle),
});

/** Whether the sector goes all the way round, and so has no straight sides. */
export const isWhole = ({ a0, a1 }: Sector): boolean => a1 - a0 > TURN - 1e-9;

/** The angle from the sector's middle to a point, between −π and π. */
function angleFromMiddle({ a0, a1 }: Sector, { x, y }: Point): number {
  const angle = Math.atan2(x, -y) - (a0 + a1) / 2;
  return angle - TURN * Math.round(angle / TURN);
}

/** How far a point is from the nearest edge. Negative outside. */
export function depthIn(sector: Sector, point: Point): number {
  const { r0, r1, a0, a1 } = sector;
  const radius = lengthOf(point.x, point.y);
  if (isWhole(sector)) return Math.min(r1 - radius, r0 > 0 ? radius - r0 : Infinity);
  const toSide = (a1 - a0) / 2 - Math.abs(angleFromMiddle(sector, point));
  return Math.min(r1 - radius, radius - r0, radius * Math.sin(clamp(toSide, -TURN / 4, TURN / 4)));
}

/** A point near the given one that is `margin` from every edge, where the sector has room. */
export function pullInside(sector: Sector, point: Point, margin: number): Point {
  const { r0, r1, a0, a1 } = sector;
  const half = (a1 - a0) / 2;
  const whole = isWhole(sector);
  const tip = whole ? 0 : margin / Math.sin(Math.min(half, TURN / 4));
  const least = Math.max(tip, r0 > 0 ? r0 + margin : 0);
  const radius = clamp(lengthOf(point.x, point.y), least, r1 - margin);
  const swing = whole ? half : Math.max(0, half - Math.asin(Math.min(1, margin / radius)));
  return polar(radius, a0 + half + clamp(angleFromMiddle(sector, point), -swing, swing));
}

/** How far a point is from the nearest of some boxes. 0 inside one. */
export function distanceTo(boxes: readonly CentredBox[], { x, y }: Point): number {
  let least = Infinity;
  for (const box of boxes) {
    const dx = Math.max(0, Math.abs(x - box.x) - box.width / 2);
    const dy = Math.max(0, Math.abs(y - box.y) - box.height / 2);
    least = Math.min(least, lengthOf(dx, dy));
  }
  return least;
}

export const overlap = (a: CentredBox, b: CentredBox): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** The largest size up to `max` that fits, by halving and then bisection. Small sizes must fit. */
export function largest(max: number, fits: (size: number) => boolean): number {
  if (fits(max)) return max;
  let low = max / 2;
  while (low > 0 && !fits(low)) low /= 2;
  let high = 2 * low;
  for (let step = 0; step < 20; step++) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

export interface Font {
  widthOf(text: string): number;
  lineHeight: number;
}
