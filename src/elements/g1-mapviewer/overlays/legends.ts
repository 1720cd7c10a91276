import { scaleLinear } from "d3-scale";
import { html, type TemplateResult } from "lit";
import { Figures } from "../../../analysis/series/figures.js";
import { type Formatter, measureExtent } from "../../../data/format/formatter.js";
import { formatTicks } from "../../../data/format/ticks.js";
import type { ScaleConfig } from "../../../data/scale/config.js";
import { type Legend, type LegendOptions, planLegend } from "../../../data/scale/legend.js";
import { scale, type Scale } from "../../../data/scale/scale.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/map.js";
import { checkKeys } from "../../../data/table/check-keys.js";
import { inlineStyle } from "../../shared/dynamic-styles.js";
import { type Described, titleOf } from "../layout/describe.js";
import { checkCorner, type Corner } from "./overlays.js";

export interface MapLegend extends LegendOptions {
  /** A corner of the map. Default: above it. */
  position?: Corner;
  /** The scale to explain, where a function gives the colours. Default: the layer's own. */
  scale?: ScaleConfig | Scale;
}

export interface LayerLegend {
  legend: Legend;
  scale: Scale;
  /** Writes one value in the legend's `format`, if that suits a single value. */
  write?: (value: unknown) => string;
}

export function toLegendOptions(given: MapLegend | boolean = true): MapLegend | false {
  if (typeof given === "boolean") return given && {};
  checkKeys(given, "legend option", ["position", "format", "cells", "orient", "title", "scale"]);
  if (typeof given.scale === "function" && !("column" in (given.scale as object))) {
    throw new TypeError("The legend's `scale` must be a scale config, or come from `scale()`.");
  }
  if (given.position) checkCorner(given.position);
  return given;
}

export function planLayerLegend(
  { config, paint: { scales }, table, figureOf, change }: Described,
  options: MapLegend | false,
  formatter: Formatter,
): LayerLegend | undefined {
  if (!options) return undefined;
  const { fillColor, color } = config.attrs ?? {};
  const { scale: given, format } = options;
  const isComputed = [fillColor, color].some((attr) => typeof attr === "function");
  const own = scales.fillColor ?? scales.color;
  if (!own && !(given && isComputed)) return undefined;
  const shown = typeof given === "function" ? given : given ? scale(table, given as never) : own!;
  const { metric = "", column } = shown;
  const figure = figureOf?.(metric);
  const changed = column === change?.gaps ? change : undefined;
  const title = options.title ?? changed?.title() ?? titleOf(metric, figure);
  const extent = () => measureExtent(column.length, (index) => column.get(index));
  const ticks = format ?? (figure?.format && formatter.measure(extent(), figure.format));
  const writeAll =
    changed && !format ? (gaps: readonly number[]) => changed.ticks(gaps, formatter) : undefined;
  const legend = planLegend(
    shown as Scale,
    { ...options, title, format: ticks, writeAll },
    formatter,
  );
  const planned = { legend, scale: shown as Scale };
  if (typeof format === "function") return { ...planned, write: (value) => String(format(value)) };
  // Compact figures suit a legend, but a tooltip is where people look for the exact one.
  const exact =
    typeof format === "string" ? format.endsWith("%") && PERCENT : format && exactly(format);
  if (!exact) return planned;
  const write = (value: unknown) =>
    typeof value === "number" ? formatter.number(value, exact) : formatter.label(value);
  return { ...planned, write };
}

const PERCENT: Intl.NumberFormatOptions = { style: "percent", maximumFractionDigits: 1 };

function exactly({ style, currency, unit }: Intl.NumberFormatOptions): Intl.NumberFormatOptions {
  if (style === "percent") return PERCENT;
  return { style, currency, unit, minimumFractionDigits: 0, maximumFractionDigits: 2 };
}

export interface SizeLegend {
  title: string;
  /** The samples, smallest first. The radius is in pixels. */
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
