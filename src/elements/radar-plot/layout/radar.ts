import { type Font, isWhole, type Point, TURN } from "../../../data/geometry.js";
import type { Accessor } from "../../../data/scale/config.js";
import { columnOf } from "../../../data/scale/scale.js";
import type { Column } from "../../../data/table/column.js";
import type { Table } from "../../../data/table/table.js";
import { toText } from "../../../data/table/values.js";
import { type Edges, evenEdges } from "./balance.js";
import { type CategoryList, listCategories, positionsIn } from "./categories.js";
import {
  placeLevelLabels,
  placeSpokeLabels,
  type RadarFrame,
  type RadarLabel,
  radiusWithin,
} from "./labels.js";
import { packSwarm, type SwarmCell } from "./swarm.js";

/** Gives the start and end of a level or spoke. */
export type SpanScale = { span(value: unknown, index: number): readonly number[] }["span"];

export interface RadarShape {
  /** What puts a row in a ring: a column or a function. Default: "level". */
  level?: Accessor;
  /** What puts a row in a wedge: a column or a function. Default: "spoke". */
  spoke?: Accessor;
  /** The levels to show, from the centre. Default: all. */
  levels?: CategoryList;
  /** The spokes to show, clockwise. Default: all. */
  spokes?: CategoryList;
  /** A level's inner and outer radius, in SVG units. Default: equal widths. */
  levelScale?: SpanScale;
  /** A spoke's start and end, in degrees clockwise from 12 o'clock. Default: equal angles. */
  spokeScale?: SpanScale;
}

export interface RadarLevel {
  level: unknown;
  levelIndex: number;
  /** The inner radius. */
  r0: number;
  /** The outer radius. */
  r1: number;
}

export interface RadarSpoke {
  spoke: unknown;
  spokeIndex: number;
  /** The start, in radians clockwise from 12 o'clock. */
  a0: number;
  /** The end, in the same units. */
  a1: number;
}

/** Which rows go in which cell, whatever the size of the drawing. */
export interface RadarGroups {
  levels: unknown[];
  spokes: unknown[];
  /** The row indexes of each cell, level by level. */
  members: number[][];
  /** How many rows are in a level or spoke that is not listed. */
  omitted: number;
  /** The levels and spokes of those rows that are not listed. */
  unlisted: Record<"levels" | "spokes", unknown[]>;
}

export interface RadarSettings extends Pick<RadarShape, "levelScale" | "spokeScale"> {
  frame: RadarFrame;
  font: Font;
  /** @param among All the levels, or all the spokes. */
  textOf(category: unknown, among: readonly unknown[]): string;
  /** Used where there is no scale. Default: even, from the centre. */
  edges?: Edges;
  /** By row, each dot's radius as a share of `r`. */
  sizes?: ArrayLike<number>;
  /** Dots that differ in size, or carry numbers, may be twice as large as others. */
  isLarge?: boolean;
  /** How far a spoke's label may move off its middle to make room, as a share of its angle. Default: 0. */
  labelSlack?: number;
}

export interface RadarLayout {
  r: number;
  /** The radius of the rim. */
  radius: number;
  levels: RadarLevel[];
  spokes: RadarSpoke[];
  cells: (RadarLevel & RadarSpoke & SwarmCell)[];
  /** By row. A row that is left out has none. */
  points: Point[];
  levelLabels: RadarLabel[];
  spokeLabels: RadarLabel[];
}

const MAX_CELLS = 100_000;
/** The largest dot, as a share of the radius. */
const CAP = 1 / 24;
/** The strip along a cell's edges that dots leave free, as a share of the radius. */
const GUTTER = 1 / 100;

/** @param order The rows in the order to place them, from each cell's rim inwards. */
export function groupRadar(
  table: Table,
  shape: RadarShape & { locale?: string },
  order?: ArrayLike<number>,
): RadarGroups {
  const levelColumn = columnOf(table, shape.level ?? "level");
  const spokeColumn = columnOf(table, shape.spoke ?? "spoke");
  const levels = listCategories(levelColumn, shape.levels, "levels", shape.locale);
  const spokes = listCategories(spokeColumn, shape.spokes, "spokes", shape.locale);
  if (levels.length * spokes.length > MAX_CELLS) {
    throw new RangeError(
      `${levels.length} levels and ${spokes.length} spokes make too many cells to draw. ` +
        "Choose columns with fewer values, or list some in `levels` and `spokes`.",
    );
  }
  const [levelOf, spokeOf] = [positionsIn(levels, levelColumn), positionsIn(spokes, spokeColumn)];
  const members = Array.from({ length: levels.length * spokes.length }, (): number[] => []);
  let omitted = 0;
  for (let at = 0; at < table.length; at++) {
    const row = order ? order[at] : at;
    if (levelOf[row] < 0 || spokeOf[row] < 0) omitted++;
    else members[levelOf[row] * spokes.length + spokeOf[row]].push(row);
  }
  const unlisted = {
    levels: unplaced(levelColumn, levelOf),
    spokes: unplaced(spokeColumn, spokeOf),
  };
  return { levels, spokes, members, omitted, unlisted };
}

