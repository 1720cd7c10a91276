import { define } from "../shared/define.js";
import { RadarPlot } from "./radar-plot.js";

define("radar-plot", RadarPlot);

declare global {
  interface HTMLElementTagNameMap {
    "radar-plot": RadarPlot;
  }
}

export type { RadarPlotEvents, RadarSelectEvent } from "./radar-plot.js";
export { RadarPlot };
