export type { Groups, Metrics, Score, Sort, SubtotalOptions } from "./options.js";
export { subtotal } from "./subtotal.js";
export * from "./symbols.js";
