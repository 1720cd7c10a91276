import { explain } from "../../../src/core.ts";

/** Seeded draws from a few distributions. */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const poisson = (mean) => {
    let count = 0;
    for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
    return count;
  };
  return { uniform, normal, poisson };
}

/** Each gives `[actual, expected]` for a cell of some size that has moved by a factor. */
export const NOISES = {
  "counts against a forecast": ({ poisson }, size, factor) => [poisson(size * factor), size],
  "counts in two periods": ({ poisson }, size, factor) => [poisson(size * factor), poisson(size)],
  "noise in proportion": ({ normal }, size, factor) => [size * factor * (1 + normal() / 10), size],
  "noise of a fixed amount": ({ normal }, size, factor) => [size * factor + 3 * normal(), size],
  "values of both signs": ({ normal }, size, factor) => {
    const expected = size - 50;
    return [expected + (factor - 1) * Math.abs(expected) + 2 * normal(), expected];
  },
};

export const SIZES = { city: 6, product: 5, channel: 3, tier: 2 };

/** A row for each combination of `sizes`, with values such as `city0`. */
export function makeRows(seed, options = {}) {
  const { noise = NOISES["noise in proportion"], factor = () => 1 } = options;
  const { sizes = SIZES, density = 1 } = options;
  const random = randomSource(seed);
  let rows = [{}];
  for (const [name, count] of Object.entries(sizes)) {
    rows = rows.flatMap((row) =>
      Array.from({ length: count }, (_, index) => ({ ...row, [name]: `${name}${index}` })),
    );
  }
  return rows
    .filter(() => random.uniform() < density)
    .map((row) => {
      const [actual, expected] = noise(random, 60 * Math.exp(random.normal() / 2), factor(row));
      return { ...row, actual, expected };
    });
}

export const matches = (row, where) =>
  Object.entries(where).every(([name, value]) => row[name] === value);

/** A `factor` for `makeRows` from pairs of a segment and how it moves. The first match wins. */
export const moving =
  (...pairs) =>
  (row) =>
    pairs.find(([where]) => matches(row, where))?.[1] ?? 1;

export const MEASURES = { actual: "actual", expected: "expected" };

export const causesOf = (data, options) => explain({ data, ...MEASURES, ...options });

export const wheresOf = (data, options) => causesOf(data, options).map(({ where }) => where);
