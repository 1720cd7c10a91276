export type { ScaleConfig, ScaleType } from "./config.js";
export type { LegendOptions } from "./legend.js";
export { type Scale, scale } from "./scale.js";
