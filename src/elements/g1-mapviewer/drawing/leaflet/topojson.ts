import type { GeoJsonObject } from "geojson";
import type * as Leaflet from "leaflet";
import { toFeatures } from "../../layout/geometry/features.js";
import { surveyShapes } from "../../layout/geometry/places.js";

type Library = typeof Leaflet;

export interface TopoJSONOptions extends Leaflet.GeoJSONOptions {
  /** Which of the topology's objects to draw. Default: all. */
  object?: string;
}

type LayerClass = (new (data?: object | null, options?: TopoJSONOptions) => Leaflet.GeoJSON) &
  Pick<typeof Leaflet.GeoJSON, "extend" | "include">;

/** The copies of Leaflet that there may be: the page's, and the one that a map has loaded. */
export const copies: { page(): Library | undefined; own?: Library } = {
  page() {
    const L = Reflect.get(globalThis, "L") as Library | undefined;
    return L?.GeoJSON ? L : undefined;
  },
};

const classes = new WeakMap<object, LayerClass>();

function classFor({ GeoJSON }: Library): LayerClass {
  const made =
    classes.get(GeoJSON) ??
    (GeoJSON.extend({
      addData(this: Leaflet.GeoJSON, data: { type?: string }) {
        if (data.type !== "Topology") return GeoJSON.prototype.addData.call(this, data as never);
        const features = toFeatures(data, (this.options as TopoJSONOptions).object);
        const { isFlat, centre, place } = surveyShapes(features);
        const placed: unknown = place(isFlat ? undefined : centre).features;
        return GeoJSON.prototype.addData.call(this, placed as GeoJsonObject);
      },
    }) as unknown as LayerClass);
  classes.set(GeoJSON, made);
  return made;
}

const current = () => copies.page() ?? copies.own;

/**
 * A Leaflet layer that takes TopoJSON wherever `L.GeoJSON` takes GeoJSON. It extends the page's
 * Leaflet, or else the one that a `<g1-mapviewer>` has loaded, so importing it downloads nothing.
 * @example new TopoJSON(topology, { object: "states" }).addTo(map)
 */
export const TopoJSON = class TopoJSON {
  constructor(data?: object | null, options?: TopoJSONOptions) {
    const leaflet = current();
    if (!leaflet) {
      throw new Error(
        "`TopoJSON` found no Leaflet. Wait for a map's `settled`, or use `TopoJSON.for(L)`.",
      );
    }
    return new (classFor(leaflet))(data, options);
  }

  static for = classFor;

  static [Symbol.hasInstance](value: unknown): boolean {
    return [copies.page(), copies.own].some((copy) => copy && value instanceof classFor(copy));
  }
} as unknown as (new (data?: object | null, options?: TopoJSONOptions) => Leaflet.GeoJSON) & {
  /** The class for one copy of Leaflet, such as an imported one. It can be extended. */
  for(leaflet: Library): LayerClass;
};
