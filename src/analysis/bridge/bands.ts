// Bins a column of numbers into bands of about equal frequency. A range is a run of bands.
import type { Bands } from "./search/model.js";
import type { BridgeTerm } from "./types.js";

/** With this many bands, a range's ends miss the best cut points by under 1% of the rows. */
export const MAX_BANDS = 64;

/**
 * A band for each number if they are few. Otherwise bands of about equal weight, with round starts.
 * @param numbers Distinct and in order.
 */
export function toBands(numbers: Float64Array, weights: Float64Array, areSingle: boolean): Bands {
  if (numbers.length <= MAX_BANDS) return { starts: [...numbers], areSingle };
  const each = weights.reduce((sum, weight) => sum + weight, 0) / MAX_BANDS;
  const starts = [numbers[0]];
  // A band may hold from ¾ to 1¼ of its target weight, which leaves room to pick a round boundary.
  for (let first = 0; ;) {
    let [next, weight, least] = [first, 0, -1];
    for (; next < numbers.length && weight < 1.25 * each; next++) {
      weight += weights[next];
      if (least < 0 && weight >= 0.75 * each) least = next;
    }
    if (next === numbers.length) return { starts, areSingle: false };
    starts.push(roundestIn(numbers[least], numbers[next]));
    while (numbers[first] < starts.at(-1)!) first++;
  }
}

/** The number with the fewest digits that is above `low` and at most `high`. */
export function roundestIn(low: number, high: number): number {
  if (low < 0 && high >= 0) return 0;
  const size = Math.max(Math.abs(low), Math.abs(high));
  for (let power = Math.floor(Math.log10(size)), tries = 0; tries < 15; power--, tries++) {
    for (const digit of [10, 5, 1]) {
      const multiple = Math.floor(high / Number(`${digit}e${power}`));
      const round = Number(`${multiple * digit}e${power}`);
      if (round > low && round <= high) return round;
    }
  }
  return high;
}

/** A round width that cuts the bulk of some numbers, which are in order, into about `count` bands. */
export function widthFor(numbers: Float64Array, count: number): number {
  const edge = Math.floor(numbers.length / 20);
  const span = numbers.at(-1 - edge)! - numbers[edge] || numbers.at(-1)! - numbers[0];
  return span > 0 ? roundestIn(span / count / 2, span / count) : 1;
}

/** The ends of the bands from `first` to `last`. One that reaches the column's own end is open. */
export function toRange({ starts, areSingle }: Bands, first: number, last: number) {
  if (areSingle && first === last) return { value: starts[first] };
  const range: Omit<BridgeTerm, "column"> = {};
  const isOpenAbove = last === starts.length - 1;
  if (first > 0 || isOpenAbove) range.from = starts[first];
  if (isOpenAbove) return range;
  return areSingle ? { ...range, to: starts[last] } : { ...range, below: starts[last + 1] };
}
