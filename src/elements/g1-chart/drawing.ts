// A chart's scene on the page, and as a file.
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Chart, ChartType } from "../../analysis/series/chart.js";
import type { Figures } from "../../analysis/series/figures.js";
import { paint, renderShape } from "../shared/card.js";
import { fontOf, toLegacyColor } from "../shared/dom/svg-style.js";
import { type Canvas, type ChartScene, type Color, fit } from "../shared/layout/scene.js";
import { layOutBars } from "./layout/bars.js";
import type { layOutPlot } from "./layout/plot.js";
import { mirrorOf, placeLabel, toSvg } from "./layout/svg.js";
import type { ChartSelection } from "./selection.js";

/** A chart as it is on screen. */
export interface DrawnChart {
  chart: Chart;
  type: ChartType;
  scene: ChartScene;
  figures: Figures;
  title: string;
  /** Undefined outside a scope. */
  selection?: ChartSelection;
}

/** The size of a chart's text, as a share of the element's. */
const TEXT = 6 / 7;

/** @param asPlot Needed unless the type is `bar`. */
export function layOut(
  host: Element,
  { chart, type, figures, selection }: Omit<DrawnChart, "scene" | "title">,
  size: Pick<Canvas, "width" | "height">,
  asPlot?: typeof layOutPlot,
): ChartScene {
  const { fontSize, direction } = getComputedStyle(host);
  const font = fontOf(host, Math.round(TEXT * (parseFloat(fontSize) || 14)));
  const canvas = {
    ...size,
    font,
    figures,
    isRtl: direction === "rtl",
    isSelected: selection?.test,
  };
  return type === "bar" ? layOutBars(chart, canvas) : asPlot!(chart, type === "line", canvas);
}

export function renderScene(scene: ChartScene): TemplateResult {
  const labels = scene.labels.map((label) => {
    const { text, x, y, anchor } = placeLabel(label, scene);
    return svg`<text x=${x} y=${y} text-anchor=${anchor} fill=${paint(label.fill)} font-weight=${label.isBold ? 600 : nothing}>${text}</text>`;
  });
  return html`<svg
    part="drawing"
    class="drawing"
    viewBox="0 0 ${scene.width} ${scene.height}"
    preserveAspectRatio="xMinYMin"
    font-size=${scene.fontSize}
    aria-hidden="true"
  >
    <g transform=${mirrorOf(scene) ?? nothing}>${scene.shapes.map(renderShape)}</g>
    ${labels}
  </svg>`;
}

/** The chart as an SVG file, in the colours that the page gives it now. */
export function exportSvg(host: Element, { scene, title }: DrawnChart): string {
  const probe = host.shadowRoot!.appendChild(document.createElement("i"));
  const colors = new Map<Color, string>();
  const colorOf = (name: Color) => {
    if (!colors.has(name)) {
      probe.style.color = paint(name);
      colors.set(name, toLegacyColor(getComputedStyle(probe).color));
    }
    return colors.get(name)!;
  };
  const heading = fit(title, 0.9 * scene.width, fontOf(host, scene.fontSize));
  const text = toSvg(scene, {
    title,
    heading,
    fontFamily: getComputedStyle(host).fontFamily,
    colorOf,
  });
  probe.remove();
  return text;
}
