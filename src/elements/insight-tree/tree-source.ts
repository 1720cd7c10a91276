import { byValue, Job } from "../../controllers/job.js";
import type { Status } from "../../controllers/status.js";
import type { Dataset } from "../../core/engine/dataset.js";
import { findMeasure } from "../../core/engine/names.js";
import type { Tree } from "../../core/tree/grow.js";
import type { Comparison } from "./causes/comparison.js";
import type { MeasureComparison } from "./causes/measure-comparison.js";
import { isAuto, needsOf, plainTree, shapeOf, type TreeInputs } from "./shape.js";
import type { TreeState } from "./tree-state.js";

/** Turns the element's properties into a tree. */
export class TreeSource {
  showsCauses = false;
  /** Whether the reader has chosen the levels. */
  isRegrouped = false;
  dataset?: Dataset;
  /** What compares `actual` with `expected`, and what compares a `measure`. Each loads when first needed. */
  comparison?: Comparison;
  measured?: MeasureComparison;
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
   * @param levels Nothing for the author's own.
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
    const searches = showsCauses || isAuto(shape.groups);
    const compares = !!(actual || expected || (searches && !measure));
    const hasSides =
      !!measure &&
      !compares &&
      !!dataset &&
      (searches || !!(dataset.comparison ?? findMeasure(dataset, measure)?.expected));
    this.#load.run([compares, hasSides], () => {
      if (compares && !this.comparison) {
        return import("./causes/comparison.js").then(
          ({ Comparison }) => (this.comparison ??= new Comparison(status, state)),
        );
      }
      if (!hasSides || this.measured) return undefined;
      return import("./causes/measure-comparison.js").then(
        (module) => (this.measured ??= new module.MeasureComparison(status, state)),
      );
    });
    const trees = [
      this.comparison?.read(compares ? dataset : undefined, shape, showsCauses, regrouped),
      this.measured?.read(hasSides ? dataset : undefined, shape, showsCauses, regrouped),
    ];
    if (compares || hasSides) return this.#job.run(trees, () => trees[0] ?? trees[1]);

    return this.#job.run(
      [dataset, byValue(shape)],
      (signal) => dataset && plainTree(dataset, shape, signal),
    );
  }
}
