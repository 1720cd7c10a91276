import { SCOPE_TAG } from "../../controllers/scope.js";
import { define } from "../shared/define.js";
import { G1Scope } from "./g1-scope.js";

define(SCOPE_TAG, G1Scope);

declare global {
  interface HTMLElementTagNameMap {
    "g1-scope": G1Scope;
  }
}

export * from "../../controllers/triggers/index.js";
export type { G1ScopeEvents } from "./g1-scope.js";
export { G1Scope };
