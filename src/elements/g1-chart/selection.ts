import type { Chart, Range } from "../../analysis/series/chart.js";
import { toText } from "../../data/table/values.js";
import type { SearchChanges } from "../../data/url/search.js";
import { pickedValues, pickValues } from "../../query/filters/values.js";
import type { Scope } from "../shared/controllers/scope.js";
import type { Status } from "../shared/controllers/status.js";
import { hasBounds, periodOf, rangeWithin, readRange, writeRange } from "./layout/selection.js";
import type { TrendContext } from "./trend-context.js";

/** What the URL selects in a chart, and the ways to change that. */
export class ChartSelection {
  /** The groups of a trend or a histogram that are selected. */
  readonly range?: Range;
  /** Whether there is anything to clear, which may be outside what is drawn. */
  readonly isSet: boolean;
  readonly #picked: string[] = [];

  constructor(
    private readonly host: Element,
    private readonly chart: Chart,
    private readonly scope: Scope,
    private readonly context: TrendContext,
  ) {
    const { params } = scope.state;
    if (chart.kind === "category") {
      this.#picked = pickedValues(params, chart.by);
      this.isSet = this.#picked.length > 0;
    } else if (chart.isScopeTime) {
      const { period } = scope.timeline ?? {};
      if (context.isWider && period) this.range = rangeWithin(chart, period.start, period.end);
      this.isSet = !!context.range;
    } else {
      this.range = readRange(chart, params);
      this.isSet = hasBounds(chart, params);
    }
  }

  /** A text that is equal for equal selections. */
  get key(): string {
    return JSON.stringify([this.range, this.#picked]);
  }

  /** Whether a group is selected. Undefined if there is no selection to draw. */
  get test(): ((group: number) => boolean) | undefined {
    const { range, chart } = this;
    if (range) return (at) => at >= range[0] && at <= range[1];
    if (this.#picked.length === 0) return undefined;
    return (at) => !chart.groups[at].isOther && this.#picked.includes(toText(chart.groups[at].key));
  }

  toggle(at: number): void {
    const { key, isOther } = this.chart.groups[at];
    if (isOther) return;
    const others = this.#picked.filter((text) => text !== toText(key));
    this.#pick(others.length < this.#picked.length ? others : [...others, toText(key)]);
  }

  /**
   * @param replace Stands for a drag or a run of keys, which is one step in the history.
   * @returns Whether the URL changed.
   */
  setRange(range: Range | undefined, replace?: object): boolean {
    const { chart, scope, context } = this;
    if (!chart.isScopeTime)
      return this.#write(writeRange(chart, scope.state.params, range), replace);
    return this.#write(
      { _period: range ? periodOf(chart, range) : (context.named ?? null) },
      replace,
    );
  }

  /** Resolves when the scope's views have drawn. Unlike `settled`, this leaves the charts' hidden tables for later. */
  async followed(): Promise<void> {
    await this.scope.pending(false);
    // Tags that only define names are members too, and have no status.
    for (const member of this.scope.members)
      await (member as { status?: Status }).status?.settled();
  }

  clear(): void {
    if (this.chart.kind === "category") this.#pick([]);
    else if (this.isSet) this.setRange(undefined);
  }

  #pick(values: string[]): void {
    this.#write(pickValues(this.scope.state.params, this.chart.by, values));
  }

  #write(changes: SearchChanges, replace?: object): boolean {
    const { state } = this.scope;
    const before = state.params;
    state.write(changes, { replace, trigger: this.host });
    return state.params !== before;
  }
}
