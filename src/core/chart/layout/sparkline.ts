import { isAdditive } from "../../engine/aggregates.js";
import type { Chart } from "../chart.js";
import { drawLines } from "./lines.js";
import { domainOf } from "./plot.js";
import { linear, type ChartShape } from "./scene.js";

const MARGIN = 4;

/** A trend with no axes. */
export function layOutSparkline(chart: Chart, width: number, height: number): ChartShape[] {
  const { value, expected = [] } = chart.total;
  const x = linear([0, chart.groups.length - 1], [MARGIN, width - MARGIN]);
  const domain = domainOf([...value, ...expected], 0.5);
  const y = linear(domain, [height - MARGIN, MARGIN]);
  const hasArea = isAdditive(chart.measure.value) && domain[0] <= 0 && domain[1] >= 0;
  return drawLines(chart, x, y, { hasArea });
}
