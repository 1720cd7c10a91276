import type * as Leaflet from "leaflet";
import {
  type Box,
  boxAt,
  boxOf,
  fullBounds,
  isEmptyBox,
  mainBounds,
  union,
} from "../../core/map/bounds.js";
import { mapParts } from "../../core/map/features.js";
import type { Places } from "../../core/map/places.js";
import type { Projection } from "../../core/map/projection.js";
import { L } from "./leaflet.js";

/** A projection for Leaflet, whose zoom levels are about those of Mercator at the equator. */
export function toCrs({ forward, inverse }: Projection): Leaflet.CRS {
  const unit = 0.5 / Math.PI;
  return {
    ...L.CRS.Earth,
    transformation: new L.Transformation(unit, 0.5, -unit, 0.5),
    projection: {
      bounds: L.bounds([-Math.PI, -Math.PI], [Math.PI, Math.PI]),
      project: ({ lng, lat }: Leaflet.LatLng) => L.point(forward(lng, lat)),
      unproject: ({ x, y }: Leaflet.Point) => {
        const [longitude, latitude] = inverse(x, y);
        return L.latLng(latitude, longitude);
      },
    },
  } as Leaflet.CRS;
}

/** Mercator stretches without end towards the poles, so a map of the world stops short of them. */
const INHABITED = [-58, 80];
/** With fewer features than this, their boxes are too coarse to follow a curved projection. */
const FEW = 300;

/** The pixels that some places cover at zoom 0. */
export function pixelBox(
  places: Places,
  crs: Leaflet.CRS,
  isWhole: boolean,
  isCurved: boolean,
): Box {
  const bounds = (isWhole ? fullBounds : mainBounds)(places.boxes);
  if (isEmptyBox(bounds)) return bounds;
  const toPixels = ([lng, lat]: readonly number[]) => {
    const { x, y } = crs.latLngToPoint(L.latLng(lat, lng), 0);
    return [x, y];
  };
  const corners = ([west, south, east, north]: Box) =>
    [west, east].flatMap((x) => [south, north].map((y) => [x, y]));
  if (!isCurved) {
    if (!isWhole && crs === L.CRS.EPSG3857 && bounds[3] - bounds[1] > 150) {
      [bounds[1], bounds[3]] = INHABITED;
    }
    return boxOf(corners(bounds).map(toPixels));
  }
  const positions: number[][] = [];
  for (let index = 0; index < places.count; index++) {
    const box = boxAt(places.boxes, index);
    if (!union(box, bounds).every((side, at) => side === bounds[at])) continue;
    if (!places.features) positions.push(box);
    else if (places.count >= FEW) positions.push(...corners(box));
    else {
      mapParts(places.features[index].geometry, (part) => {
        for (const position of part[0] ?? []) positions.push(position);
        return part;
      });
    }
  }
  return boxOf(positions.map(toPixels));
}
