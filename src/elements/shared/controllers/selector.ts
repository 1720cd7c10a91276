import type { Dataset } from "../../../query/dataset.js";
import { type Needs, withExpressions } from "../../../query/names.js";
import { byValue, Job } from "./job.js";
import type { Scope } from "./scope.js";
import type { WorkGroup } from "./status.js";

/** Gives a dataset the expressions that a view needs, and a scope's names and filters. */
export class Selector {
  readonly #named: Job<Dataset>;
  readonly #filtered: Job<Dataset>;
  readonly #steady: Job<Dataset>;

  constructor(work: WorkGroup) {
    this.#named = new Job(work);
    this.#filtered = new Job(work);
    this.#steady = new Job(work);
  }

  /** @param isOwn The dataset is not the scope's. */
  select(dataset: Dataset | undefined, needs: Needs, scope: Scope | undefined, isOwn: boolean) {
    // A name that is on its way would be reported as unknown.
    if (isOwn && scope?.isDefining) dataset = undefined;
    const all = { ...needs, optional: [...(needs.optional ?? []), ...(scope?.namesInUrl ?? [])] };
    const definitions = (isOwn && scope?.definitions) || [];
    const named = this.#named.run([dataset, ...definitions, byValue(all)], () => {
      return dataset && withExpressions(isOwn && scope ? scope.define(dataset) : dataset, all);
    });
    // The names from before would not fit the attributes as they are now.
    const usable = this.#named.pending ? undefined : named;
    const filtered = this.#filtered.run([usable, scope, scope?.state.params], () => {
      return usable && (scope?.filter(usable, !isOwn) ?? usable);
    });
    // Most changes to the URL, such as a table's page, change nothing for this view.
    const { connection, fields = [], measures = [], names, args } = filtered ?? {};
    const { filters, inherited, period, comparison } = filtered ?? {};
    const content = byValue([
      [...fields],
      [...measures],
      names,
      args,
      filters,
      inherited,
      period,
      comparison,
    ]);
    return this.#steady.run([connection, content], () => filtered);
  }
}
