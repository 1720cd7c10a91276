import { largest, lengthOf, type Point, polar } from "../../../data/geometry.js";
import type { Accessor } from "../../../data/scale/config.js";
import { columnOf } from "../../../data/scale/scale.js";
import { matchName, unknownName } from "../../../data/table/names.js";
import { sortRows } from "../../../data/table/sort.js";
import { type Data, Table } from "../../../data/table/table.js";

export interface ArrangeOptions {
  layout: "grid" | "hexpack" | "spiral";
  /** The box to fill, from the origin, in SVG units. */
  width: number;
  height: number;
  /** A column or function to order by. Blanks go last. Default: the order of the data. */
  sort?: Accessor;
  /** Puts the smallest first. Default: true. */
  ascending?: boolean;
}

export interface Arrangement {
  /** Circles of this radius on the points are inside the box and do not overlap. */
  r: number;
  /** The centre of each row's place, in the order of the data. */
  points: Point[];
}

type Arranger = (count: number, width: number, height: number) => Arrangement;

/** Square places, row by row. */
const grid: Arranger = (count, width, height) => {
  let [columns, side] = [1, 0];
  for (let tried = 1; tried <= count && width / tried > side; tried++) {
    const fit = Math.min(width / tried, height / Math.ceil(count / tried));
    if (fit > side) [columns, side] = [tried, fit];
  }
  const points = Array.from({ length: count }, (_, index) => ({
    x: (index % columns) * side,
    y: Math.floor(index / columns) * side,
  }));
  return { r: side / 2, points: centred(points, width, height) };
};

/** A honeycomb, row by row. Every other row is shifted by a radius. */
const hexpack: Arranger = (count, width, height) => {
  const inRow = (row: number, r: number) => Math.floor((width - (row % 2) * r) / (2 * r));
  const r = largest(Math.min(width, height) / 2, (r) => {
    const rows = 1 + Math.floor((height - 2 * r) / (Math.sqrt(3) * r));
    return Math.ceil(rows / 2) * inRow(0, r) + Math.floor(rows / 2) * inRow(1, r) >= count;
  });
  const points: Point[] = [];
  for (let row = 0; points.length < count; row++) {
    for (let column = 0; column < inRow(row, r) && points.length < count; column++) {
      points.push({ x: (2 * column + (row % 2)) * r, y: row * Math.sqrt(3) * r });
    }
  }
  return { r, points: centred(points, width, height) };
};

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A sunflower, from the centre outwards. */
const spiral: Arranger = (count, width, height) => {
  const seed = (index: number) =>
    polar(count > 1 ? Math.sqrt(index + 0.5) : 0, index * GOLDEN_ANGLE);
  // No two seeds are closer than the first and the fourth.
  const closest = lengthOf(seed(0).x - seed(3).x, seed(0).y - seed(3).y) / 2 || 1;
  const last = seed(count - 1);
  const unit = Math.min(width, height) / 2 / (lengthOf(last.x, last.y) + closest);
  const points = Array.from({ length: count }, (_, index) => {
    const { x, y } = seed(index);
    return { x: width / 2 + x * unit, y: height / 2 + y * unit };
  });
  return { r: closest * unit, points };
};

/** Moves points that start at the origin to the middle of the box. */
function centred(points: Point[], width: number, height: number): Point[] {
  const left = (width - points.reduce((most, { x }) => Math.max(most, x), 0)) / 2;
  const top = (height - points.at(-1)!.y) / 2;
  return points.map(({ x, y }) => ({ x: x + left, y: y + top }));
}

const LAYOUTS: Readonly<Record<string, Arranger>> = { grid, hexpack, spiral };

/** Gives each row a place in a grid, honeycomb or spiral. The data is left as it is. */
export function arrange(data: Data, options: ArrangeOptions): Arrangement {
  const { layout, width, height, sort, ascending = true } = options;
  const name = matchName(String(layout), Object.keys(LAYOUTS));
  if (!name) throw unknownName("layout", String(layout), Object.keys(LAYOUTS));
  if (![width, height].every((side) => Number.isFinite(side) && side > 0)) {
    throw new RangeError(`The \`${name}\` layout needs a \`width\` and a \`height\` above 0.`);
  }
  const table = Table.from(data);
  const direction = ascending ? 1 : -1;
  const order = sortRows(
    sort == null ? [] : [{ column: columnOf(table, sort), direction }],
    table.length,
  );
  if (sort == null && !ascending) order.reverse();
  if (table.length === 0) return { r: 0, points: [] };

  const { r, points: places } = LAYOUTS[name](table.length, width, height);
  const points = new Array<Point>(table.length);
  order.forEach((row, place) => (points[row] = places[place]));
  return { r, points };
}
