export type { RevealOptions, View, ViewOptions } from "../../../analysis/tree/outline.js";
export {
  type ClassOptions,
  type DrawnRow,
  insightTree,
  type InsightTreeOptions,
  type InsightTreeView,
  type RowTest,
} from "./view.js";
