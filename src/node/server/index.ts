export { createHandler, type Handler, type HandlerOptions } from "./handler.js";
export type { Limits } from "./limits.js";
export { type ListenerOptions, toNodeListener } from "./node.js";
export type { RowFilter } from "./row-filter.js";
