import { html, nothing } from "lit";
import { byValue, Job } from "../../../controllers/job.js";
import type { Status } from "../../../controllers/status.js";
import type { Cause } from "../../../core/causes/options.js";
import type { Dataset } from "../../../core/engine/dataset.js";
import { fieldTitle } from "../../../core/expression/title.js";
import type { Formatter } from "../../../core/format/formatter.js";
import { getField, type Row, toText } from "../../../core/table/values.js";
import { groupLabel } from "../../../core/tree/describe.js";
import { growTree, type Tree } from "../../../core/tree/grow.js";
import type { View, ViewOptions } from "../../../core/tree/outline.js";
import { findByPath } from "../../../core/tree/path.js";
import type { Group } from "../../../core/tree/plan.js";
import { withLevels } from "../../../core/tree/sides.js";
import { RANK, type TreeRow } from "../../../core/tree/symbols.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import { analyse, type Analysis } from "./analysis.js";
import { Choice } from "./cause-choice.js";
import type { ShownColumn } from "../columns.js";
import { isAuto, type Shape } from "../shape.js";
import type { TreeState } from "../tree-state.js";

/** A cause as the URL names it: `_cause=product:Drone&_cause=channel:Online`, or `*` for all rows. */
function termsOf({ where }: Cause): string[] {
  const terms = Object.entries(where).map(([name, value]) => `${name}:${toText(value)}`);
  return terms.length > 0 ? terms : ["*"];
}

/** What a cause's terms fix, unless one of them names none of the groups. */
function readTerms(terms: readonly string[], groups: readonly Group[]): Row | undefined {
  const entries = terms.map((term) => {
    const group = groups.find(({ name }) => term.startsWith(`${name}:`));
    if (!group) return undefined;
    const text = term.slice(group.name.length + 1);
    const value = group.column.dictionary.values.find((one) => toText(one) === text);
    return [group.name, value ?? (text || null)] as const;
  });
  return entries.every((entry) => !!entry) ? Object.fromEntries(entries) : undefined;
}

/** A cause's row. If the reader's levels spread it over several, the one that ranks first. */
function rowFor(tree: Tree, where: Row): TreeRow | undefined {
  const isInside = (index: number) =>
    Object.entries(where).every(([name, value]) => {
      const row = tree.rows[index];
      return Object.hasOwn(row, name) && toText(getField(row, name)) === toText(value);
    });
  return findByPath(tree, where) ?? tree.rows[tree.ranking.find(isInside) ?? -1];
}

/** Builds the tree when it sets actual against expected, and shows the causes of their gap. */
export class Comparison {
  readonly #analysis: Job<Analysis>;
  readonly #regrouped: Job<Analysis>;
  readonly #tree: Job<Tree>;
  readonly #choice: Choice;
  #chosen?: Cause;
  /** What the chosen cause fixes. It is held even if the filters leave it out of the causes. */
  #where?: Row;
  #showsCauses = false;

  constructor(
    private readonly status: Status,
    state: TreeState,
  ) {
    this.#analysis = new Job(status);
    this.#regrouped = new Job(status);
    this.#tree = new Job(status);
    this.#choice = new Choice(state);
  }

  get causes(): Cause[] | undefined {
    return this.#analysis.value?.explanation?.causes;
  }

  /** While a cause is the current insight, the view that shows its row. `cause` tells them apart. */
  get view(): (View & ViewOptions & { cause: string }) | undefined {
    const tree = this.#tree.value;
    const row = tree && this.#where && rowFor(tree, this.#where);
    if (!row || !this.#choice.isCurrent) return undefined;
    return { rank: row[RANK], exactRank: true, cause: this.#choice.key };
  }

  /** Lets the rank decide the current insight again. The tree keeps its grouping. */
  leaveCause(): void {
    this.#choice.leave();
  }

  /** Keeps the chosen cause, whatever filters follow. */
  hold(): void {
    if (this.#where) this.#choice.hold();
  }

  /**
   * Call this from `willUpdate`. The tree and the causes from before stay until both are replaced.
   * @param dataset Nothing while the element compares nothing, which drops all work and errors.
   * @param regrouped The shape with the reader's levels, which have no part in the search.
   */
  read(
    dataset: Dataset | undefined,
    shape: Shape,
    showsCauses: boolean,
    regrouped?: Shape,
  ): Tree | undefined {
    this.#showsCauses = showsCauses;
    const searches = showsCauses || isAuto(shape.groups);
    const analysis = this.#analysis.run([dataset, byValue(shape), searches], (signal) => {
      return dataset && analyse(dataset, shape, searches, signal);
    });
    const causes = showsCauses ? analysis?.explanation?.causes : undefined;
    const choice = this.#choice;
    this.#chosen = causes && choice.among(causes, termsOf);
    const held = causes && choice.without && readTerms(choice.terms, analysis!.plan.groups);
    const where = (this.#where = this.#chosen?.where ?? held);
    const own = this.#regrouped.run([dataset, byValue(regrouped)], (signal) => {
      return dataset && regrouped && analyse(dataset, regrouped, false, signal);
    });
    if (this.#regrouped.pending) return this.#tree.value;
    const shown = own ?? analysis;
    const levels =
      where && !own ? analysis!.tools!.levelsAround(analysis!.levels, { where }) : shown?.levels;
    return this.#tree.run(
      [shown, byValue(levels)],
      (signal) => shown && growTree(withLevels(shown.plan, levels!), signal),
    );
  }

  /** @param onChoose Called when the person chooses a cause, before the tree is redrawn. */
  render(format: Formatter, columns: readonly ShownColumn[], onChoose: () => void): unknown {
    const { plan, explanation, tools } = this.#analysis.value ?? {};
    if (!this.#showsCauses || !plan || !explanation || !tools) return nothing;
    adoptStyles(this.status.host.shadowRoot!, tools.waterfallStyles);
    const [actual, expected] = plan.sides.map((name) => {
      return { name, title: columns.find((shown) => shown.name === name)?.title ?? name };
    });
    const chosen = this.#chosen;
    const steps = tools.renderCauses({
      explanation,
      sides: { actual, expected },
      groups: plan.groups,
      format,
      chosen,
      onPress: (cause, event) => {
        if (cause === chosen) return this.#choice.set([]);
        onChoose();
        const own = this.#regrouped.value?.levels;
        this.#choice.set(termsOf(cause), [], own && { _levels: tools.levelsAround(own, cause) });
        void this.#choice.showTree(event);
      },
    });
    const held = Object.entries((!chosen && this.#where) || {}).map(([name, value]) => {
      const group = plan.groups.find((one) => one.name === name);
      return `${fieldTitle(name)} ${groupLabel(value, format, group)}`;
    });
    return html`${steps}${held.length > 0 ? this.#choice.renderChip(held.join(" › "), false) : nothing}`;
  }
}
