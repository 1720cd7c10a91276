export type { RadarLevel, RadarSpoke } from "../../core/layout/radar.js";
export type { RadarCell, RadarGraph, RadarNode } from "./draw.js";
export { radar, type RadarOptions } from "./radar.js";
