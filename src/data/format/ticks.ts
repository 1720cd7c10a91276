// Round values for an axis, and their labels. d3-scale has these too, but weighs 10 kB with what it imports.
import type { Formatter } from "./formatter.js";

/** Removes the noise of floating point from a round number. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** The step of 1, 2 or 5 times a power of ten that comes nearest, by ratio, to `length / count`. */
export function tickStep(length: number, count: number): number {
  const exact = length / count;
  if (!(exact > 0 && exact < Infinity)) return 1;
  const exponent = Math.floor(Math.log10(exact));
  // Each factor wins from the geometric mean of itself and the factor below.
  const square = (exact / 10 ** exponent) ** 2;
  const factor = square >= 50 ? 10 : square >= 10 ? 5 : square >= 2 ? 2 : 1;
  return Number(`${factor}e${exponent}`);
}

/** About `count` round values, from the last at or below `low` to the first at or above `high`. */
export function niceTicks(low: number, high: number, count: number): number[] {
  if (!Number.isFinite(high - low)) return [];
  let [step, first, last] = [0, 0, 0];
  // Rounding the ends outwards can call for a longer step, which moves the ends again.
  for (let round = 0; round < 10; round++) {
    if (step === (step = tickStep(high - low, count))) break;
    [first, last] = [Math.floor(tidy(low / step)), Math.ceil(tidy(high / step))];
    [low, high] = [first * step, last * step];
  }
  return Array.from({ length: last - first + 1 }, (_, at) => tidy((first + at) * step));
}

/** Labels for a scale, with as few digits as keep each close to its value, given the gaps between them. */
export function formatTicks(values: readonly number[], formatter: Formatter): string[] {
  const notation = values.some((value) => Math.abs(value) >= 10_000) ? "compact" : "standard";
  const isYear = values.every((value) => Number.isInteger(value) && value > 1500 && value < 2200);
  return values.map((value, index) => {
    const gaps = [values[index - 1], values[index + 1]].map((other) => Math.abs(other - value));
    const gap = Math.min(...gaps.filter((size) => size > 0), Math.abs(value));
    const digits = Math.ceil(Math.log10(Math.abs(value) / gap || 1)) + 2;
    const maximumSignificantDigits = Math.min(15, Math.max(3, digits));
    return formatter.number(value, { notation, maximumSignificantDigits, useGrouping: !isYear });
  });
}
