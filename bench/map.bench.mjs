import { readFileSync } from "node:fs";
import { inPage, listTimes, report } from "./harness.mjs";

// The peer is the library's own copy of each, so that only what is built on top of them differs.
const read = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), "utf8");
const peers = {
  leaflet: read("leaflet/dist/leaflet-src.esm.js"),
  styles: read("leaflet/dist/leaflet.css"),
  topojson: read("topojson-client/dist/topojson-client.min.js"),
};
const measure = (name) =>
  inPage(async (name, peers) => (await import("/bench/map-page.js"))[name](peers), name, peers);

function compare(name, times, target) {
  report(name, times.Leaflet / times.ours, "x", target, listTimes(times));
}

const counties = await measure("measureCounties");
compare("First paint of 3,231 counties against plain Leaflet", counties.first, { atLeast: 1 });
compare("Recolouring them ten times in a row", counties.recolor, { atLeast: 2 });

const markers = await measure("measureMarkers");
compare("Drawing 100,000 circle markers against Leaflet's canvas", markers.first);
compare("Panning them", markers.pan);
compare("Showing the tooltip of one", markers.hover);
