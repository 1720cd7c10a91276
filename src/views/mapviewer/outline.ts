import type * as Leaflet from "leaflet";
import { type FeatureLayer, isPin } from "./feature-layer.js";
import { L } from "./leaflet.js";

/** Draws a line around some features, above all layers. Its look is in the style sheet. */
export class Outline {
  #drawn: Leaflet.Layer[] = [];

  constructor(
    private readonly map: Leaflet.Map,
    private readonly renderer: Leaflet.Renderer,
    private readonly className: string,
  ) {}

  show(features: readonly (readonly [layer: FeatureLayer, indexes: readonly number[]])[]): void {
    for (const layer of this.#drawn) layer.remove();
    const leaves = features.flatMap(([{ leaves }, indexes]) => {
      const wanted = new Set(indexes);
      return wanted.size > 0 ? leaves.filter(({ index }) => wanted.has(index)) : [];
    });
    // A halo below each line keeps it clear on any colour.
    this.#drawn = ["halo", "line"].flatMap((role) => {
      const className = `outline ${this.className} ${role}`;
      const options = {
        renderer: this.renderer,
        className,
        interactive: false,
        smoothFactor: 0.25,
      };
      return leaves.map(({ layer }) => copyOf(layer, options).addTo(this.map));
    });
  }
}

function copyOf(layer: Leaflet.Layer, options: Leaflet.PolylineOptions): Leaflet.Path {
  if (layer instanceof L.Polygon) return L.polygon(layer.getLatLngs(), options);
  if (layer instanceof L.Polyline) return L.polyline(layer.getLatLngs() as never, options);
  const dot = layer as Leaflet.CircleMarker;
  const radius = isPin(layer) ? 5 : dot.getRadius() + 1.5;
  return L.circleMarker(dot.getLatLng(), { ...options, radius });
}
