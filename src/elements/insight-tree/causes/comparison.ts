import { html, nothing } from "lit";
import { levelsAround } from "../../../analysis/causes/levels.js";
import { growTree, type Tree } from "../../../analysis/tree/grow.js";
import type { View, ViewOptions } from "../../../analysis/tree/outline.js";
import { findByPath } from "../../../analysis/tree/path.js";
import { withLevels } from "../../../analysis/tree/plan.js";
import { compareColumns, type Compared } from "../../../analysis/tree/sides.js";
import { suggestGroups } from "../../../analysis/tree/spec.js";
import { RANK, type TreeRow } from "../../../analysis/tree/symbols.js";
import type { Formatter } from "../../../data/format/formatter.js";
import { lazily, type Steps } from "../../../data/steps.js";
import { categoryNames } from "../../../data/table/roles.js";
import type { Table } from "../../../data/table/table.js";
import { getField, type Row, toText } from "../../../data/table/values.js";
import { type Dataset, ownColumns } from "../../../query/dataset.js";
import { measureOf } from "../../../query/names.js";
import { sidesOf } from "../../../query/sides.js";
import { parseList } from "../../shared/controllers/attributes.js";
import { byValue, Job } from "../../shared/controllers/job.js";
import type { Status } from "../../shared/controllers/status.js";
import { formatterFor } from "../../shared/dom/language.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import type { ShownColumn } from "../model/columns.js";
import { isAuto, type Shape } from "../model/shape.js";
import type { TreeState } from "../model/tree-state.js";
import { Choice } from "./choice.js";
import type { Chosen, Findings } from "./findings.js";
import { planFor, type Question } from "./question.js";

const loadCauses = lazily(() => import("./causes.js"));
const loadBridge = lazily(() => import("./bridge.js"));

/** Builds a tree that compares two sides, and shows what explains their gap. */
export class TreeComparison {
  readonly #question: Job<Question>;
  readonly #findings: Job<Findings>;
  readonly #chosen: Job<Chosen>;
  readonly #levels: Job<string[]>;
  readonly #tree: Job<Tree>;
  readonly #rows: Job<Table>;
  readonly #choice: Choice;
  #isShown = false;
  #isRegrouped = false;
  #opened?: { findings: Findings; index: number };

  constructor(
    private readonly status: Status,
    state: TreeState,
  ) {
    this.#question = new Job(status);
    this.#tree = new Job(status);
    this.#findings = new Job(status);
    this.#chosen = new Job(status);
    this.#levels = new Job(status);
    this.#rows = new Job(status);
    this.#choice = new Choice(state);
  }

  get findings(): Findings | undefined {
    return this.#findings.value;
  }

