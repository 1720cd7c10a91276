// Equal-area projections, for maps too wide for Mercator, which would make Alaska or Greenland vast.
import { geoConicEqualAreaRaw, geoEqualEarthRaw, type GeoRawProjection } from "d3-geo";
import { type Box, eachBox, emptyBox, extend, fullBounds, mainBounds } from "./bounds.js";
import { outlinesOf } from "./features.js";
import type { Places } from "./places.js";

export type Pair = [number, number];

/** From degrees to a plane on which the globe's radius is 1 and y points north, and back. */
export interface Projection {
  /** Two projections with the same key give the same points. */
  key: string;
  forward(longitude: number, latitude: number): Pair;
  inverse(x: number, y: number): Pair;
  /** Whether a position belongs in the first view, if the projection is made for one country. */
  shows?(longitude: number, latitude: number): boolean;
}

const RADIANS = Math.PI / 180;
const clamp = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value));

/** D3's raw projections do not wrap longitudes at ±180, which a map of the Pacific relies on. */
function centredOn(
  meridian: number,
  raw: GeoRawProjection,
  key: string,
  top = Infinity,
): Projection {
  return {
    key,
    forward: (longitude, latitude) => raw((longitude - meridian) * RADIANS, latitude * RADIANS),
    inverse(x, y) {
      const [longitude, latitude] = raw.invert!(x, clamp(y, top));
      return [meridian + longitude / RADIANS, latitude / RADIANS];
    },
  };
}

/** Albers' conic, true to scale along two parallels. Both are clamped to ±89°, as D3 can give `NaN` at a pole. */
export function albers(meridian: number, south: number, north: number): Projection {
  const raw = geoConicEqualAreaRaw(clamp(south, 89) * RADIANS, clamp(north, 89) * RADIANS);
  return centredOn(meridian, raw, `albers ${meridian} ${south} ${north}`);
}

/** Equal Earth. A point beyond a pole is taken to be on it. */
export function equalEarth(meridian: number): Projection {
  const [, pole] = geoEqualEarthRaw(0, Math.PI / 2);
  return centredOn(meridian, geoEqualEarthRaw, `equal-earth ${meridian}`, pole);
}

/** Below this many degrees across, Mercator distorts little. */
const WIDE = 45;
/** Fewer features than this stay in Mercator, as their edges are likely long and would not be bent. */
const MANY = 20;
const SAMPLE = 2000;

/**
 * The equal-area projection that suits some places: a cone for a continent, else Equal Earth.
 * @param always Gives a projection also where Mercator would do.
 */
export function chooseProjection(places: Places, always = false): Projection | undefined {
  const [west, , east] = mainBounds(places.boxes);
  if (!(always ? west <= east : east - west >= WIDE && places.count >= MANY)) return undefined;
  const stride = 2 * Math.ceil(places.count / SAMPLE);
  const quantile = (axis: number, share: number) => {
    const values = places.anchors.filter(
      (value, at) => at % stride === axis && !Number.isNaN(value),
    );
    return Math.round(values.sort()[Math.floor(values.length * share)] ?? 0);
  };
  const [south, north] = [quantile(1, 0.1), quantile(1, 0.9)];
  if (east - west > 200 || Math.abs(south + north) < 30 || south * north < 0) {
    return equalEarth(east - west > 330 && Math.abs(west + east) < 30 ? 0 : (west + east) / 2);
  }
  return albers(quantile(0, 0.5), south, north);
}

/** A box wider than this many degrees is too coarse to follow a curved projection. */
const COARSE = 3;

/**
 * The box that some places cover on a projection's plane.
 * @param isWhole Includes the remote places that the first view leaves out.
 */
export function extentOf(places: Places, projection: Projection, isWhole: boolean): Box {
  const { boxes, features } = places;
  const { forward, shows } = projection;
  const [west, south, east, north] = (isWhole || shows ? fullBounds : mainBounds)(boxes);
  const extent = emptyBox();
  const add = (longitude: number, latitude: number) => {
    if (!isWhole && shows?.(longitude, latitude) === false) return;
    const point = forward(longitude, latitude);
    extend(extent, point[0], point[1]);
  };
  eachBox(boxes, (box, index) => {
    if (box[0] < west || box[1] < south || box[2] > east || box[3] > north) return;
    if (!features) add(box[0], box[1]);
    else if (box[2] - box[0] < COARSE && box[3] - box[1] < COARSE) {
      for (let corner = 0; corner < 4; corner++) add(box[corner & 2], box[corner % 2 ? 1 : 3]);
    } else {
      for (const position of outlinesOf(features[index].geometry).flat()) {
        add(position[0], position[1]);
      }
    }
  });
  return extent;
}
