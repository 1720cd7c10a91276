// The totals of a set of cells, and the part of the whole gap that is attributed to them.
import type { Steps } from "../../data/steps.js";
import { gapOf, sumOver } from "../segments/cells.js";
import type { BridgeCells } from "./cells.js";
import type { BridgeStep, Sides } from "./types.js";

/** Some cells' rows, numerator and denominator. */
export type SegmentTotals = Record<"rows" | "y" | "d", Sides>;

export function* totalsOf({ sides }: BridgeCells, among: Int32Array): Steps<SegmentTotals> {
  const totals = {} as SegmentTotals;
  for (const name of ["rows", "y", "d"] as const) {
    const [actual, expected] = sides.map((side) => sumOver(side[name], among));
    totals[name] = { actual, expected };
    yield;
  }
  return totals;
}

const over = (a: Sides, b: Sides): Sides => ({
  actual: b.actual ? a.actual / b.actual : NaN,
  expected: b.expected ? a.expected / b.expected : NaN,
});

export const figuresOf = ({ y, d }: SegmentTotals, isRatio: boolean): Sides =>
  isRatio ? over(y, d) : y;

/** The mean of the two sides, or the only side that has a figure. */
const midpoint = ({ actual, expected }: Sides): number =>
  Number.isNaN(actual) ? expected : Number.isNaN(expected) ? actual : (actual + expected) / 2;

export type GapPart = Pick<BridgeStep, "gap" | "mix" | "rate" | "share">;

/** Gives the part of the gap that some cells make. */
export type Attribution = (own: SegmentTotals) => GapPart;

export const attributeSum: Attribution = ({ y }) => ({ gap: gapOf(y) });

/**
 * Kitagawa's decomposition of a ratio's gap, with each mean taken over the two sides:
 * `mix = Δshare × (mean ratio − mean ratio of elsewhere)` and `rate = mean share × Δratio`.
 * @param whole All cells. Results are scaled by the share of the denominator that `within` has.
 * @param within The cells that shares are of.
 * @param elsewhere The cells that are taken to lose whatever share a segment gains.
 */
export function attributeRatio(
  whole: SegmentTotals,
  within: SegmentTotals,
  elsewhere: SegmentTotals,
): Attribution {
  const scale = midpoint(over(within.d, whole.d));
  const base = midpoint(over(elsewhere.y, elsewhere.d)) || 0;
  const orElse = (own: Sides, other: number) => ({
    actual: Number.isNaN(own.actual) ? other : own.actual,
    expected: Number.isNaN(own.expected) ? other : own.expected,
  });
  return ({ y, d }) => {
    const share = orElse(over(d, within.d), 0);
    const figures = over(y, d);
    const mix = gapOf(share) * gapOf({ actual: midpoint(figures), expected: base }) || 0;
    // A numerator with no denominator under it has no figure of its own, but it still counts.
    const loose = { actual: d.actual ? 0 : y.actual, expected: d.expected ? 0 : y.expected };
    const rate = (midpoint(share) * gapOf(figures) || 0) + gapOf(orElse(over(loose, within.d), 0));
    return { gap: scale * (mix + rate) + 0, mix: scale * mix + 0, rate: scale * rate + 0, share };
  };
}
