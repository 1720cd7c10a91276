import { largest, TURN } from "../../../data/geometry.js";

/** Where the levels and spokes meet, each from the first's start to the last's end. */
export interface Edges {
  /** As shares of the radius. */
  levels: number[];
  /** As shares of a turn. */
  spokes: number[];
}

export interface Room {
  /** About how large the radar will be. */
  radius: number;
  /** The share of the radius that stays empty at the centre. */
  hole: number;
  /** The minimum width of a level that still holds its label. */
  minWidth: number;
  /** The dots carry numbers, and so need more room. Only the levels give way for that. */
  isNumbered?: boolean;
}

/** Dots of a smaller radius are hard to see. */
const VISIBLE = 1.3;
/** A dot of this radius has room for two digits inside any mark. */
const READABLE = 14;
/** Uneven cells are harder to compare, so they must make dots at least this much larger. */
const MIN_GAIN = 1.3;
/** The share of its even angle that a spoke always keeps. */
const KEPT_ANGLE = 0.5;
/** About how much of a full cell its dots cover. */
const COVER = 0.6;

const sum = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0);

export const evenEdges = (count: number, start = 0): number[] =>
  Array.from({ length: count + 1 }, (_, index) => start + ((1 - start) * index) / (count || 1));

/**
 * Even edges, unless one crowded cell would then shrink all dots out of sight. In that case crowded
 * levels and spokes take room from the others, but no more than is needed.
 * @param loads The number of rows in each cell, by level and then spoke.
 */
export function balanceEdges(loads: readonly (readonly number[])[], room: Room): Edges {
  const even = {
    levels: evenEdges(loads.length, room.hole),
    spokes: evenEdges(loads[0]?.length ?? 0),
  };
  const sizeWith = (edges: Edges) => room.radius * dotSize(loads, edges);
  const isVisible = sizeWith(even) >= VISIBLE;
  const wanted = room.isNumbered && isVisible ? READABLE : VISIBLE;
  if (sizeWith(even) >= wanted) return even;

  const spokes = isVisible ? even.spokes : spokeEdges(loads);
  const uneven = { spokes, levels: levelEdges(loads, spokes, room) };
  if (sizeWith(uneven) < MIN_GAIN * sizeWith(even)) return even;
  const blend = (share: number): Edges => {
    const mix = (key: keyof Edges) =>
      even[key].map((edge, at) => edge + share * (uneven[key][at] - edge));
    return { levels: mix("levels"), spokes: mix("spokes") };
  };
  return [0.25, 0.5, 0.75].map(blend).find((edges) => sizeWith(edges) >= wanted) ?? uneven;
}

/** Estimates the dots' radius, as a share of the radar's: √(COVER × area ÷ πn) in the densest cell. */
function dotSize(loads: readonly (readonly number[])[], { levels, spokes }: Edges): number {
  let least = Infinity;
  loads.forEach((row, level) => {
    row.forEach((load, spoke) => {
      const area =
        (TURN / 2) *
        (levels[level + 1] ** 2 - levels[level] ** 2) *
        (spokes[spoke + 1] - spokes[spoke]);
      least = Math.min(least, area / load);
    });
  });
  return Math.sqrt((COVER * least) / Math.PI);
}

function spokeEdges(loads: readonly (readonly number[])[]): number[] {
  const busiest = loads[0].map((_, spoke) =>
    loads.reduce((most, row) => Math.max(most, row[spoke]), 0),
  );
  const [total, edges] = [sum(busiest), [0]];
  for (const load of busiest) {
    edges.push(edges.at(-1)! + KEPT_ANGLE / busiest.length + ((1 - KEPT_ANGLE) * load) / total);
  }
  edges[busiest.length] = 1;
  return edges;
}

/** Gives each level an area in proportion to its densest cell, or else its minimum width. */
function levelEdges(loads: readonly (readonly number[])[], spokes: number[], room: Room): number[] {
  const needs = loads.map((row) =>
    row.reduce((most, load, at) => Math.max(most, load / (spokes[at + 1] - spokes[at])), 0),
  );
  const minWidth = Math.min(room.minWidth / room.radius, (0.8 * (1 - room.hole)) / loads.length);
  const edgesAt = (areaPerNeed: number) => {
    const edges = [room.hole];
    for (const need of needs) {
      const inner = edges.at(-1)!;
      edges.push(Math.max(inner + minWidth, Math.sqrt(inner ** 2 + areaPerNeed * need)));
    }
    return edges;
  };
  return edgesAt(largest(1 / sum(needs), (area) => edgesAt(area).at(-1)! <= 1)).with(-1, 1);
}
