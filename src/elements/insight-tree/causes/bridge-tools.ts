// What a tree loads once it has to find a bridge.
export { fullLabelOf } from "../../../core/bridge/describe.js";
export { findBridge } from "../../../core/bridge/find.js";
export { under } from "../../../core/engine/public-query.js";
export { weigh } from "../../../core/tree/effect.js";
export { renderBridge } from "./bridge-steps.js";
export { findChosen, toChosen, writeTerms } from "./chosen-step.js";
export { waterfallStyles } from "./waterfall-styles.js";
