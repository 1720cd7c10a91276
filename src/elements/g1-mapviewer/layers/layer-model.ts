import type { Formatter } from "../../../data/format/formatter.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/map.js";
import { toText } from "../../../data/table/values.js";
import type { SearchList } from "../../../data/url/search.js";
import { fieldOf } from "../../../query/dataset.js";
import { pickedValues, pickValues } from "../../../query/filters/values.js";
import { toError } from "../../shared/controllers/events.js";
import { byValue, Job } from "../../shared/controllers/job.js";
import type { Scene } from "../drawing/scene.js";
import { describeFeature } from "../layout/describe.js";
import { centreFor, hasPosition, type Places } from "../layout/geometry/places.js";
import type { ShapeLink } from "../layout/link.js";
import { type Paint, planPaint } from "../layout/paint.js";
import {
  type LayerLegend,
  type MapLegend,
  planLayerLegend,
  planSizeLegend,
  type SizeLegend,
} from "../overlays/legends.js";
import { LayerData } from "./layer-data.js";

/** What the whole map tells each layer. */
export interface LayerContext {
  /** The longitude that the map is laid out around, unless it is flat. */
  centre?: number;
  isDark: boolean;
  format: Formatter;
  legend: MapLegend | false;
  params?: SearchList;
}

const NO_PAINT: Paint = { values: {}, scales: {} };
const NONE: readonly number[] = [];

/** One layer on its way from a config to a scene. Each step runs again only if its inputs change. */
export class LayerModel {
  /** The layer's work fails apart from the element's own, so that other layers still draw. */
  readonly data = new LayerData(() => this.requestUpdate());
  readonly #places = new Job<Places & { unplaced: number }>(this.data);
  readonly #paint = new Job<Paint>(this.data);
  readonly #selected = new Job<readonly number[]>(this.data);
  readonly legend = new Job<LayerLegend>(this.data);
  readonly sizeLegend = new Job<SizeLegend>(this.data);
  readonly #build = new Job<object>(this.data);
  /** Holds what drawing threw, until something changes that may mend it. */
  readonly #attempt = new Job<{ error?: Error }>(this.data);
  scene?: Scene;

  constructor(
    readonly name: string,
    private readonly requestUpdate: () => void,
  ) {}

  get error(): Error | undefined {
    return this.data.error ?? this.#attempt.value?.error;
  }

  get warnings(): string[] {
    const { scales } = this.#paint.value ?? NO_PAINT;
    const format = this.scene?.features?.format;
    const unplaced = this.data.loaded?.shapes ? 0 : this.#places.value?.unplaced;
    const count = unplaced && format?.number(unplaced);
    return [
      ...this.data.fileWarnings,
      ...(count ? [fill(strings.rowsWithoutPosition, { count })] : []),
      ...(format ? this.data.rowWarnings(format) : []),
      ...Object.values(scales).flatMap(({ warnings }) => warnings),
    ];
  }

  /**
   * The changes to the URL that pick a feature, or undo that.
   * @param adds Leaves the other picks as they are.
   */
  toggle(index: number, params: SearchList, adds: boolean): SearchList | undefined {
    const keyed = this.#keyed;
    if (!keyed) return undefined;
    const key = this.data.loaded!.key!;
    const picked = pickedValues(params, key);
    const others = picked.filter((value) => !keyed.featuresOf([value]).includes(index));
    const isOn = others.length < picked.length;
    if (isOn && (adds || others.length === 0)) return pickValues(params, key, others);
    const keys = keyed.keysOf(index);
    // A shape with no rows would filter the whole page down to nothing.
    if (keys.length === 0) return undefined;
    return pickValues(params, key, adds ? [...others, ...keys] : keys);
  }

  /** Gets the other views ready for a pick. */
  prepare(): void {
    const { dataset, key } = this.data.loaded ?? {};
    if (key !== undefined) dataset?.connection.prepare?.(fieldOf(dataset, key).value);
  }

  /** How features stand for values of the key column. A marker stands for the value in its own row. */
  get #keyed(): Pick<ShapeLink, "keysOf" | "featuresOf"> | undefined {
    const { key, shapes, link, whole } = this.data.loaded ?? {};
    if (key === undefined) return undefined;
    if (shapes || !whole) return link;
    return {
      keysOf: (index) => [toText(whole.column(key).get(index))],
      featuresOf(keys) {
        const { codes, values } = whole.column(key).dictionary;
        const isPicked = values.map((value) => keys.includes(toText(value)));
        return [...codes.keys()].filter((row) => isPicked[codes[row]]);
      },
    };
  }

  /** Makes the scene. Call this once every layer has loaded, as they share the map's layout. */
  compose(context: LayerContext): void {
    const { loaded } = this.data;
    const { config, shapes, survey, link, key, kept } = loaded ?? {};
    const { table, whole = table, counts, properties, figureOf, change } = loaded ?? {};
    const { format, params, isDark } = context;
    const centre = survey && centreFor(survey, context.centre);
    const places = this.#places.run([survey, centre], () => {
      const placed = survey?.place(centre);
      let unplaced = 0;
      for (let at = 0; placed && at < placed.count; at++) if (!hasPosition(placed, at)) unplaced++;
      return placed && { ...placed, unplaced };
    });

    const { attrs, label, type, url, options, tooltip, popup } = config ?? {};
    const { locale } = format;
    const paint = this.#paint.run([table, figureOf, byValue(attrs), label, isDark, locale], () => {
      if (!table) return undefined;
      if (label) table.resolve(label);
      return planPaint(attrs, { table, whole: whole!, counts, figureOf, change, isDark, locale });
    });
    const described = places && {
      config: paint ? config! : { ...config!, label: undefined },
      table: (table ?? properties)!,
      paint: paint ?? NO_PAINT,
      keys: link?.keys,
      figureOf,
      change,
    };
    const legendInputs = [paint, byValue([context.legend, strings]), format];
    const legend = this.legend.run(legendInputs, () => {
      return paint && described && planLayerLegend(described, context.legend, format);
    });
    this.sizeLegend.run(legendInputs, () => {
      if (!described || !context.legend) return undefined;
      const hasPoints = shapes?.features.some(({ geometry }) => geometry?.type.endsWith("Point"));
      return hasPoints === false ? undefined : planSizeLegend(described, format);
    });

    const picks = params && key !== undefined ? pickedValues(params, key) : [];
    const selected = this.#selected.run([link, whole, kept, key, byValue(picks)], () => {
      if (picks.length === 0) return NONE;
      return this.#keyed?.featuresOf(picks).filter((index) => kept?.[index] !== 0);
    });

    const buildInputs = [places, type, type === "tile" && url, ...shallow(options)];
    const build = this.#build.run(buildInputs, () => ({}))!;
    const attempt = this.#attempt.run([build, paint, tooltip, popup], () => ({}))!;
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

/** Job inputs for Leaflet's options, which may hold Leaflet objects that `byValue` cannot walk. */
export function shallow(options: object = {}): unknown[] {
  return Object.entries(options ?? {}).flatMap(([key, value]: [string, unknown]) => {
    const isPlain = Array.isArray(value) || (value as object | null)?.constructor === Object;
    return [key, isPlain ? byValue(value) : value];
  });
}
