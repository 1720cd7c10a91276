import type { TreeRow } from "../../analysis/tree/symbols.js";
import type { Row } from "../../data/table/values.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";

/** `path` maps each group column, down to the row's level, to its value. */
export type InsightEvent = CustomEvent<{ rank: number; row: TreeRow; path: Row }>;

export type TreeToggleEvent = CustomEvent<{ open: boolean; row: TreeRow; path: Row }>;

export interface InsightTreeEvents {
  insight: InsightEvent;
  toggle: TreeToggleEvent;
  urlfilter: UrlFilterEvent;
}

declare global {
  interface GlobalEventHandlersEventMap {
    insight: InsightEvent;
  }
}