function unplaced({ dictionary: { codes, values } }: Column, positions: Int32Array): unknown[] {
  const found = new Set(codes.filter((_, row) => positions[row] < 0));
  return [...found].map((code) => values[code]);
}

/** Sizes the cells to the frame, and places the labels and the dots. */
export function layoutRadar(groups: RadarGroups, settings: RadarSettings): RadarLayout {
  const { frame, font, textOf, levelScale, spokeScale, edges, sizes, isLarge } = settings;
  const turns = edges?.spokes ?? evenEdges(groups.spokes.length);
  const degrees = spansOf(groups.spokes, "spokeScale", spokeScale ?? between(turns, 360));
  const spokes = degrees.map(([start, end], spokeIndex) => {
    const [a0, a1] = [start, end].map((angle) => (angle / 360) * TURN);
    return { spoke: groups.spokes[spokeIndex], spokeIndex, a0, a1 };
  });

  const given = levelScale && spansOf(groups.levels, "levelScale", levelScale);
  const full =
    given?.reduce((most, [, end]) => Math.max(most, end), 0) ?? fullRadius(frame, spokes);
  const { radius, labels: spokeLabels } = placeSpokeLabels(
    spokes.map(({ spoke, a0, a1 }) => ({
      text: textOf(spoke, groups.spokes),
      angle: spokes.length === 1 && !spokeScale ? 0 : (a0 + a1) / 2,
      slack: (settings.labelSlack ?? 0) * (a1 - a0),
    })),
    { frame, font, full, fixed: Boolean(given) },
  );
  const shares = edges?.levels ?? evenEdges(groups.levels.length);
  const radii = given ?? groups.levels.map(between(shares, radius));
  const levels = radii.map(([r0, r1], levelIndex) => ({
    level: groups.levels[levelIndex],
    levelIndex,
    r0,
    r1,
  }));
  const levelLabels = placeLevelLabels(
    levels.map(({ level, r0, r1 }) => ({
      text: textOf(level, groups.levels),
      radius: (r0 + r1) / 2,
    })),
    { frame, font, angle: spokes[0]?.a0 ?? 0, width: 0.6 * radius },
  );

  const cells = groups.members.map((members, at) => ({
    ...levels[Math.floor(at / spokes.length)],
    ...spokes[at % spokes.length],
    members,
  }));
  const obstacles = [...levelLabels, ...(given ? spokeLabels : [])]
    .filter(({ hidden }) => !hidden)
    .map((label) => ({ ...label, width: label.width + 6 }));
  const inner = cells.map((cell) => withGutter(cell, GUTTER * radius));
  const swarm = packSwarm(inner, { cap: (isLarge ? 2 : 1) * CAP * radius, obstacles, sizes });
  return { ...swarm, radius, levels, spokes, cells, levelLabels, spokeLabels };
}

/** Without a gutter, crowded cells merge into one. A thin cell gives up 3% of each side at most. */
function withGutter(cell: SwarmCell, gutter: number): SwarmCell {
  const { r0, r1, a0, a1, members } = cell;
  const depth = Math.min(gutter, 0.03 * (r1 - r0));
  const angle = isWhole(cell) ? 0 : Math.min((2 * gutter) / (r0 + r1), 0.03 * (a1 - a0));
  return { r0: r0 && r0 + depth, r1: r1 - depth, a0: a0 + angle, a1: a1 - angle, members };
}

function between(edges: readonly number[], whole: number) {
  return (_: unknown, index: number) => [edges[index] * whole, edges[index + 1] * whole];
}

function spansOf(values: readonly unknown[], name: string, scale: SpanScale): number[][] {
  if (typeof scale !== "function") throw new TypeError(`\`${name}\` must be a function.`);
  return values.map((value, index) => {
    const span = scale(value, index);
    const [start, end] = [Math.min(span?.[0], span?.[1]), Math.max(span?.[0], span?.[1])];
    const isPossible = name === "levelScale" ? start >= 0 && end < Infinity : end - start <= 360;
    if (start < end && isPossible) return [start, end];
    const rule = name === "levelScale" ? "radii of 0 or more" : "angles within one turn";
    throw new RangeError(
      `\`${name}\` must give two different ${rule}, but gave \`${JSON.stringify(span)}\` for \`${toText(value)}\`.`,
    );
  });
}

/** The largest radius at which the spokes, which may cover only part of a turn, are in the frame. */
function fullRadius(frame: RadarFrame, spokes: readonly RadarSpoke[]): number {
  let radius = Math.max(frame.right - frame.left, frame.bottom - frame.top);
  for (const { a0, a1 } of spokes) {
    const angles = [a0, a1];
    for (let quarter = Math.ceil((4 * a0) / TURN); (quarter * TURN) / 4 < a1; quarter++) {
      angles.push((quarter * TURN) / 4);
    }
    radius = Math.min(radius, ...angles.map((angle) => radiusWithin(frame, angle)));
  }
  if (radius > 0) return radius - Math.min(1, radius / 2);
  throw new RangeError("The radar has no room. Check `width`, `height`, `cx` and `cy`.");
}
