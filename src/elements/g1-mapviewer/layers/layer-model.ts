import type { Feature } from "geojson";
import { toError } from "../../../controllers/events.js";
import { byValue, Job } from "../../../controllers/job.js";
import { WorkGroup } from "../../../controllers/status.js";
import { type Dataset, fieldOf } from "../../../core/engine/dataset.js";
import type { Formatter } from "../../../core/format/formatter.js";
import { checkLayer, hasShapes, type MapLayer } from "../../../core/map/config.js";
import { describeFeature } from "../../../core/map/describe.js";
import {
  centreFor,
  hasPosition,
  type Places,
  type Survey,
  surveyShapes,
} from "../../../core/map/geometry/places.js";
import type { Link, Shapes } from "../../../core/map/link.js";
import { type Paint, planPaint } from "../../../core/map/paint.js";
import { applyMeasure, shownIn, textsIn } from "../../../core/map/shown.js";
import { pickedValues } from "../../../core/query/values.js";
import { fill } from "../../../core/strings/common.js";
import { strings } from "../../../core/strings/map.js";
import type { SearchList } from "../../../core/url/search.js";
import type { Scene } from "../../../views/mapviewer/scene.js";
import { type LayerLegend, type MapLegend, planLayerLegend } from "../overlays/legends.js";
import { planSizeLegend, type SizeLegend } from "../overlays/size-legend.js";
import { LayerSource, type SharedData } from "./layer-source.js";
import { LayerValues, type Values } from "./layer-values.js";
import { type Keyed, keyMarkers, toggleFeature } from "./picks.js";
import { shallow } from "./shallow.js";
import { ShapeFeed } from "./shape-feed.js";

export interface Setting {
  /** The longitude that the map is laid out around, unless it is flat. */
  centre?: number;
  isDark: boolean;
  format: Formatter;
  legend: MapLegend | false;
  params?: SearchList;
}

const NO_PAINT: Paint = { values: {}, scales: {} };
const NO_LAYER: MapLayer = { type: "tile" };
const NONE: readonly number[] = [];

/** One layer on its way from a config to a scene. Each step runs again only if its inputs change. */
export class LayerModel {
  /** It fails apart from the element's own work, so that other layers still draw. */
  readonly #work: WorkGroup;
  readonly #shapeFeed: ShapeFeed;
  readonly #source: LayerSource;
  readonly #values: LayerValues;
  readonly #jobs;
  /** What the last finished `load` gave. It stays while the next one is under way. */
  #loaded?: Values & { config: MapLayer; shapes?: Shapes; dataset?: Dataset };
  scene?: Scene;

  constructor(
    readonly name: string,
    private readonly requestUpdate: () => void,
  ) {
    const work = (this.#work = new WorkGroup(requestUpdate));
    const config = new Job<MapLayer>(work);
    this.#shapeFeed = new ShapeFeed(work);
    this.#source = new LayerSource(work);
    this.#values = new LayerValues(work);
    this.#jobs = {
      config,
      survey: new Job<Survey>(work),
      places: new Job<Places & { unplaced: number }>(work),
      paint: new Job<Paint>(work),
      selected: new Job<readonly number[]>(work),
      legend: new Job<LayerLegend>(work),
      sizeLegend: new Job<SizeLegend>(work),
      build: new Job<object>(work),
      /** Holds what drawing threw, until something changes that may mend it. */
      attempt: new Job<{ error?: Error }>(work),
    };
  }

  get pending(): Promise<unknown> | undefined {
    return this.#work.pending;
  }

  get isLoading(): boolean {
    return Boolean(this.pending) || this.#source.isWaiting;
  }

  get error(): Error | undefined {
    return this.#work.error ?? this.#jobs.attempt.value?.error;
  }

  get survey(): Survey | undefined {
    return this.#loaded?.survey;
  }

  get link(): Link | undefined {
    return this.#loaded?.link;
  }

  get legend(): LayerLegend | undefined {
    return this.#jobs.legend.value;
  }

  get sizeLegend(): SizeLegend | undefined {
    return this.#jobs.sizeLegend.value;
  }

