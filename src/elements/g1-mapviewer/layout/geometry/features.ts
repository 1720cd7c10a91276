import type { Feature, Geometry, Position } from "geojson";
import { feature as fromTopology } from "topojson-client";
import type { Topology } from "topojson-specification";
import { unknownName } from "../../../../data/table/names.js";

/** How many lists deep each type of geometry keeps its positions. */
const DEPTHS: Readonly<Record<string, number>> = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
};

/**
 * The features of any GeoJSON or TopoJSON value.
 * @param object Which object of a topology. Default: all.
 */
export function toFeatures(json: unknown, object?: string): Feature[] {
  if (Array.isArray(json)) return json.flatMap((item) => toFeatures(item, object));
  const { type = "", features } = (json ?? {}) as { type?: string; features?: unknown };
  if (type === "Topology") return topologyFeatures(json as Topology, object);
  if (type === "FeatureCollection" && Array.isArray(features)) return toFeatures(features);
  if (type === "Feature") return [json as Feature];
  if (type === "GeometryCollection" || Object.hasOwn(DEPTHS, type)) {
    return [{ type: "Feature", properties: {}, geometry: json as Geometry }];
  }
  throw new TypeError("This is not a map: it holds neither GeoJSON nor TopoJSON.");
}

function topologyFeatures(topology: Topology, object?: string): Feature[] {
  const names = Object.keys(topology.objects ?? {});
  if (object && !names.includes(object)) throw unknownName("object", object, names);
  try {
    const lists = (object ? [object] : names).map((name) => {
      const found = fromTopology(topology, topology.objects[name]);
      return found.type === "FeatureCollection" ? found.features : [found];
    });
    // The coarsest goes at the bottom, or the outline of a nation would cover its states.
    return lists.sort((a, b) => a.length - b.length).flat();
  } catch (cause) {
    throw new TypeError("The TopoJSON is damaged: its shapes and arcs do not agree.", { cause });
  }
}

/** Throws at the first feature whose coordinates are not numbers, nested as its type says. */
export function checkFeatures(features: readonly Feature[]): void {
  const bad = features.findIndex(({ geometry }) => geometry && !isValid(geometry));
  if (bad >= 0) throw new TypeError(`Feature ${bad + 1} has coordinates that cannot be read.`);
}

function isValid(geometry: Geometry): boolean {
  if (geometry?.type === "GeometryCollection") return geometry.geometries?.every(isValid);
  return DEPTHS[geometry?.type] >= 0 && holdsPositions(geometry.coordinates, DEPTHS[geometry.type]);
}

function holdsPositions(value: unknown, depth: number): boolean {
  if (!Array.isArray(value)) return false;
  if (depth === 0) return isPosition(value);
  return value.every(depth === 1 ? isPosition : (item) => holdsPositions(item, depth - 1));
}

const isPosition = (value?: unknown[]) => Number.isFinite(value?.[0]) && Number.isFinite(value![1]);

/** One piece of a geometry: a polygon's rings, or a line or a point as a single list. */
export type GeometryPart = Position[][];

/** Passes each part through `change`. A geometry whose parts all come back as they were is kept. */
export function mapParts(
  geometry: Geometry,
  change: (part: GeometryPart, isPolygon: boolean) => GeometryPart,
): Geometry {
  if (!geometry) return geometry;
  if (geometry.type === "GeometryCollection") {
    const geometries = mapOrKeep(geometry.geometries, (inner) => mapParts(inner, change));
    return geometries === geometry.geometries ? geometry : { ...geometry, geometries };
  }
  const { type, coordinates: before } = geometry;
  const changeOne = (one: unknown): unknown => {
    if (type.endsWith("Polygon")) return change(one as GeometryPart, true);
    if (type.endsWith("String")) return change([one as Position[]], false)[0];
    return change([[one as Position]], false)[0][0];
  };
  const coordinates = type.startsWith("Multi") ? mapOrKeep(before, changeOne) : changeOne(before);
  return coordinates === before ? geometry : ({ ...geometry, coordinates } as Geometry);
}

/** The outer ring, line or point of each part that has one. */
export function outlinesOf(geometry: Geometry): Position[][] {
  const outlines: Position[][] = [];
  mapParts(geometry, (part) => {
    if (part[0]?.length) outlines.push(part[0]);
    return part;
  });
  return outlines;
}

/** Like `map`, but gives the same list if no item changed. */
export function mapOrKeep<Item>(list: Item[], change: (item: Item) => Item): Item[] {
  const changed = list.map(change);
  return sameItems(changed, list) ? list : changed;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}
