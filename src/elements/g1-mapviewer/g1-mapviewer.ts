import type { Feature } from "geojson";
import type * as Leaflet from "leaflet";
import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { strings } from "../../data/strings/map.js";
import type { Aggregation } from "../../data/table/aggregate.js";
import type { Row } from "../../data/table/values.js";
import type { Dataset } from "../../query/dataset.js";
import { json, unlessFalse } from "../shared/controllers/attributes.js";
import { emit, emitError } from "../shared/controllers/events.js";
import { Job } from "../shared/controllers/job.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { DataElement } from "../shared/data-element.js";
import { formatterFor } from "../shared/dom/language.js";
import { legendStyles } from "../shared/legend.js";
import { Printing, printStyles } from "../shared/print.js";
import { stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import type { Scene } from "./drawing/scene.js";
import { type Drilldown, LayerSet } from "./layers/layer-set.js";
import type { AttrValue, MapContent, MapLayer, MapProjection } from "./layout/config.js";
import { leafletStyles } from "./leaflet-styles.js";
import { type MapPlan, planMap } from "./options.js";
import type { MapLegend } from "./overlays/legends.js";
import { type Corner, Notes, type NoteStyle } from "./overlays/overlays.js";
import { renderMap } from "./render.js";
import { StageLink } from "./stage-link.js";
import { styles } from "./styles.js";
import { unusedOptions } from "./unused-options.js";

/**
 * Draws shapes coloured by data, and markers, on a Leaflet map.
 *
 * @tag g1-mapviewer
 * @fires {MapSelectEvent} select - The person chose a feature. `detail` is `{ layer, row, feature }`.
 * @fires {CustomEvent} layersloaded - No layer is loading any more. Before it, each layer fires its name plus `loaded`, with `{ layer }`.
 * @fires {UrlFilterEvent} urlfilter - In a scope, the person changed the filter. `detail` is `{ url }`.
 * @csspart frame - The box around the map.
 * @csspart controls - The zoom buttons.
 * @csspart button - Each button.
 * @csspart breadcrumb - The way back from a drill-down.
 * @csspart legend - Each legend.
 * @csspart legend-title - A legend's heading.
 * @csspart legend-ramp - A legend's bar of colours.
 * @csspart legend-item - Each swatch, with its label.
 * @csspart tooltip - The tooltip.
 * @csspart popup - The popup.
 * @csspart note - Each note from `addNote`.
 * @csspart attribution - The credits.
 * @csspart mismatch - The report of what the join did not match.
 */
export class G1Mapviewer extends DataElement<G1MapviewerEvents> {
  static override styles = [theme, stateStyles, printStyles, legendStyles, leafletStyles, styles];

  /** The address of a GeoJSON or TopoJSON file. The property also takes its content. */
  @property() shapes?: string | object;

  /** Which TopoJSON object of `shapes` to draw. Default: all. */
  @property() object?: string;

  /** The shapes' property to join on, or `id`. Default: the one named like `data-key`, else `id`. */
  @property({ attribute: "map-key" }) mapKey?: string;

  /** The column to join on, and in a scope to filter by. For shapes, the default is `map-key`. */
  @property({ attribute: "data-key" }) dataKey?: string;

  /** How a shape's rows combine: `sum`, `avg`, `min`, `max` or `count`. Default: `sum`. Given for markers, it draws one for each `data-key`. */
  @property() aggregate?: Aggregation;

  /** Reports the shapes and rows that did not match. Default: on. */
  @property({ converter: unlessFalse }) mismatch = true;

  /** The column of the markers' latitudes. Default: `latitude` or `lat`. */
  @property() latitude?: string;

  /** The column of the markers' longitudes. Default: `longitude`, `lon`, `lng` or `long`. */
  @property() longitude?: string;

  /** A measure to colour by: a defined one, an expression, or a column to sum. Under a comparison, the colour is its change. Beside `color`, it sizes markers. */
  @property() measure?: string;

  /** Which way is good for `measure`, `higher` or `lower`. Default: the measure's own, else `higher`. */
  @property() better?: "higher" | "lower";

  /** The column, measure or property to colour by, or a scale config. `count` is a shape's number of rows. */
  @property() color?: AttrValue;

  /** The colour scheme, such as `Blues`. Default for numbers: blues, and reds below zero if they cross it. */
  @property() scheme?: string;

  /** The colour scale's type, such as `sqrt` or `quantile`. */
  @property() scale?: string;

  /** The column or measure that sets each marker's area, a radius in pixels, or a scale config. */
  @property() size?: AttrValue;

  /** The column or property that names each feature. Default: `name`, else the key. */
  @property() label?: string;

  /** Text with `{column}` places, a function, or `false`. Default: the name and the values shown. */
  @property() tooltip?: MapContent;

  /** What a click opens, written like `tooltip`. */
  @property() popup?: MapContent;

  /** The URL template of a base map, with `{z}`, `{x}` and `{y}`. */
  @property() tiles?: string;

  /** The credit to show in a corner. It may hold links. */
  @property() attribution?: string;

  /** Layers by name, from the bottom up, above any that the attributes describe. JSON in the attribute. */
  @property({ converter: json }) layers?: Readonly<Record<string, MapLayer>> | string;

  /** `{ position, format, cells, orient, title, scale }`, or `false`. JSON in the attribute. */
  @property({ converter: json }) legend?: MapLegend | boolean | string;

  /** `{ rootLayer, levels }`: what a click on a feature opens. JSON in the attribute. */
  @property({ converter: json }) drilldown?: Drilldown | string;

  /** Options for Leaflet's map, such as `center` and `zoom`. JSON in the attribute. */
  @property({ attribute: "map-options", converter: json }) mapOptions?: Leaflet.MapOptions | string;

  /** `mercator`, `equal-area` or `albers-usa`. Default: what suits the data. Tiles need Mercator. */
  @property() projection?: MapProjection;

  /** Which way y grows if coordinates are not degrees: `up` or `down`. Default: `down` for pixel sizes. */
  @property({ attribute: "y-axis" }) yAxis?: "up" | "down";

  readonly #plan = new Job<MapPlan>(this.status);
  readonly #layers = new LayerSet(this.status);
  readonly #link = new StageLink(this.status, this.#layers, {
    activate: (scene, index, adds) => this.#activate(scene, index, adds),
    announce: (text) => void (this.renderRoot.querySelector(".spoken")!.textContent = text),
    refresh: () => this.requestUpdate(),
    goBack: () => this.#goTo(this.#layers.trail.length - 1),
  });
  readonly #notes = new Notes(this.status);
  #announcedErrors: string[] = [];
  #dataset?: Dataset;

  constructor() {
    super();
    new Printing(this, { before: (isOn) => this.#link.setPaper(isOn) });
  }

  /** The Leaflet map. It is there once the element has settled. */
  get map(): Leaflet.Map | undefined {
    return this.#link.stage?.map;
  }

  /** The Leaflet layers that have been drawn, by name. */
  get gLayers(): Record<string, Leaflet.Layer> {
    const { stage } = this.#link;
    const layers = this.#layers.scenes.map((scene) => [scene.name, stage?.layerOf(scene)]);
    return Object.fromEntries(layers.filter(([, layer]) => layer));
  }

  /** The `features` that have no row and the `rows` that have no feature, before any filter. */
  get unmatched(): { features: Feature[]; rows: Row[] } {
    const links = this.#layers.visible.flatMap(({ data }) => data.loaded?.link ?? []);
    return {
      features: links.flatMap(({ bare, features }) => bare.map((index) => features[index])),
      rows: links.flatMap(({ strayRows }) => strayRows),
    };
  }

  /** What went wrong, while the element shows an error. With several, it is the first. */
  override get error(): Error | undefined {
    return super.error ?? this.#layers.errors[0];
  }

  /** Adds a layer on top, or replaces one. With no `config`, puts back one that was removed. */
  addLayer(name: string, config?: MapLayer): this {
    if (config) this.#layers.added.set(name, config);
    else this.#checkName(name);
    this.#layers.removed.delete(name);
    this.requestUpdate();
    return this;
  }

  /** Takes a layer off the map. */
  removeLayer(name: string): this {
    this.#checkName(name);
    const depth = this.#layers.trail.findIndex((step) => step.name === name);
    if (depth >= 0) this.#layers.goTo(depth);
    else this.#layers.removed.add(name);
    this.requestUpdate();
    return this;
  }

  /** Shows all of a layer, as soon as it has loaded. `options` may set `padding` and `maxZoom`. */
  fitToLayer(name: string, options?: Leaflet.FitBoundsOptions): this {
    this.#checkName(name);
    this.#link.fitting = { name, options };
    this.requestUpdate();
    return this;
  }

  /** Closes the lowest open level of the drill-down, and shows the one above. At the top it does nothing. */
  drillup(): this {
    const isOnBreadcrumb = this.renderRoot?.querySelector(".breadcrumb:focus-within");
    this.#goTo(Math.max(0, this.#layers.trail.length - 1), !!isOnBreadcrumb);
    return this;
  }

  /** Shows a layer only from zoom level `min` to `max`. */
  zoomHandler(name: string, min: number, max = Infinity): this {
    this.#checkName(name);
    this.#layers.zoomRanges.set(name, [min, max]);
    this.requestUpdate();
    return this;
  }

  /** Puts HTML, a node or a template in a corner, by default `topright`. The result has `remove()`. */
  addNote({
    html,
    position = "topright",
    style,
  }: {
    html: unknown;
    position?: Corner;
    style?: NoteStyle;
  }): {
    remove(): void;
  } {
    return this.#notes.add(html, position, style);
  }

  protected override willUpdate(): void {
    const { source, status } = this;
    const dataset = (this.#dataset = source.open(this));
    // An option may have been changed in place, so every update plans again. Planning is cheap, and
    // the layers compare what they are given part by part.
    const plan = this.#plan.run([{}], () => planMap(this, dataset, [...this.#layers.added.keys()]));
    if (!this.isConnected) return;
    this.#link.prepare(plan?.mapOptions);
    const isLoading = !dataset && (source.isOwn ? !status.error : Boolean(source.pending));
    const shared = { source, dataset, isLoading, fetchOptions: plan?.fetchOptions };
    this.#layers.update(plan?.layers ?? {}, plan?.drilldown, shared, {
      isDark: this.#link.probe.palette?.isDark ?? false,
      format: formatterFor(this),
      legend: plan?.legend ?? false,
      params: source.scope?.state.params,
    });
  }

  protected override render(): TemplateResult {
    const [plan, layers] = [this.#plan.value, this.#layers];
    const isDrawn = plan && !this.error && layers.visible.length > 0 && !layers.isLoading;
    return html`${renderMap({
      status: this.status,
      source: this.source,
      layers,
      notes: this.#notes,
      plan,
      unused: isDrawn ? unusedOptions(this, plan, layers) : [],
      stage: this.#link.stage,
      label: this.getAttribute("aria-label") ?? strings.map,
      attribution: this.attribution,
      goTo: (depth) => this.#goTo(depth),
      prepare: this.#prepare,
    })}${this.#link.probe.render()}`;
  }

  protected override updated(): void {
    if (!this.isConnected) return;
    this.#link.draw(this.projection, this.yAxis);
    const { errors } = this.#layers;
    const fresh = errors.filter(({ message }) => !this.#announcedErrors.includes(message));
    this.#announcedErrors = errors.map(({ message }) => message);
    for (const error of fresh) emitError(this, error);
  }

  readonly #prepare = (): void => {
    if (this.source.scope) for (const model of this.#layers.visible) model.prepare();
  };

  #checkName(name: string): void {
    const { layers } = planMap(this, this.#dataset, [...this.#layers.added.keys()]);
    this.#layers.checkName(name, Object.keys(layers));
  }

  #goTo(depth: number, movesFocus = true): boolean {
    if (depth < 0) return false;
    this.#layers.goTo(depth);
    // The button that was pressed is about to go.
    if (movesFocus) this.map?.getContainer().focus({ preventScroll: true });
    this.requestUpdate();
    return true;
  }

  #activate({ name, features, build }: Scene, index: number, adds: boolean): boolean {
    const model = this.#layers.models.find(({ scene }) => scene?.build === build);
    if (!model || !features) return false;
    const feature = model.data.loaded?.shapes?.features[index];
    let row: Row | undefined;
    emit(this, "select", {
      layer: name,
      // Building the row takes a pass over the rows for each column, which a click that only filters can do without.
      get row() {
        return (row ??= features.table.row(index));
      },
      feature,
    });
    if (this.#layers.open(model, index)) return true;

    const state = this.source.scope?.state;
    const changes = state && model.toggle(index, state.params, adds);
    if (changes) state.write(changes, { trigger: this });
    return Boolean(changes);
  }
}

/** `row` is a marker's row, or a shape's properties with its linked values. */
export type MapSelectEvent = CustomEvent<{ layer: string; row: Row; feature?: Feature }>;

export interface G1MapviewerEvents {
  select: MapSelectEvent;
  layersloaded: CustomEvent<{ layers: string[] }>;
  urlfilter: UrlFilterEvent;
}
