import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { type ChartRow, rowsOf } from "../../analysis/series/chart.js";
import { Figures } from "../../analysis/series/figures.js";
import { lazily, type Steps } from "../../data/steps.js";
import { strings } from "../../data/strings/chart.js";
import { noEffect } from "../../data/strings/common.js";
import { COUNT } from "../../query/dataset.js";
import { cardStyles } from "../shared/card.js";
import { numeric } from "../shared/controllers/attributes.js";
import { BoxSize } from "../shared/controllers/box-size.js";
import { Job } from "../shared/controllers/job.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { formatterFor } from "../shared/dom/language.js";
import { inlineStyle } from "../shared/dynamic-styles.js";
import type { ChartScene } from "../shared/layout/scene.js";
import { printStyles } from "../shared/print.js";
import { renderStates, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { ChartSource } from "./chart-source.js";
import { type DrawnChart, exportSvg, layOut, renderScene } from "./drawing.js";
import type { ChartLayer } from "./layer.js";
import { titleOf } from "./layout/describe.js";
import { ChartSelection } from "./selection.js";
import { styles } from "./styles.js";

export interface G1ChartEvents {
  urlfilter: UrlFilterEvent;
}

/** The first paint does not wait for the code that answers the pointer and the keyboard. */
const loadLayer = lazily(() => import("./layer.js"));

/** Bars need no axes. */
const loadPlot = lazily(() => import("./layout/plot.js"));

/** The size of a chart that has never been on screen. */
const UNSEEN = { width: 600, height: 240 };

/**
 * A measure by one column: ranked bars for categories, a line for dates, a histogram for numbers.
 *
 * @tag g1-chart
 * @fires {UrlFilterEvent} urlfilter - The person picked a bar or selected a range. `detail` is `{ url }`.
 * @csspart card - The frame around everything.
 * @csspart label - The heading.
 * @csspart button - "Clear" and "Zoom in".
 * @csspart drawing - The SVG.
 * @csspart bar - Bars and columns.
 * @csspart line - Lines.
 * @csspart area - The shade under the line of a sum.
 * @csspart dot - The points of a line.
 * @csspart expected - The other side's marks.
 * @csspart axis - Grid lines and ticks.
 * @csspart legend - The legend's symbols.
 * @csspart option - The box over each category, which takes clicks.
 * @csspart range - The selected range.
 * @csspart tooltip - The exact figures.
 */
export class G1Chart extends DataElement<G1ChartEvents> {
  static override styles = [theme, stateStyles, cardStyles, styles, printStyles];

  /** The column or expression to group by. Its type decides the chart's form. */
  @property() by?: string;

  /** A defined measure, an expression, or a column to sum. Default: `count()`. */
  @property() measure?: string;

  /** Which way is good, `higher` or `lower`. Default: the measure's own, else `higher`. */
  @property() better?: "higher" | "lower";

  /** `bar`, `column` or `line`, in place of the form that `by` gives. */
  @property() type?: "bar" | "column" | "line";

  /** A column that splits the chart into at most eight series and "Other". */
  @property() color?: string;

  /** How many categories to show before "Other". Default: 10. */
  @property({ converter: numeric }) limit?: number;

  /** The period of each point: `hour`, `day`, `week`, `month`, `quarter` or `year`. Default: chosen from the span. */
  @property() grain?: "hour" | "day" | "week" | "month" | "quarter" | "year";

  /** The heading. Default: the measure and the column, as in "Profit by Region". */
  @property() label?: string;

  readonly #source = new ChartSource(this.status, this.source);
  readonly #plot = new Job<typeof import("./layout/plot.js")>(this.status);
  readonly #scene = new Job<ChartScene>(this.status);
  readonly #size = new BoxSize(this, ".chart");
  readonly #layer = new Job<ChartLayer>(this.status);
  #drawn?: DrawnChart;

  /** What the chart drew, as `{ key, value, expected }`. With `color`, each also has its `series`. */
  get rows(): ChartRow[] {
    return this.#drawn ? rowsOf(this.#drawn.chart) : [];
  }

  /** Resolves when loading and drawing are done, also if they failed. */
  override get settled(): Promise<void> {
    return this.status
      .settled()
      .then(() => (this.#layer.value?.table.flush() ? this.settled : undefined));
  }

  /** The chart as the text of an SVG file that needs no style sheet. It is empty if nothing is drawn. */
  toSVG(): string {
    return this.#drawn ? exportSvg(this, this.#drawn) : "";
  }

  protected override willUpdate(): void {
    this.#source.update(this);
    const { chart, type, context } = this.#source;
    const { scope } = this.source;
    this.#drawn = undefined;
    // In a scope with `time` a trend is likely, so its code loads while the data does.
    const mayPlot = type !== "bar" || !!scope?.timeScope;
    const plot = this.#plot.run([mayPlot], () => (mayPlot ? loadPlot() : undefined));
    const isReady = this.#size.isKnown && (plot || type === "bar");
    // The first update draws only the box, so that the chart is laid out once, for the box's size.
    if (!chart || !isReady) return void this.#scene.run([], () => undefined);
    const selection = scope && new ChartSelection(this, chart, scope, context);
    const parts = {
      chart,
      type,
      selection,
      figures: new Figures(chart.measure, formatterFor(this)),
    };
    const { width, height } = this.#size.width ? this.#size : UNSEEN;
    const inputs = [
      chart,
      type,
      width,
      type === "bar" || height,
      type === "line" || selection?.key,
      this.matches(":dir(rtl)"),
    ];
    const scene = this.#scene.run(inputs, () =>
      layOut(this, parts, { width, height }, plot?.layOutPlot),
    );
    if (scene && !this.error) this.#drawn = { ...parts, scene, title: this.#title };
    this.#layer.run([], () => this.#createLayer());
  }

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    const drawn = this.#drawn;
    const selection = drawn?.selection?.isSet && drawn.selection;
    const states = { error, loading, progress: this.source.progress, warnings: this.#warnings };
    return html`<div part="card" class="card">
      <div class="header" data-label=${selection ? this.#title : nothing}>
        <div class="heading">
          <div part="label" class="label"><bdi>${this.#title}</bdi></div>
          ${selection ? this.#renderButtons(selection) : nothing}
        </div>
      </div>
      ${renderStates(states, this.#source.chart && this.#renderBox(drawn))}
    </div>`;
  }

  get #title(): string {
    const { label, by, measure } = this;
    const asked = by ? { by, measure: { name: measure || COUNT.name } } : undefined;
    const names = this.#source.chart ?? asked;
    return label || (names ? titleOf(names) : "");
  }

  get #warnings(): string[] {
    const { kind, warnings = [] } = this.#drawn?.chart ?? {};
    const { grain, limit } = this;
    return [
      ...this.source.warnings,
      ...warnings,
      ...noEffect(!!kind && kind !== "date" && { grain }, "unless `by` is a date"),
      ...noEffect(!!kind && kind !== "category" && { limit }, "unless `by` is a category"),
      ...unusedSourceOptions(this),
    ];
  }

  #renderButtons(selection: ChartSelection): TemplateResult {
    const { context } = this.#source;
    const button = (text: string, act: () => void) => {
      const onClick = () => {
        // The button is about to go.
        this.renderRoot.querySelector<HTMLElement>(".layer [tabindex='0']")?.focus();
        this.#layer.value?.cursor.hide();
        act();
      };
      return html`<button part="button" class="button" type="button" @click=${onClick}>
        ${text}
      </button>`;
    };
    return html`${context.isWider && context.canZoom ? button(strings.zoomToRange, () => context.zoom()) : nothing}
    ${button(strings.clear, () => selection.clear())}`;
  }

  #renderBox(drawn?: DrawnChart): TemplateResult {
    const layer = this.#layer.value;
    const minHeight = inlineStyle({ "min-height": `${drawn?.scene.minHeight ?? 0}px` });
    const prepare = () => drawn?.selection && this.#source.prepare();
    return html`<div class="chart ${this.#source.type}" ${minHeight}>
        ${drawn && guard([drawn.scene], () => renderScene(drawn.scene))}
        ${drawn && layer?.render(drawn, prepare)}
      </div>
      ${drawn && layer?.table.render(drawn)}`;
  }

  *#createLayer(): Steps<ChartLayer> {
    return new (yield* loadLayer()).ChartLayer(this, () => this.#drawn);
  }
}
