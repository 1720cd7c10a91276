/** The direction of each arrow key, with y downwards. */
export const ARROWS: Readonly<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * The point to move to from `from` on an arrow key: the nearest within 60° of the direction, where
 * a step sideways counts for more than a step ahead. With no direction, simply the nearest.
 * @param points An x and a y for each. A point that is `NaN` is skipped.
 * @returns The point's index, or −1 if there is none that way.
 */
export function findNeighbour(
  points: Float64Array,
  from: readonly [x: number, y: number],
  direction?: readonly [x: number, y: number],
): number {
  let [best, least] = [-1, Infinity];
  for (let index = 0; index < points.length / 2; index++) {
    const [x, y] = [points[index * 2] - from[0], points[index * 2 + 1] - from[1]];
    let cost = Math.hypot(x, y);
    if (direction) {
      const ahead = x * direction[0] + y * direction[1];
      if (!(ahead > 0 && ahead >= cost / 2)) continue;
      cost += Math.abs(x * direction[1] - y * direction[0]);
    }
    if (cost < least) [best, least] = [index, cost];
  }
  return best;
}
