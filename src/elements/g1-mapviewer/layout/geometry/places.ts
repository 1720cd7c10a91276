// Where a layer's features are: on the globe or on a plane, and on which side of the antimeridian.
import type { Feature } from "geojson";
import type { Table } from "../../../../data/table/table.js";
import { LongitudeCoverage, shiftLine, turnsTo, unwrapPart } from "./antimeridian.js";
import { areaOf, type Box, type Boxes, boxOf, emptyBox, extend, isEmptyBox } from "./bounds.js";
import { type GeometryPart, mapParts } from "./features.js";

/** What a layer's own coordinates say about the map that it needs. */
export interface Survey {
  /** Whether the coordinates are clearly not degrees. */
  isFlat: boolean;
  /** The middle and width of the layer's range of longitudes. */
  centre: number;
  span: number;
  /** Lays the layer out around a longitude, or on a plane if none is given. */
  place(centre?: number): Places;
}

export interface Places {
  count: number;
  boxes: Boxes;
  /** For each feature, the x and y of the middle of its largest part. `NaN` if it has no position. */
  anchors: Float64Array;
  /** The shapes to draw. Markers have none. */
  features?: readonly Feature[];
}

/** A file is flat if more than this share of its parts have coordinates that cannot be degrees. */
const FLAT_SHARE = 0.02;
/** An island this near the antimeridian stays beside its mainland, even past the map's edge. */
const NEAR_THE_EDGE = 165;

/** A shape with the box of each of its parts. */
interface Measured {
  feature: Feature;
  boxes: Box[];
}

export function surveyShapes(given: readonly Feature[]): Survey {
  const coverage = new LongitudeCoverage();
  let [parts, strays] = [0, 0];
  const unwrapped = given.map((feature) =>
    measure(feature, (part, box, isPolygon) => {
      parts++;
      if (Math.max(-box[0], box[2]) > 540 || Math.max(-box[1], box[3]) > 91) strays++;
      return box[2] - box[0] > 180 ? unwrapPart(part, isPolygon) : part;
    }),
  );
  for (const { boxes } of unwrapped) {
    for (const box of boxes) if (Math.abs(box[0]) < 1000) coverage.add(box[0], box[2]);
  }
  const asGiven = () => given.map((feature) => measure(feature, (part) => part));
  return {
    ...coverage.range,
    isFlat: strays > parts * FLAT_SHARE,
    place: (centre) => placeShapes(centre === undefined ? asGiven() : unwrapped, centre),
  };
}

/** @param mend May give another part in place of one that is not empty. */
function measure(
  feature: Feature,
  mend: (part: GeometryPart, box: Box, isPolygon: boolean) => GeometryPart,
): Measured {
  const boxes: Box[] = [];
  const geometry = mapParts(feature.geometry, (part, isPolygon) => {
    const box = boxOf(part[0]);
    const mended = isEmptyBox(box) ? part : mend(part, box, isPolygon);
    boxes.push(mended === part ? box : boxOf(mended[0]));
    return mended;
  });
  return { feature: geometry === feature.geometry ? feature : { ...feature, geometry }, boxes };
}

const middleOf = (box: Box) => (box[0] + box[2]) / 2;

function placeShapes(shapes: readonly Measured[], centre?: number): Places {
  const places = blankPlaces(shapes.length);
  const features = shapes.map(({ feature, boxes }, index) => {
    let main: Box | undefined;
    for (const box of boxes) {
      if (!isEmptyBox(box) && (!main || areaOf(box) > areaOf(main))) main = box;
    }
    if (!main) return feature;
    const home = middleOf(main) + turnsTo(middleOf(main), centre ?? middleOf(main));
    const bounds = emptyBox();
    const shifts = boxes.map((box) => {
      if (isEmptyBox(box)) return 0;
      const x = middleOf(box);
      let by = turnsTo(x, centre ?? x);
      if (Math.abs(x + by - (centre ?? x)) > NEAR_THE_EDGE) by = turnsTo(x, home);
      extend(bounds, box[0] + by, box[1]);
      extend(bounds, box[2] + by, box[3]);
      return by;
    });
    places.boxes.set(bounds, index * 4);
    places.anchors[index * 2] = home;
    places.anchors[index * 2 + 1] = (main[1] + main[3]) / 2;
    if (shifts.every((by) => by === 0)) return feature;
    let at = 0;
    const geometry = mapParts(feature.geometry, (part) => {
      const by = shifts[at++];
      return part.map((line) => shiftLine(line, by));
    });
    return { ...feature, geometry };
  });
  return { ...places, features };
}

/** The real names of the columns of latitudes and longitudes. */
export function positionNames(table: Table, latitude?: string, longitude?: string): string[] {
  const named = (...names: string[]) => names.find((name) => table.find(name)) ?? names[0];
  return [
    table.resolve(latitude ?? named("latitude", "lat")),
    table.resolve(longitude ?? named("longitude", "lon", "lng", "long")),
  ];
}

export function surveyMarkers(table: Table, latitude?: string, longitude?: string): Survey {
  const [ys, xs] = positionNames(table, latitude, longitude).map(
    (name) => table.column(name).numbers,
  );
  const isOnGlobe = (row: number) => Math.abs(ys[row]) <= 90 && xs[row] >= -180 && xs[row] <= 360;
  const coverage = new LongitudeCoverage();
  let [possible, far] = [0, 0];
  for (let row = 0; row < table.length; row++) {
    if (isOnGlobe(row)) {
      coverage.add(xs[row], xs[row]);
      possible++;
    }
    // Smaller values are more likely swapped columns, and 999 or 9999 a code for "unknown".
    else if (Math.max(Math.abs(xs[row]), Math.abs(ys[row])) >= 10_000) far++;
  }
  const place = (centre?: number) => {
    const places = blankPlaces(table.length);
    const { boxes, anchors } = places;
    for (let row = 0; row < table.length; row++) {
      if (centre === undefined ? Number.isNaN(xs[row] + ys[row]) : !isOnGlobe(row)) continue;
      const x = xs[row] + turnsTo(xs[row], centre ?? xs[row]);
      anchors[row * 2] = boxes[row * 4] = boxes[row * 4 + 2] = x;
      anchors[row * 2 + 1] = boxes[row * 4 + 1] = boxes[row * 4 + 3] = ys[row];
    }
    return places;
  };
  return { ...coverage.range, isFlat: far > possible, place };
}

export function blankPlaces(count: number): Places {
  const anchors = new Float64Array(count * 2).fill(NaN);
  return { count, boxes: new Float64Array(count * 4).fill(NaN), anchors };
}

export const hasPosition = ({ anchors }: Places, index: number): boolean =>
  !Number.isNaN(anchors[index * 2]);

/** The longitude to lay all layers out around, which is the widest one's. Undefined on a plane. */
export function sharedCentre(surveys: readonly Survey[]): number | undefined {
  if (surveys.some(({ isFlat }) => isFlat)) return undefined;
  return surveys.toSorted((a, b) => b.span - a.span)[0]?.centre ?? 0;
}

/**
 * The centre for one layer's `place`. A layer that the shared centre would not cut in two keeps its
 * own, so that it need not be laid out again when other layers come and go.
 */
export function centreFor({ centre, span }: Survey, shared?: number): number | undefined {
  if (shared === undefined) return undefined;
  const [west, east] = [-1, 1].map((side) => turnsTo(centre + (side * span) / 2, shared));
  return west === east ? centre + west : shared;
}
