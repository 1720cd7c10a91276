// Where stepped scales cut. A value that equals a cut belongs to the step above it.

/** The cuts between `steps` equally wide parts. A span of one value has none. */
export const equalCuts = (from: number, to: number, steps: number): number[] =>
  quantileCuts([from, to], steps);

/** The cuts between `steps` equally full parts, or as near to that as ties allow. */
export function quantileCuts(values: ArrayLike<number>, steps: number): number[] {
  const sorted = new Float64Array(values).filter((value) => !Number.isNaN(value)).sort();
  if (sorted.length === 0) return [];
  const cuts = Array.from({ length: steps - 1 }, (_, index) => {
    const rank = ((sorted.length - 1) * (index + 1)) / steps;
    const below = Math.floor(rank);
    return sorted[below] + (sorted[Math.ceil(rank)] - sorted[below]) * (rank - below);
  });
  const isFilled = (cut: number, index: number) =>
    sorted.find((value) => value >= (cuts[index - 1] ?? -Infinity))! < cut;
  const hasTies = sorted.some((value, at) => value === sorted[at - 1]);
  return hasTies && !cuts.every(isFilled) ? cutsBetweenTies(sorted, steps) : cuts;
}

/** Fills the steps from the bottom with whole runs of equal values, and leaves none empty. */
function cutsBetweenTies(sorted: Float64Array, steps: number): number[] {
  const runs = new Map<number, number>();
  for (const value of sorted) runs.set(value, (runs.get(value) ?? 0) + 1);
  const [values, sizes] = [[...runs.keys()], Int32Array.from(runs.values())];
  const cuts: number[] = [];
  for (let left = Math.min(steps, runs.size), at = 0; left > 1; left--) {
    const target = fairSize(sizes.slice(at), left);
    let size = sizes[at++];
    while (runs.size - at >= left && size + sizes[at] / 2 <= target) size += sizes[at++];
    cuts.push(values[at]);
  }
  return cuts;
}

/** The rows for each step, once every run that overfills a step has one to itself. */
function fairSize(sizes: Int32Array, steps: number): number {
  let rows = sizes.reduce((sum, size) => sum + size, 0);
  for (const size of sizes.sort().reverse()) {
    if (size <= rows / steps) break;
    rows -= size;
    steps--;
  }
  return rows / steps;
}
