// The marks that tell kinds of dot apart, which stands for each value of `shape`, and their legend.
// Each mark fits inside its dot's circle, so none overlap.
import { html, type TemplateResult } from "lit";
import type { Formatter } from "../../data/format/formatter.js";
import { TURN } from "../../data/geometry.js";
import type { Accessor } from "../../data/scale/config.js";
import { columnOf } from "../../data/scale/scale.js";
import { strings } from "../../data/strings/radar.js";
import { checkKeys } from "../../data/table/check-keys.js";
import { unknownName } from "../../data/table/names.js";
import type { Table } from "../../data/table/table.js";
import { categoryText } from "./function/draw.js";
import { listCategories, positionsIn } from "./layout/categories.js";

export const MARKS = ["circle", "triangle", "square", "diamond", "triangle-down", "star"] as const;

export type Mark = (typeof MARKS)[number];

/** The corners' distances from the centre, in turn, and how far the first is from 12 o'clock. */
const POLYGONS: Record<Exclude<Mark, "circle">, [radii: number[], turn: number]> = {
  triangle: [[1, 1, 1], 0],
  square: [[0.95, 0.95, 0.95, 0.95], 1 / 8],
  diamond: [[1, 1, 1, 1], 0],
  "triangle-down": [[1, 1, 1], 1 / 2],
  star: [[1, 0.6, 1, 0.6, 1, 0.6, 1, 0.6, 1, 0.6], 0],
};

/** At this radius, a circle looks as heavy as the polygons. */
const CIRCLE = 0.76;

/** Path data around (0, 0), within a radius of 1. */
export function markPath(mark: Mark): string {
  if (mark === "circle") {
    const half = (to: number) => `A${CIRCLE},${CIRCLE} 0 0 1 0,${to}`;
    return `M0,${-CIRCLE}${half(CIRCLE)}${half(-CIRCLE)}Z`;
  }
  const [radii, turn] = POLYGONS[mark];
  const corners = radii.map((radius, at) => {
    const angle = TURN * (turn + at / radii.length);
    return [Math.sin(angle), -Math.cos(angle)].map((side) => +(radius * side).toFixed(3));
  });
  return `M${corners.join("L")}Z`;
}

export interface ShapeConfig {
  metric: Accessor;
  /** The values that come first. Default: the most common one. The others follow. */
  domain?: readonly unknown[];
  /** The marks of those values, in order. The remaining marks follow. */
  range?: readonly Mark[];
}

export interface ShapePlan {
  metric: Accessor;
  values: unknown[];
  /** One for each value. */
  marks: Mark[];
}

export interface ShapeKey {
  title: string;
  items: { mark: Mark; label: string }[];
}

/** @param earlier The last plan, whose values keep their marks when `table` is not all rows. */
export function planShapes(table: Table, config: ShapeConfig, earlier?: ShapePlan): ShapePlan {
  checkKeys(config, "option of `shape`", ["metric", "domain", "range"]);
  const { metric: given, domain, range = [] } = config;
  if (given == null) throw new Error("The scale for `shape` needs a `metric`.");
  if (![domain ?? [], range].every(Array.isArray)) {
    throw new TypeError("The `domain` and `range` of `shape` must be lists.");
  }
  const wrong = range.find((mark) => !MARKS.includes(mark));
  if (wrong !== undefined) throw unknownName("mark", String(wrong), MARKS);

  const metric = typeof given === "function" ? given : table.resolve(given);
  const column = columnOf(table, metric);
  const mostCommon = (counts: Map<unknown, number>) =>
    [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, 1);
  const first = earlier?.values ?? listCategories(column, domain ?? mostCommon, "domain");
  const all = [...first, ...listCategories(column, undefined, "shape")];
  const values = listCategories(column, all, "shape");
  const marks = [...range, ...MARKS.filter((mark) => !range.includes(mark))];
  if (values.length > marks.length) {
    throw new RangeError(
      `\`shape\` has ${values.length} values, but there are only ${MARKS.length} marks. Use \`color\` for this column.`,
    );
  }
  return { metric, values, marks: marks.slice(0, values.length) };
}

/** Each row's mark. */
export function marksOf(table: Table, { metric, values, marks }: ShapePlan): Mark[] {
  return Array.from(positionsIn(values, columnOf(table, metric)), (at) => marks[at] ?? "circle");
}

export function shapeKeyOf({ metric, values, marks }: ShapePlan, format: Formatter): ShapeKey {
  return {
    title: typeof metric === "string" ? metric : "",
    items: values.map((value, at) => ({
      mark: marks[at],
      label: categoryText(value, format, values),
    })),
  };
}

export function renderMark(mark: Mark, fill = "currentColor"): TemplateResult {
  return html`<svg class="mark" viewBox="-1 -1 2 2" aria-hidden="true">
    <path d=${markPath(mark)} fill=${fill} />
  </svg>`;
}

export function renderShapeKey({ title, items }: ShapeKey): TemplateResult {
  return html`<div
    part="legend-shape"
    class="legend horizontal"
    role="group"
    aria-label=${title || strings.radarShape}
  >
    <span class="legend-title" ?hidden=${!title}>${title}</span>
    ${items.map(({ mark, label }) => html`<span class="legend-item">${renderMark(mark)}<bdi>${label}</bdi></span> `)}
  </div>`;
}
