// The rectangles of bars and columns, in the measure's units.
import type { Chart } from "../../../analysis/series/chart.js";
import { isAdditive } from "../../../query/model/aggregates.js";
import { type Color, extentOf, layersOf } from "../../shared/layout/scene.js";

export interface BarPiece {
  from: number;
  to: number;
  lane: number;
  paint: Color;
}

export interface Stacks {
  /** The pieces of each group. */
  pieces: BarPiece[][];
  lanes: number;
  /** The other side's figure for each group, or `NaN` where it is not to be drawn. */
  expected: number[];
  /** The value axis's extent, which includes zero. */
  domain: number[];
  /** Where to draw a break in the last bar, "Other", if that is cut short. */
  cut?: number;
}

/** "Other" may be this many times as long as the longest bar before it is cut short. */
const MAX_OTHER_RATIO = 1.5;

/** Positive and negative pieces stack away from zero. */
function piecesOf(chart: Chart, isStacked: boolean): BarPiece[][] {
  const layers = layersOf(chart);
  return chart.groups.map(({ isOther }, at) => {
    const ends = [0, 0];
    return layers.flatMap(({ value: { [at]: value }, paint }, index) => {
      if (!value) return [];
      const side = Number(value < 0);
      const from = isStacked ? ends[side] : 0;
      ends[side] += value;
      if (chart.series.length === 0) paint = isOther ? "other" : side ? "negative" : paint;
      return { from, to: from + value, lane: isStacked ? 0 : index, paint };
    });
  });
}

export function stacksOf(chart: Chart): Stacks {
  const { groups, series, measure, total } = chart;
  // Only figures that add up may be stacked. Others stand side by side.
  const lanes = series.length > 0 && !isAdditive(measure.value) ? series.length : 1;
  const pieces = piecesOf(chart, lanes === 1);
  const expected = groups.map((_, at) => total.expected?.[at] ?? NaN);
  const endsOf = (stacks: BarPiece[][]) => stacks.flat().map(({ to }) => to);
  const extent = (count: number) =>
    extentOf([...endsOf(pieces.slice(0, count)), ...expected.slice(0, count)]);

  const last = groups.length - 1;
  const [all, own] = [extent(groups.length), extent(last)];
  const longest = Math.max(-own[0], own[1]);
  const domain = all.map((end, side) =>
    groups[last].isOther && longest > 0 && Math.abs(end) > MAX_OTHER_RATIO * longest
      ? Math.sign(end) * 1.15 * Math.max(Math.abs(own[side]), longest / 3)
      : end,
  );
  if (domain[0] === domain[1]) domain[1] = 1;
  if (expected[last] < domain[0] || expected[last] > domain[1]) expected[last] = NaN;

  const [low, high] = extentOf(endsOf([pieces[last]]));
  const share = Math.min(1, low ? domain[0] / low : 1, high ? domain[1] / high : 1);
  if (share === 1) return { pieces, lanes, expected, domain };
  pieces[last] = pieces[last].map((one) => ({
    ...one,
    from: one.from * share,
    to: one.to * share,
  }));
  expected[last] = NaN;
  return { pieces, lanes, expected, domain, cut: 0.88 * share * (high > -low ? high : low) };
}
