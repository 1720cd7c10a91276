import { css, html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { noEffect } from "../../data/strings/common.js";
import type { Table } from "../../data/table/table.js";
import { inPage, runNow } from "../../engines/local/now.js";
import { ask, type Dataset } from "../../query/dataset.js";
import type { Engine } from "../../query/model/engine.js";
import { numeric } from "../shared/controllers/attributes.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { renderError, renderLoading, renderWarning, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { HighlightAttributes, UrlFilterAttributes } from "../shared/triggers/attributes.js";
import type { HighlightEvent } from "../shared/triggers/highlight.js";
import { UrlChangeController, type UrlChangeEvent } from "../shared/triggers/urlchange.js";
import { layOutChildren } from "./layout.js";
import { ScopeProvider } from "./provider.js";

export interface G1ScopeEvents {
  urlfilter: UrlFilterEvent;
  urlchange: UrlChangeEvent;
  highlight: HighlightEvent;
  [hash: `#${string}`]: UrlChangeEvent;
}

// A mixin cannot pass on a type argument, so it is fixed here.
abstract class ScopeBase extends DataElement<G1ScopeEvents> {}

/**
 * Links the elements inside it. It loads their data once, filters it by the URL, and lets links and
 * fields change that URL.
 *
 * @tag g1-scope
 * @slot - The dashboard, shown as it is.
 * @fires {UrlFilterEvent} urlfilter - A trigger or an element inside changed the URL. `detail` is `{ url }`.
 * @fires {UrlChangeEvent} urlchange - The URL changed, or the scope started. `detail` is `{ hash, old, change }`.
 * @fires {HighlightEvent} highlight - A highlight trigger inside was set off. `detail` is `{ target, active }`.
 */
export class G1Scope extends UrlFilterAttributes(HighlightAttributes(ScopeBase)) {
  static override styles = [
    theme,
    stateStyles,
    css`
      :host {
        font-size: inherit;
        line-height: inherit;
      }

      /* The page may lay the scope out as a grid or a flex box. */
      .notices {
        flex-basis: 100%;
        grid-column: 1 / -1;
        font-size: var(--g1-font-size, 0.875rem);
      }

      .notice {
        margin-block: 0 0.6em;
      }
    `,
  ];

  /** @internal */
  readonly urlChangeController = new UrlChangeController(this, () => this);

  readonly #provider: ScopeProvider = new ScopeProvider(this, this.source, this.status, () => ({
    target: this.target ?? "#",
    namespace: this.namespace,
  }));

  /** Answers the queries of the elements inside, in place of `data` or `src`. */
  @property({ attribute: false }) engine?: Engine;

  /** The column of dates, or of years, that `period` and `compare` go by. */
  @property() time?: string;

  /** The rows to show: `2024`, `2024-Q1`, `2024-03`, `2024-W09`, a day, `from..to`, `this month`, `last year`, `last 28 days` or `all`, the default. `_period` in the URL wins. */
  @property() period?: string;

  /** What measures are compared with: `previous`, `year`, a period, or `none`, the default. `_compare` in the URL wins. */
  @property() compare?: string;

  /** The month that years and quarters count from, from 1 to 12. Default: 1. */
  @property({ attribute: "fiscal-year-start", converter: numeric }) fiscalYearStart?: number;

  /** A column with two values to compare, `actual` and `expected`, in place of two periods. */
  @property({ attribute: "compare-by" }) compareBy?: string;

  /** With `compare-by`, the value for what happened. */
  @property() actual?: string;

  /** With `compare-by`, the value for what should have happened. */
  @property() expected?: string;

  #filtered?: { from: Dataset; table: Table };

  /** The rows that pass the URL's filters. There are none until they load, or if they stay on a server. */
  get filtered(): Table | undefined {
    // The URL may have changed since the scope was last drawn.
    const from = this.#provider.select();
    if (!from?.engine.rows) return undefined;
    if (this.#filtered?.from !== from) {
      const fields = new Map([...from.fields].filter(([name]) => from.names.includes(name)));
      this.#filtered = { from, table: runNow(ask({ ...inPage(from), fields }, {})).table };
    }
    return this.#filtered.table;
  }

  /** Resolves when the scope and every element inside it have loaded and drawn. */
  override get settled(): Promise<void> {
    return this.status.settled().then(async () => {
      await Promise.all(this.#provider.members.map((member) => (member as DataElement).settled));
    });
  }

  /**
   * The target of links that name none. A dashboard's links must write to where its state is. A scope of links alone loads a page.
   * @internal
   */
  override get defaultTarget(): string {
    return this.src || this.data || this.engine || this.#provider.members.length > 0 ? "#" : "";
  }

  /**
   * Resolves once the data has loaded: to false if that failed, or if the rows stay on a server.
   * @internal
   */
  async hasRowsInPage(): Promise<boolean> {
    await this.status.settled();
    return !!this.#provider.dataset?.engine.rows;
  }

  /** @internal */
  override ignoresKey(key: string): boolean {
    return this.#provider.ignoredMeasure(key) !== undefined;
  }

  protected override willUpdate(): void {
    this.#provider.update();
  }

  get #unusedOptions(): string[] {
    const { time, period, compare, compareBy, actual, expected } = this;
    const timed = { period, compare, "fiscal-year-start": this.fiscalYearStart };
    return [
      ...noEffect(!time && timed, "without `time`"),
      ...noEffect(!compareBy && { actual, expected }, "without `compare-by`"),
      ...noEffect(!!time && !!compareBy && compare !== "none" && { compare }, "with `compare-by`"),
    ];
  }

  /** `slotchange` would come after the views have measured themselves. */
  protected override firstUpdated(): void {
    layOutChildren(this);
  }

  protected override render(): TemplateResult {
    const { error } = this.status;
    const { progress, isOwn } = this.source;
    const warnings = [
      ...this.source.warnings,
      ...this.#provider.warnings,
      ...this.#unusedOptions,
      ...(isOwn ? unusedSourceOptions(this) : []),
    ];
    return html`
      ${
        error || progress || warnings.length > 0
          ? html`<div class="notices">
              ${error ? renderError(error) : progress ? renderLoading(progress, true) : nothing}
              ${warnings.map(renderWarning)}
            </div>`
          : nothing
      }
      <slot @slotchange=${() => layOutChildren(this)}></slot>
    `;
  }
}
