// The legend of circles whose radius shows a value.
import { scaleLinear } from "d3-scale";
import { html, type TemplateResult } from "lit";
import { Figures } from "../../../core/chart/figures.js";
import { type Formatter, measureExtent } from "../../../core/format/formatter.js";
import { formatTicks } from "../../../core/format/ticks.js";
import { type Described, titleOf } from "../../../core/map/describe.js";
import { fill } from "../../../core/strings/common.js";
import { strings } from "../../../core/strings/map.js";
import { inlineStyle } from "../../shared/dynamic-styles.js";

export interface SizeLegend {
  title: string;
  /** From the smallest value. The radius is in pixels. */
  circles: { radius: number; label: string }[];
}

/** Where in the span of the values each sample lies. From zero, each has about half the next one's radius. */
const SAMPLES = [1 / 16, 1 / 4, 1];

/** Circles for up to three round values, if the layer has circles on a continuous scale. */
export function planSizeLegend(
  { config, paint, figureOf }: Described,
  format: Formatter,
): SizeLegend | undefined {
  const scale = paint.scales.radius;
  if (!scale?.axis || scale.isTime || config.type === "marker") return undefined;
  const { metric = "", column } = scale;
  const { max, decimals } = measureExtent(column.length, (at) => column.numbers[at]);
  const least = Math.min(...(scale.domain as number[]));
  if (!(max > least)) return undefined;
  const roundBelow = (share: number) =>
    scaleLinear([least, least + share * (max - least)], [])
      .ticks(3)
      .at(-1)!;
  const values = [...new Set(SAMPLES.map(roundBelow))].filter(
    (value) => Number(scale(value)) > 0 && (decimals > 0 || Number.isInteger(value)),
  );
  if (values.length === 0) return undefined;
  const figure = figureOf?.(metric);
  const labels = figure?.format
    ? new Figures(figure, format).ticks(values)
    : formatTicks(values, format);
  return {
    title: metric ? fill(strings.sizeByName, { name: titleOf(metric, figure) }) : strings.sizeTitle,
    circles: values.map((value, at) => ({ radius: Number(scale(value)), label: labels[at] })),
  };
}

export function renderSizeLegend({ title, circles }: SizeLegend): TemplateResult {
  const renderCircle = ({ radius, label }: SizeLegend["circles"][number]) =>
    html`<span part="legend-item" class="legend-item">
      <span class="legend-circle" ${inlineStyle({ "--_size": `${2 * radius}px` })}></span
      ><bdi>${label}</bdi>
    </span>`;
  return html`<div part="legend" class="legend sizes" role="group" aria-label=${title}>
    <span part="legend-title" class="legend-title">${title}</span> ${circles.map(renderCircle)}
  </div>`;
}
