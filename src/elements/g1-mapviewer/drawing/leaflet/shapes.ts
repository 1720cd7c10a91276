// Leaflet makes several objects for each point of a shape, which is most of the cost of a large
// layer. These shapes keep their GeoJSON as it is, until a script asks for their `LatLng`s.
import type { Geometry, Position } from "geojson";
import type * as Leaflet from "leaflet";
import { type Box, emptyBox, extend } from "../../layout/geometry/bounds.js";
import { DETAIL, type PixelGeometry } from "../../layout/raster/coverage.js";
import { L } from "./leaflet.js";

type Outlined = Extract<Geometry, { type: `${string}Polygon` | `${string}LineString` }>;

/** How many lists lie between each type's coordinates and its lines. */
const DEPTHS = { LineString: 0, MultiLineString: 1, Polygon: 1, MultiPolygon: 2 };

interface Light extends Leaflet.Polyline {
  _geometry?: Outlined;
  _setLatLngs(positions: unknown): void;
}

function lighten(Base: typeof Leaflet.Polyline) {
  const Class = Base.extend({
    initialize(this: Light, geometry: Outlined, options: object) {
      L.setOptions(this, options);
      this._geometry = geometry;
    },
    // `LayerCanvas` projects and draws the shape.
    _project() {},
    _update() {},
  });
  for (const name of ["_latlngs", "_bounds"]) {
    Object.defineProperty(Class.prototype, name, {
      get(this: Light) {
        const { type, coordinates } = this._geometry!;
        this._setLatLngs(L.GeoJSON.coordsToLatLngs(coordinates, DEPTHS[type]));
        return Reflect.get(this, name);
      },
      set(this: Light, value: unknown) {
        this._geometry = undefined;
        Object.defineProperty(this, name, { value, writable: true });
      },
    });
  }
  return Class as unknown as new (geometry: Outlined, options: object) => Leaflet.Polyline;
}

const [LightLine, LightPolygon] = [lighten(L.Polyline), lighten(L.Polygon as typeof L.Polyline)];

/** A polygon or line for a `LayerCanvas`. Undefined for another type of geometry. */
export function lightShape(geometry: Geometry, options: object): Leaflet.Polyline | undefined {
  if (!Object.hasOwn(DEPTHS, geometry.type)) return undefined;
  const Class = geometry.type.endsWith("Polygon") ? LightPolygon : LightLine;
  return new Class(geometry as Outlined, options);
}

/** The rings or lines of any Leaflet polygon or line. */
export function linesOf(shape: Leaflet.Polyline): Position[][] {
  const geometry = (shape as Light)._geometry ?? shape.toGeoJSON(false).geometry;
  const { type, coordinates } = geometry as Outlined;
  if (type === "LineString") return [coordinates];
  return type === "MultiPolygon" ? coordinates.flat() : coordinates;
}

/** How pixels at zoom 0 become those of a map's layers: times `scale`, less the origin. */
export interface PixelTransform {
  scale: number;
  origin: Leaflet.Point;
}

/** A shape that is projected once, and whose path is built again for each zoom at which it is in view. */
export class ProjectedShape implements PixelGeometry {
  /** For each line, the x and y of each point at zoom 0. */
  readonly lines: number[][];
  readonly box = emptyBox();
  #path?: Path2D;
  #transform?: PixelTransform;

  constructor(
    lines: readonly Position[][],
    crs: Leaflet.CRS,
    private readonly isClosed: boolean,
  ) {
    const position = new L.LatLng(0, 0);
    this.lines = lines.map((line) => {
      const pixels = new Array<number>(line.length * 2);
      for (let at = 0; at < line.length; at++) {
        position.lng = line[at][0];
        position.lat = line[at][1];
        const { x, y } = crs.latLngToPoint(position, 0);
        extend(this.box, (pixels[at * 2] = x), (pixels[at * 2 + 1] = y));
      }
      return pixels;
    });
  }

  /** Whether the shape's bounds meet a box of layer pixels. */
  meets(box: Box, { scale, origin }: PixelTransform): boolean {
    const own = this.box;
    return (
      own[0] * scale - origin.x <= box[2] &&
      own[1] * scale - origin.y <= box[3] &&
      own[2] * scale - origin.x >= box[0] &&
      own[3] * scale - origin.y >= box[1]
    );
  }

  pathIn(transform: PixelTransform): Path2D {
    if (transform === this.#transform) return this.#path!;
    const { scale, origin } = (this.#transform = transform);
    const path = (this.#path = new Path2D());
    for (const pixels of this.lines) {
      let [lastX, lastY] = [NaN, NaN];
      for (let at = 0; at < pixels.length; at += 2) {
        const x = pixels[at] * scale - origin.x;
        const y = pixels[at + 1] * scale - origin.y;
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < DETAIL && at < pixels.length - 2) continue;
        if (at === 0) path.moveTo(x, y);
        else path.lineTo(x, y);
        lastX = x;
        lastY = y;
      }
      if (this.isClosed) path.closePath();
    }
    return path;
  }
}
