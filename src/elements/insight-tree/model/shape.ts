// The element's properties as a tree's options.
import type { RowMeasure } from "../../../analysis/causes/options.js";
import { WITH_AGGREGATION } from "../../../analysis/tree/metrics.js";
import type { Groups, Metrics, Sort } from "../../../analysis/tree/options.js";
import { fetchLeaves, type Plan } from "../../../analysis/tree/plan.js";
import {
  specifyTree,
  suggestGroups,
  suggestMetrics,
  type TreeOptions,
} from "../../../analysis/tree/spec.js";
import type { Steps } from "../../../data/steps.js";
import { strings } from "../../../data/strings/common.js";
import { getField } from "../../../data/table/values.js";
import { type Dataset, ownColumns } from "../../../query/dataset.js";
import { measureOf, type Needs } from "../../../query/names.js";
import { looksLikeJson, parseJson, parseList } from "../../shared/controllers/attributes.js";
import type { DataInputs } from "../../shared/controllers/data-source.js";
import { byValue } from "../../shared/controllers/job.js";

export type Shape = Omit<TreeOptions, "groups" | "metrics"> & {
  groups?: Groups | string;
  metrics?: Metrics | string;
  measure?: string;
  actual?: RowMeasure;
  expected?: RowMeasure;
};

export type TreeInputs = DataInputs & Shape;

/** @param levels The levels that the reader has chosen, by name. */
export function shapeOf(element: TreeInputs, levels?: readonly string[]): Shape {
  const given = element.groups;
  const isNamed = typeof given === "object" && !Array.isArray(given);
  const entries = isNamed && levels?.map((name) => [name, getField(given, name) ?? name]);
  const groups = entries ? Object.fromEntries(entries) : (levels ?? given);
  const { metrics, measure, impact, rankBy, sort, minRows, actual, expected } = element;
  const { totalGroup = strings.total } = element;
  return { groups, metrics, measure, impact, rankBy, sort, minRows, actual, expected, totalGroup };
}

export const isAuto = (groups: Shape["groups"]): boolean => byValue(groups) === '["auto"]';

/** Text that did not parse as a list is left for `toOptions` to report. */
const textsIn = (list: unknown): string[] =>
  Object.values(typeof list === "object" ? (list ?? []) : []).filter(
    (one) => typeof one === "string",
  );

export function needsOf(
  { groups, metrics, measure, actual, expected }: Shape,
  regrouped?: Shape,
): Needs {
  const listed = Array.isArray(metrics) ? textsIn(metrics) : [];
  return {
    columns: [groups, regrouped?.groups, [actual, expected]].flatMap(textsIn),
    measures: [measure, ...listed.filter((text) => !WITH_AGGREGATION.test(text))],
    optional: listed.flatMap((text) => WITH_AGGREGATION.exec(text)?.[1] ?? []),
  };
}

/** Defaults are chosen from all the rows, so that a filter does not change them. */
export function toOptions(shape: Shape, dataset: Dataset): TreeOptions {
  const { sort, measure } = shape;
  const groups = parseList(shape.groups, "groups") ?? suggestGroups(ownColumns(dataset));
  const groupNames = Array.isArray(groups) ? groups : Object.keys(groups);
  let metrics = parseList(shape.metrics, "metrics");
  if (measure) {
    if (metrics && !Array.isArray(metrics))
      throw new TypeError("With `measure`, `metrics` must be a list.");
    metrics = [measureOf(dataset, measure).name, ...(metrics ?? [])];
  }
  return {
    ...shape,
    groups,
    metrics: metrics ?? suggestMetrics(ownColumns(dataset), groupNames),
    sort: typeof sort === "string" && looksLikeJson(sort) ? parseJson<Sort>(sort, "sort") : sort,
  };
}

export function* plainPlan(dataset: Dataset, shape: Shape, signal: AbortSignal): Steps<Plan> {
  return yield* fetchLeaves(
    dataset,
    yield* specifyTree(dataset, toOptions(shape, dataset)),
    signal,
  );
}
