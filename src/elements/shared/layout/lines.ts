// The marks of a line chart, which a sparkline has too.
import type { Chart } from "../../../analysis/series/chart.js";
import { isAdditive } from "../../../query/model/aggregates.js";
import { DASH } from "./legend.js";
import {
  type ChartShape,
  circle,
  type Color,
  extentOf,
  layersOf,
  linear,
  type Position,
  round,
} from "./scene.js";

/** Points further apart than this are each marked. */
const DOTTED_STEP = 28;

/** Splits consecutive indexes into the unbroken runs that are drawn. */
function runsOf(indexes: number[], isDrawn: (at: number) => boolean): number[][] {
  const runs: number[][] = [];
  for (const at of indexes.filter(isDrawn)) {
    if (runs.at(-1)?.at(-1) === at - 1) runs.at(-1)!.push(at);
    else runs.push([at]);
  }
  return runs;
}

/** @param x Takes a group's index. */
export function drawLines(
  chart: Chart,
  x: Position,
  y: Position,
  { hasArea = false, hasDots = false },
): ChartShape[] {
  const { groups, series } = chart;
  const indexes = [...groups.keys()];
  const step = x(1) - x(0);
  const has = (values: number[], at: number) => Number.isFinite(values[at]) && !groups[at].isOther;
  const points = (run: number[], valueAt: (at: number) => number) =>
    run.map((at) => `${round(x(at))},${round(y(valueAt(at)))}`).join("L");
  const path = (values: number[], among = indexes, isDrawn = (at: number) => has(values, at)) =>
    runsOf(among, isDrawn)
      .map((run) => `M${points(run, (at) => values[at])}${run.length === 1 ? "Z" : ""}`)
      .join("");
  const dots = (values: number[], which: number[], radius: number) =>
    which.map((at) => circle(x(at), y(values[at]), radius)).join("");
  const lone = (values: number[], isDrawn: (at: number) => boolean) =>
    indexes.filter(
      (at) =>
        Number.isFinite(values[at]) &&
        !groups[at].isPartial &&
        (!isDrawn(at) || (!isDrawn(at - 1) && !isDrawn(at + 1))),
    );

  const [behind, front]: ChartShape[][] = [[], []];
  for (const { value, expected, paint } of layersOf(chart).reverse()) {
    const strokeWidth = step < 1.5 ? 1 : series.length > 0 || step < 5 ? 1.5 : 2;
    if (expected) {
      const stroke: Color = series.length > 0 ? paint : "muted";
      const opacity = series.length > 0 ? 0.45 : 0.8;
      behind.push(
        {
          part: "expected",
          d: path(expected),
          stroke,
          strokeWidth: Math.min(1.25, strokeWidth),
          dash: DASH,
          opacity,
        },
        {
          part: "expected",
          d: dots(
            expected,
            lone(expected, (at) => has(expected, at)),
            2.5,
          ),
          fill: stroke,
          opacity,
        },
      );
    }
    const isWhole = (at: number) => has(value, at) && !groups[at].isPartial;
    if (hasArea && series.length === 0) {
      const d = runsOf(indexes, isWhole)
        .map((run) => `M${points(run, (at) => value[at])}L${points(run.toReversed(), () => 0)}Z`)
        .join("");
      behind.unshift({ part: "area", d, fill: paint, opacity: 0.09 });
    }
    const partial = indexes.filter((at) => has(value, at) && groups[at].isPartial);
    const stubs = partial.map((at) => path(value, [at - 1, at, at + 1])).join("");
    const isEach = hasDots && series.length === 0 && step >= DOTTED_STEP;
    const marked = lone(value, isEach ? () => false : isWhole);
    front.push(
      { part: "line", d: path(value, indexes, isWhole), stroke: paint, strokeWidth },
      {
        part: "line",
        d: stubs,
        stroke: paint,
        strokeWidth: Math.min(1.5, strokeWidth),
        dash: "1 3",
      },
      {
        part: "dot",
        d: dots(value, marked, groups.length === 1 ? 4 : step < 5 ? 1.5 : 2.5),
        fill: paint,
      },
      {
        part: "dot",
        d: dots(value, partial, hasDots ? 3 : 2),
        fill: "surface",
        stroke: paint,
        strokeWidth: 1.5,
      },
    );
  }
  return [...behind, ...front].filter(({ d }) => d);
}

/**
 * The extent of an axis of values.
 * @param flat Zero is left out if all values are within this share of the furthest from it.
 */
export function domainOf(values: number[], flat: number): number[] {
  const [min, max] = extentOf(values);
  if (min === max) return [0, 1];
  const far = min || max;
  const near = values.reduce(
    (best, value) => (Math.abs(value) < Math.abs(best) ? value : best),
    far,
  );
  if ((min < 0 && max > 0) || near === far || near / far <= 1 - flat) return [min, max];
  const padded = near - (far - near) / 4;
  return far > 0 ? [padded, far] : [far, padded];
}

const SPARKLINE_MARGIN = 4;

/** A trend with no axes. */
export function layOutSparkline(chart: Chart, width: number, height: number): ChartShape[] {
  const { value, expected = [] } = chart.total;
  const x = linear([0, chart.groups.length - 1], [SPARKLINE_MARGIN, width - SPARKLINE_MARGIN]);
  const domain = domainOf([...value, ...expected], 0.5);
  const y = linear(domain, [height - SPARKLINE_MARGIN, SPARKLINE_MARGIN]);
  const hasArea = isAdditive(chart.measure.value) && domain[0] <= 0 && domain[1] >= 0;
  return drawLines(chart, x, y, { hasArea });
}
