import type { Aggregation } from "../../data/table/aggregate.js";
import type { Data } from "../../data/table/table.js";
import type { Row } from "../../data/table/values.js";
import type { TreeRow } from "./symbols.js";

// Callbacks are declared as methods, whose parameters TypeScript compares loosely. A caller can
// then write `(row: Sale) => row.city` without a cast.
interface Callbacks {
  group(row: Row): unknown;
  metric(rows: Row[], result: Row): unknown;
  score(row: TreeRow): number;
  compare(a: TreeRow, b: TreeRow): number;
}

export type GroupFunction = Callbacks["group"];
export type MetricFunction = Callbacks["metric"];
export type Comparator = Callbacks["compare"];

/** Column names, or an object that maps each level's name to a column or a function of a row. */
export type Groups = readonly string[] | Readonly<Record<string, string | GroupFunction>>;

/**
 * Column names to sum (`"price:avg"` picks another aggregation), or an object that maps each name
 * to an aggregation of that column or to a function of a node's rows and its earlier metrics.
 */
export type Metrics = readonly string[] | Readonly<Record<string, Aggregation | MetricFunction>>;

/** `"x"`, `"+x"`, `"-x"` or a comparator for all levels, or an object with one for each group. */
export type Sort = string | Comparator | Readonly<Record<string, string | Comparator>>;

/** A metric, `-metric`, arithmetic such as `"sales - target"`, or a function of a tree row. */
export type Score = string | Callbacks["score"];

export interface SubtotalOptions {
  data: Data;
  /** The levels of the tree, from the top. At most 32. */
  groups?: Groups;
  /** What to work out for each node. */
  metrics?: Metrics;
  /** The order of siblings. Default: their order of first appearance. */
  sort?: Sort;
  /** The lowest value is the worst. Default: the first metric, largest first. */
  impact?: Score;
  /** The highest value ranks first. Default: `IMPACT × SURPRISE`. */
  rankBy?: Score;
  /** The root's `GROUP`. Default: "Total". */
  totalGroup?: string;
  /** Told about values that a metric had to skip. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}
