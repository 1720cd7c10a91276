import type { Data } from "../../data/table/table.js";
import type { Row } from "../../data/table/values.js";

// Declared as a method so that a caller can write `(row: Sale) => row.sales` without a cast.
interface MeasureCallbacks {
  measure(row: Row): unknown;
}

/** A column of numbers, or a function that gives a row's number. A blank adds nothing. */
export type RowMeasure = string | MeasureCallbacks["measure"];

export interface ExplainOptions {
  data: Data;
  /** The columns that a cause may fix. At most 20. Default: the category columns. */
  groups?: readonly string[];
  /** What happened. */
  actual: RowMeasure;
  /** What should have happened: a target, a forecast or an earlier period. */
  expected: RowMeasure;
  /** Look for segments above or below what was expected. Default: as the total, "down" if level. */
  direction?: "up" | "down";
  /** The most causes to return. Default: 10. */
  limit?: number;
  /** Told about values that had to be skipped. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

export interface ExplainAsyncOptions extends ExplainOptions {
  /** Stops the search, and rejects the promise with the signal's reason. */
  signal?: AbortSignal;
}

/** What a tree can say about its rows and groups, beyond the public options. */
export interface SearchOptions extends ExplainAsyncOptions {
  /** How many rows each row stands for, if they are sums. */
  counts?: Float64Array;
  /** The groups were not the author's choice, so one that cannot describe a cause is left out. */
  guessed?: boolean;
}

/** A segment of the data in which the gap is concentrated. */
export interface Cause {
  /** The value of each column that the segment fixes; `null` for a blank. Empty for all rows. */
  where: Row;
  /** The sum over the segment's rows. */
  actual: number;
  /** The sum over the segment's rows. */
  expected: number;
  /** `actual − expected`. */
  gap: number;
  /** The segment's part of the total gap, without rows of earlier causes. 0 if no total gap. */
  share: number;
  /** How many rows the segment has. */
  rows: number;
}

/** The causes, with what a waterfall from expected to actual needs. */
export interface Explanation {
  /** The columns that were searched, by their real names. */
  groups: string[];
  direction: "up" | "down";
  /** The total over all rows. */
  actual: number;
  /** The total over all rows. */
  expected: number;
  gap: number;
  causes: Cause[];
  /** For each cause, the gap over those of its rows that no earlier cause has. */
  parts: number[];
  /** The gap over the rows of no cause. With `parts`, it adds up to `gap`. */
  rest: number;
}
