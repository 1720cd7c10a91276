import { tickFormat } from "d3-scale";
import type { Formatter } from "../format/formatter.js";
import { formatTicks } from "../format/ticks.js";
import { clamp } from "../geometry.js";
import { fill, noEffect } from "../strings/common.js";
import { strings } from "../strings/radar.js";
import { unknownName } from "../table/names.js";
import type { Axis } from "./mappings.js";
import type { Scale } from "./scale.js";

export interface LegendOptions {
  /** Default: the metric's column. */
  title?: string;
  /** Writes a value: a function, `Intl.NumberFormat` options, or a d3-format text such as ".0%". */
  format?: { write(value: unknown): string }["write"] | Intl.NumberFormatOptions | string;
  /** Swatches in place of a ramp: how many, or at which values. For categories, which to list. */
  cells?: number | readonly unknown[];
  /** Default: "horizontal". */
  orient?: "horizontal" | "vertical";
}

interface Labelled {
  /** Writes all the values at once, in place of `format`, so that they share their decimals. */
  writeAll?: (values: readonly number[]) => string[];
}

export interface Swatch {
  color: string;
  label: string;
}

/** What a legend shows, whatever draws it. */
export interface Legend {
  title: string;
  orient: "horizontal" | "vertical";
  /** Evenly spaced colours, and labels at positions from 0 to 1. */
  ramp?: { colors: string[]; ticks: { position: number; label: string }[] };
  /** The "No data" entry, if there is one, is last. */
  swatches: Swatch[];
  /** "+12 more", when there are too many categories to list. */
  more?: string;
}

const KEYS = ["title", "format", "cells", "orient"];
const MAX_CATEGORIES = 24;
const RAMP_STOPS = 17;
/** The least distance between two labels, as a share of the ramp. */
const TICK_GAP = 0.16;
const HALF_LABEL = 0.06;

/**
 * Works out the legend of a colour scale.
 * @param noData Whether to list "No data". By default, if the scale's data has blanks.
 */
export function planLegend(
  scale: Scale,
  options: LegendOptions & Labelled,
  formatter: Formatter,
  noData = scale.blanks > 0,
): Legend {
  const { title = scale.metric ?? "", orient = "horizontal", cells } = options;
  if (orient !== "horizontal" && orient !== "vertical") {
    throw unknownName("orient", orient, ["horizontal", "vertical"]);
  }
  const legend: Legend = { title, orient, swatches: [] };
  const { axis, thresholds, domain } = scale;
  const label = (values: readonly unknown[]) => labelAll(values, scale, options, formatter);
  const swatchesAt = (values: readonly unknown[]) =>
    label(values).map((label, index) => ({ label, color: scale(values[index]) }));

  if (scale.blanks > 0 && scale.blanks === scale.column.length) {
    // Every row is blank, so the domain is a stand-in.
  } else if (typeof cells === "object") legend.swatches = swatchesAt(cells);
  else if (thresholds) legend.swatches = steps(scale, label);
  else if (!axis) {
    legend.swatches = swatchesAt(domain.slice(0, cells ?? MAX_CATEGORIES));
    const count = domain.length - legend.swatches.length;
    if (count > 0) legend.more = fill(strings.legendMore, { count: formatter.number(count) });
  } else if (domain[0] === domain.at(-1)) legend.swatches = swatchesAt([domain[0]]);
  else if (cells !== undefined) legend.swatches = swatchesAt(evenly(axis, cells));
  else {
    const signs = capSigns(scale);
    let values = scale.isTime ? evenly(axis, 2) : ticksOf(axis, scale.type === "log");
    if (signs.some(Boolean))
      values = (domain.length === 3 ? domain : [domain[0], domain.at(-1)]).map(Number);
    const signAt = (index: number) =>
      index === 0 ? signs[0] : index === values.length - 1 ? signs[1] : "";
    legend.ramp = {
      colors: evenly(axis, RAMP_STOPS).map((value) => scale(value)),
      ticks: label(values).map((label, index) => ({
        label: signAt(index) + label,
        position: axis(values[index]),
      })),
    };
  }
  if (noData) legend.swatches.push({ color: scale.unknown, label: strings.noData });
  return legend;
}

