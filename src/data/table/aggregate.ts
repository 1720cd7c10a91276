import { withRoom } from "./dictionary.js";
import { unknownName } from "./names.js";
import { POWERS_OF_TEN } from "./values.js";

export const AGGREGATIONS = ["sum", "count", "avg", "min", "max"] as const;
export type Aggregation = (typeof AGGREGATIONS)[number];

export function toAggregation(name: string): Aggregation {
  const found = AGGREGATIONS.find((known) => known === name.trim().toLowerCase());
  if (!found) throw unknownName("aggregation", name, AGGREGATIONS);
  return found;
}

/** Each of `count` groups' result. */
export function resultsOf(count: number, resultOf: (group: number) => number): Float64Array {
  const results = new Float64Array(count);
  for (let group = 0; group < count; group++) results[group] = resultOf(group);
  return results;
}

/** Aggregates `values` into `count` groups, where `ids` gives each value's group. */
export function aggregate(
  aggregation: "sum" | "min" | "max",
  values: Float64Array,
  ids: Int32Array,
  count: number,
): Sums | Extremes {
  const totals = aggregation === "sum" ? new Sums() : new Extremes(aggregation === "min" ? 1 : -1);
  totals.add(values, ids, ids.length, count);
  return totals;
}

// A group's four running figures sit side by side, so that one row touches one cache line.
const SUM = 0;
const LOST = 1;
const MAGNITUDE = 2;
const COUNT = 3;
const STRIDE = 4;

/** Compensated sums of many groups: what each addition rounds away is kept, so error does not grow with rows. */
export class Sums {
  #cells: Float64Array = new Float64Array();

  /**
   * Takes in a batch of `size` values, and skips each `NaN`.
   * @param ids Each value's group, which is below `groups`.
   * @param rows Where in `values` each one is, if not at its own index.
   */
  add(
    values: Float64Array,
    ids: Int32Array,
    size: number,
    groups: number,
    rows?: Int32Array,
  ): void {
    const cells = (this.#cells = withRoom(this.#cells, groups * STRIDE));
    for (let index = 0; index < size; index++) {
      const value = values[rows ? rows[index] : index];
      if (Number.isNaN(value)) continue;
      const at = ids[index] * STRIDE;
      addExactly(cells, at, value);
      cells[at + MAGNITUDE] += Math.abs(value);
      cells[at + COUNT]++;
    }
  }

  /** How many numbers a group has had. */
  countOf(group: number): number {
    return this.#cells[group * STRIDE + COUNT];
  }

  get(group: number): number {
    const cells = this.#cells;
    const at = group * STRIDE;
    return withoutNoise(cells[at + SUM] + cells[at + LOST], cells[at + MAGNITUDE]);
  }
}

/** Knuth's two-sum. */
function addExactly(cells: Float64Array, at: number, value: number): void {
  const before = cells[at + SUM];
  const sum = before + value;
  const added = sum - before;
  cells[at + LOST] += before - (sum - added) + (value - added);
  cells[at + SUM] = sum;
}

/** The least (1) or greatest (−1) value of many groups. `add` is as in `Sums`. */
export class Extremes {
  #results: Float64Array = new Float64Array();

  constructor(private readonly direction: number) {}

  add(
    values: Float64Array,
    ids: Int32Array,
    size: number,
    groups: number,
    rows?: Int32Array,
  ): void {
    const { length } = this.#results;
    const results = (this.#results = withRoom(this.#results, groups).fill(NaN, length));
    const sign = -this.direction;
    for (let index = 0; index < size; index++) {
      const value = values[rows ? rows[index] : index];
      const best = results[ids[index]];
      if (Number.isNaN(best) || sign * value > sign * best) results[ids[index]] = value;
    }
  }

  get(group: number): number {
    return this.#results[group];
  }
}

/**
 * Turns a sum such as 0.1 + 0.2 − 0.3 into the decimal that was meant. Storing decimals in binary
 * can move a sum by `magnitude` (the sum of the terms' sizes) times the machine epsilon. If the
 * sum cut to 15 digits of that magnitude lies within this bound, it is the better answer.
 */
export function withoutNoise(sum: number, magnitude: number): number {
  if (Number.isInteger(sum)) return sum;
  const scale = POWERS_OF_TEN[Math.min(22, 14 - Math.floor(Math.log10(magnitude)))];
  const rounded = Math.round(sum * scale) / scale;
  // Adding 0 turns −0 into 0.
  return Math.abs(rounded - sum) <= magnitude * Number.EPSILON ? rounded + 0 : sum;
}
