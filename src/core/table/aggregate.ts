import { type Column, SubsetColumn } from "./column.js";
import { unknownName } from "./names.js";
import { POWERS_OF_TEN } from "./values.js";

export const AGGREGATIONS = ["sum", "count", "avg", "min", "max"] as const;
export type Aggregation = (typeof AGGREGATIONS)[number];

export function toAggregation(name: string): Aggregation {
  const found = AGGREGATIONS.find((known) => known === name.trim().toLowerCase());
  if (!found) throw unknownName("aggregation", name, AGGREGATIONS);
  return found;
}

/** Running results for many groups. `NaN` inputs are skipped, so `count` counts the numbers. */
export interface Totals {
  /** A group's result. With no numbers, `sum` and `count` give 0 and the others `NaN`. */
  get(group: number): number;
  /** The totals of `count` larger groups, where `parents` says which one each group joins. */
  rollUp(parents: Int32Array, count: number): Totals;
}

/** Aggregates `values` into `count` groups, where `ids` gives each value's group. */
export function aggregate(
  aggregation: Aggregation,
  values: Float64Array,
  ids: Int32Array,
  count: number,
): Totals {
  if (aggregation === "min" || aggregation === "max") {
    return new Extremes(aggregation, values, ids, count);
  }
  const sums = new Sums(aggregation, count);
  sums.addAll(values, ids);
  return sums;
}

/** As `aggregate`. A filtered column is summed where it lies, which saves copying its numbers. */
export function aggregateColumn(
  aggregation: Aggregation,
  column: Column,
  ids: Int32Array,
  count: number,
): Totals {
  if (aggregation === "min" || aggregation === "max" || !(column instanceof SubsetColumn)) {
    return aggregate(aggregation, column.numbers, ids, count);
  }
  const sums = new Sums(aggregation, count);
  sums.addAll(column.source.numbers, ids, column.indexes);
  return sums;
}

// A group's four running figures sit side by side, so that one row touches one cache line.
const SUM = 0;
const LOST = 1;
const MAGNITUDE = 2;
const COUNT = 3;
const STRIDE = 4;

/** Compensated sums: what each addition rounds away is kept, so error does not grow with rows. */
class Sums implements Totals {
  readonly #cells: Float64Array;

  constructor(
    private readonly aggregation: "sum" | "count" | "avg",
    count: number,
  ) {
    this.#cells = new Float64Array(count * STRIDE);
  }

  /** @param indexes Where in `values` each row is, if not at its own index. */
  addAll(values: Float64Array, ids: Int32Array, indexes?: Int32Array): void {
    const cells = this.#cells;
    for (let row = 0; row < ids.length; row++) {
      const value = values[indexes ? indexes[row] : row];
      if (Number.isNaN(value)) continue;
      const at = ids[row] * STRIDE;
      addExactly(cells, at, value);
      cells[at + MAGNITUDE] += Math.abs(value);
      cells[at + COUNT]++;
    }
  }

  get(group: number): number {
    const cells = this.#cells;
    const at = group * STRIDE;
    if (this.aggregation === "count") return cells[at + COUNT];
    const sum = withoutNoise(cells[at + SUM] + cells[at + LOST], cells[at + MAGNITUDE]);
    return this.aggregation === "sum" ? sum : sum / cells[at + COUNT];
  }

  rollUp(parents: Int32Array, count: number): Totals {
    const larger = new Sums(this.aggregation, count);
    const [from, to] = [this.#cells, larger.#cells];
    for (let group = 0; group < parents.length; group++) {
      const source = group * STRIDE;
      const target = parents[group] * STRIDE;
      addExactly(to, target, from[source + SUM]);
      for (let field = LOST; field < STRIDE; field++) to[target + field] += from[source + field];
    }
    return larger;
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

class Extremes implements Totals {
  readonly #results: Float64Array;

  constructor(
    private readonly aggregation: "min" | "max",
    values: Float64Array,
    ids: Int32Array,
    count: number,
  ) {
    const results = (this.#results = new Float64Array(count).fill(NaN));
    const sign = aggregation === "min" ? -1 : 1;
    for (let row = 0; row < ids.length; row++) {
      const best = results[ids[row]];
      if (Number.isNaN(best) || sign * values[row] > sign * best) results[ids[row]] = values[row];
    }
  }

  get(group: number): number {
    return this.#results[group];
  }

  rollUp(parents: Int32Array, count: number): Totals {
    return new Extremes(this.aggregation, this.#results, parents, count);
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
