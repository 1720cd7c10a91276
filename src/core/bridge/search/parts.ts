// Noise as seen within a segment: a real move shows in all of its parts, and a clump in only one.
import type { Steps } from "../../steps.js";
import { type Aspect, estimate, type Model, type Scale } from "./model.js";
import type { Tally } from "./tally.js";

/** Some cells, with their sums. */
export interface Population {
  cells: Int32Array;
  total: Float64Array;
}

interface Dispersion {
  /** The variance, as a multiple of what the rows suggest. */
  dispersion: number;
  freedom: number;
}

/** Parts count as differing if they do so by this many standard deviations, which is 1 in 1,000. */
const MIN_Z = 3.1;

/**
 * For each dimension by which the parts of a segment differ more than their rows allow, by how much.
 * @param outside Each part is set against the cells here that have its value, if they are enough.
 */
export function* dispersionsWithin(
  model: Model,
  tally: Tally,
  aspect: Aspect,
  inside: Int32Array,
  outside: Population,
): Steps<Dispersion[]> {
  const found: Dispersion[] = [];
  for (const dimension of tally.cells.dimensions.keys()) {
    yield* tally.addUp(model, inside, dimension);
    const parts = Array.from(tally.present, (code) => ({ code, own: tally.sumsOf(code) }));
    yield* tally.addUp(model, outside.cells, dimension);
    const pairs = parts.map(({ code, own }) => {
      const others = tally.sumsOf(code);
      return { own, others: others[0] >= own[0] / 2 ? others : undefined };
    });
    const [least] = aspect.scales
      .map((scale) => dispersionOf(scale, pairs, outside.total))
      .sort((a, b) => a.dispersion - b.dispersion);
    const { dispersion, freedom } = least;
    // Wilson and Hilferty's normal approximation of chi-squared.
    const z = (Math.cbrt(dispersion) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
    if (z > MIN_Z) found.push(least);
  }
  return found;
}

/** The rows of the part, by one dimension, that a row of some cells is usually in. */
export function* usualPart(model: Model, tally: Tally, cells: Int32Array, dimension: number) {
  yield* tally.addUp(model, cells, dimension);
  let [rows, squares] = [0, 0];
  for (const code of tally.present) {
    rows += tally.sums[code * model.width];
    squares += tally.sums[code * model.width] ** 2;
  }
  return squares / rows;
}

/** The cluster-robust variance of the parts' weighted mean, over its variance if rows were independent. */
function dispersionOf(
  scale: Scale,
  pairs: { own: Float64Array; others?: Float64Array }[],
  outside: Float64Array,
): Dispersion {
  const { move: usual } = estimate(scale, outside);
  const parts = pairs.flatMap(({ own, others }) => {
    const a = estimate(scale, own);
    let b = others && estimate(scale, others);
    if (!b || b.variance === Infinity) b = { move: usual, variance: 0 };
    const weight = 1 / (a.variance + b.variance);
    return weight > 0 ? { move: a.move - b.move, weight } : [];
  });
  const sum = (term: (part: (typeof parts)[number]) => number) =>
    parts.reduce((all, part) => all + term(part), 0);
  const total = sum(({ weight }) => weight);
  const mean = sum(({ weight, move }) => weight * move) / total;
  const squares = sum(({ weight }) => weight ** 2);
  const seen = sum(({ weight, move }) => (weight * (move - mean)) ** 2);
  if (parts.length < 2) return { dispersion: 1, freedom: 1 };
  return {
    dispersion: seen / (total - squares / total),
    freedom: Math.max(1, total ** 2 / squares - 1),
  };
}
