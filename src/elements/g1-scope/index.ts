import "./triggers.js";
import { defineScope } from "./define-scope.js";
import { G1Column, G1Lookup, G1Measure } from "./definitions.js";
import { G1Scope } from "./g1-scope.js";

defineScope();

declare global {
  interface HTMLElementTagNameMap {
    "g1-scope": G1Scope;
    "g1-column": G1Column;
    "g1-measure": G1Measure;
    "g1-lookup": G1Lookup;
  }
}

export * from "../shared/triggers/index.js";
export type { G1ScopeEvents } from "./g1-scope.js";
export { G1Column, G1Lookup, G1Measure, G1Scope };
