// A line or columns with their axes and legend.
import type { Chart } from "../../../analysis/series/chart.js";
import { niceTicks } from "../../../data/format/ticks.js";
import { strings } from "../../../data/strings/chart.js";
import { isAdditive } from "../../../query/model/aggregates.js";
import { layOutLegend, type LegendItem } from "../../shared/layout/legend.js";
import { domainOf, drawLines } from "../../shared/layout/lines.js";
import {
  type Canvas,
  type ChartScene,
  fitAll,
  layersOf,
  linear,
  segment,
} from "../../shared/layout/scene.js";
import { drawColumns } from "./columns.js";
import { stacksOf } from "./pieces.js";
import { ticksOf } from "./ticks.js";

/** Round levels for grid lines, and the domain stretched to those that are just outside it. */
function levelsOf([low, high]: number[], count: number) {
  const all = niceTicks(low, high, count);
  const reach = 0.6 * (all[1] - all[0]);
  const levels = all.filter((level) => level > low - reach && level < high + reach);
  return { levels, domain: [Math.min(low, ...levels), Math.max(high, ...levels)] };
}

function legendOf(chart: Chart, isLine: boolean, isDirect: boolean): LegendItem[] {
  const { sides, series, groups, kind, total } = chart;
  const symbol = isLine ? "line" : "box";
  const items: LegendItem[] = isDirect
    ? []
    : layersOf(chart).flatMap(({ label, paint }) => (label ? { label, color: paint, symbol } : []));
  const own =
    series.length > 0
      ? "muted"
      : isLine || total.value.some((value) => value > 0)
        ? "positive"
        : "negative";
  if (sides.length > 0) {
    if (series.length === 0 || isLine) items.push({ label: sides[0], color: own, symbol });
    items.push({
      label: sides[1],
      color: isLine ? "muted" : "text",
      symbol: isLine ? "dashed" : kind === "number" ? "outline" : "line",
    });
  }
  if (groups.some(({ isPartial }, at) => isPartial && !Number.isNaN(total.value[at])))
    items.push({ label: strings.incomplete, color: own, symbol: isLine ? "ring" : "pale" });
  return items;
}

/** Moves places apart until they are `gap` from each other, between two limits. */
export function spread(
  places: readonly number[],
  gap: number,
  low: number,
  high: number,
): number[] {
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const moved = [...places];
  let limit = low;
  for (const at of order) limit = (moved[at] = Math.max(moved[at], limit)) + gap;
  limit = high;
  for (const at of order.reverse()) limit = (moved[at] = Math.min(moved[at], limit)) - gap;
  return moved;
}

export function layOutPlot(chart: Chart, isLine: boolean, canvas: Canvas): ChartScene {
  const { groups, series, total } = chart;
  const { width, font, figures } = canvas;
  const lineHeight = 1.2 * font.size;
  const layers = layersOf(chart);
  const room = Math.min(0.22 * width, 12 * font.size);
  const names = fitAll(
    series.map(({ label }) => label),
    room,
    font,
  );
  const isDirect =
    isLine &&
    series.length > 0 &&
    series.length * lineHeight < canvas.height - 5 * lineHeight &&
    (width >= 45 * font.size || names.every((name, at) => name === series[at].label));
  const {
    shapes,
    labels,
    height: legendHeight,
  } = layOutLegend(legendOf(chart, isLine, isDirect), canvas);
  const minHeight = legendHeight + 10 * font.size;
  const height = Math.max(canvas.height, minHeight);

  const stacks = isLine ? undefined : stacksOf(chart);
  const values = layers.flatMap(({ value, expected = [] }) => [...value, ...expected]);
  const top = legendHeight + (stacks?.cut ? 1.3 : 0.8) * font.size;
  const bottom = height - (chart.kind === "number" ? 1 : 2) * lineHeight - 8;
  const count = Math.max(3, Math.min(6, Math.round((bottom - top) / 44)));
  // Bars start at zero, and so does a line unless that would flatten it.
  const flat = isAdditive(chart.measure.value) ? 0.25 : 0.5;
  const axis = levelsOf(stacks?.domain ?? domainOf(values, flat), count);
  const y = linear(axis.domain, [bottom, top]);
  const isWhole =
    !figures.isPercent && values.every((value) => Number.isInteger(value) || Number.isNaN(value));
  const levels = axis.levels.filter((level) => !isWhole || Number.isInteger(level));
  const texts = figures.ticks(levels);
  const widest = (all: string[]) => Math.max(...all.map((text) => font.widthOf(text)));
  const left = Math.ceil(widest(texts)) + 8;
  const right = Math.max(left + 1, width - (isDirect ? widest(names) + 10 : 4));
  const step = (right - left) / groups.length;
  const x = (at: number) => left + (at + 0.5) * step;

  levels.forEach((level, at) => {
    const place = Math.round(y(level)) + 0.5;
    shapes.push({
      part: "axis",
      d: segment(left, place, right, place),
      stroke: level === 0 ? "other" : "rule",
      strokeWidth: 1,
    });
    labels.push({ text: texts[at], x: left - 7, y: place, anchor: "end", fill: "muted" });
  });
  const taken: number[][] = [];
  let marks = "";
  for (const { place, lines } of ticksOf(chart, step, canvas)) {
    const [middle, half] = [left + place * step, widest(lines) / 2];
    const centre = Math.max(half, Math.min(width - half, middle));
    if (taken.some(([from, to]) => centre + half > from && centre - half < to)) continue;
    taken.push([centre - half - 4, centre + half + 4]);
    if (chart.kind !== "category") marks += segment(middle, bottom + 1, middle, bottom + 5);
    lines.forEach((text, line) =>
      labels.push({
        text,
        x: centre,
        y: bottom + 7 + (line + 0.5) * lineHeight,
        anchor: "middle",
        fill: "muted",
      }),
    );
  }
  if (marks) shapes.push({ part: "axis", d: marks, stroke: "other", strokeWidth: 1 });

  const hasArea =
    isAdditive(chart.measure.value) && chart.kind !== "category" && levels.includes(0);
  shapes.push(
    ...(stacks
      ? drawColumns(chart, stacks, x, y, canvas)
      : drawLines(chart, x, y, { hasArea, hasDots: true })),
  );
  if (stacks?.cut) {
    // The axis does not measure a column that is cut short.
    const at = groups.length - 1;
    const text = figures.short([total.value[at]])(total.value[at]);
    const end = y(stacks.domain[1]) - 0.6 * font.size;
    if (stacks.cut > 0 && font.widthOf(text) < step)
      labels.push({ text, x: x(at), y: end, anchor: "middle", fill: "muted" });
  }
  if (isDirect) {
    const ends = layers.map(({ value }) => y(value.findLast(Number.isFinite) ?? 0));
    spread(ends, lineHeight, top, bottom).forEach((place, at) => {
      const { paint } = layers[at];
      shapes.push({
        part: "legend",
        d: segment(right + 1, place, right + 6, place),
        stroke: paint,
        strokeWidth: 3,
      });
      labels.push({ text: names[at], x: right + 10, y: place, fill: "text" });
    });
  }
  const pointsAt = (at: number) =>
    layers.flatMap(({ value, paint }) =>
      Number.isNaN(value[at]) ? [] : { y: y(value[at]), color: paint },
    );
  const plot = { x: left, y: top, width: right - left, height: bottom - top };
  return {
    width,
    height,
    minHeight,
    fontSize: font.size,
    shapes,
    labels,
    plot,
    pointsAt: isLine ? pointsAt : undefined,
  };
}
