import { growTree, type Tree } from "../../analysis/tree/grow.js";
import type { Dataset } from "../../query/dataset.js";
import { findMeasure } from "../../query/names.js";
import { byValue, Job } from "../shared/controllers/job.js";
import type { Status } from "../shared/controllers/status.js";
import type { TreeComparison } from "./causes/comparison.js";
import { isAuto, needsOf, plainPlan, shapeOf, type TreeInputs } from "./model/shape.js";
import type { TreeState } from "./model/tree-state.js";

/** Turns the element's properties into a tree. */
export class TreeSource {
  showsCauses = false;
  /** Whether the reader has chosen the levels. */
  isRegrouped = false;
  dataset?: Dataset;
  /** Loads when the tree first has two sides to compare. */
  comparison?: TreeComparison;
  readonly #load: Job<unknown>;
  readonly #job: Job<Tree>;

  constructor(
    private readonly status: Status,
    private readonly state: TreeState,
  ) {
    this.#load = new Job(status);
    this.#job = new Job(status);
  }

  /** The result of the last `read`. */
  get tree(): Tree | undefined {
    return this.#job.value;
  }

  /**
   * `_groups` takes the place of `groups`, which also says where causes are looked for. So a tree
   * that shows causes keeps the reader's levels in `_levels`, and its steps stay as they are.
   * @param levels Undefined for the author's own levels.
   */
  regroup(levels?: string[]): void {
    const key = this.showsCauses ? "_levels" : "_groups";
    this.state.set({ ...(levels ? { [key]: levels } : { _groups: [], _levels: [] }), _rank: [] });
  }

  /** Call this from `willUpdate`. */
  read(element: TreeInputs & { controls: boolean }): Tree | undefined {
    const { showsCauses, status, state } = this;
    state.isInteractive = element.controls || showsCauses;
    const groups = element.controls ? state.get("_groups") : undefined;
    const levels = element.controls && showsCauses ? state.get("_levels") : undefined;
    this.isRegrouped = !!(groups ?? levels);
    const shape = shapeOf(element, groups);
    const regrouped = levels && shapeOf(element, levels);
    const dataset = (this.dataset = state.source.read(element, needsOf(shape, regrouped)));
    const { measure, actual, expected } = shape;
    const hasSides =
      measure && dataset && (dataset.comparison ?? findMeasure(dataset, measure)?.expected);
    const compares = !!(actual || expected || showsCauses || isAuto(shape.groups) || hasSides);
    this.#load.run([compares], () => {
      if (!compares || this.comparison) return undefined;
      return import("./causes/comparison.js").then(
        ({ TreeComparison }) => (this.comparison ??= new TreeComparison(status, state)),
      );
    });
    const tree = this.comparison?.read(
      compares ? dataset : undefined,
      shape,
      showsCauses,
      regrouped,
    );
    if (compares) return this.#job.run([tree], () => tree);
    return this.#job.run([dataset, byValue(shape)], function* (signal) {
      return dataset && (yield* growTree(yield* plainPlan(dataset, shape, signal), signal));
    });
  }
}
