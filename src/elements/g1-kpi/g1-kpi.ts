import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { askKpi, askTrend, type Kpi } from "../../analysis/series/ask-kpi.js";
import type { Chart } from "../../analysis/series/chart.js";
import { type Change, directed, nameOf, verdictOf } from "../../analysis/series/figures.js";
import { chooseMeasure, measuresIn } from "../../analysis/series/options.js";
import { lazily } from "../../data/steps.js";
import { strings } from "../../data/strings/chart.js";
import { cardStyles, LazyTooltip, renderShape } from "../shared/card.js";
import { BoxSize } from "../shared/controllers/box-size.js";
import { byValue, Job } from "../shared/controllers/job.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { isolate } from "../shared/dom/isolate.js";
import { formatterFor } from "../shared/dom/language.js";
import { icon } from "../shared/icon.js";
import { printStyles } from "../shared/print.js";
import { renderStates, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import type { TooltipContent } from "../shared/tooltip.js";
import { type Headline, headlineOf } from "./headline.js";
import { styles } from "./styles.js";

const loadLines = lazily(() => import("../shared/layout/lines.js"));

const UP = "M8 13V3M4 7l4-4 4 4";
const DOWN = "M8 3v10M4 9l4 4 4-4";

/**
 * One measure's figure, with its change under the scope's comparison and its trend.
 *
 * @tag g1-kpi
 * @csspart card - The frame around everything.
 * @csspart label - The name.
 * @csspart value - The figure.
 * @csspart change - The change, and whether it is for the better.
 * @csspart against - The other side and its figure.
 * @csspart sparkline - The trend.
 * @csspart line - The trend's line.
 * @csspart area - The shade under the line of a sum.
 * @csspart dot - A point that stands alone or is incomplete.
 * @csspart expected - The other side's line.
 * @csspart tooltip - The exact figures.
 */
export class G1Kpi extends DataElement {
  static override styles = [theme, stateStyles, cardStyles, styles, printStyles];

  /** A defined measure, an expression, or a column to sum. Default: `count()`. */
  @property() measure?: string;

  /** Which way is good, `higher` or `lower`. Default: the measure's own, else `higher`. */
  @property() better?: "higher" | "lower";

  /** The name to show. Default: the measure's. */
  @property() label?: string;

  readonly #kpi = new Job<Kpi>(this.status);
  readonly #trend = new Job<Chart>(this.status);
  readonly #lines = new Job<typeof import("../shared/layout/lines.js")>(this.status);
  readonly #size = new BoxSize(this, ".sparkline");
  readonly #tooltip = new LazyTooltip(this);
  /** The exact figures, as last drawn. */
  #exact?: TooltipContent;
  #described?: string;
  #isPointedAt = false;

  /** The figure, if there is one. A measure such as `max(date)` gives a date. */
  get value(): number | Date | string | undefined {
    return this.#kpi.value?.figures[0];
  }

  /** The other side's figure, under a comparison. */
  get expected(): number | Date | string | undefined {
    return this.#kpi.value?.figures[1];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#isPointedAt = false;
  }

  protected override willUpdate(): void {
    const dataset = this.source.read(this, { measures: measuresIn(this) });
    const { timeline, timeScope } = this.source.scope ?? {};
    this.#lines.run([timeScope], () => timeScope && loadLines());
    const formatter = formatterFor(this);
    const inputs = [dataset, this.measure, this.better];
    const usable = dataset?.names.length ? dataset : undefined;
    this.#kpi.run(
      inputs,
      (signal) => usable && askKpi(usable, chooseMeasure(usable, this), signal),
    );
    this.#trend.run([...inputs, timeline, formatter], (signal) => {
      if (!usable || !timeline) return undefined;
      return askTrend(
        usable,
        timeline,
        { measure: chooseMeasure(usable, this), formatter },
        signal,
      );
    });
  }

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    const kpi = this.#kpi.value;
    const name = this.label || (kpi ? nameOf(kpi.measure) : this.measure || strings.countOfRows);
    const headline = kpi?.hasRows ? headlineOf(kpi, formatterFor(this)) : undefined;
    this.#exact = headline && { title: name, fields: headline.fields };
    const warnings = [
      ...this.source.warnings,
      ...(kpi?.warnings ?? []),
      ...unusedSourceOptions(this),
    ];
    const states = { error, loading, progress: this.source.progress, warnings };
    return html`<div part="card" class="card">
      <div part="label" class="label"><bdi>${name}</bdi></div>
      ${renderStates(states, headline && this.#renderHeadline(headline))}
    </div>`;
  }

  /** The figures can change, or go, under a pointer that has not moved. */
  protected override updated(): void {
    const anchor = this.renderRoot.querySelector(".figures");
    this.#isPointedAt &&= !!anchor;
    const content = this.#isPointedAt ? this.#exact : undefined;
    // Showing the same figures again would undo Escape.
    if (this.#described === (this.#described = byValue(content))) return;
    if (content) this.#tooltip.show(anchor!, content);
    else this.#tooltip.hide();
  }

  readonly #onPointer = ({ type }: PointerEvent): void => {
    this.#isPointedAt = type === "pointerenter";
    this.requestUpdate();
  };

  #renderHeadline({ figure, change, against, fields }: Headline): TemplateResult {
    const exact = fields[0][1];
    return html`
      <div class="figures" @pointerenter=${this.#onPointer} @pointerleave=${this.#onPointer}>
        <div part="value" class="value">${isolate(directed(figure))}</div>
        ${exact === figure ? nothing : html`<span class="visually-hidden">(${exact})</span>`}
        ${change ? renderChange(change) : nothing}
        ${against ? html`<div part="against" class="against">${isolate(against)}</div>` : nothing}
      </div>
      ${this.#renderSparkline()}
    `;
  }

  /** The sparkline's box stays while a period has too few points, so that the page holds still during a drag. */
  #renderSparkline(): unknown {
    const [trend, lines] = [this.#trend.value, this.#lines.value];
    if (!trend || !lines) return nothing;
    const { width, height } = this.#size;
    const shapes =
      width && trend.groups.length > 1 ? lines.layOutSparkline(trend, width, height) : [];
    return html`<div part="sparkline" class="sparkline">
      <svg
        class="drawing"
        viewBox="0 0 ${width} ${height}"
        preserveAspectRatio="none"
        aria-hidden="true"
      >
        ${shapes.map(renderShape)}
      </svg>
    </div>`;
  }
}

function renderChange(change: Change): TemplateResult {
  const { gap, amount, percent, verdict } = change;
  if (!gap) return html`<div part="change" class="change">${strings.noChange}</div>`;
  return html`<div part="change" class="change ${verdict ?? ""}">
    <span class="amount">${icon(gap > 0 ? UP : DOWN)}${isolate(directed(amount))}</span>
    ${percent ? html`<bdi>(${percent})</bdi>` : nothing}
    ${verdict ? html`<span class="verdict">${verdictOf(change)}</span>` : nothing}
  </div>`;
}
