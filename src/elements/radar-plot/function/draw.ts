import type { select, Selection } from "d3-selection";
import { arc } from "d3-shape";
import "d3-transition";
import type { Formatter } from "../../../data/format/formatter.js";
import type { Point } from "../../../data/geometry.js";
import type { RadarLabel } from "../layout/labels.js";
import type { RadarLayout, RadarLevel, RadarSpoke } from "../layout/radar.js";
import { strings } from "../../../data/strings/common.js";
import type { Row } from "../../../data/table/values.js";
import type { SizedFont } from "../../shared/dom/svg-style.js";

export interface RadarCell extends RadarLevel, RadarSpoke {
  /** How many rows are in the cell. */
  n: number;
  /** The cell's rows. Absent when there are none. */
  data?: Row[];
}

/** A copy of a row, with its dot's position measured from the centre. */
export type RadarNode = Row & Point;

type RadarMarks<Mark extends Element, Datum> = Selection<Mark, Datum, SVGGElement, unknown>;
type Layer = Selection<SVGGElement, unknown, Element, unknown>;

export interface RadarGraph {
  /** At this radius, every dot is inside its cell and no two overlap. */
  r: number;
  /** A `<path>` for each level and spoke. */
  cells: RadarMarks<SVGPathElement, RadarCell>;
  /** A `<circle>` for each row that is shown, in the order of the data. */
  nodes: RadarMarks<SVGCircleElement, RadarNode>;
  levelLabels: RadarMarks<SVGTextElement, RadarLevel>;
  spokeLabels: RadarMarks<SVGTextElement, RadarSpoke>;
  /** How many rows have no dot, as their level or spoke is not listed. */
  omitted: number;
}

interface RadarDrawing {
  layout: RadarLayout;
  rows: readonly Row[];
  centre: Point;
  font: SizedFont;
  select: typeof select;
  /** By row, a name that keeps its circle from one drawing to the next. Default: by position. */
  keys?: readonly string[];
}

const nodeKeys = new WeakMap<RadarNode, string | undefined>();

const cellPath = arc<RadarCell>()
  .innerRadius(({ r0 }) => r0)
  .outerRadius(({ r1 }) => r1)
  .startAngle(({ a0 }) => a0)
  .endAngle(({ a1 }) => a1);

/** Draws a layout, reusing what an earlier call drew in the same parent. */
export function drawRadar(parent: Element, drawing: RadarDrawing): RadarGraph {
  const { layout, rows, centre, font, select, keys } = drawing;
  const root = layer(select(parent), "radar").attr(
    "transform",
    `translate(${centre.x},${centre.y})`,
  );
  const text = { fill: "currentColor", "font-size": font.size };

  const cellData = layout.cells.map(({ members, ...cell }): RadarCell => {
    if (members.length === 0) return { ...cell, n: 0 };
    return { ...cell, n: members.length, data: members.map((row) => rows[row]) };
  });
  const cells = layer(root, "radar-cells", { fill: "transparent", stroke: "rgba(128,128,128,0.3)" })
    .selectAll<SVGPathElement, RadarCell>("path")
    .data(cellData)
    .join("path")
    .attr("d", cellPath);

  const nodeData: RadarNode[] = [];
  layout.points.forEach(({ x, y }, row) => {
    const node = { ...rows[row], x, y };
    nodeData.push(node);
    if (keys) nodeKeys.set(node, keys[row]);
  });
  const nodes = layer(root, "radar-nodes", { fill: "#4269d0" })
    .selectAll<SVGCircleElement, RadarNode>("circle")
    .data(nodeData, keys && ((node) => nodeKeys.get(node) ?? ""))
    .join("circle")
    .attr("cx", ({ x }) => x)
    .attr("cy", ({ y }) => y)
    .attr("r", layout.r);

  const [levels, spokes] = [layer(root, "radar-levels", text), layer(root, "radar-spokes", text)];
  return {
    r: layout.r,
    cells,
    nodes,
    levelLabels: drawLabels(levels, layout.levels, layout.levelLabels, drawing),
    spokeLabels: drawLabels(spokes, layout.spokes, layout.spokeLabels, drawing),
    omitted: rows.length - nodeData.length,
  };
}

/** A group with default styles, which any attribute or rule on a mark inside overrides. */
function layer<Parent extends Element, Above extends Element | null>(
  parent: Selection<Parent, unknown, Above, unknown>,
  name: string,
  defaults: Readonly<Record<string, string | number>> = {},
): Layer {
  const group = parent
    .selectAll<SVGGElement, unknown>(`:scope > .${name}`)
    .data<unknown>([name])
    .join("g");
  for (const [key, value] of Object.entries({ class: name, ...defaults })) group.attr(key, value);
  return group;
}

function drawLabels<Datum>(
  group: Layer,
  data: Datum[],
  labels: RadarLabel[],
  { font, select }: RadarDrawing,
): RadarMarks<SVGTextElement, Datum> {
  return group
    .selectAll<SVGTextElement, Datum>("text")
    .data(data)
    .join("text")
    .each(function (_, index) {
      const { text, lines, anchor, hidden, width, ...middle } = labels[index];
      const x = middle.x + { start: -width / 2, middle: 0, end: width / 2 }[anchor];
      const lineY = (line: number) => middle.y + (line - (lines.length - 1) / 2) * font.lineHeight;
      const label = select(this)
        .attr("x", x)
        .attr("y", lineY(0))
        .attr("direction", "ltr")
        .attr("text-anchor", anchor)
        .attr("dominant-baseline", "central")
        .attr("visibility", hidden ? "hidden" : null)
        .text(lines[0].trimEnd());
      // The space at a break is set apart, or it would push its line out of alignment.
      if (lines[0].endsWith(" ")) label.append("tspan").attr("x", x).text(" ");
      if (lines.length > 1) label.append("tspan").attr("x", x).attr("y", lineY(1)).text(lines[1]);
      if (lines.join("") !== text) label.append("title").text(text);
    });
}

/** A level or spoke as its label. */
export const categoryText = (
  value: unknown,
  format: Formatter,
  among?: readonly unknown[],
): string => (value === null ? strings.blank : format.label(value, among));
