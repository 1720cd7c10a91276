// Chooses how degrees become pixels, and tells Leaflet.
import type * as Leaflet from "leaflet";
import { type Box, boxOf, fullBounds, isEmptyBox, mainBounds } from "../layout/geometry/bounds.js";
import type { Places } from "../layout/geometry/places.js";
import { chooseProjection, extentOf, type Projection } from "../layout/geometry/projection.js";
import { albersUsa, isUnitedStates } from "../layout/geometry/usa.js";
import { L } from "./leaflet/leaflet.js";
import type { MapFrame } from "./scene.js";

export interface CoordinateSystem {
  /** Two systems with the same key project alike. */
  key: string;
  crs: Leaflet.CRS;
  /** Undefined for Mercator and for a flat plane, where a box stays a box. */
  projection?: Projection;
}

export const MERCATOR: CoordinateSystem = { key: "mercator", crs: L.CRS.EPSG3857 };

/** Flat coordinates no larger than this are taken for pixels, whose y points down. */
const MAX_PIXELS = 10_000;

/** The system for coordinates that are not degrees. A drill-down keeps the y direction of `before`. */
export function flatSystem(
  layers: readonly Places[],
  { yAxis }: MapFrame,
  before: CoordinateSystem,
): CoordinateSystem {
  const reach = Math.max(...layers.flatMap(({ boxes }) => fullBounds(boxes).map(Math.abs)));
  const key = yAxis ?? (before.key === "up" || reach > MAX_PIXELS ? "up" : "down");
  const transformation = new L.Transformation(1, 0, key === "up" ? -1 : 1, 0);
  return { key, crs: { ...L.CRS.Simple, transformation } as Leaflet.CRS };
}

/** The system for places in degrees that have no tiles below them. */
export function globeSystem(
  layers: readonly Places[],
  { projection: asked }: MapFrame,
): CoordinateSystem {
  if (asked === "mercator") return MERCATOR;
  if (asked === "albers-usa" || (!asked && isUnitedStates(layers))) return toSystem(albersUsa);
  const widths = layers.map(({ boxes }) => fullBounds(boxes)).map((box) => box[2] - box[0]);
  const widest = layers[widths.indexOf(Math.max(...widths))];
  const projection = widest && chooseProjection(widest, asked === "equal-area");
  return projection ? toSystem(projection) : MERCATOR;
}

/** The scale at which zoom levels are about those of Mercator at the equator. */
const UNIT = 0.5 / Math.PI;
const TRANSFORMATION = new L.Transformation(UNIT, 0.5, -UNIT, 0.5);

function toSystem(projection: Projection): CoordinateSystem {
  const { key, forward, inverse } = projection;
  const crs = {
    ...L.CRS.Earth,
    transformation: TRANSFORMATION,
    projection: {
      bounds: L.bounds([-Math.PI, -Math.PI], [Math.PI, Math.PI]),
      project({ lng, lat }: Leaflet.LatLng) {
        const pair = forward(lng, lat);
        return new L.Point(pair[0], pair[1]);
      },
      unproject({ x, y }: Leaflet.Point) {
        const [longitude, latitude] = inverse(x, y);
        return L.latLng(latitude, longitude);
      },
    },
  } as Leaflet.CRS;
  return { key, crs, projection };
}

/** Mercator stretches without end towards the poles, so a map of the world stops short of them. */
const INHABITED = [-58, 80];

/**
 * The pixels that some places cover at zoom 0.
 * @param isWhole Includes the remote places that the first view leaves out.
 */
export function pixelBox(
  places: Places,
  { crs, projection }: CoordinateSystem,
  isWhole: boolean,
): Box {
  const box = projection
    ? extentOf(places, projection, isWhole)
    : (isWhole ? fullBounds : mainBounds)(places.boxes);
  if (isEmptyBox(box)) return box;
  if (!isWhole && crs === MERCATOR.crs && box[3] - box[1] > 150) [box[1], box[3]] = INHABITED;
  const corners = [box.slice(0, 2), box.slice(2)].map(([x, y]) =>
    projection
      ? TRANSFORMATION.transform(L.point(x, y), crs.scale(0))
      : crs.latLngToPoint(L.latLng(y, x), 0),
  );
  return boxOf(corners.map(({ x, y }) => [x, y]));
}
