// A drawing as plain data, which a template and the SVG export both read.
import type { Chart, Series, Values } from "../../../analysis/series/chart.js";
import type { Figures } from "../../../analysis/series/figures.js";

/** The name of a colour. The page and the export each look it up. */
export type Color =
  | "text"
  | "muted"
  | "rule"
  | "surface"
  | "other"
  | "positive"
  | "negative"
  | "good"
  | "bad"
  | `series-${number}`;

export interface ChartShape {
  part: "bar" | "line" | "area" | "dot" | "expected" | "axis" | "legend";
  d: string;
  fill?: Color;
  stroke?: Color;
  strokeWidth?: number;
  dash?: string;
  opacity?: number;
}

export interface ChartLabel {
  text: string;
  /** `y` is the middle of the line. */
  x: number;
  y: number;
  anchor?: "start" | "middle" | "end";
  fill: Color;
  isBold?: boolean;
}

export interface PlotBox {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface ChartScene {
  width: number;
  height: number;
  /** The height that the drawing needs, however little it is given. */
  minHeight: number;
  fontSize: number;
  shapes: ChartShape[];
  labels: ChartLabel[];
  /** The groups share this box equally, from left to right, or downwards for bars. */
  plot: PlotBox;
  /** The scene is drawn from right to left. */
  isMirrored?: boolean;
  /** For a line: where each series is at a group. */
  pointsAt?(group: number): { y: number; color: Color }[];
}

export interface Canvas {
  width: number;
  /** For a line or columns. Bars take what they need. */
  height: number;
  font: { size: number; widthOf(text: string): number };
  figures: Figures;
  isRtl?: boolean;
  /** With a selection, whether each group is in it. */
  isSelected?: (group: number) => boolean;
}

/** The opacity of a mark outside the selection. */
export const FADED = 0.3;

export const round = (value: number): number => Math.round(value * 10) / 10;

/** From a value, or a group's index, to pixels. */
export type Position = (value: number) => number;

/** A linear scale. A domain of one point maps to the middle of the range. */
export function linear([low, high]: number[], [start, end]: number[]): Position {
  return (value) => {
    const share = high === low ? 0.5 : (value - low) / (high - low);
    return start * (1 - share) + end * share;
  };
}

/** A rectangle between two corners. */
export const box = (x0: number, y0: number, x1: number, y1: number): string =>
  `M${round(x0)},${round(y0)}H${round(x1)}V${round(y1)}H${round(x0)}Z`;

export const segment = (x0: number, y0: number, x1: number, y1: number): string =>
  `M${round(x0)},${round(y0)}L${round(x1)},${round(y1)}`;

export const circle = (x: number, y: number, r: number): string =>
  `M${round(x - r)},${round(y)}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;

export const colorOf = ({ color }: Series): Color =>
  color === undefined ? "other" : `series-${color + 1}`;

/** What is drawn: each series, or else the total. */
export function layersOf({ series, total }: Chart): (Values & { paint: Color; label?: string })[] {
  if (series.length === 0) return [{ ...total, paint: "positive" }];
  return series.map((one) => ({ ...one, paint: colorOf(one) }));
}

/** The least and the greatest of some numbers and zero. */
export function extentOf(values: Iterable<number>): [number, number] {
  let [min, max] = [0, 0];
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** Text that is cut short to fit a width. */
export function fit(text: string, width: number, { widthOf }: Canvas["font"]): string {
  const letters = [...text.slice(0, 400).replace(/\s+/g, " ")];
  if (widthOf(letters.join("")) <= width) return letters.join("");
  const cut = (count: number) => `${letters.slice(0, count).join("").trimEnd()}…`;
  let [low, high] = [1, letters.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (widthOf(cut(middle)) <= width) low = middle;
    else high = middle - 1;
  }
  return cut(low);
}

/** Cuts each text to fit a width. Texts that would then read the same also keep the word where they differ. */
export function fitAll(texts: readonly string[], width: number, font: Canvas["font"]): string[] {
  const cut = texts.map((text) => fit(text, width, font));
  return cut.map((short, at) => {
    if (!short.endsWith("…")) return short;
    const twins = texts.filter((text, index) => cut[index] === short && text !== texts[at]);
    if (twins.length === 0) return short;
    let parting = 0;
    const isShared = (twin: string) => twin[parting] === texts[at][parting];
    while (twins.every(isShared)) parting++;
    const start = texts[at].slice(0, parting).search(/[\p{L}\p{N}\p{Cs}]{0,6}$/u);
    const end = fit(texts[at].slice(start), 0.65 * width, font);
    const both = fit(texts[at], width - font.widthOf(end), font) + end;
    return font.widthOf(both) <= width ? both : fit(`…${texts[at].slice(start)}`, width, font);
  });
}
