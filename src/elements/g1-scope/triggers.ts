// Makes the links, fields and highlights inside a scope work.
import { attachHighlight, attachUrlFilter } from "../shared/triggers/mixins.js";
import { G1Scope } from "./g1-scope.js";

/** For a scope that was made before this module loaded. A second call does nothing. */
export function attachTriggers(scope: Element): void {
  attachHighlight(scope);
  attachUrlFilter(scope as G1Scope);
}

G1Scope.addInitializer(attachTriggers);
