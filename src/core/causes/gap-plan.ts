// The plan of a tree that sets actual against expected.
import type { Dataset } from "../engine/dataset.js";
import { localDataset } from "../engine/local/engine.js";
import { call, column } from "../expression/expression.js";
import type { Steps } from "../steps.js";
import type { Column } from "../table/column.js";
import { gapTerms } from "../tree/describe.js";
import { rowsFor } from "../tree/functions.js";
import { isMeasure, type Metric } from "../tree/metrics.js";
import { fetchLeaves, type Plan } from "../tree/plan.js";
import { specifyTree, type TreeOptions } from "../tree/spec.js";
import type { Measure } from "./options.js";
import { checkNumbers, compute } from "./plan.js";

export const SIDES = ["actual", "expected"] as const;

export type Measures = Partial<Record<(typeof SIDES)[number], Measure>>;

export interface GapPlan extends Plan {
  /** The names of the sums of actual and of expected, which are among `metrics`. */
  sides: string[];
  /** Throws unless both have numbers to search. */
  check?(): void;
}

/**
 * Plans a tree whose default metrics are actual and expected, and whose default impact is their
 * difference. Without the two, they are read from an impact such as `sales - target`.
 */
export function* planGap(
  given: Dataset,
  options: TreeOptions,
  measures: Measures,
  signal?: AbortSignal,
): Steps<GapPlan> {
  if (SIDES.every((side) => !measures[side])) {
    const spec = yield* specifyTree(given, options);
    const sides = (gapTerms(spec.impact.expression) ?? []).filter((term) => {
      return spec.metrics.some((metric) => metric.name === term && isSum(metric));
    });
    if (sides.length === 2) return { ...(yield* fetchLeaves(given, spec, signal)), sides };
    throw new Error(
      '`causes` and `groups="auto"` need two figures to compare. Set `actual` and `expected`.',
    );
  }

  const { dataset, rows } = yield* withComputed(given, measures, signal);
  const columns = SIDES.map((side) => {
    const measure = measures[side];
    if (typeof measure === "function") return side;
    if (measure && typeof measure === "string") return dataset.schema.resolve(measure);
    throw new TypeError(`Set \`${side}\` to a column, or to a function of a row.`);
  });
  let sides: string[] = [];
  const spec = yield* specifyTree(
    dataset,
    { ...options, metrics: options.metrics ?? columns },
    (metrics) => {
      sides = columns.map((name) => metrics.addColumn(name, "sum"));
      return call("-", ...sides.map(column));
    },
  );
  const check = () =>
    columns.forEach((name, at) => {
      checkNumbers(name, dataset.schema.column(name), typeof measures[SIDES[at]] === "function");
    });
  return { ...(yield* fetchLeaves(dataset, spec, signal, rows)), sides, check };
}

/** Adds a column called `actual` or `expected` for each of the two that is a function. */
function* withComputed(dataset: Dataset, measures: Measures, signal?: AbortSignal) {
  const computed = SIDES.filter((side) => typeof measures[side] === "function");
  if (computed.length === 0) return { dataset };
  const rows = yield* rowsFor(`\`${computed[0]}\``, dataset, signal);
  const columns = new Map<string, Column>();
  for (const side of computed)
    columns.set(side, yield* compute(measures[side] as Exclude<Measure, string>, rows));
  return { dataset: { ...localDataset(rows.extend(columns)), measures: dataset.measures }, rows };
}

const isSum = (metric: Metric): boolean =>
  isMeasure(metric) && metric.value.kind === "aggregate" && /^(sum|total)$/.test(metric.value.name);