  get warnings(): string[] {
    const { scales } = this.#jobs.paint.value ?? NO_PAINT;
    const format = this.scene?.features?.format;
    const unplaced = this.#loaded?.shapes ? 0 : this.#jobs.places.value?.unplaced;
    const count = unplaced && format?.number(unplaced);
    return [
      ...this.#source.warnings,
      ...(count ? [fill(strings.rowsWithoutPosition, { count })] : []),
      ...(format ? this.#values.warnings(format) : []),
      ...Object.values(scales).flatMap(({ warnings }) => warnings),
    ];
  }

  /** A feature as the author gave it. Markers have none. */
  featureAt(index: number): Feature | undefined {
    return this.#loaded?.shapes?.features[index];
  }

  /**
   * The changes to the URL that pick a feature, or undo that.
   * @param adds Leaves the other picks as they are.
   */
  toggle(index: number, params: SearchList, adds: boolean): SearchList | undefined {
    const keyed = this.#keyed;
    return keyed && toggleFeature(keyed, index, params, this.#loaded!.key!, adds);
  }

  /** Gets the other views ready for a pick. */
  prepare(): void {
    const { dataset, key } = this.#loaded ?? {};
    if (key !== undefined) dataset?.connection.prepare?.(fieldOf(dataset, key).value);
  }

  get #keyed(): Keyed | undefined {
    const { key, shapes, link, whole } = this.#loaded ?? {};
    if (key === undefined) return undefined;
    return shapes ? link : whole && keyMarkers(whole.column(key));
  }

  stop(): void {
    this.#work.stop();
  }

  /** The first half of an update: gets the shapes and rows, and finds where they lie. */
  load(given: MapLayer, shared: SharedData): void {
    const names = [given, given?.attrs, given?.link].map((part) => Object.keys(part ?? {}));
    const checks = [byValue(names), given?.type, given?.better, !given?.url, !given?.data];
    const isValid = this.#jobs.config.run(checks, () => (checkLayer(given), given));
    const config = isValid && applyMeasure(given);
    const shapes = this.#shapeFeed.read(
      config && hasShapes(config) ? config : undefined,
      shared.fetchOptions,
    );
    const texts = config ? textsIn(shownIn(config), shapes?.properties) : [];
    const dataset = this.#source.read(config, texts, shared);
    const values = this.#values.read(config ?? NO_LAYER, shapes, dataset);
    if (this.isLoading) return;
    const outline = this.#jobs.survey.run([shapes], () => shapes && surveyShapes(shapes.features));
    const survey = outline ?? values.survey;
    const isReady = config && (survey || config.type === "tile");
    // Without the rows that a link promises, the shapes are drawn plain.
    const table = config?.link || !shapes ? values.table : shapes.properties;
    this.#loaded = isReady ? { ...values, config, shapes, dataset, survey, table } : undefined;
  }

  /** The second half, once every layer has had its say on the map's layout. */
  compose(setting: Setting): void {
    const jobs = this.#jobs;
    const { config, shapes, survey, link, key, kept, ...values } = this.#loaded ?? {};
    const { table, whole = table, counts, properties, figureOf, change }: Values = values;
    const { format, params, isDark } = setting;
    const centre = survey && centreFor(survey, setting.centre);
    const places = jobs.places.run([survey, centre], () => {
      const placed = survey?.place(centre);
      let unplaced = 0;
      for (let at = 0; placed && at < placed.count; at++) if (!hasPosition(placed, at)) unplaced++;
      return placed && { ...placed, unplaced };
    });

    const { attrs, label } = config ?? {};
    const { locale } = format;
    const paint = jobs.paint.run([table, figureOf, byValue(attrs), label, isDark, locale], () => {
      if (!table) return undefined;
      if (label) table.resolve(label);
      return planPaint(attrs, { table, whole: whole!, counts, figureOf, change, isDark, locale });
    });
    const described = places && {
      config: paint ? config! : { ...config!, label: undefined },
      table: (table ?? properties ?? shapes?.properties)!,
      paint: paint ?? NO_PAINT,
      keys: link?.keys,
      figureOf,
      change,
    };
    const legendInputs = [paint, byValue([setting.legend, strings]), format];
    const legend = jobs.legend.run(legendInputs, () => {
      return paint && described && planLayerLegend(described, setting.legend, format);
    });
    jobs.sizeLegend.run(legendInputs, () => {
      const hasCircles =
        !shapes || shapes.features.some(({ geometry }) => geometry?.type.endsWith("Point"));
      return described && hasCircles && setting.legend
        ? planSizeLegend(described, format)
        : undefined;
    });

    const picks = params && key !== undefined ? pickedValues(params, key) : [];
    const selected = jobs.selected.run([link, whole, kept, key, byValue(picks)], () => {
      if (picks.length === 0) return NONE;
      return this.#keyed?.featuresOf(picks).filter((index) => kept?.[index] !== 0);
    });

    const { type, url, options } = config ?? {};
    const build = jobs.build.run(
      [places, type, type === "tile" && url, ...shallow(options)],
      () => ({}),
    )!;
    const attempt = jobs.attempt.run([build, paint, config?.tooltip, config?.popup], () => ({}))!;
    if (!config || (survey && !places)) return void (this.scene = undefined);
    this.scene = {
      name: this.name,
      config,
      build,
      isVisible: true,
      features: described && {
        ...described,
        ...{ places, kept, format, selected: selected ?? NONE },
        describe: (index) => describeFeature(described, index, format, legend?.write),
      },
      report: (thrown) => {
        const error = thrown === undefined ? undefined : toError(thrown);
        if (error?.message === attempt.error?.message) return;
        attempt.error = error;
        this.requestUpdate();
      },
    };
  }
}
