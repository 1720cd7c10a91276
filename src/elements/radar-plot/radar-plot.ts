import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Accessor, ScaleConfig } from "../../data/scale/config.js";
import {
  type Legend,
  type LegendOptions,
  planLegend,
  unusedLegendOptions,
} from "../../data/scale/legend.js";
import { fill, noEffect } from "../../data/strings/common.js";
import { strings } from "../../data/strings/radar.js";
import type { Row } from "../../data/table/values.js";
import { flag, json, list, parseJson } from "../shared/controllers/attributes.js";
import { emit } from "../shared/controllers/events.js";
import { byValue, Job } from "../shared/controllers/job.js";
import { RowSource } from "../shared/controllers/row-source.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { formatterFor } from "../shared/dom/language.js";
import { legendStyles, renderLegend } from "../shared/legend.js";
import { printStyles } from "../shared/print.js";
import { renderEmpty, renderStates, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { tooltipStyles } from "../shared/tooltip.js";
import { type Channels, columnsOf, planChannels } from "./channels.js";
import { DotCursor } from "./cursor.js";
import { DotDetail } from "./detail.js";
import { type Dots, MAX_LISTED, nameOf, notesOn, numberRows, planDots } from "./dots.js";
import { exportSvg } from "./export.js";
import { linkFilters } from "./filters.js";
import type { RadarGraph } from "./function/draw.js";
import type { CategoryList } from "./layout/categories.js";
import type { SpanScale } from "./layout/radar.js";
import { DotList, listAsText } from "./list.js";
import { listStyles } from "./list-styles.js";
import { planScene, Plot, type RadarScene } from "./plot.js";
import { renderShapeKey, type ShapeConfig, type ShapeKey, shapeKeyOf } from "./shapes.js";
import { styles } from "./styles.js";

export type RadarSelectEvent = CustomEvent<{ row: Row }>;

export interface RadarPlotEvents {
  select: RadarSelectEvent;
  urlfilter: UrlFilterEvent;
}

/**
 * A radial swarm: one dot for each row, in the ring of its level and the wedge of its spoke.
 *
 * @tag radar-plot
 * @fires {RadarSelectEvent} select - The person clicked a dot or its entry, or pressed Enter or Space on it. `detail` is `{ row }`.
 * @fires {UrlFilterEvent} urlfilter - In a scope, the person toggled a filter. `detail` is `{ url }`.
 * @csspart plot - The box around the SVG.
 * @csspart cell - Each cell.
 * @csspart dot - Each dot.
 * @csspart label - Each label.
 * @csspart level-label - The label of each level.
 * @csspart spoke-label - The label of each spoke.
 * @csspart picked - Each cell and label that the scope's filters pick.
 * @csspart tooltip - The description of the dot under the pointer or in focus.
 * @csspart legend - The legend of the colours.
 * @csspart legend-title - The legend's title.
 * @csspart legend-ramp - The legend's ramp, for a continuous scale.
 * @csspart legend-item - Each swatch of the legend, with its label.
 * @csspart legend-size - The line that says what the sizes show.
 * @csspart legend-shape - The legend of the marks.
 * @csspart mark - With `shape`, what is drawn for each dot.
 * @csspart number - With `list`, the number on each dot.
 * @csspart list - The list.
 * @csspart list-spoke - Each spoke's heading in the list.
 * @csspart list-level - Each level's heading in the list.
 * @csspart entry - Each dot's line in the list.
 * @csspart detail - The panel for the selected dot.
 * @csspart detail-title - The dot's name in the panel.
 * @csspart description - The panel's text.
 * @csspart link - The panel's link.
 * @csspart close - The button that closes the panel.
 */
export class RadarPlot extends DataElement<RadarPlotEvents> {
  static override styles = [
    theme,
    stateStyles,
    printStyles,
    legendStyles,
    tooltipStyles,
    styles,
    listStyles,
  ];

  /** The column or function that puts a row in a ring. Default: `level`, else a category column. */
  @property() level?: Accessor;

  /** The column or function that puts a row in a wedge. Default: `spoke`, else a category column. */
  @property() spoke?: Accessor;

  /** The levels to show, from the centre: a list, or a function of their counts. Default: all. */
  @property({ converter: list }) levels?: CategoryList | string;

  /** The spokes to show, clockwise. Written like `levels`. */
  @property({ converter: list }) spokes?: CategoryList | string;

  /** Takes a level and its index, and returns its inner and outer radius in pixels. */
  @property({ attribute: false }) levelScale?: SpanScale;

  /** Takes a spoke and its index, and returns its start and end in degrees from 12 o'clock. */
  @property({ attribute: false }) spokeScale?: SpanScale;

  /** What to colour dots by: a column, a function, or a scale config (JSON in the attribute). */
  @property() color?: Accessor | ScaleConfig<string>;

  /** What a dot's area shows. Written like `color`. */
  @property() size?: Accessor | ScaleConfig<number>;

  /** What chooses a dot's mark: a column, a function, or `{ metric, domain, range }` (JSON in the attribute). */
  @property() shape?: Accessor | ShapeConfig;

  /** The column or function that names a dot. For a list or panel, the default is `name`, else a column of text. */
  @property() label?: Accessor;

  /** Numbers the dots, and lists them by spoke and level. */
  @property({ converter: flag }) list = false;

  /** The column or function that gives the text of the selected dot's panel. */
  @property() description?: Accessor;

  /** The column or function that gives the address to link to from that panel. */
  @property() link?: Accessor;

  /** `{ title, format, cells, orient }`, or `false` for no legend. JSON in the attribute. */
  @property({ converter: json }) legend?: LegendOptions | boolean | string;

  readonly #rows = new RowSource(this.status);
  readonly #channels = new Job<Channels>(this.status);
  readonly #dots = new Job<Dots>(this.status);
  readonly #legend = new Job<Legend>(this.status);
  readonly #scene = new Job<RadarScene>(this.status);
  readonly #plot = new Plot(this);
  readonly #cursor: DotCursor = new DotCursor(this, {
    point: (row) => this.#list.highlight(row),
    select: (row) => this.#select(row),
  });
  readonly #list = new DotList(this, {
    point: (row) => this.#cursor.point(row),
    select: (row) => this.#select(row),
  });
  readonly #detail = new DotDetail(this, (row) => this.#list.focus(row) || this.#cursor.focus(row));
  /** The endpoint and settings that the channels were last planned for. */
  #planned: unknown[] = [];

  /** What `radar()` returns: `r` and the D3 selections. Each drawing makes a new one. */
  get graph(): RadarGraph | undefined {
    return this.#plot.drawn?.graph;
  }

  /** Resolves when loading is done and the dots have come to rest, also after a failure. */
  override get settled(): Promise<void> {
    const wait = async () => {
      do {
        await this.#plot.pending;
        await this.status.settled();
      } while (this.#plot.pending);
    };
    return wait();
  }

  /** The plot with its legend and list, as the text of a standalone SVG file. */
  toSVG(): string {
    const { drawn } = this.#plot;
    if (!drawn) throw new Error("There is nothing to export yet. Wait for `settled`.");
    const notes = [this.#sizeKey ?? [], this.#notes].flat().map((note) => note.replaceAll("`", ""));
    const list = listAsText(drawn.dots, formatterFor(this));
    return exportSvg(drawn, { legend: this.#legend.value, shapes: this.#shapeKey, list, notes });
  }

  protected override willUpdate(): void {
    const dataset = this.source.read(this, { columns: columnsOf(this) });
    const { table, whole: all = table, whole } = this.#rows.read(dataset) ?? {};
    const partOf = whole ? undefined : dataset?.engine;
    const { level, spoke, levels, spokes, color, size, label, levelScale, spokeScale } = this;
    const { shape, list, description, link } = this;
    const texts = [label, list, description, link];
    const settings = byValue([level, spoke, levels, spokes, color, size, shape, texts]);
    const format = formatterFor(this);
    const channels = this.#channels.run([all, settings, format, byValue(strings)], () => {
      // With only the rows that match at hand, the cells seen so far are kept.
      const isSame = partOf && partOf === this.#planned[0] && settings === this.#planned[1];
      const earlier = isSame ? this.#channels.value : undefined;
      this.#planned = [partOf, settings];
      return all?.length ? planChannels(all, this, format.locale, earlier) : earlier;
    });
    const dots = this.#dots.run([table, channels], () => {
      if (!table || !channels) return undefined;
      return planDots(table, channels, list ? numberRows(table, channels, whole) : undefined);
    });
    this.#detail.update(dots);

    this.#legend.run([channels, byValue(this.legend), format], () => {
      const options = parseJson(this.legend, "legend") ?? true;
      if (!options || !channels?.color) return undefined;
      return planLegend(channels.color.scale, options === true ? {} : options, format);
    });
    const box = this.#plot.size;
    this.#scene.run(
      [dots, box, levelScale, spokeScale, format],
      () => dots && box && planScene(this, dots, box),
    );
  }

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    const { progress } = this.source;
    const dots = this.#dots.value;
    const warnings = [...this.#notes, ...(dots ? this.#unusedOptions : [])];
    return renderStates({ error, loading, progress, warnings }, dots && this.#renderContent(dots));
  }

  protected override updated(): void {
    const { hasFocus } = this.#cursor;
    if (this.#plot.draw(this.#scene.value)) {
      this.#cursor.attach(this.#plot.drawn, hasFocus);
      this.#list.pointAtFocus();
    }
    if (!this.#plot.drawn) return;
    this.#cursor.markSelected(this.#detail.row);
    linkFilters(this.#plot.drawn, {
      host: this,
      state: this.source.scope?.state,
      isOnDot: (event) => this.#cursor.rowAt(event) >= 0,
    });
  }

  #select(row: number): void {
    this.#detail.select(row);
    emit(this, "select", { row: this.#dots.value!.rows[row] });
  }

  get #notes(): string[] {
    const dots = this.#dots.value;
    const format = formatterFor(this);
    return [
      ...this.source.warnings,
      ...this.#rows.warnings(format),
      ...(dots ? notesOn(dots, format) : []),
    ];
  }

  get #unusedOptions(): string[] {
    const legend = typeof this.legend === "object" && this.legend;
    const { scale } = this.#channels.value?.color ?? {};
    const isTooLong = this.list && !this.#dots.value?.numbers;
    const count = formatterFor(this).number(MAX_LISTED);
    return [
      ...(isTooLong ? [fill(strings.radarTooManyToList, { count })] : []),
      ...unusedSourceOptions(this),
      ...noEffect(!scale && { legend }, "without `color`"),
      ...(scale && legend ? unusedLegendOptions(legend, scale) : []),
    ];
  }

  get #sizeKey(): string | undefined {
    const name = this.#channels.value?.size?.scale.metric;
    return name && this.legend !== false ? fill(strings.radarSizeKey, { name }) : undefined;
  }

  get #shapeKey(): ShapeKey | undefined {
    const shape = this.#channels.value?.shape;
    return shape && this.legend !== false ? shapeKeyOf(shape, formatterFor(this)) : undefined;
  }

  #renderContent(dots: Dots): TemplateResult {
    const { numbers } = dots;
    return html`<div class=${numbers ? "listed" : "plain"}>
        ${this.#renderPlot(dots)} ${numbers ? this.#list.render(dots, this.#detail.row) : nothing}
      </div>
      ${this.#detail.render()}`;
  }

  #renderPlot({ channels, rows, groups }: Dots): TemplateResult {
    const legend = this.#legend.value;
    const [sizeKey, shapeKey] = [this.#sizeKey, this.#shapeKey];
    const summary = fill(strings.radar, {
      count: formatterFor(this).number(rows.length - groups.omitted),
      level: nameOf(channels.level, strings.radarLevel),
      spoke: nameOf(channels.spoke, strings.radarSpoke),
    });
    return html`<div class="figure ${legend?.orient === "vertical" ? "beside" : ""}">
      <div part="plot" class="plot">
        <svg role="group" aria-label=${summary}></svg>
        ${rows.length > groups.omitted ? nothing : renderEmpty()}
      </div>
      <div class="key" ?hidden=${!legend && !sizeKey && !shapeKey}>
        ${legend ? renderLegend(legend) : nothing} ${shapeKey ? renderShapeKey(shapeKey) : nothing}
        ${sizeKey ? html`<span part="legend-size" class="size-key">${sizeKey}</span>` : nothing}
      </div>
    </div>`;
  }
}
