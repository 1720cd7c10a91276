import { SCOPE_TAG } from "../shared/controllers/scope.js";
import { define } from "../shared/define.js";
import { G1Column, G1Lookup, G1Measure } from "./definitions.js";
import { G1Scope } from "./g1-scope.js";

/** Registers a scope's tags. Links, fields and highlights also need `triggers.ts`. */
export function defineScope(): void {
  define(SCOPE_TAG, G1Scope);
  define("g1-column", G1Column);
  define("g1-measure", G1Measure);
  define("g1-lookup", G1Lookup);
}
