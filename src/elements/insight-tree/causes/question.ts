// What a comparing tree is about, and its plan.
import type { Plan } from "../../../analysis/tree/plan.js";
import { type Compared, planSides } from "../../../analysis/tree/sides.js";
import type { Steps } from "../../../data/steps.js";
import type { Dataset } from "../../../query/dataset.js";
import { parseList } from "../../shared/controllers/attributes.js";
import { plainPlan, type Shape, toOptions } from "../model/shape.js";

export interface Question {
  dataset: Dataset;
  /** Undefined if the tree has only the two terms of its `impact` to compare. */
  compared?: Compared;
}

/** @param narrowed The sides' dataset under a chosen step's filter. */
export function* planFor(
  { dataset, compared }: Question,
  shape: Shape,
  signal: AbortSignal,
  narrowed?: Dataset,
  weigh?: Parameters<typeof planSides>[3],
): Steps<Plan> {
  if (!compared?.sides.labels.length) return yield* plainPlan(dataset, shape, signal);
  const options = toOptions(shape, dataset);
  if (!shape.measure && !parseList(shape.metrics, "metrics")) options.metrics = undefined;
  const sides = { ...compared.sides, dataset: narrowed ?? compared.sides.dataset };
  return yield* planSides({ ...compared, sides }, options, signal, weigh);
}
