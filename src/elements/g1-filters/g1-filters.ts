import { css, html, nothing, type TemplateResult } from "lit";
import { strings } from "../../data/strings/filters.js";
import type { Dataset } from "../../query/dataset.js";
import type { Filter } from "../../query/filters/parse.js";
import { Job } from "../shared/controllers/job.js";
import type { Scope } from "../shared/controllers/scope.js";
import type { UrlFilterEvent, WriteUrl } from "../shared/controllers/url-state.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { formatterFor } from "../shared/dom/language.js";
import { printStyles } from "../shared/print.js";
import { renderError, renderLoading, renderWarning, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";

export interface G1FiltersEvents {
  urlfilter: UrlFilterEvent;
}

/**
 * A chip for each filter in force in its scope, which removes it, and a button that removes all.
 *
 * @tag g1-filters
 * @fires {UrlFilterEvent} urlfilter - The person removed a filter. `detail` is `{ url }`.
 * @csspart filters - The group of chips.
 * @csspart chip - Each filter.
 * @csspart button - The Clear all button.
 */
export class G1Filters extends DataElement<G1FiltersEvents> {
  static override styles = [
    theme,
    stateStyles,
    printStyles,
    css`
      :host {
        margin-block-end: 0.5rem;
      }

      /* A <g1-period> before it floats, and what comes next starts below both. */
      :host::after {
        content: "";
        display: block;
        clear: both;
      }

      :host > .chips,
      .error {
        min-inline-size: min(100%, 18em);
        margin-block-end: 0.5rem;
      }
    `,
  ];

  readonly #chips = new Job<typeof import("./chips.js")>(this.status);
  #dataset?: Dataset;
  #scope?: Scope;
  #removedAt?: number;

  /**
   * A table in the same scope leaves these out of its own chips.
   * @internal
   */
  shownFilters: Filter[] = [];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#scope?.requestUpdate();
    this.#scope = undefined;
    this.shownFilters = [];
  }

  protected override willUpdate(): void {
    const { scope, pending } = this.source;
    const dataset = (this.#dataset = this.source.read(this));
    const isLost = !scope && !pending && this.isConnected;
    const isNeeded = !!(this.#chips.value || dataset?.filters.length);
    const chips = this.#chips.run([isLost, isNeeded], () => {
      if (isLost) throw new Error("`<g1-filters>` must be inside a `<g1-scope>`.");
      return isNeeded ? import("./chips.js") : undefined;
    });
    const before = JSON.stringify(this.shownFilters);
    this.shownFilters = (dataset && scope && chips?.filtersOn(dataset, scope.state.params)) ?? [];
    if (JSON.stringify(this.shownFilters) !== before) scope?.requestUpdate();
    this.#scope = scope;
  }

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    if (error) return renderError(error);
    const { isOwn, scope, progress, warnings } = this.source;
    const dataset = this.#dataset;
    const chips =
      dataset &&
      scope &&
      this.#chips.value?.renderFilters(this.shownFilters, {
        root: this.shadowRoot!,
        dataset,
        search: scope.state.params._q,
        format: formatterFor(this),
        write: this.#write,
      });
    const none = html`<span class="visually-hidden" tabindex="-1">${strings.noFilters}</span>`;
    return html`
      ${loading && isOwn ? renderLoading(progress, true) : nothing}
      ${chips ?? (loading ? nothing : none)}
      ${[...warnings, ...(isOwn ? unusedSourceOptions(this) : [])].map(renderWarning)}
    `;
  }

  /** The focus goes to the chip that takes the place of the one that was removed. */
  protected override updated(): void {
    const at = this.#removedAt;
    if (at === undefined || this.status.loading) return;
    this.#removedAt = undefined;
    if (!this.shadowRoot!.activeElement && document.activeElement !== document.body) return;
    (this.#stops[at] ?? this.#stops.at(-1))?.focus({ preventScroll: true });
  }

  get #stops(): HTMLElement[] {
    return [...this.shadowRoot!.querySelectorAll<HTMLElement>(".chip, [tabindex]")];
  }

  readonly #write: WriteUrl = (changes, options) => {
    this.#removedAt = this.#stops.indexOf(this.shadowRoot!.activeElement as HTMLElement);
    this.source.scope?.state.write(changes, { trigger: this, ...options });
  };
}
