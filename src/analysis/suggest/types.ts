import type { Better } from "../../query/dataset.js";

/** What `<g1-measure>` takes. */
export interface SuggestedMeasure {
  name: string;
  /** An aggregate expression, such as `avg(delay)`. */
  value: string;
  /** `percent` or a currency code, if either applies. */
  format?: string;
  /** Missing if the name does not say which way is good. */
  better?: Exclude<Better, "neither">;
  /** The target to compare the measure with, as an expression. */
  expected?: string;
  reason: string;
}

/** The attributes of a scope, and what to show in it. */
export interface Suggestion {
  time?: string;
  period?: string;
  compare?: string;
  compareBy?: string;
  actual?: string;
  expected?: string;
  /** What `<g1-column>` takes, for a column that the other choices need. */
  columns: { name: string; value: string }[];
  /** The most telling first. There is always one. */
  measures: SuggestedMeasure[];
  /** The columns to break a measure down by, the most telling first. */
  groups: string[];
  /** A sentence for each choice. Each measure has its own. */
  reasons: Record<"time" | "period" | "compare" | "groups", string>;
}

/** Each option is kept as it is given, and the other choices are made to suit it. */
export interface SuggestOptions {
  /** A column of dates or years, or `none`. */
  time?: string;
  period?: string;
  compare?: string;
  /** A column whose values are the sides to compare, or `none`. */
  compareBy?: string;
  actual?: string;
  expected?: string;
  /** Columns, expressions or whole measures. A column is added up in the way that suits it. */
  measures?: readonly (string | Omit<SuggestedMeasure, "reason">)[];
  groups?: readonly string[];
  /** The name of the file or table, which may say what a row is: "flights.csv". */
  name?: string;
}

/** A measure that could be shown. */
export interface MeasureCandidate extends SuggestedMeasure {
  /** Measures are shown in descending order of score. */
  score: number;
  /** The column that the measure is a plain sum or average of. */
  column?: string;
  /** The column that `expected` is the same aggregate of. */
  target?: string;
  /** For a measure that leaves out rows of totals, the same measure over all rows. */
  withTotals?: MeasureCandidate;
}
