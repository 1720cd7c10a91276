import type { Point } from "../../core/layout/geometry.js";

const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A step to the side counts for this many steps ahead. */
const SIDEWAYS = 2;

/** The point that a key leads to from the one at `current`, or nothing if the key has no meaning. */
export function pointAfterKey(
  key: string,
  points: readonly Point[],
  current: number,
): number | undefined {
  const last = points.length - 1;
  if (key === "Home") return 0;
  if (key === "End") return last;
  if (key === "PageUp") return Math.max(0, current - 1);
  if (key === "PageDown") return Math.min(last, current + 1);
  if (!Object.hasOwn(DIRECTIONS, key)) return undefined;

  const direction = DIRECTIONS[key];
  let [best, least] = [current, Infinity];
  points.forEach(({ x, y }, index) => {
    const [dx, dy] = [x - points[current].x, y - points[current].y];
    const ahead = dx * direction.x + dy * direction.y;
    const aside = Math.abs(dx * direction.y - dy * direction.x);
    const cost = ahead + SIDEWAYS * aside;
    if (ahead > aside / 4 && cost < least) [best, least] = [index, cost];
  });
  return best;
}

/** Enter and Space press what has the focus. */
export const isPress = ({ key }: KeyboardEvent): boolean => key === "Enter" || key === " ";

export const hasModifier = (event: KeyboardEvent): boolean =>
  event.altKey || event.ctrlKey || event.metaKey;
