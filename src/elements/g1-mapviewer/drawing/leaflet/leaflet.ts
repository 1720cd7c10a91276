// Leaflet needs a DOM as soon as it is imported, so only modules that load on first use import this.
import type * as Leaflet from "leaflet";
// @ts-expect-error Only the main file has typings, but that one is a script that sets `window.L`.
import * as bundled from "leaflet/dist/leaflet-src.esm.js";
import { copies } from "./topojson.js";

const page = copies.page();

/** Layers and plugins work only with the copy of Leaflet that made them, so the page's comes first. */
export const L: typeof Leaflet = page?.version.startsWith("1.9.") ? page : bundled;

copies.own = L;
