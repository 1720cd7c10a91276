import { finish, type Steps } from "../steps.js";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** 0, 1, 2, … */
export function sequence(length: number): Int32Array {
  const indexes = new Int32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}

/**
 * The indexes of `keys` in sorted order. Equal keys keep their order, and `NaN` comes last.
 * This is a radix sort, several times quicker than one that calls a comparator.
 * @param direction 1 for ascending, −1 for descending.
 */
export const orderBy = (keys: Float64Array, direction = 1): Int32Array =>
  finish(orderInSteps(keys, direction));

export function* orderInSteps(keys: Float64Array, direction: number): Steps<Int32Array> {
  let order = sequence(keys.length);
  let spare: Int32Array = new Int32Array(keys.length);
  const starts = new Int32Array(DIGIT_MASK + 1);
  for (const words of sortableWords(keys, direction)) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      yield;
      if (sortByDigit(words, shift, order, spare, starts)) [order, spare] = [spare, order];
    }
  }
  return order;
}

/** The low and high halves of each key's bits, altered so that unsigned order is numeric order. */
function sortableWords(keys: Float64Array, direction: number): Int32Array[] {
  const low = new Int32Array(keys.length);
  const high = new Int32Array(keys.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let index = 0; index < keys.length; index++) {
    if (Number.isNaN(keys[index])) {
      high[index] = -1;
      continue;
    }
    const key = direction * keys[index];
    bits.setFloat64(0, Math.abs(key));
    high[index] = key < 0 ? bits.getInt32(0) ^ 0x7fffffff : bits.getInt32(0) | 0x80000000;
    low[index] = key < 0 ? ~bits.getInt32(4) : bits.getInt32(4);
  }
  return [low, high];
}

/** One stable counting pass from `order` into `sorted`. False if all digits are the same. */
function sortByDigit(
  words: Int32Array,
  shift: number,
  order: Int32Array,
  sorted: Int32Array,
  starts: Int32Array,
): boolean {
  starts.fill(0);
  for (let i = 0; i < words.length; i++) starts[(words[i] >>> shift) & DIGIT_MASK]++;
  for (let digit = 0, start = 0; digit < starts.length; digit++) {
    const count = starts[digit];
    if (count === words.length) return false;
    starts[digit] = start;
    start += count;
  }
  for (let i = 0; i < order.length; i++) {
    sorted[starts[(words[order[i]] >>> shift) & DIGIT_MASK]++] = order[i];
  }
  return true;
}

/** `start`, `start + 1`, … up to but not including `end`. */
export const range = (start: number, end: number): Int32Array =>
  sequence(Math.max(0, end - start)).map((at) => start + at);

/** Row numbers from all over a table. The golden ratio keeps them out of step with any cycle in it. */
export function sampleRows(length: number, size: number): Int32Array {
  return Int32Array.from({ length: Math.min(length, size) }, (_, at) => {
    const within = ((at * (Math.sqrt(5) - 1)) / 2) % 1;
    return length > size ? Math.floor(((at + within) * length) / size) : at;
  });
}

/** Puts the numbers from `from` up to `to` at the start of `rows`, and gives how many they are. */
export function fillRange(rows: Int32Array, from: number, to: number): number {
  for (let row = from; row < to; row++) rows[row - from] = row;
  return to - from;
}

/** How many of some ascending numbers are at most a value, by binary search. */
export function countAtMost(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
