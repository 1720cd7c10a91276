import { define } from "../shared/define.js";
import { G1Chart } from "./g1-chart.js";

define("g1-chart", G1Chart);

declare global {
  interface HTMLElementTagNameMap {
    "g1-chart": G1Chart;
  }
}

export type { ChartRow } from "../../analysis/series/chart.js";
export type { G1ChartEvents } from "./g1-chart.js";
export { G1Chart };
