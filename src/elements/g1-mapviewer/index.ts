import type { MapOptions } from "leaflet";
import { createIn } from "../shared/create.js";
import { define } from "../shared/define.js";
import { G1Mapviewer } from "./g1-mapviewer.js";

define("g1-mapviewer", G1Mapviewer);

declare global {
  interface HTMLElementTagNameMap {
    "g1-mapviewer": G1Mapviewer;
  }
}

export type MapviewerOptions = Partial<Omit<G1Mapviewer, keyof HTMLElement | "map">> & {
  /** The node to draw in, or its id. */
  id: string | Element;
  /** Options for Leaflet's map. */
  map?: MapOptions;
};

/** Puts a `<g1-mapviewer>` with these properties in a node, and returns it. `dispose()` removes it. */
export function mapviewer({
  id,
  map,
  ...options
}: MapviewerOptions): G1Mapviewer & { dispose(): void } {
  const container = typeof id === "string" ? document.getElementById(id.replace(/^#/, "")) : id;
  if (!container) throw new Error(`No element has the id \`${String(id)}\`.`);
  const element = createIn(container, "g1-mapviewer", { mapOptions: map, ...options });
  // The map fills a node that has a height, and keeps its own in one that has none.
  element.style.height = "100%";
  return element;
}

export type { MapLayer, MapLink, MapProjection } from "./layout/config.js";
export { TopoJSON, type TopoJSONOptions } from "./drawing/leaflet/topojson.js";
export type { Drilldown } from "./layers/layer-set.js";
export type { G1MapviewerEvents, MapSelectEvent } from "./g1-mapviewer.js";
export type { MapLegend } from "./overlays/legends.js";
export { G1Mapviewer };
