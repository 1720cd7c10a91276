export type { G1ErrorEvent } from "./controllers/status.js";
export * from "./core/index.js";
export * from "./elements/insight-tree/index.js";
export * from "./views/insight-tree/index.js";
export * from "./elements/radar-plot/index.js";
export * from "./views/radar/index.js";
export * from "./views/sanddance/index.js";
