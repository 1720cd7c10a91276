// Packs each cell's dots along concentric arcs, and then relaxes them into a swarm.
import {
  type CentredBox,
  depthIn,
  distanceTo,
  isWhole,
  largest,
  lengthOf,
  type Point,
  polar,
  type Sector,
  TURN,
} from "../../../data/geometry.js";
import { type Packing, relax } from "./relax.js";

export interface SwarmCell extends Sector {
  /** The indexes of the cell's dots, which are placed from its rim inwards. */
  members: readonly number[];
}

interface SwarmOptions {
  /** The upper limit of `r`. */
  cap: number;
  /** Boxes for dots to stay out of, unless that would shrink them too much. */
  obstacles?: readonly CentredBox[];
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
/** The minimum share of their radius that dots keep when they make way for an obstacle. */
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

/** Packs spare dots until enough are clear of the obstacles. Failing that, ignores the obstacles. */
function packAround(
  cell: SwarmCell,
  boxes: readonly CentredBox[],
  r: number,
): Packing & { obstacles: CentredBox[] } {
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

interface Arc {
  radius: number;
  capacity: number;
}

/**
 * The concentric arcs that hold dots of radius `size`. Arcs are a diameter apart, and each dot has a
 * slice of its arc to itself, so no dot can overlap another or cross an edge.
 * @param spread Centres the arcs in equal bands, which looks balanced. Otherwise they press
 * outwards, where they are longest and hold the most.
 */
function arcsOf(sector: Sector, size: number, spread: boolean): Arc[] {
  const { r0, r1, a0, a1 } = sector;
  const count = Math.floor((r1 - r0) / (2 * size));
  const band = spread && count > 0 ? (r1 - r0) / count : 2 * size;
  const arcs = Array.from({ length: count }, (_, index) => {
    const radius = r1 - (index + 0.5) * band;
    const slice = 2 * Math.asin(Math.min(1, size / radius));
    return { radius, capacity: Math.floor(Math.min(TURN, a1 - a0) / slice) };
  });
  const hasCentre = r0 === 0 && isWhole(sector) && r1 - count * band >= size;
  return hasCentre ? [...arcs, { radius: 0, capacity: 1 }] : arcs;
}

const capacityOf = (arcs: readonly Arc[]): number =>
  arcs.reduce((sum, { capacity }) => sum + capacity, 0);

/** The largest radius at which `count` dots fit. */
function roomFor(sector: Sector, count: number, spread = false): number {
  const { r0, r1, a0, a1 } = sector;
  const max = Math.min(r1 - r0, r1 * (a1 - a0));
  return largest(max, (size) => capacityOf(arcsOf(sector, size, spread)) >= count);
}

/** Spreads `count` dots over the sector, at least `minRadius` in radius if they can be. */
function packRings(sector: Sector, count: number, minRadius: number): Packing {
  const tight = roomFor(sector, count);
  const loose = roomFor(sector, count, true);
  const spread = loose >= Math.max(minRadius, 0.75 * tight);
  const spacing = spread ? loose : tight;
  const arcs = arcsOf(sector, spacing, spread);
  const share = count / capacityOf(arcs);

  const points: Point[] = [];
  let seats = 0;
  for (const { radius, capacity } of arcs) {
    // Rounding the running total never gives an arc more than its capacity.
    const dots = Math.round((seats += capacity) * share) - points.length;
    const slice = Math.min(TURN, sector.a1 - sector.a0) / dots;
    for (let dot = 0; dot < dots; dot++)
      points.push(polar(radius, sector.a0 + (dot + 0.5) * slice));
  }
  return { spacing, points };
}
