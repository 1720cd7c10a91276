export { TopoJSON, type TopoJSONOptions } from "./topojson.js";
