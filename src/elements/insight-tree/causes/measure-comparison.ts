import { html, nothing } from "lit";
import { parseList } from "../../../controllers/attributes.js";
import { byValue, Job } from "../../../controllers/job.js";
import type { Status } from "../../../controllers/status.js";
import type { Bridge, BridgeStep } from "../../../core/bridge/types.js";
import { ask, type Dataset, type NamedMeasure, ownColumns } from "../../../core/engine/dataset.js";
import { measureOf } from "../../../core/engine/names.js";
import { type Sides, sidesOf } from "../../../core/engine/sides.js";
import { columnsIn } from "../../../core/expression/expression.js";
import type { Formatter } from "../../../core/format/formatter.js";
import { lazily, type Steps } from "../../../core/steps.js";
import { withoutNoise } from "../../../core/table/aggregate.js";
import { categoryNames } from "../../../core/table/roles.js";
import { Table } from "../../../core/table/table.js";
import { getField, toNumber } from "../../../core/table/values.js";
import { growTree, type Tree } from "../../../core/tree/grow.js";
import { planSides } from "../../../core/tree/sides.js";
import { suggestGroups } from "../../../core/tree/suggest.js";
import { formatterFor } from "../../../views/language.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import { renderWarning } from "../../shared/states.js";
import { isAuto, plainTree, type Shape, toOptions } from "../shape.js";
import type { TreeState } from "../tree-state.js";
import { Choice } from "./cause-choice.js";
import type { ChosenStep } from "./chosen-step.js";

const loadTools = lazily(() => import("./bridge-tools.js"));

interface Question {
  dataset: Dataset;
  measure: NamedMeasure;
  sides: Sides;
}

interface Found extends Question {
  tools: typeof import("./bridge-tools.js");
  bridge?: Bridge;
  /** Why there is no bridge. The tree is still worth showing. */
  reason?: string;
}

interface Context {
  found?: Found;
  chosen?: ChosenStep;
  format: Formatter;
  showsBridge: boolean;
}

/** Builds the tree of a measure under a comparison, and shows the bridge between its sides. */
export class MeasureComparison {
  readonly #question: Job<Question>;
  readonly #found: Job<Found>;
  readonly #chosen: Job<ChosenStep>;
  readonly #tree: Job<Tree>;
  readonly #rows: Job<Table>;
  readonly #choice: Choice;
  #showsBridge = false;
  #opened?: BridgeStep;

  constructor(
    private readonly status: Status,
    state: TreeState,
  ) {
    this.#question = new Job(status);
    this.#tree = new Job(status);
    this.#found = new Job(status);
    this.#chosen = new Job(status);
    this.#rows = new Job(status);
    this.#choice = new Choice(state);
  }

  get bridge(): Bridge | undefined {
    return this.#found.value?.bridge;
  }

