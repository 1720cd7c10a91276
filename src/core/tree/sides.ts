// The plan of a tree whose measure is compared.
import type { Dataset, NamedMeasure } from "../engine/dataset.js";
import type { Measure } from "../engine/query.js";
import type { Sides } from "../engine/sides.js";
import { call, column } from "../expression/expression.js";
import { isAdditive } from "../engine/aggregates.js";
import type { Steps } from "../steps.js";

import type { Weighing } from "./effect.js";
import { isMeasure, type Metric } from "./metrics.js";
import { fetchLeaves, type Plan } from "./plan.js";
import { toScorer } from "./score.js";
import { specifyTree, type TreeOptions } from "./spec.js";

/**
 * The measure keeps its name, and its other side is `name:expected`. Other metrics are those of the
 * first side.
 * @param options The first of its metrics is the measure.
 * @param weigh Given to rank a ratio's rows by their effect on the total.
 */
export function* planSides(
  sides: Sides,
  measure: NamedMeasure,
  options: TreeOptions,
  signal?: AbortSignal,
  weigh?: (sides: readonly Measure[]) => Weighing | undefined,
): Steps<Plan> {
  const { measures, labels, counts } = sides;
  const names = [measure.name, `${measure.name}:expected`];
  const [actual, expected] = measures.map((side, at) => ({
    ...measure,
    ...side,
    name: names[at],
    title: labels[at],
  }));
  const dataset: Dataset = {
    ...sides.dataset,
    measures: new Map([...sides.dataset.measures, [names[0], actual], [names[1], expected]]),
  };
  const metrics = [...names, ...(options.metrics as string[]).slice(1)];
  const spec = yield* specifyTree(dataset, { ...options, metrics });
  const onFirstSide = (metric: Metric): Metric => {
    if (isMeasure(metric)) return { where: actual.where, ...metric };
    throw new Error(`\`${metric.name}\` is a function, which cannot be used under a comparison.`);
  };
  const gap = call("-", ...names.map(column));
  const byGap = toScorer(measure.better === "lower" ? call("negate", gap) : gap);
  const weighing = options.impact ? undefined : weigh?.([actual, expected]);
  const impact = options.impact ? spec.impact : (weighing?.score(byGap) ?? byGap);
  const all = [...spec.metrics.map(onFirstSide), ...(weighing?.weights ?? [])];
  // A sum has a gap even if one side has no rows. An average needs enough rows on both.
  const sizeOf = isAdditive(measure.value) ? Math.max : Math.min;
  return yield* fetchLeaves(dataset, { ...spec, metrics: all, impact, counts, sizeOf }, signal);
}

/** The same plan with some of its groups, in another order. */
export function withLevels(plan: Plan, levels: readonly string[]): Plan {
  const places = levels.map((level) => plan.groups.findIndex(({ name }) => name === level));
  const pick = <Item>(items: readonly Item[]) => places.map((at) => items[at]);
  return { ...plan, groups: pick(plan.groups), comparators: pick(plan.comparators) };
}
