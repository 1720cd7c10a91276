// The plan of a tree whose measure is set against another period, a scenario or a target.
import { call, column } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { type Column, computeNumbers } from "../../data/table/column.js";
import type { Table } from "../../data/table/table.js";
import type { Row } from "../../data/table/values.js";
import { localDataset } from "../../engines/local/engine.js";
import { type Dataset, fieldOf, type NamedMeasure } from "../../query/dataset.js";
import { aggregateOf, isAdditive } from "../../query/model/aggregates.js";
import type { Measure } from "../../query/model/query.js";
import { type MeasureSides, sidesOf } from "../../query/sides.js";
import { rowsFor } from "./functions.js";
import { isMeasure, type Metric, type MetricSet } from "./metrics.js";
import { fetchLeaves, type Plan } from "./plan.js";
import type { Scorer } from "./score.js";
import { specifyTree, type TreeOptions } from "./spec.js";

/** A measure and its two sides. */
export interface Compared {
  measure: NamedMeasure;
  sides: MeasureSides;
  /** The measure was given as two columns, `actual` and `expected`, whose sums keep those columns' names. */
  isColumns?: boolean;
  /** The rows to hand to an author's functions, if not the dataset's own. */
  rows?: Table;
}

/** Ranks the rows of a ratio by their effect on the total. */
export interface Weighing {
  /** Each side's denominator, to work out beside it. */
  weights: Measure[];
  /** Turns the scorer of the gap into that of the effect. */
  score(gap: Scorer): Scorer;
}

export const SIDES = ["actual", "expected"] as const;

/** `actual` and `expected` as one measure with `expected`. A function becomes a column of its own name. */
export function* compareColumns(
  dataset: Dataset,
  given: Partial<Record<(typeof SIDES)[number], string | ((row: Row) => unknown)>>,
  signal?: AbortSignal,
): Steps<Compared> {
  const computed = new Map<string, Column>();
  let rows: Table | undefined;
  for (const side of SIDES) {
    const how = given[side];
    if (typeof how !== "function") continue;
    rows ??= yield* rowsFor(`\`${side}\``, dataset, signal);
    computed.set(side, yield* computeNumbers(rows.length, (row) => how(rows!.row(row))));
  }
  if (rows) dataset = { ...localDataset(rows.extend(computed)), measures: dataset.measures };
  const [actual, expected] = SIDES.map((side) => {
    const wanted = computed.has(side) ? side : given[side];
    if (!wanted || typeof wanted !== "string")
      throw new TypeError(`Set \`${side}\` to a column, or to a function of a row.`);
    const { name, value } = fieldOf(dataset, wanted);
    return { name, value: aggregateOf("total", value) };
  });
  const measure = { ...actual, expected };
  const sides = sidesOf({ ...dataset, comparison: undefined }, measure);
  return { measure, sides, isColumns: true, rows };
}

/**
 * The default impact is the gap between the sides. A measure keeps its name, and its other side is
 * `name:expected`. Other metrics are those of the first side.
 * @param options Unless the sides are columns, the first of its metrics is the measure.
 */
export function* planSides(
  { measure, sides, isColumns, rows }: Compared,
  options: TreeOptions,
  signal?: AbortSignal,
  weigh?: (sides: readonly Measure[]) => Weighing | undefined,
): Steps<Plan> {
  const { measures, labels } = sides;
  let names = isColumns ? [...labels] : [measure.name, `${measure.name}:expected`];
  const both = measures.map((side, at) => ({
    ...measure,
    ...side,
    name: names[at],
    title: labels[at],
  }));
  const defined = isColumns ? [] : both.map((side) => [side.name, side] as const);
  const dataset = { ...sides.dataset, measures: new Map([...sides.dataset.measures, ...defined]) };
  const metrics = isColumns
    ? (options.metrics ?? names)
    : [...names, ...(options.metrics as string[]).slice(1)];
  const spec = yield* specifyTree(dataset, { ...options, metrics }, (set: MetricSet) => {
    if (isColumns) names = names.map((name) => set.addColumn(name, "sum"));
    const gap = call("-", ...names.map(column));
    return measure.better === "lower" ? call("negate", gap) : gap;
  });
  if (isColumns) return yield* fetchLeaves(dataset, { ...spec, sides: names }, signal, rows);

  const onFirstSide = (metric: Metric): Metric => {
    if (isMeasure(metric)) return { where: both[0].where, ...metric };
    throw new Error(`\`${metric.name}\` is a function, which cannot be used under a comparison.`);
  };
  const weighing = options.impact ? undefined : weigh?.(both);
  const compared = {
    ...spec,
    metrics: [...spec.metrics.map(onFirstSide), ...(weighing?.weights ?? [])],
    impact: weighing?.score(spec.impact) ?? spec.impact,
    counts: sides.counts,
    // A sum has a gap even if one side has no rows. An average needs enough rows on both.
    sizeOf: isAdditive(measure.value) ? Math.max : Math.min,
  };
  return yield* fetchLeaves(dataset, compared, signal);
}
