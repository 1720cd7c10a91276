export { bridge, type BridgeOptions } from "./public-bridge.js";
export type { Bridge, BridgeStep, BridgeTerm, Sides } from "./types.js";
