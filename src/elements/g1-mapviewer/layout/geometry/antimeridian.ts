// Longitude jumps from 180 to −180, and a flat map draws that jump as a band across the world.
// These functions let longitudes run on past ±180 instead.
import type { Position } from "geojson";
import { boxOf } from "./bounds.js";
import { type GeometryPart, mapOrKeep } from "./features.js";

/** The multiple of 360 that brings a longitude nearest to `centre`. */
export function turnsTo(longitude: number, centre: number): number {
  return Math.abs(centre - longitude) <= 180 ? 0 : 360 * Math.round((centre - longitude) / 360);
}

export function shiftLine(line: Position[], by: number): Position[] {
  return by === 0 ? line : line.map(([x, y]) => [x + by, y]);
}

function middleOf(line: Position[]): number {
  const [west, , east] = boxOf(line);
  return (west + east) / 2;
}

/** A part with no jump in it, and with its holes on the same side as its outline. */
export function unwrapPart(part: GeometryPart, isPolygon: boolean): GeometryPart {
  const lines = mapOrKeep(part, (line) => unwrapLine(line, isPolygon));
  if (lines === part) return part;
  const middle = middleOf(lines[0]);
  return lines.map((line) => shiftLine(line, turnsTo(middleOf(line), middle)));
}

function unwrapLine(line: Position[], isRing: boolean): Position[] {
  let [jumps, fullTurns] = [0, 0];
  for (let at = 1; at < line.length; at++) {
    const step = Math.abs(line[at][0] - line[at - 1][0]);
    if (step > 180) jumps++;
    if (step > 359.999) fullTurns++;
  }
  if (jumps === 0) return line;

  let previous = line[0][0];
  const unwrapped = line.map(([x, y]) => [(previous = x + turnsTo(x, previous)), y]);
  const [west, south, east, north] = boxOf(unwrapped);
  const circlesPole = isRing && Math.abs(previous - line[0][0]) > 180;
  // An edge from −180 to 180 is meant as it is in a box around the world, or under Antarctica.
  if (jumps === fullTurns && (circlesPole || east - west < 0.001)) return line;
  return circlesPole ? capPole(line, south + north > 0 ? 90 : -90) : unwrapped;
}

/** Opens a ring around a pole where it crosses the antimeridian, and closes it through the pole. */
function capPole(ring: Position[], pole: number): Position[] {
  const cut = ring.findIndex(([x], at) => at > 0 && Math.abs(x - ring[at - 1][0]) > 180);
  const [start] = ring[cut];
  let previous = start;
  const open = [...ring.slice(cut), ...ring.slice(1, cut + 1)].map(([x, y]) => {
    return [(previous = x + turnsTo(x, previous)), y];
  });
  return [...open, [previous, pole], [start, pole], open[0]];
}

/** The map is cut at the antimeridian, unless a cut elsewhere makes it this many degrees narrower. */
const MIN_SAVING = 30;

/** Records which whole degrees of longitude hold a feature. */
export class LongitudeCoverage {
  readonly #degrees = new Uint8Array(360);

  add(west: number, east: number): void {
    const last = Math.min(Math.max(west, east - 1e-9), west + 360);
    for (let degree = Math.floor(west); degree <= last; degree++) {
      this.#degrees[(((degree + 180) % 360) + 360) % 360] = 1;
    }
  }

  /** The middle and width of the narrowest range of longitudes that holds every feature. */
  get range(): { centre: number; span: number } {
    const degrees = this.#degrees;
    const [first, last] = [degrees.indexOf(1), degrees.lastIndexOf(1)];
    if (first < 0) return { centre: 0, span: 0 };
    let [start, span] = [first, last - first + 1];
    let limit = span - MIN_SAVING;
    for (let at = first + 1, gap = 0; at <= last; at++) {
      if (degrees[at] && 360 - gap < limit) [start, span, limit] = [at, 360 - gap, 360 - gap];
      gap = degrees[at] ? 0 : gap + 1;
    }
    const centre = start - 180 + span / 2;
    return { centre: centre + turnsTo(centre, 0), span };
  }
}
