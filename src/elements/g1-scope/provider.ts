import { ContextProvider } from "@lit/context";
import type { LitElement } from "lit";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/scope.js";
import { matchName } from "../../data/table/names.js";
import type { Row } from "../../data/table/values.js";
import type { Dataset } from "../../query/dataset.js";
import { picksOnly, togglePicks } from "../../query/filters/values.js";
import { isAggregateName } from "../../query/model/aggregates.js";
import { findMeasure } from "../../query/names.js";
import type { Timeline } from "../../query/time/timeline.js";
import { filtered, namesIn } from "../../query/url-filters.js";
import type { DataInputs, DataSource } from "../shared/controllers/data-source.js";
import { EditedRows } from "../shared/controllers/edited-rows.js";
import { Job } from "../shared/controllers/job.js";
import { type Scope, scopeContext } from "../shared/controllers/scope.js";
import { Selector } from "../shared/controllers/selector.js";
import type { Status } from "../shared/controllers/status.js";
import { type UrlPlace, UrlState } from "../shared/controllers/url-state.js";
import { formatterFor } from "../shared/dom/language.js";
import { type ComparisonInputs, ScopeComparison } from "./comparison.js";
import { ScopeNames } from "./names.js";

const isAggregateCall = (text: string) =>
  isAggregateName(/^\w+(?=\()/.exec(text.toLowerCase())?.[0] ?? "");

/** Shares a scope's dataset and filters with the elements inside it. */
export class ScopeProvider
  extends ContextProvider<typeof scopeContext, LitElement>
  implements Scope
{
  readonly state: UrlState;
  readonly #names: ScopeNames;
  readonly #comparison: ScopeComparison;
  readonly #selector: Selector;
  readonly #check: Job<void>;
  readonly #edited: EditedRows;

  constructor(
    private readonly element: LitElement & DataInputs & ComparisonInputs,
    private readonly source: DataSource,
    private readonly status: Status,
    private readonly findPlace: () => UrlPlace,
  ) {
    super(element, { context: scopeContext });
    this.state = new UrlState(element, findPlace);
    this.#names = new ScopeNames(status);
    this.#comparison = new ScopeComparison(status, this.state);
    this.#selector = new Selector(status);
    this.#check = new Job(status);
    this.#edited = new EditedRows(element);
    this.setValue(this);
  }

  get place(): UrlPlace {
    return this.findPlace();
  }

  get dataset(): Dataset | undefined {
    return this.#comparison.dataset;
  }

  /** A scope with no `time` of its own has that of the scope whose rows it narrows down. */
  get timeline(): Timeline | undefined {
    const { isOwn, scope } = this.source;
    return this.element.time || isOwn ? this.#comparison.timeline : scope?.timeline;
  }

  get timeScope(): Scope | undefined {
    const { isOwn, scope } = this.source;
    return this.element.time ? this : isOwn ? undefined : scope?.timeScope;
  }

  get definitions(): unknown[] {
    return [this.#names.definitions, this.#comparison.dataset];
  }

  get warnings(): string[] {
    const { timeline } = this.#comparison;
    const ignored = Object.keys(this.state.params).flatMap((key) => this.ignoredMeasure(key) ?? []);
    return [
      ...this.#names.warnings,
      ...(timeline?.warnings ?? []),
      ...ignored.map((name) => fill(strings.measureFilter, { name })),
    ];
  }

  /** The measure that a key such as `Margin<=0` fails to filter by. Only a group has a value for it. */
  ignoredMeasure(key: string): string | undefined {
    const { dataset } = this;
    const { params } = this.state;
    const [name] = namesIn({ [key]: [] });
    const isMeasure = dataset && (findMeasure(dataset, name) ?? isAggregateCall(name));
    const isGrouped = params._by && matchName(name, params._c ?? []);
    return isMeasure && !isGrouped && !dataset.schema.find(name) ? name : undefined;
  }

  get isDefining(): boolean {
    return this.#names.isLoading || this.#comparison.isLoading;
  }

  get namesInUrl(): string[] {
    return namesIn(this.state.params);
  }

  get members(): Element[] {
    return [...this.subscriptions.values()].map(({ consumerHost }) => consumerHost);
  }

  /** Call this from `willUpdate`. */
  update(): void {
    const { source, state } = this;
    this.#edited.dropUnless([this.element.src, this.element.engine]);
    // A scope with no data of its own narrows down the rows of the scope around it.
    const opened = source.open(this.element);
    const narrowed = source.select(source.isOwn ? undefined : opened);
    const named = this.#names.update(source.isOwn ? opened : narrowed, this.members);
    this.#comparison.update(named, this.element, formatterFor(this.element));
    const selected = this.select();
    this.#check.run([selected, state.params], () => {
      if (selected) this.filter(selected, false);
    });
  }

  /** The dataset under the URL's filters. */
  select(): Dataset | undefined {
    return this.#selector.select(this.dataset, {}, this, false);
  }

  define(dataset: Dataset): Dataset {
    return this.#comparison.apply(this.#names.define(dataset));
  }

  filter(dataset: Dataset, isShared: boolean): Dataset {
    try {
      return filtered(dataset, this.state.params, isShared);
    } catch (error) {
      throw this.state.fixable(error);
    }
  }

  isPicked(where: Row): boolean {
    return picksOnly(this.state.params, where);
  }

  togglePicks(where: Row, trigger: EventTarget): void {
    this.state.write(togglePicks(this.state.params, where), { trigger });
  }

  keep(rows: Row[]): void {
    const { element, source } = this;
    if (source.isOwn) this.#edited.keep(rows, [element.src, element.engine]);
    else source.scope?.keep(rows);
  }

  holds(rows: Row[]): boolean {
    return this.source.isOwn ? this.element.data === rows : !!this.source.scope?.holds(rows);
  }

  reload(): void {
    this.source.reload();
  }

  requestUpdate(): void {
    this.element.requestUpdate();
  }

  pending(needsRows: boolean): Promise<unknown> | undefined {
    const { element, status } = this;
    if ((needsRows || this.isDefining) && status.loading) return status.settled();
    return element.isUpdatePending ? element.updateComplete : undefined;
  }

  /** Has the elements inside redraw. */
  hostUpdated(): void {
    this.setValue(this, true);
  }
}
