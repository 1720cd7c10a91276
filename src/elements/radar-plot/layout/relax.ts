import { forceCollide } from "d3-force";
import {
  type CentredBox,
  depthIn,
  distanceTo,
  lengthOf,
  type Point,
  pullInside,
  type Sector,
} from "../../../data/geometry.js";

export interface Packing {
  /** Discs of this radius on the points would not overlap or leave the sector. */
  spacing: number;
  /** From the outermost arc inwards. */
  points: Point[];
}

interface Dot extends Point {
  index: number;
  vx: number;
  vy: number;
  size: number;
}

interface Relaxation {
  sector: Sector;
  obstacles: readonly CentredBox[];
  /** Each dot's radius, as a share of the largest dot's. */
  sizes: readonly number[];
  /** The radius of the largest dot that is aimed for. Room beyond it is not guarded. */
  goal: number;
  ticks: number;
}

/** How much of its speed a dot keeps for the next tick. */
const MOMENTUM = 0.5;

/**
 * Turns a packing's arcs into a swarm, with a collision force and random jitter that fades over the
 * first third of the ticks. A move that would cost a dot room that it needs is refused. So the
 * packing is valid after every tick, and any number of ticks will do.
 * @returns The points, and the radius up to `goal` that a dot of size 1 can have among them.
 */
export function relax({ points, spacing }: Packing, options: Relaxation): Packing {
  const { sector, obstacles, sizes, goal, ticks } = options;
  const random = seededRandom(points.length);
  const dots = points.map(({ x, y }, index) => ({ x, y, index, vx: 0, vy: 0, size: sizes[index] }));
  const grid = new SpatialHash(2 * goal, dots);
  const roomAt = (dot: Dot, point: Point) => {
    const free = Math.min(depthIn(sector, point), distanceTo(obstacles, point));
    return Math.min(goal, free / dot.size, grid.roomAt(dot, point));
  };

  const reach = reaches(sector, sizes, spacing, goal);
  const collide = forceCollide<Dot>(({ index }) => reach[index]);
  collide.initialize!(dots, random);
  for (let tick = 0; tick < ticks; tick++) {
    const shake = spacing * Math.max(0, 1 - (3 * tick) / ticks);
    for (const dot of dots) {
      dot.vx = dot.vx * MOMENTUM + (random() - 0.5) * shake;
      dot.vy = dot.vy * MOMENTUM + (random() - 0.5) * shake;
    }
    collide(1);
    for (const dot of dots) {
      const margin = Math.max(Math.min(spacing, reach[dot.index]), goal * dot.size);
      const next = pullInside(sector, { x: dot.x + dot.vx, y: dot.y + dot.vy }, margin);
      const room = roomAt(dot, next);
      const isAllowed = room >= goal || room >= roomAt(dot, dot);
      dot.vx = isAllowed ? next.x - dot.x : 0;
      dot.vy = isAllowed ? next.y - dot.y : 0;
      if (isAllowed) grid.move(dot, next);
    }
  }
  const room = dots.reduce((least, dot) => Math.min(least, roomAt(dot, dot)), goal);
  return { points: dots, spacing: room };
}

/**
 * Each dot's collision radius: its own, plus a margin m that makes the dots cover 86% of the sector.
 * The mean of (r + m)² is (mean r + m)² + var r, which gives m.
 */
function reaches(
  { r0, r1, a0, a1 }: Sector,
  sizes: readonly number[],
  spacing: number,
  goal: number,
): number[] {
  const area = ((a1 - a0) * (r1 * r1 - r0 * r0)) / 2;
  const wanted = Math.max(spacing ** 2, (0.86 * area) / (Math.PI * sizes.length));
  const mean = sizes.reduce((sum, size) => sum + size * goal, 0) / sizes.length;
  const variance = sizes.reduce((sum, size) => sum + (size * goal - mean) ** 2, 0) / sizes.length;
  const margin = Math.max(0, Math.sqrt(Math.max(0, wanted - variance)) - mean);
  return sizes.map((size) => size * goal + margin);
}

/** The Lehmer generator, so that the same input gives the same picture. */
function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** A spatial hash, which finds the dots within `pitch` of a point. Squares that are far apart may share a bucket. */
class SpatialHash {
  readonly #buckets: Dot[][];

  constructor(
    private readonly pitch: number,
    dots: readonly Dot[],
  ) {
    this.#buckets = Array.from({ length: 2 ** Math.ceil(Math.log2(2 * dots.length)) }, () => []);
    for (const dot of dots) this.#bucket(dot).push(dot);
  }

  /** The scale at which `dot`, if it were at `point`, would touch a neighbour. */
  roomAt(dot: Dot, point: Point): number {
    let room = Infinity;
    for (let column = -1; column <= 1; column++) {
      for (let row = -1; row <= 1; row++) {
        for (const other of this.#bucket(point, column, row)) {
          if (other === dot) continue;
          const distance = lengthOf(other.x - point.x, other.y - point.y);
          room = Math.min(room, distance / (dot.size + other.size));
        }
      }
    }
    return room;
  }

  move(dot: Dot, point: Point): void {
    const from = this.#bucket(dot);
    const to = this.#bucket(point);
    dot.x = point.x;
    dot.y = point.y;
    if (from !== to) to.push(...from.splice(from.indexOf(dot), 1));
  }

  #bucket({ x, y }: Point, right = 0, down = 0): Dot[] {
    const column = Math.floor(x / this.pitch) + right;
    const row = Math.floor(y / this.pitch) + down;
    return this.#buckets[(Math.imul(column, 7919) + row) & (this.#buckets.length - 1)];
  }
}
