// The loops that work out aggregates in the page. aggregates.ts gives each aggregate one of them.
import type { Aggregate } from "../../data/expression/expression.js";
import { Extremes, resultsOf, Sums } from "../../data/table/aggregate.js";
import { CodedColumn, type Column, NumericColumn } from "../../data/table/column.js";
import { countByGroup, withRoom } from "../../data/table/dictionary.js";
import { Splitter } from "../../data/table/group.js";
import { orderBy } from "../../data/table/order.js";
import { compareValues } from "../../data/table/text.js";

/** Running results of one aggregate for many groups. */
export interface Accumulator {
  /** Takes in the first `size` of `rows`. `ids` has each row's group, which is below `groups`. */
  add(rows: Int32Array, ids: Int32Array, size: number, groups: number): void;
  /** Each group's result, with `NaN` for a blank. Results that are text come as a column. */
  finish(groups: number): Float64Array | Column;
}

export interface KernelInput {
  column: Column;
  type: Aggregate["type"];
  /** How many rows each row stands for, if the rows are themselves groups. */
  weights?: Float64Array;
  /** The sums that other aggregates keep for the same rows. A column's sum and average share one. */
  sums: Map<Column, Sums>;
}

export interface Kernel {
  /** Whether the accumulator reads the column's `numbers`, and not its `dictionary`. */
  readsNumbers(column: Column, type: Aggregate["type"]): boolean;
  start(input: KernelInput): Accumulator;
}

/** A kernel for what follows from the sum and the count of a group's numbers. */
export const fromSums = (result: (sum: number, count: number) => number): Kernel => ({
  readsNumbers: () => true,
  start({ column, sums: shared }) {
    const isOwner = !shared.has(column);
    const sums = shared.get(column) ?? new Sums();
    shared.set(column, sums);
    return {
      add(rows, ids, size, groups) {
        if (isOwner) sums.add(column.numbers, ids, size, groups, rows);
      },
      finish: (groups) => resultsOf(groups, (id) => result(sums.get(id), sums.countOf(id))),
    };
  },
});

/** A kernel for any function of a group's distinct numbers, in ascending order, and how many rows have each. */
export const fromValues = (
  result: (values: Float64Array, counts: Float64Array) => number,
): Kernel => ({
  readsNumbers: () => false,
  start: ({ column, weights }) =>
    overPairs(column, weights, ({ count, parents, firstRows }, sizes, groups) => {
      const { numbers } = column;
      const ofPair = Float64Array.from(firstRows.subarray(0, count), (row) => numbers[row]);
      const order = orderBy(ofPair).filter((pair) => !Number.isNaN(ofPair[pair]));
      // A counting sort by group, which keeps the order of the values.
      const lengths = countByGroup(
        order.map((pair) => parents[pair]),
        groups,
      );
      let start = 0;
      const ends = lengths.map((length) => (start += length) - length);
      const [values, counts] = [new Float64Array(order.length), new Float64Array(order.length)];
      for (const pair of order) {
        const at = ends[parents[pair]]++;
        [values[at], counts[at]] = [ofPair[pair], sizes[pair]];
      }
      return resultsOf(groups, (id) => {
        const [from, to] = [ends[id] - lengths[id], ends[id]];
        return from < to ? result(values.subarray(from, to), counts.subarray(from, to)) : NaN;
      });
    }),
});

/** A kernel for the least (1) or the greatest (−1) number, date or text. */
export const extreme = (direction: number): Kernel => ({
  readsNumbers: (_, type) => type !== "text",
  start({ column, type }) {
    if (type === "text") return firstText(column, direction);
    const extremes = new Extremes(direction);
    return {
      add: (rows, ids, size, groups) => extremes.add(column.numbers, ids, size, groups, rows),
      finish: (groups) => resultsOf(groups, (id) => extremes.get(id)),
    };
  },
});

/** Counts the cells that are not blank. Numbers and dates need no dictionary, unless words are among them. */
export const valueCount: Kernel = {
  readsNumbers: (column) => /number|date/.test(column.type) && !column.findStrays(),
  start: (input) =>
    valueCount.readsNumbers(input.column, undefined)
      ? fromSums((_, count) => count).start(input)
      : rowCounter(input.column),
};

export const distinctCount: Kernel = {
  readsNumbers: () => false,
  start: ({ column }) =>
    overPairs(column, undefined, ({ count, parents, firstRows }, _, groups) => {
      const { codes, values } = column.dictionary;
      const counts = new Float64Array(groups);
      for (let pair = 0; pair < count; pair++) {
        counts[parents[pair]] += Number(values[codes[firstRows[pair]]] !== null);
      }
      return counts;
    }),
};

/** Counts each group's rows, or those in which a column is not blank. */
export function rowCounter(column?: Column): Accumulator {
  const { codes, values } = column?.dictionary ?? {};
  const blank = values?.indexOf(null) ?? -1;
  let counts: Float64Array = new Float64Array();
  return {
    add(rows, ids, size, groups) {
      counts = withRoom(counts, groups);
      if (blank < 0 && groups === 1) counts[0] += size;
      else if (blank < 0) countAll(counts, ids, size);
      else for (let at = 0; at < size; at++) counts[ids[at]] += Number(codes![rows[at]] !== blank);
    },
    finish: (groups) => counts.slice(0, groups),
  };
}

function countAll(counts: Float64Array, ids: Int32Array, size: number): void {
  for (let at = 0; at < size; at++) counts[ids[at]]++;
}

function firstText(column: Column, direction: number): Accumulator {
  const { codes, values } = column.dictionary;
  return overPairs(column, undefined, ({ count, parents, firstRows }, _, groups) => {
    const all = values.includes(null) ? values : [...values, null];
    const best = new Int32Array(groups).fill(all.indexOf(null));
    for (let pair = 0; pair < count; pair++) {
      const [group, code] = [parents[pair], codes[firstRows[pair]]];
      if (compareValues(all[code], all[best[group]], direction) < 0) best[group] = code;
    }
    return new CodedColumn(column.type, { codes: best, values: all });
  });
}

/** Collects each (group, value) pair with its number of rows, and leaves the rest to `finish`. */
function overPairs(
  column: Column,
  weights: Float64Array | undefined,
  finish: (pairs: Splitter, sizes: Float64Array, groups: number) => Float64Array | Column,
): Accumulator {
  const pairs = new Splitter(column.dictionary, column.length);
  let sizes: Float64Array = new Float64Array();
  return {
    add(rows, groupIds, size, groups) {
      const ids = groupIds.slice(0, size);
      pairs.split(rows, ids, size, groups);
      sizes = withRoom(sizes, pairs.count);
      for (let at = 0; at < size; at++) sizes[ids[at]] += weights ? weights[rows[at]] : 1;
    },
    finish: (groups) => finish(pairs, sizes, groups),
  };
}

/** An accumulator's results as a column. Dates are shown as those of the column that they came from. */
export function toColumn(results: Float64Array | Column, input?: KernelInput): Column {
  if (!(results instanceof Float64Array)) return results;
  if (input?.type !== "date") return new NumericColumn("number", results);
  const toDate = (time: number) => input.column.toDate(time);
  return Object.assign(new NumericColumn("date", results), { toDate });
}
