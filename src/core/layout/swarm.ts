import { type Box, depthIn, distanceTo, lengthOf, type Point, type Sector } from "./geometry.js";
import { relax } from "./relax.js";
import { type Packing, packRings, roomFor } from "./rings.js";

export interface SwarmCell extends Sector {
  /** The indexes of the cell's dots, which are placed from its rim inwards. */
  members: readonly number[];
}

export interface SwarmOptions {
  /** The most that `r` may be. */
  cap: number;
  /** Boxes for dots to stay out of, unless that would shrink them too much. */
  obstacles?: readonly Box[];
  /** By index, each dot's radius as a share of `r`, above 0 and at most 1. Default: 1. */
  sizes?: ArrayLike<number>;
}

export interface Swarm {
  /** At this radius, times its size, each dot is inside its cell and overlaps no other. */
  r: number;
  /** By index. */
  points: Point[];
}

/** Dots give up a little of their radius, to have room to move off their arcs. */
const SLACK = 0.94;
/** The least share of their radius that dots keep when they make way for an obstacle. */
const MIN_KEPT = 0.72;
/** Relaxing costs about this many moves of a dot, however many dots there are. */
const MOVES = 32_000;
const MAX_TICKS = 60;
/** Fewer ticks would shake the dots and not settle them. */
const MIN_TICKS = 8;
/** Up to this many equal dots look best on their arcs. */
const FEW = 3;

/** Spreads each cell's dots evenly over it, and finds the radius that all can have. */
export function packSwarm(allCells: readonly SwarmCell[], options: SwarmOptions): Swarm {
  const { cap, obstacles = [], sizes } = options;
  const cells = allCells.filter(({ members }) => members.length > 0);
  const free = cells.reduce((r, cell) => Math.min(r, roomFor(cell, cell.members.length)), cap);
  const packings = cells.map((cell) => packAround(cell, obstacles, free));
  const packed = packings.reduce((r, { spacing }) => Math.min(r, spacing), free);

  const total = cells.reduce((sum, { members }) => sum + members.length, 0);
  const ticks = Math.min(MAX_TICKS, Math.floor(MOVES / total));
  const goal = sizes ? sizedGoal(cells, packings, sizes, packed, cap) : SLACK * packed;
  const points: Point[] = [];
  let r = ticks < MIN_TICKS ? packed : Infinity;
  cells.forEach((cell, at) => {
    const { members } = cell;
    let packing: Packing = packings[at];
    if (ticks >= MIN_TICKS) {
      packing = relax(packing, {
        sector: cell,
        obstacles: packings[at].obstacles,
        sizes: members.map((index) => sizes?.[index] ?? 1),
        goal,
        ticks: members.length > (sizes ? 1 : FEW) ? ticks : 0,
      });
      r = Math.min(r, packing.spacing);
    }
    members.forEach((index, seat) => (points[index] = packing.points[seat]));
  });
  return { r: Math.min(r, cap), points };
}

/** Small dots leave room that large ones can grow into, as far as the fullest cell allows. */
function sizedGoal(
  cells: readonly SwarmCell[],
  packings: readonly Packing[],
  sizes: ArrayLike<number>,
  packed: number,
  cap: number,
): number {
  return cells.reduce(
    (goal, { members }, at) => {
      const meanSquare =
        members.reduce((sum, index) => sum + sizes[index] ** 2, 0) / members.length;
      return Math.min(goal, (0.85 * packings[at].spacing) / Math.sqrt(meanSquare));
    },
    Math.min(cap, 3 * packed),
  );
}

/** Packs spare dots until enough are clear of the obstacles. Failing that, it ignores them. */
function packAround(
  cell: SwarmCell,
  boxes: readonly Box[],
  r: number,
): Packing & { obstacles: Box[] } {
  const count = cell.members.length;
  const obstacles = boxes.filter(
    (box) => depthIn(cell, box) > -lengthOf(box.width, box.height) / 2,
  );
  for (let seats = count; obstacles.length > 0 && seats <= 3 * count + 8;) {
    const packing = packRings(cell, seats, r);
    const spacing = Math.min(packing.spacing, r);
    if (spacing < MIN_KEPT * r) break;
    const clear = packing.points.filter((point) => distanceTo(obstacles, point) >= spacing);
    if (clear.length >= count) return { ...packing, points: clear.slice(0, count), obstacles };
    seats += count - clear.length;
  }
  return { ...packRings(cell, count, r), obstacles: [] };
}
