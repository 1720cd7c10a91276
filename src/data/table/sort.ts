import { type Column, gather } from "./column.js";
import type { Dictionary } from "./dictionary.js";
import { orderBy, range, sequence } from "./order.js";
import { compareValues } from "./text.js";

export interface SortColumn {
  column: Column;
  /** 1 for ascending, −1 for descending. Blanks come last either way. */
  direction: number;
}

const SAMPLE_SIZE = 4096;

/**
 * The row indexes from place `start` up to `end` in a stable sort by `keys`. For one page of a long
 * table, only the rows near that page are sorted.
 */
export function sortRows(
  keys: readonly SortColumn[],
  length: number,
  start = 0,
  end = length,
): Int32Array {
  end = Math.min(end, length);
  if (start >= end) return new Int32Array();
  if (keys.length === 0) return range(start, end);
  const isPage = length > 2 * SAMPLE_SIZE && end - start < length / 8;
  return (isPage && sortPage(keys, length, start, end)) || sortAll(keys, length).slice(start, end);
}

const isQuantity = ({ type }: Column): boolean => type === "number" || type === "date";

/** Stable passes from the last key to the first. */
function sortAll(keys: readonly SortColumn[], length: number): Int32Array {
  let order = sequence(length);
  for (const { column, direction } of keys.toReversed()) {
    const values = isQuantity(column) ? column.numbers : rowRanks(column.dictionary);
    const pass = orderBy(gather(values, order, new Float64Array(length)), direction);
    order = gather(order, pass, pass);
  }
  return order;
}

const orders = new WeakMap<Dictionary["values"], Int32Array>();

/** A dictionary's codes in the order of their values, worked out once. */
export function sortedCodes(values: Dictionary["values"]): Int32Array {
  let order = orders.get(values);
  if (!order) {
    order = sequence(values.length).sort((a, b) => compareValues(values[a], values[b]) || a - b);
    orders.set(values, order);
  }
  return order;
}

/** For each row, a number that sorts as its value does. */
function rowRanks({ codes, values }: Dictionary): Float64Array {
  const order = sortedCodes(values);
  const ranks = new Float64Array(values.length);
  order.forEach((code, place) => {
    const before = order[place - 1];
    const isTie = place > 0 && compareValues(values[before], values[code]) === 0;
    ranks[code] = values[code] === null ? NaN : isTie ? ranks[before] : place;
  });
  return gather(ranks, codes, new Float64Array(codes.length));
}

/**
 * Floyd and Rivest's selection: a sorted sample gives two rows that almost surely enclose the page,
 * and one pass finds the rows between them. Returns nothing in the rare case that they miss.
 */
function sortPage(keys: readonly SortColumn[], length: number, start: number, end: number) {
  const compare = rowComparator(keys);
  // Steps of the golden ratio spread evenly, and do not fall in with a pattern in the data.
  const sample = Int32Array.from(
    { length: SAMPLE_SIZE },
    (_, at) => ((at * 0.6180339887) % 1) * length,
  );
  sample.sort(compare);
  const bound = (place: number, side: number): number | undefined => {
    const share = place / length;
    const margin = 4 * Math.sqrt(SAMPLE_SIZE * share * (1 - share)) + 6;
    return sample[Math.round(share * SAMPLE_SIZE + side * margin)];
  };
  const [low, high] = [bound(start, -1), bound(end, 1)];

  const between: number[] = [];
  let below = 0;
  for (let row = 0; row < length; row++) {
    if (high !== undefined && compare(row, high) > 0) continue;
    if (low !== undefined && compare(row, low) < 0) below++;
    else between.push(row);
  }
  if (below > start || below + between.length < end) return undefined;
  return Int32Array.from(between.sort(compare).slice(start - below, end - below));
}

/** A total order on row indexes: ties go to the earlier row. */
function rowComparator([key, ...rest]: readonly SortColumn[]): (a: number, b: number) => number {
  if (!key) return (a, b) => a - b;
  const { column, direction } = key;
  const next = rowComparator(rest);
  if (!isQuantity(column)) {
    return (a, b) => {
      const x = column.get(a);
      const y = column.get(b);
      return (x === y ? 0 : compareValues(x, y, direction)) || next(a, b);
    };
  }
  const { numbers } = column;
  return (a, b) =>
    direction * (numbers[a] - numbers[b]) ||
    Number(Number.isNaN(numbers[a])) - Number(Number.isNaN(numbers[b])) ||
    next(a, b);
}
