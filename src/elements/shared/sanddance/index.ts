export type { SanddanceAttrs, SanddanceOptions } from "./options.js";
export { type Sanddance, sanddance } from "./sanddance.js";
