// The marks of a column chart or a histogram.
import type { Chart } from "../../../analysis/series/chart.js";
import { PALE } from "../../shared/layout/legend.js";
import {
  box,
  type Canvas,
  type ChartShape,
  FADED,
  type Position,
  round,
  segment,
} from "../../shared/layout/scene.js";
import type { Stacks } from "./pieces.js";

const MAX_WIDTH = 56;

/** @param x Takes a group's index, and gives its middle. */
export function drawColumns(
  chart: Chart,
  { pieces, lanes, expected, cut }: Stacks,
  x: Position,
  y: Position,
  { isSelected }: Canvas,
): ChartShape[] {
  const { groups, total, kind } = chart;
  const step = x(1) - x(0);
  const isHistogram = kind === "number";
  const width =
    isHistogram && groups.length > 2
      ? step - Math.min(1.5, step / 4)
      : Math.min(MAX_WIDTH, step < 3 ? step : 0.72 * step);
  const lane = width / lanes;

  // Columns that look alike share a path, since there may be thousands.
  const shapes = new Map<string, ChartShape>();
  groups.forEach(({ isPartial }, at) => {
    const opacity = isSelected?.(at) === false ? FADED : isPartial ? PALE : undefined;
    for (const piece of pieces[at]) {
      const left = x(at) - width / 2 + piece.lane * lane;
      const [from, to] = [y(piece.from), y(piece.to)];
      const least = piece.from === 0 && Math.abs(to - from) < 1 ? from - Math.sign(piece.to) : to;
      const key = piece.paint + opacity;
      if (!shapes.has(key)) shapes.set(key, { part: "bar", d: "", fill: piece.paint, opacity });
      shapes.get(key)!.d += box(left, from, left + lane, least);
    }
  });
  if (cut) {
    const [middle, half] = [x(groups.length - 1), width / 2 + 1];
    const d = [-3, 3].map((shift) =>
      segment(middle - half, y(cut) + shift + 3, middle + half, y(cut) + shift - 3),
    );
    shapes.set("cut", { part: "axis", d: d.join(""), stroke: "surface", strokeWidth: 2.5 });
  }
  if (!total.expected) return [...shapes.values()];

  const half = isHistogram && groups.length > 2 ? step / 2 : Math.min(step, width + 4) / 2;
  const outline = expected.map((value, at, all) => {
    if (Number.isNaN(value)) return "";
    const [left, right, top] = [x(at) - half, x(at) + half, y(value)];
    if (!isHistogram) return segment(left, top, right, top);
    const joins = (other: number) => groups.length > 2 && Number.isFinite(all[other]);
    const start = joins(at - 1) ? "" : `M${round(left)},${round(y(0))}`;
    return `${start}V${round(top)}H${round(right)}${joins(at + 1) ? "" : `V${round(y(0))}`}`;
  });
  return [
    ...shapes.values(),
    {
      part: "expected",
      d: outline.join(""),
      stroke: "text",
      strokeWidth: isHistogram ? 1.25 : 1.5,
      opacity: 0.8,
    },
  ];
}
