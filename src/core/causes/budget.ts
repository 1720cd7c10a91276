import type { Cube } from "./cube.js";

// Work is counted in visits: one cell, added to its group in one combination of dimensions.

/** The most visits that a scan may be forecast to need. */
const SCAN_BUDGET = 250_000_000;

/** The most visits for all scans together, should the forecast be too low or the causes many. */
export const SEARCH_BUDGET = 1_500_000_000;

/** Pruning rules out a segment of pure noise once it is down to about this many cells. */
const SMALLEST_SPLIT = 50;

/** Throws at once if a scan would be too long, supposing that values are evenly spread. */
export function checkBudget(cube: Cube): void {
  const sizes = cube.dimensions
    .map(({ values }) => values.length)
    .filter((size) => size > 1)
    .sort((a, b) => b - a);
  let visits = 0;
  const forecast = (first: number, cellsEach: number): void => {
    for (let next = first; next < sizes.length; next++) {
      if ((visits += cube.length) > SCAN_BUDGET) throw overBudget(cube);
      if (cellsEach / sizes[next] >= SMALLEST_SPLIT) forecast(next + 1, cellsEach / sizes[next]);
    }
  };
  forecast(0, cube.length);
}

export function overBudget({ dimensions, length }: Cube): RangeError {
  return new RangeError(
    `${dimensions.length} columns, whose values occur in ${length.toLocaleString("en")} ` +
      "combinations, are too many to search for causes. List fewer in `groups`, or filter the data.",
  );
}
