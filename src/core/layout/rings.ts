// Packs dots into a sector along concentric arcs. Arcs are a diameter apart, and each dot has a
// slice of its arc to itself, so no dot can overlap another or cross an edge.
import { isWhole, largest, type Point, polar, type Sector, TURN } from "./geometry.js";

export interface Packing {
  /** Discs of this radius on the points would not overlap or leave the sector. */
  spacing: number;
  /** From the outermost arc inwards. */
  points: Point[];
}

interface Arc {
  radius: number;
  capacity: number;
}

/**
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
export function roomFor(sector: Sector, count: number, spread = false): number {
  const { r0, r1, a0, a1 } = sector;
  const most = Math.min(r1 - r0, r1 * (a1 - a0));
  return largest(most, (size) => capacityOf(arcsOf(sector, size, spread)) >= count);
}

/** Spreads `count` dots over the sector, at least `least` in radius if they can be. */
export function packRings(sector: Sector, count: number, least: number): Packing {
  const tight = roomFor(sector, count);
  const loose = roomFor(sector, count, true);
  const spread = loose >= Math.max(least, 0.75 * tight);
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
