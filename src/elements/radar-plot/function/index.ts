import { select } from "d3-selection";
import { type Data, Table } from "../../../data/table/table.js";
import { formatterFor } from "../../shared/dom/language.js";
import { selectElement } from "../../shared/dom/select.js";
import { fontOf } from "../../shared/dom/svg-style.js";
import { groupRadar, layoutRadar, type RadarShape } from "../layout/radar.js";
import { categoryText, drawRadar, type RadarGraph } from "./draw.js";

export type { RadarLevel, RadarSpoke } from "../layout/radar.js";
export type { RadarCell, RadarGraph, RadarNode } from "./draw.js";

export interface RadarOptions extends RadarShape {
  /** An array of objects, or a `Table`. It is never changed. */
  data: Data;
  /** The size of the drawing, in SVG units. Default: the SVG's `viewBox`, else its size. */
  width?: number;
  height?: number;
  /** The centre. Default: the middle of the drawing. */
  cx?: number;
  cy?: number;
  /** The D3 whose selections to return. Default: the library's own. */
  d3?: { select: typeof select };
}

const FONT_SIZE = 12;
const DEFAULT_SIDE = 600;

/**
 * Draws a dot for each row, in the ring of its level and the wedge of its spoke. Another call with
 * the same target updates the drawing in place.
 * @param target An SVG or a group in one, or its selector. An HTML element gets an SVG inside.
 */
export function radar(target: string | Element, options: RadarOptions): RadarGraph {
  const element = selectElement(target);
  const table = Table.from(options?.data);
  const format = formatterFor(element);
  const groups = groupRadar(table, { ...options, locale: format.locale });
  for (const key of ["width", "height", "cx", "cy"] as const) {
    if (options[key] == null || Number.isFinite(options[key])) continue;
    throw new TypeError(`\`${key}\` must be a number, not \`${JSON.stringify(options[key])}\`.`);
  }

  const parent = element instanceof SVGElement ? element : svgIn(element, options);
  const box = boxOf(parent instanceof SVGSVGElement ? parent : parent.ownerSVGElement, options);
  const centre = {
    x: options.cx ?? box.x + box.width / 2,
    y: options.cy ?? box.y + box.height / 2,
  };
  const [left, top] = [box.x - centre.x, box.y - centre.y];
  const font = fontOf(parent, FONT_SIZE);
  const layout = layoutRadar(groups, {
    frame: { left, top, right: left + box.width, bottom: top + box.height },
    font,
    textOf: (value, among) => categoryText(value, format, among),
    levelScale: options.levelScale,
    spokeScale: options.spokeScale,
  });
  return drawRadar(parent, {
    layout,
    rows: table.rows(),
    centre,
    font,
    select: options.d3?.select ?? select,
  });
}

function svgIn(element: Element, options: RadarOptions): SVGSVGElement {
  const { width = Math.min(element.clientWidth || DEFAULT_SIDE, DEFAULT_SIDE), height = width } =
    options;
  const svg =
    element.querySelector<SVGSVGElement>(":scope > svg") ?? select(element).append("svg").node()!;
  return select(svg).attr("width", width).attr("height", height).node()!;
}

function boxOf(svg: SVGSVGElement | null, { width, height }: RadarOptions) {
  const view = svg?.viewBox.baseVal;
  const side = (name: "width" | "height") =>
    view?.[name] ||
    (name === "width" ? svg?.clientWidth : svg?.clientHeight) ||
    Number(svg?.getAttribute(name)?.replace(/px$/, "")) ||
    DEFAULT_SIDE;
  return {
    x: view?.x ?? 0,
    y: view?.y ?? 0,
    width: width ?? side("width"),
    height: height ?? side("height"),
  };
}