  /** While a cause is the current insight, the view that shows its row. `cause` tells them apart. */
  get view(): (View & ViewOptions & { cause: string }) | undefined {
    const [tree, where] = [this.#tree.value, this.#chosen.value?.where];
    const row = tree && where && rowFor(tree, where);
    if (!row || !this.#choice.isCurrent) return undefined;
    return { rank: row[RANK], exactRank: true, cause: this.#choice.key };
  }

  /** Lets the rank decide the current insight again. The tree keeps its grouping. */
  leaveCause(): void {
    this.#choice.leave();
  }

  /** Keeps the chosen rows as they are defined now, whatever filters follow. */
  hold(): void {
    if (this.#chosen.value) this.#choice.hold(this.#chosen.value.without);
  }

  /**
   * Call this from `willUpdate`. The tree and the findings from before stay until they are replaced.
   * @param dataset Undefined while the element compares nothing, which drops all work and errors.
   * @param regrouped The shape with the reader's levels, which have no part in the search.
   */
  read(dataset: Dataset | undefined, shape: Shape, isShown: boolean, regrouped?: Shape) {
    const { measure, actual, expected } = shape;
    const choice = this.#choice;
    [this.#isShown, this.#isRegrouped] = [isShown, !!regrouped];
    const question = this.#question.run(
      [dataset, byValue([measure, actual, expected])],
      (signal) => dataset && pose(dataset, shape, signal),
    );
    if (this.#question.pending) return this.#tree.value;

    const { compared } = question ?? {};
    const isMeasure = !!compared && !compared.isColumns;
    const follows = isAuto(shape.groups) && !(isMeasure && regrouped);
    const searches = !!question && (isShown || follows) && compared?.sides.labels.length !== 0;
    const findings = this.#findings.run(
      [question, searches, byValue(isMeasure ? shape.groups : shape)],
      function* (signal) {
        if (!searches) return undefined;
        return yield* (yield* isMeasure ? loadBridge() : loadCauses()).search(
          question,
          shape,
          signal,
        );
      },
    );
    const chosen = this.#chosen.run(
      [findings, isShown, byValue([choice.terms, choice.without])],
      () => (isShown ? findings?.find(choice) : undefined),
    );
    const opened = isShown && this.#opened?.findings === findings ? this.#opened : undefined;
    this.#rows.run([opened], (signal) => opened?.findings.rowsOf?.(opened.index, signal));

    // The tree does not wait for a bridge unless that decides its levels or its rows.
    const isWaiting = this.#findings.pending && (!isMeasure || follows || choice.isSet);
    if (isWaiting || this.#chosen.pending) return this.#tree.value;
    const own = regrouped ?? shape;
    const leaves = regrouped ? undefined : findings?.leaves;
    const levels = this.#levels.run(
      [question, findings, chosen, byValue(own.groups), leaves],
      () => {
        if (leaves) return chosen ? levelsAround(leaves.levels, chosen.fixed) : leaves.levels;
        const isListed = !isAuto(own.groups) && parseList(own.groups, "groups");
        const bridge = isAuto(own.groups) ? findings?.bridge : undefined;
        return isMeasure && !isListed
          ? levelsFor(question!.dataset, compared, bridge, chosen)
          : undefined;
      },
    );
    const step = chosen?.narrow && chosen;
    const format = formatterFor(this.status.host);
    const failure = !isMeasure && this.#findings.error;
    const inputs = [question, failure, leaves, step, isShown && isMeasure, byValue([own, levels])];
    return this.#tree.run(inputs, function* (signal) {
      if (!question || failure) return undefined;
      if (leaves) return yield* growTree(withLevels(leaves.plan, levels!), signal);
      const totalGroup = step ? step.label(format) : own.totalGroup;
      const narrowed = step ? yield* step.narrow!(compared!.sides.dataset) : undefined;
      const weigh = isShown && isMeasure && searches ? (yield* loadBridge()).weigh : undefined;
      const shown = { ...own, groups: levels ?? own.groups, totalGroup };
      return yield* growTree(yield* planFor(question, shown, signal, narrowed, weigh), signal);
    });
  }

  /** @param onCause Called when the person chooses a cause, before the tree is redrawn. */
  render(format: Formatter, columns: readonly ShownColumn[], onCause: () => void): unknown {
    const { findings } = this;
    if (!this.#isShown || !findings) return nothing;
    adoptStyles(this.status.host.shadowRoot!, findings.styles);
    const [choice, tree] = [this.#choice, this.#tree.value];
    const chosen = this.#chosen.value?.indexFor(tree) ?? -1;
    const steps = findings.render({
      format,
      columns,
      chosen,
      onPress: (pressed, event) => {
        if (pressed.indexFor() === chosen) return choice.set([]);
        if (pressed.where) onCause();
        const own = pressed.where && this.#isRegrouped && tree?.plan.groups.map(({ name }) => name);
        choice.set(
          pressed.terms,
          pressed.without,
          own ? { _levels: levelsAround(own, pressed.fixed) } : {},
        );
        void choice.showTree(event);
      },
      opened: this.#opened?.findings === findings ? this.#opened.index : undefined,
      rows: this.#rows.pending ? undefined : this.#rows.value,
      onOpen: (index) => {
        this.#opened = index === undefined ? undefined : { findings, index };
        this.status.host.requestUpdate();
      },
    });
    return html`${steps}${this.renderChip(format, chosen >= 0)}`;
  }

  /** @param isListed The waterfall above shows the choice. That is enough for a cause, which narrows nothing. */
  renderChip(format: Formatter, isListed = false): unknown {
    const chosen = this.#chosen.value;
    if (!chosen || !this.findings || (isListed && !chosen.narrow)) return nothing;
    adoptStyles(this.status.host.shadowRoot!, this.findings!.styles);
    return this.#choice.renderChip(chosen.label(format), isListed);
  }
}

/** Whether a tree is given as `measure`, or as `actual` and `expected`, it asks about a measure with two sides. */
function* pose(dataset: Dataset, shape: Shape, signal: AbortSignal): Steps<Question> {
  if (shape.actual || shape.expected)
    return { dataset, compared: yield* compareColumns(dataset, shape, signal) };
  const measure = shape.measure ? measureOf(dataset, shape.measure) : undefined;
  return { dataset, compared: measure && { measure, sides: sidesOf(dataset, measure) } };
}

/** The columns that a bridge's steps pick values of, the strongest first, and then the usual ones. */
function levelsFor(
  dataset: Dataset,
  { sides }: Compared,
  bridge?: Findings["bridge"],
  chosen?: Chosen,
) {
  const whole = ownColumns(dataset);
  const isFree = (name: string) => !chosen?.fixed.includes(name);
  const others = categoryNames(whole).filter(
    (name) =>
      name !== sides.column &&
      whole.column(name).type !== "date" &&
      (bridge?.groups.includes(name) ?? true),
  );
  const named = (bridge?.steps ?? [])
    .flatMap(({ terms }) => terms)
    .flatMap(({ column, value }) => (value === undefined ? [] : column));
  const usual = suggestGroups(whole, others.filter(isFree));
  return [...new Set([...named.filter(isFree), ...usual])].slice(0, 3);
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
