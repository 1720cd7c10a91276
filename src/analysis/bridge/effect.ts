// Ranks the rows of a tree that compares a ratio by each row's contribution to the overall gap. A
// row's own gap would mislead: a tiny row swings widely, and one that only grew can move the total.
import { strings } from "../../data/strings/bridge.js";
import { fill } from "../../data/strings/common.js";
import { getField, toNumber } from "../../data/table/values.js";
import { aggregateOf } from "../../query/model/aggregates.js";
import type { Measure } from "../../query/model/query.js";
import type { Scorer } from "../tree/score.js";
import type { Weighing } from "../tree/sides.js";
import { PARENT, type TreeRow } from "../tree/symbols.js";
import { asCount, toFractions } from "./fraction.js";

/** A ratio on one side, and its denominator. */
export interface Weighted {
  rate: number;
  weight: number;
}

/**
 * A part's contribution to the gap of the whole: `share × (rate − r)` on the actual side, less the
 * same on the expected side. `r` is the rate outside the part, averaged over the two sides.
 * @param part The part's actual and expected sides. So is `whole`.
 */
export function effectOf(part: readonly Weighted[], whole: readonly Weighted[]): number {
  const amountOf = ({ rate, weight }: Weighted) => (weight ? rate * weight : 0);
  const rests = whole
    .map((all, side) => (amountOf(all) - amountOf(part[side])) / (all.weight - part[side].weight))
    .filter(Number.isFinite);
  if (rests.length === 0) return whole[0].rate - whole[1].rate;
  const rest = rests.reduce((sum, rate) => sum + rate) / rests.length;
  const [actual, expected] = part.map(
    (own, side) => (amountOf(own) - rest * own.weight) / whole[side].weight,
  );
  return actual - expected;
}

/** The denominators to fetch, and a scorer by contribution. Undefined except for ratios. */
export function weigh(sides: readonly Measure[]): Weighing | undefined {
  const fractions = toFractions(sides.map(({ value }) => value));
  if (!fractions?.[0].denominator) return undefined;
  const weights = sides.map(({ name, where }, side) => {
    const denominator = fractions[side].denominator!;
    const value = asCount(denominator) ?? aggregateOf("total", denominator);
    return { name: `${name}:weight`, value, where };
  });
  const sidesOf = (row: TreeRow) =>
    sides.map(({ name }, side) => ({
      rate: toNumber(getField(row, name)),
      weight: toNumber(getField(row, weights[side].name)) || 0,
    }));
  const rootOf = (row: TreeRow): TreeRow => (row[PARENT] ? rootOf(row[PARENT]) : row);

  const score = (gap: Scorer): Scorer => ({
    ...gap,
    value: (row) => effectOf(sidesOf(row), sidesOf(rootOf(row))),
    effect: {
      title: strings.effect,
      gapOf: gap.value,
      describe(row, words, format) {
        const whole = sidesOf(rootOf(row));
        const [to, from] = sidesOf(row).map(({ weight }, side) =>
          format.percent(weight / whole[side].weight),
        );
        const share = from === to ? [] : fill(strings.shareMoved, { from, to });
        return [share, fill(strings.effectOf, words)].flat().join(", ");
      },
    },
  });
  return { weights, score };
}
