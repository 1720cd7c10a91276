import { type BaseType, select, type Selection } from "d3-selection";
import { clamp } from "../../data/geometry.js";
import type { Legend } from "../../data/scale/legend.js";
import { type SizedFont, toLegacyColor } from "../shared/dom/svg-style.js";
import type { DrawnRadar } from "./plot.js";
import { markPath, type ShapeKey } from "./shapes.js";

const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-linejoin",
  "paint-order",
  "opacity",
  "font-weight",
  "font-size",
];
const PAGE_ONLY = [
  "part",
  "class",
  "role",
  "tabindex",
  "aria-label",
  "aria-pressed",
  "aria-hidden",
];
const MARGIN = 12;
const RAMP_WIDTH = 200;

/** What stands under the drawing. */
export interface ExportedKey {
  legend?: Legend;
  shapes?: ShapeKey;
  /** Each spoke's name, followed by its entries. */
  list: string[][];
  notes: readonly string[];
}

type KeyGroup = Selection<SVGGElement, unknown, BaseType, unknown>;

/** The drawing and its legend as an SVG file that needs no style sheet. */
export function exportSvg({ svg, width, height, font }: DrawnRadar, contents: ExportedKey): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = [svg, ...svg.querySelectorAll("*")];
  const painted = new Map<Element | null, string[]>();
  [copy, ...copy.querySelectorAll("*")].forEach((node, at) => {
    const style = getComputedStyle(originals[at]);
    const values = PAINT.map((name) => toLegacyColor(style.getPropertyValue(name)));
    painted.set(node, values);
    if (node.matches(".ring, .halo")) node.remove();
    for (const name of [...PAGE_ONLY, ...PAINT]) node.removeAttribute(name);
    PAINT.forEach((name, index) => {
      if (values[index] !== painted.get(node.parentElement)?.[index])
        node.setAttribute(name, values[index]);
    });
  });

  const { color, fontFamily, floodColor } = getComputedStyle(svg);
  const root = select(copy).attr("font-family", fontFamily).attr("color", toLegacyColor(color));
  const key = root.append("g").attr("fill", toLegacyColor(color)).attr("font-size", font.size);
  const bottom = drawKey(key, contents, { font, width, top: height + MARGIN / 2 }) + MARGIN / 2;
  root.attr("viewBox", `0 0 ${width} ${bottom}`).attr("width", width).attr("height", bottom);
  root
    .insert("rect", ":first-child")
    .attr("width", width)
    .attr("height", bottom)
    .attr("fill", toLegacyColor(floodColor));
  root.insert("title", ":first-child").text(svg.getAttribute("aria-label"));
  return new XMLSerializer().serializeToString(copy);
}

/** Lays the legend's pieces out in lines, and returns where the last line ends. */
function drawKey(
  key: KeyGroup,
  { legend, shapes, list, notes }: ExportedKey,
  { font, width, top }: { font: SizedFont; width: number; top: number },
): number {
  let [x, y, bottom] = [MARGIN, top, top];
  const next = (needed: number, lines = 1): KeyGroup => {
    if (x > MARGIN && x + needed > width - MARGIN) [x, y] = [MARGIN, bottom];
    const group = key.append("g").attr("transform", `translate(${x},${y})`);
    x += needed + MARGIN;
    bottom = Math.max(bottom, y + lines * font.lineHeight + 4);
    return group;
  };
  const write = (group: KeyGroup, text: string, left = 0, line = 0) =>
    group
      .append("text")
      .attr("x", left)
      .attr("y", font.size + line * font.lineHeight)
      .text(text);
  const box = (group: KeyGroup, length: number, fill: string) =>
    group
      .append("rect")
      .attr("y", 2)
      .attr("width", length)
      .attr("height", font.size - 1)
      .attr("rx", 2)
      .attr("fill", fill);
  const writeNext = (text: string) => write(next(font.widthOf(text)), text);
  const startLine = (title: string) => {
    [x, y] = [MARGIN, bottom];
    write(next(1.1 * font.widthOf(title)), title).attr("font-weight", 600);
  };

  if (legend?.title) startLine(legend.title);
  if (legend?.ramp) {
    const { colors, ticks } = legend.ramp;
    const group = next(RAMP_WIDTH, 2);
    // The id follows the colours, so that two files inlined in one page do not mix theirs up.
    const id = `ramp-${[colors[0], colors.at(-1)].join().replace(/\W+/g, "-")}`;
    const gradient = group.append("linearGradient").attr("id", id);
    colors.forEach((color, at) =>
      gradient
        .append("stop")
        .attr("offset", at / (colors.length - 1))
        .attr("stop-color", color),
    );
    box(group, RAMP_WIDTH, `url(#${id})`);
    for (const { position, label } of ticks) {
      const length = font.widthOf(label);
      write(group, label, clamp(position * RAMP_WIDTH - length / 2, 0, RAMP_WIDTH - length), 1);
    }
  }
  for (const { color, label } of legend?.swatches ?? []) {
    const group = next(font.lineHeight + font.widthOf(label));
    box(group, font.size - 1, color);
    write(group, label, font.lineHeight);
  }
  if (legend?.more) writeNext(legend.more);
  if (shapes?.title) startLine(shapes.title);
  for (const { mark, label } of shapes?.items ?? []) {
    const group = next(font.lineHeight + font.widthOf(label));
    const half = font.size / 2;
    group
      .append("path")
      .attr("d", markPath(mark))
      .attr("transform", `translate(${half},${half + 2}) scale(${half})`);
    write(group, label, font.lineHeight);
  }
  notes.forEach(writeNext);
  for (const [spoke, ...entries] of list) {
    startLine(spoke);
    entries.forEach(writeNext);
  }
  return bottom;
}
