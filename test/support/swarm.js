// The slow and obvious check of a swarm. It runs in Node and in a page.

const TURN = 2 * Math.PI;
const EPSILON = 1e-7;

/** Whether a point is in a sector, whose angles are clockwise from 12 o'clock. */
function contains({ r0, r1, a0, a1 }, x, y) {
  const radius = Math.hypot(x, y);
  const angle = (((Math.atan2(x, -y) - a0) % TURN) + TURN) % TURN;
  return radius >= r0 && radius <= r1 && angle <= a1 - a0;
}

/** Throws unless each `{ x, y, r, cell }` is wholly in its cell, if it has one, and clear of the rest. */
export function checkDots(unsorted) {
  const dots = unsorted.map(({ x, y, r, cell }) => ({ x, y, r, cell })).sort((a, b) => a.x - b.x);
  const widest = 2 * Math.max(...dots.map(({ r }) => r));
  dots.forEach(({ x, y, r, cell }, index) => {
    if (!(r > 0 && Number.isFinite(x + y))) throw new Error(`Dot ${index} has no size or place.`);
    for (let step = 0; cell && step < 48; step++) {
      const [angle, reach] = [(step * TURN) / 48, r * (1 - EPSILON)];
      if (!contains(cell, x + reach * Math.cos(angle), y + reach * Math.sin(angle))) {
        throw new Error(`Dot ${index} leaves its cell.`);
      }
    }
    for (let before = index - 1; before >= 0 && x - dots[before].x < widest; before--) {
      const other = dots[before];
      if ((x - other.x) ** 2 + (y - other.y) ** 2 < (r + other.r) ** 2 * (1 - EPSILON)) {
        throw new Error(`Dots ${before} and ${index} overlap.`);
      }
    }
  });
}
