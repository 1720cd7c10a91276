// What a chart draws, whichever way it is drawn.
import type { Unit } from "../../data/table/periods.js";
import type { NamedMeasure } from "../../query/dataset.js";

export const CHART_TYPES = ["bar", "column", "line"] as const;

export type ChartType = (typeof CHART_TYPES)[number];

export type Grain = Unit | "hour";

/** From the finest. */
export const GRAINS: readonly Grain[] = ["hour", "day", "week", "month", "quarter", "year"];

/** A category, a period or a bin. */
export interface Group {
  key: unknown;
  /** The label is worked out on demand, since few of a long series' labels are ever read. */
  label(): string;
  /** The dates of the other side, if they are not the same. */
  otherLabel?(): string;
  /** From `start` up to but not including `end`. A bin that takes outliers has no end on that side. */
  start?: number;
  end?: number;
  /** The data or the period covers only a part of the group. */
  isPartial?: boolean;
  /** The group stands for all categories that are not shown. */
  isOther?: boolean;
}

/** A figure for each group, or `NaN` where there is none. */
export interface Values {
  value: number[];
  /** Missing with no comparison. */
  expected?: number[];
}

export interface Series extends Values {
  key: unknown;
  label: string;
  /** The series' place in the palette. "Other" has none. */
  color?: number;
}

export interface Chart {
  kind: "category" | "date" | "number";
  /** The names of the columns. */
  by: string;
  color?: string;
  measure: NamedMeasure;
  /** What the two sides are called. Empty with no comparison. */
  sides: readonly string[];
  groups: Group[];
  total: Values;
  /** How many rows are behind each figure of an average or a ratio. */
  counts?: number[];
  /** Empty without `color`. */
  series: Series[];
  grain?: Grain;
  fiscalStart?: number;
  /** The dates are numbers such as 2024. */
  isYears?: boolean;
  /** A drag sets the scope's period. */
  isScopeTime?: boolean;
  binWidth?: number;
  /** Each bin holds one whole number. */
  isDiscrete?: boolean;
  warnings: string[];
}

/** The first and the last of some groups in a row. */
export type Range = readonly [first: number, last: number];

export interface ChartRow {
  /** A category, a period's first day, or the start of a bin. */
  key: unknown;
  /** `null` where there is no figure. */
  value: number | null;
  /** Only under a comparison. */
  expected?: number | null;
  /** With `color`: the same for each series, whose `key` is its category. */
  series?: ChartRow[];
}

export function rowsOf({ groups, total, series }: Chart): ChartRow[] {
  const known = (value: number) => (Number.isNaN(value) ? null : value);
  const rowOf = (key: unknown, { value, expected }: Values, at: number): ChartRow => ({
    key,
    value: known(value[at]),
    ...(expected && { expected: known(expected[at]) }),
  });
  return groups.map(({ key }, at) => ({
    ...rowOf(key, total, at),
    ...(series.length > 0 && { series: series.map((one) => rowOf(one.key, one, at)) }),
  }));
}
