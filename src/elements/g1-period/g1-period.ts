import { html, nothing, type TemplateResult } from "lit";
import { periodLabel } from "../../data/calendar/label.js";
import { periodText } from "../../data/calendar/period.js";
import { neighbourOf } from "../../data/calendar/presets.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/period.js";
import type { Timeline } from "../../query/time/timeline.js";
import { BaseElement } from "../shared/base-element.js";
import { Job } from "../shared/controllers/job.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { formatterFor } from "../shared/dom/language.js";
import { CHEVRON_DOWN, CHEVRON_LEFT, CHEVRON_RIGHT, icon } from "../shared/icon.js";
import { printStyles } from "../shared/print.js";
import { renderEmpty, renderError, renderLoading, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import type { PeriodKey } from "./choices.js";
import type { PeriodMenu } from "./menu.js";
import { styles } from "./styles.js";

export interface G1PeriodEvents {
  urlfilter: UrlFilterEvent;
}

const CALENDAR = "M2.75 3.75h10.5v9.5H2.75ZM2.75 6.75h10.5M5.5 2.25v2.5m5-2.5v2.5";

/**
 * Shows its scope's period and comparison in words, and lets the person change them.
 *
 * @tag g1-period
 * @fires {UrlFilterEvent} urlfilter - The person chose a period or a comparison. `detail` is `{ url }`.
 * @csspart button - Each button.
 * @csspart period - The button that names the period.
 * @csspart previous - The button that moves it earlier.
 * @csspart next - The button that moves it later.
 * @csspart compare - The button that names the period to compare with.
 * @csspart sides - The names of the two sides, under `compare-by`.
 * @csspart panel - The list of choices.
 * @csspart option - Each choice in it.
 * @csspart input - Each date field of the custom range.
 */
export class G1Period extends BaseElement<G1PeriodEvents> {
  static override styles = [theme, stateStyles, printStyles, styles];

  readonly #check = new Job<void>(this.status);
  readonly #opening = new Job<void>(this.status);
  #menu?: PeriodMenu;

  protected override willUpdate(): void {
    const { scope, pending } = this.source;
    const dataset = scope?.dataset;
    const isKnown = this.isConnected && !pending && (!scope || !!dataset?.names.length);
    const isLost = isKnown && !scope?.timeScope && !dataset?.comparison;
    this.#check.run([isLost], () => {
      if (!isLost) return;
      throw new Error("`<g1-period>` must be inside a `<g1-scope>` with `time` or `compare-by`.");
    });
    const next = this.nextElementSibling;
    this.toggleAttribute("data-beside", !!next?.matches("g1-filters:not([hidden])"));
  }

  protected override render(): TemplateResult {
    const { scope } = this.source;
    const { timeline, dataset } = scope ?? {};
    const { error } = this.status;
    if (error) return renderError(error);
    const sides = dataset?.comparison?.isByPeriod === false && dataset.comparison.labels;
    if (!timeline && !sides) {
      return this.status.loading ? renderLoading() : renderEmpty(strings.noDates);
    }
    return html`<div class="bar">
        ${timeline ? this.#renderPeriod(timeline) : nothing}
        ${sides ? renderSides(sides) : this.#renderCompare(timeline!)}
      </div>
      <span class="visually-hidden" role="status"
        >${timeline?.labels.join(` ${strings.versus} `)}</span
      >
      ${this.#menu?.render(timeline, formatterFor(this))}`;
  }

  #renderPeriod(timeline: Timeline): TemplateResult {
    const { period, labels } = timeline;
    const words = period
      ? html`<b>${labels[0]}</b>`
      : html`<b>${strings.allTime}</b> <bdi class="muted">${labels[0]}</bdi>`;
    return html`<div class="stepper" role="group" aria-label=${strings.period}>
      ${period ? this.#renderStep(timeline, -1) : nothing}
      ${this.#renderOpener("_period", html`${icon(CALENDAR)}<span>${words}</span>`)}
      ${period ? this.#renderStep(timeline, 1) : nothing}
    </div>`;
  }

  /** All of time has nothing before it to compare with. */
  #renderCompare({ period, sides, labels, compare }: Timeline): unknown {
    if (!period) return nothing;
    const isOff = compare.trim().toLowerCase() === "none";
    return this.#renderOpener(
      "_compare",
      sides
        ? html`<span><span class="muted">${strings.versus}</span> <bdi>${labels[1]}</bdi></span>`
        : html`<span class="muted none"
            >${isOff ? strings.noComparison : strings.noOtherPeriod}</span
          >`,
    );
  }

  #renderStep({ period, span, fiscalStart }: Timeline, direction: 1 | -1): TemplateResult {
    const to = neighbourOf(period!, direction, span);
    const [name, path, some, none] =
      direction < 0
        ? ["previous", CHEVRON_LEFT, strings.earlierPeriod, strings.noEarlierPeriod]
        : ["next", CHEVRON_RIGHT, strings.laterPeriod, strings.noLaterPeriod];
    const format = formatterFor(this);
    const label = to ? fill(some, { period: periodLabel(to, format, fiscalStart) }) : none;
    return html`<button
      part="button ${name}"
      type="button"
      class="button square step"
      title=${label}
      aria-label=${label}
      aria-disabled=${!to}
      @click=${() => to && this.#write("_period", periodText(to, fiscalStart))}
    >
      ${icon(path)}
    </button>`;
  }

  #renderOpener(key: PeriodKey, content: TemplateResult): TemplateResult {
    return html`<button
      part="button ${key.slice(1)}"
      type="button"
      class="button opener"
      aria-haspopup="dialog"
      aria-expanded=${this.#menu?.open?.key === key}
      @click=${({ currentTarget }: Event) => this.#toggle(currentTarget as HTMLElement, key)}
    >
      ${content}${icon(CHEVRON_DOWN)}
    </button>`;
  }

  /** The choices load on first use. */
  #toggle(anchor: HTMLElement, key: PeriodKey): void {
    this.#opening.run([Symbol()], async (signal) => {
      const { PeriodMenu } = await import("./menu.js");
      if (!signal.aborted) (this.#menu ??= new PeriodMenu(this, this.#write)).toggle(anchor, key);
    });
  }

  readonly #write = (key: PeriodKey, text: string): void =>
    this.source.scope?.timeScope?.state.write({ [key]: text }, { trigger: this });
}

function renderSides([actual, expected]: readonly string[]): TemplateResult {
  return html`<span part="sides" class="sides"
    ><b>${actual}</b> <span class="muted">${strings.versus}</span> <bdi>${expected}</bdi></span
  >`;
}