/** Warnings for the options that this scale's legend has no use for. */
export function unusedLegendOptions(options: LegendOptions, { thresholds }: Scale): string[] {
  const others = Object.entries(options).filter(([key]) => !KEYS.includes(key));
  const cells = typeof options.cells === "number";
  return [
    ...noEffect(Object.fromEntries(others), "in this `legend`"),
    ...noEffect(!!thresholds && { cells }, "as a number, on a scale of steps"),
  ];
}

/** For each end of the domain, "≤ " or "≥ " if some values lie beyond it, and so take its colour. */
function capSigns({ type, domain, column }: Scale): string[] {
  const ends = [domain[0], domain.at(-1)].map(Number);
  const hasPlace = (value: number) => type !== "log" || value * ends[0] > 0;
  return ends.map((end, at) => {
    const outwards = Math.sign(end - ends[1 - at]);
    const isCapped = column.numbers.some(
      (value) => (value - end) * outwards > 0 && hasPlace(value),
    );
    return isCapped ? (outwards < 0 ? "≤ " : "≥ ") : "";
  });
}

function evenly(axis: Axis, count: number): number[] {
  return Array.from({ length: count }, (_, index) => axis.invert(index / (count - 1 || 1)));
}

/** Round values that leave room for each other's labels, else the two ends. */
function ticksOf(axis: Axis, isLog: boolean): number[] {
  let candidates = axis.ticks(4);
  const powers = candidates.filter((value) => Number.isInteger(Math.log10(Math.abs(value))));
  if (isLog && powers.length > 1) candidates = powers;
  // A label at either end slides inwards, so as not to stick out.
  const middleOf = (value: number) => clamp(axis(value), HALF_LABEL, 1 - HALF_LABEL);
  for (let stride = 1; stride < candidates.length; stride++) {
    const ticks = candidates.filter((_, at) => at % stride === 0);
    const gaps = ticks.slice(1).map((value, at) => middleOf(value) - middleOf(ticks[at]));
    if (gaps.every((gap) => gap >= TICK_GAP)) return ticks;
  }
  return evenly(axis, 2);
}

/** A swatch for each step. A given domain can make two cuts equal, with no step between. */
function steps(scale: Scale, label: (values: readonly unknown[]) => string[]): Swatch[] {
  const cuts = [...new Set(scale.thresholds)];
  if (cuts.length === 0)
    return [{ color: scale.range[0], label: [...new Set(label(scale.domain))].join(" – ") }];
  const labels = label(cuts);
  const swatches = cuts.map((cut, index) => ({
    color: scale(cut),
    label:
      index + 1 < cuts.length ? `${labels[index]} – ${labels[index + 1]}` : `≥ ${labels[index]}`,
  }));
  return [{ color: scale.range[0], label: `< ${labels[0]}` }, ...swatches];
}

function labelAll(
  values: readonly unknown[],
  scale: Scale,
  { format, writeAll }: LegendOptions & Labelled,
  formatter: Formatter,
): string[] {
  const isQuantity = Boolean(scale.axis ?? scale.thresholds);
  if (isQuantity && scale.isTime)
    values = values.map((value) => scale.column.toDate(value as number));
  if (writeAll && isQuantity) return writeAll(values as number[]);
  if (typeof format === "function") return values.map((value) => String(format(value)));
  if (!values.every((value) => typeof value === "number") || !(isQuantity || format)) {
    const among = isQuantity ? undefined : scale.column.dictionary.values;
    return values.map((value) => formatter.label(scale.column.toCell(value), among));
  }
  if (typeof format === "object") return values.map((value) => formatter.number(value, format));
  if (format) return values.map(tickFormat(values[0], values.at(-1)!, values.length, format));
  return formatTicks(values, formatter);
}
