import type { SearchList } from "../../data/url/search.js";
import type { Better } from "../../query/dataset.js";

/** One figure on each side of the comparison. */
export interface Sides {
  actual: number;
  expected: number;
}

/** What a step asks of one column: a value, or a range of numbers. */
export interface BridgeTerm {
  column: string;
  /** The value that is picked, with `null` for a blank. A range has none. */
  value?: unknown;
  /** A range's least number. Missing if it has no lower end. */
  from?: number;
  /** A range's greatest number. */
  to?: number;
  /** In place of `to`, for a column of many numbers: the least that is past the range. */
  below?: number;
  /** What the value stands for, if it is text such as `2025-01`, or 1 to 7 from Monday. */
  unit?: "month" | "weekday";
  /** Another column has this value too, as origins and destinations do, so the label says which. */
  isAmbiguous?: boolean;
}

export interface BridgeStep {
  /** The step's terms in words, such as "Engineering › Contractors" or "hour 17 to 20". */
  label: string;
  /** A filter for `datafilter` that keeps the rows that meet `terms` and are in no step above. */
  filter: SearchList;
  terms: BridgeTerm[];
  /** The indexes of the steps above whose rows this step leaves out. */
  without: number[];
  /** The measure over the step's rows. `NaN` for a ratio that has none on that side. */
  actual: number;
  expected: number;
  /** The step's part of the whole gap. For a sum, that is `actual − expected`. */
  gap: number;
  /** For a ratio: the part of `gap` that comes of a change in its weight. */
  mix?: number;
  /** For a ratio: the part of `gap` that comes of a change in its own figure. */
  rate?: number;
  /** Whether the change is significant. If not, the step is only a large contributor. */
  standsOut: boolean;
  /** For a ratio: which of the two stands out, or else which is the larger. */
  namedFor?: "mix" | "rate" | "both";
  /** How many rows the step has. */
  rows: Sides;
  /**
   * For a ratio: its part of the denominator, from 0 to 1. For a step that does not stand out, that
   * is of the rows outside those that do.
   */
  share?: Sides;
  /** Present if three rows or fewer make most of `gap`. */
  oneOffs?: {
    count: number;
    /** A filter for `datafilter` that keeps just those rows. */
    filter: SearchList;
  };
}

/** The way from one figure to another, in a few steps. */
export interface Bridge {
  actual: number;
  expected: number;
  /** `actual − expected`. */
  gap: number;
  /** `gap`, less the steps' gaps. */
  rest: number;
  /** The steps. Those that stand out come first. */
  steps: BridgeStep[];
  /** An average is a ratio too. `other` is a measure such as a median, which has no parts. */
  kind: "sum" | "ratio" | "other";
  /** False for the kind `other`: its steps are the largest movers, and `rest` means nothing. */
  addsUp: boolean;
  /** The columns that were searched. */
  groups: string[];
  /** The measure over the rows of no step that stands out. `mix` is reckoned against it. */
  elsewhere: Sides;
  /** Whether `elsewhere` moved by more than noise, so that a step stands out by differing from it. */
  hasGeneralMove: boolean;
  /** For a ratio whose denominator is the sum of one column: that column, such as "visits". */
  weight?: string;
  better?: Better;
}