  /**
   * Call this from `willUpdate`.
   * @param dataset Nothing while no measure is compared, which drops all work and errors.
   * @param regrouped The shape with the reader's levels, which have no part in the search.
   */
  read(
    dataset: Dataset | undefined,
    shape: Shape,
    showsBridge: boolean,
    regrouped?: Shape,
  ): Tree | undefined {
    this.#showsBridge = showsBridge;
    const question = this.#question.run([dataset, shape.measure], () => {
      const measure = dataset && measureOf(dataset, shape.measure!);
      return measure && { dataset, measure, sides: sidesOf(dataset, measure) };
    });
    const follows = isAuto(shape.groups) && !regrouped;
    const searches = (showsBridge || follows) && !!question?.sides.labels.length;
    const found = this.#found.run([question, searches, byValue(shape.groups)], (signal) => {
      return searches ? search(question, shape, signal) : undefined;
    });
    const steps = (showsBridge && found?.bridge?.steps) || [];
    const { terms, without } = this.#choice;
    const chosen = this.#chosen.run([found, showsBridge, byValue([terms, without])], () => {
      return showsBridge ? found?.tools.findChosen(this.#choice, steps, found.dataset) : undefined;
    });
    const opened = steps.find((step) => step === this.#opened);
    this.#rows.run([opened], (signal) => opened && oneOffsOf(found!, opened, signal));

    // The tree does not wait for the bridge unless that decides its levels or its rows.
    const isWaiting = this.#found.pending && (follows || this.#choice.isSet);
    if (isWaiting || this.#chosen.pending) return this.#tree.value;
    const inputs = [question, byValue(regrouped ?? shape), follows && found, chosen, showsBridge];
    return this.#tree.run(inputs, (signal) => {
      const format = formatterFor(this.status.host);
      return (
        question &&
        grow(question, regrouped ?? shape, { found, chosen, format, showsBridge }, signal)
      );
    });
  }

  /** Keeps the chosen step's rows as they are defined now, whatever filters follow. */
  hold(): void {
    const chosen = this.#chosen.value;
    if (chosen) this.#choice.hold(chosen.without.map(this.#found.value!.tools.writeTerms));
  }

  render(format: Formatter): unknown {
    const { tools, bridge, reason, measure, sides } = this.#found.value ?? {};
    if (!this.#showsBridge || !tools) return nothing;
    const { host } = this.status;
    adoptStyles(host.shadowRoot!, tools.waterfallStyles);
    const chosen = this.#chosenInBridge;
    const onPress = (step: BridgeStep, event: MouseEvent) => {
      if (step === chosen) return this.#choice.set([]);
      const { terms, without } = tools.toChosen(step, bridge!.steps);
      this.#choice.set(tools.writeTerms(terms), without.map(tools.writeTerms));
      void this.#choice.showTree(event);
    };
    const steps = bridge
      ? tools.renderBridge({
          bridge,
          wording: { format, measure: measure!, sides: sides!.labels as [string, string] },
          chosen,
          onPress,
          opened: this.#opened,
          rows: this.#rows.pending ? undefined : this.#rows.value,
          onOpen: (step) => ((this.#opened = step), host.requestUpdate()),
        })
      : renderWarning(reason!);
    return html`${steps}${this.renderChip(format, !!chosen)}`;
  }

  /** @param isListed The waterfall above shows the step as chosen. */
  renderChip(format: Formatter, isListed = false): unknown {
    const [chosen, tools] = [this.#chosen.value, this.#found.value?.tools];
    if (!chosen || !tools) return nothing;
    adoptStyles(this.status.host.shadowRoot!, tools.waterfallStyles);
    return this.#choice.renderChip(tools.fullLabelOf(chosen, format), isListed);
  }

  /** The bridge's step with the chosen terms, unless the tree's total has other figures than that step. */
  get #chosenInBridge(): BridgeStep | undefined {
    const { namesake: step, isExact } = this.#chosen.value ?? {};
    const tree = this.#tree.value;
    if (!step || isExact || !tree) return step;
    const isSame = [step.actual, step.expected].every((figure, side) => {
      const total = toNumber(getField(tree.rows[0], tree.plan.listedMetrics[side].name));
      return withoutNoise(total - figure, Math.abs(figure)) === 0;
    });
    return isSame ? step : undefined;
  }
}

function* search(question: Question, shape: Shape, signal: AbortSignal): Steps<Found> {
  const { measure, sides } = question;
  const tools = yield* loadTools();
  const listed = isAuto(shape.groups) ? undefined : parseList(shape.groups, "groups");
  const groups = listed && Object.values(listed).filter((group) => typeof group === "string");
  const [actual, expected] = sides.measures.map((side) => ({ ...side, name: measure.name }));
  const labels = sides.labels as [string, string];
  const request = {
    actual,
    expected,
    groups,
    labels,
    better: measure.better,
    sideColumns: sides.column ? [sides.column] : [],
  };
  try {
    return { ...question, tools, bridge: yield* tools.findBridge(sides.dataset, request, signal) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { ...question, tools, reason: error.message };
  }
}

/** With a step chosen, the tree breaks down that step's rows. */
function* grow(
  { dataset, measure, sides }: Question,
  shape: Shape,
  { found, chosen, format, showsBridge }: Context,
  signal: AbortSignal,
): Steps<Tree> {
  const isListed = !isAuto(shape.groups) && parseList(shape.groups, "groups");
  const bridge = isAuto(shape.groups) ? found?.bridge : undefined;
  const groups = isListed || levelsFor(dataset, sides, bridge, chosen);
  if (sides.labels.length === 0) return yield* plainTree(dataset, { ...shape, groups }, signal);
  const options = toOptions({ ...shape, groups }, dataset);
  if (chosen) options.totalGroup = found!.tools.fullLabelOf(chosen, format);
  const narrowed = chosen ? yield* found!.tools.under(sides.dataset, chosen.filter) : sides.dataset;
  const weigh = showsBridge ? (yield* loadTools()).weigh : undefined;
  return yield* growTree(
    yield* planSides({ ...sides, dataset: narrowed }, measure, options, signal, weigh),
    signal,
  );
}

/** The columns that the steps pick values of, the strongest first, and then the usual ones. */
function levelsFor(dataset: Dataset, sides: Sides, bridge?: Bridge, chosen?: ChosenStep): string[] {
  const pickedIn = (steps: Pick<BridgeStep, "terms">[]) =>
    steps.flatMap(({ terms }) =>
      terms.flatMap(({ column, value }) => (value === undefined ? [] : column)),
    );
  const whole = ownColumns(dataset);
  const others = categoryNames(whole).filter((name) => {
    return (
      name !== sides.column &&
      whole.column(name).type !== "date" &&
      (bridge?.groups.includes(name) ?? true)
    );
  });
  const fixed = pickedIn(chosen ? [chosen] : []);
  const usual = suggestGroups(
    whole,
    others.filter((name) => !fixed.includes(name)),
  );
  const named = pickedIn(bridge?.steps ?? []).filter((name) => !fixed.includes(name));
  return [...new Set([...named, ...usual])].slice(0, 3);
}

function* oneOffsOf(
  { tools, sides, dataset, measure }: Found,
  step: BridgeStep,
  signal: AbortSignal,
): Steps<Table> {
  const narrowed = yield* tools.under(sides.dataset, step.oneOffs!.filter);
  const { table } = yield* ask(narrowed, { limit: 10 }, signal);
  // A wide table scrolls sideways, so what the measure is made of comes first.
  const first = [measure.name, ...columnsIn(measure.value)];
  const names = [
    ...new Set([...first.filter((name) => dataset.names.includes(name)), ...dataset.names]),
  ];
  return Table.fromColumns(new Map(names.map((name) => [name, table.column(name)])), table.length);
}
