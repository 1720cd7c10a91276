// The entry of dist/g1.min.js, for pages that use a classic script tag.
import { copies } from "./elements/g1-mapviewer/drawing/leaflet/topojson.js";
import * as g1 from "./index.js";

const page = globalThis as { g1?: object; gramex?: object };

page.g1 = { ...page.g1, ...g1 };
page.gramex = Object.assign(page.gramex ?? {}, { insightTree: g1.insightTree, radar: g1.radar });

function extendLeaflet(): void {
  const leaflet = copies.page();
  if (!leaflet || "TopoJSON" in leaflet) return;
  Object.assign(leaflet, { TopoJSON: g1.TopoJSON.for(leaflet) });
}

// Leaflet's script tag may come before this one or after it.
extendLeaflet();
globalThis.document?.addEventListener("load", extendLeaflet, { capture: true });
