import { define } from "../shared/define.js";
import { InsightTree } from "./insight-tree.js";

define("insight-tree", InsightTree);

declare global {
  interface HTMLElementTagNameMap {
    "insight-tree": InsightTree;
  }
}

export type { TreeColumn } from "./model/columns.js";
export type { InsightEvent, InsightTreeEvents, TreeToggleEvent } from "./events.js";
export { InsightTree };
