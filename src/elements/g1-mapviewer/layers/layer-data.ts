// The first half of a layer's update: loads its shapes and rows, and joins them.
import type { Feature } from "geojson";
import type { GeoJSONOptions } from "leaflet";
import type { Formatter } from "../../../data/format/formatter.js";
import { wait } from "../../../data/steps.js";
import { markKept } from "../../../data/table/subset.js";
import type { Data, Table } from "../../../data/table/table.js";
import { fetchOk } from "../../../data/url/fetch.js";
import { openAddress, openData } from "../../../engines/open.js";
import { type Dataset, unfiltered } from "../../../query/dataset.js";
import { findMeasure } from "../../../query/names.js";
import { describeStrays } from "../../../query/strays.js";
import { withoutPicks } from "../../../query/url-filters.js";
import type { DataSource } from "../../shared/controllers/data-source.js";
import { byValue, Job } from "../../shared/controllers/job.js";
import { RowSource } from "../../shared/controllers/row-source.js";
import { Selector } from "../../shared/controllers/selector.js";
import { WorkGroup } from "../../shared/controllers/status.js";
import { combineSides, type ComparedValues } from "../layout/change.js";
import { Combiner, propertyTable } from "../layout/combine.js";
import { checkLayer, hasMarkers, hasShapes, type MapLayer } from "../layout/config.js";
import { checkFeatures, toFeatures } from "../layout/geometry/features.js";
import {
  positionNames,
  type Survey,
  surveyMarkers,
  surveyShapes,
} from "../layout/geometry/places.js";
import { linkShapes, type ShapeLink, type Shapes } from "../layout/link.js";
import { groupMarkers, type MarkerGroups } from "../layout/marker-groups.js";
import { applyMeasure, shownIn, showsMeasure, textsIn, withMeasures } from "../layout/shown.js";

/** The element's or its scope's data, for the layers that have none of their own. */
export interface SharedData {
  source: DataSource;
  dataset?: Dataset;
  isLoading: boolean;
  fetchOptions?: RequestInit;
}

/** A layer's features, and the values that its rows give them. */
export interface LoadedLayer extends Partial<ComparedValues> {
  config: MapLayer;
  shapes?: Shapes;
  dataset?: Dataset;
  /** As `table`, before the scope's filters. */
  whole?: Table;
  /** The features' own properties, which stand in for a `table` that could not be had. */
  properties?: Table;
  /** The real name of the column that a click filters by. */
  key?: string;
  link?: ShapeLink;
  figureOf?: Combiner["figureOf"];
  survey?: Survey;
  /** Marks the markers that pass the filters. */
  kept?: Uint8Array;
}

export class LayerData extends WorkGroup {
  /** The result of the last finished `load`, which stays while the next one is under way. */
  loaded?: LoadedLayer;
  /** Whether the element's rows, or the scope's rows or names, are still loading. */
  #isWaiting = false;
  readonly #config = new Job<MapLayer>(this);
  readonly #file = new Job<unknown>(this);
  readonly #shapes = new Job<Shapes>(this);
  readonly #own = new Job<Dataset>(this);
  readonly #selector = new Selector(this);
  readonly #rows = new RowSource(this);
  readonly #all = new Job<Dataset>(this);
  readonly #key = new Job<string>(this);
  readonly #measured = new Job<Dataset>(this);
  readonly #join = new Job<ShapeLink | MarkerGroups>(this);
  readonly #combiner = new Job<Combiner>(this);
  readonly #whole = new Job<ComparedValues>(this);
  readonly #part = new Job<ComparedValues>(this);
  readonly #strays = new Job<string[]>(this);
  readonly #survey = new Job<Survey>(this);
  readonly #kept = new Job<Uint8Array>(this);

  get isLoading(): boolean {
    return Boolean(this.pending) || this.#isWaiting;
  }

  /** The reader's warnings about the layer's own file. */
  get fileWarnings(): readonly string[] {
    return this.#own.value?.schema.warnings ?? [];
  }

  rowWarnings(format: Formatter): string[] {
    return [...this.#rows.warnings(format), ...(this.#strays.value ?? [])];
  }

  load(given: MapLayer, shared: SharedData): void {
    const names = [given, given?.attrs, given?.link].map((part) => Object.keys(part ?? {}));
    const checks = [byValue(names), given?.type, given?.better, !given?.url, !given?.data];
    const isValid = this.#config.run(checks, () => (checkLayer(given), given));
    const config = isValid ? applyMeasure(given) : NO_LAYER;
    const shapes = this.#readShapes(hasShapes(config) ? config : NO_LAYER, shared.fetchOptions);
    const dataset = this.#readDataset(config, shapes, shared);
    const values = this.#readValues(config, shapes, dataset);
    if (!values) return;
    const isReady = isValid && (values.survey || config.type === "tile");
    this.loaded = isReady ? { ...values, config, shapes, dataset } : undefined;
  }

  #readShapes({ url, data, object, options }: MapLayer, init?: RequestInit): Shapes | undefined {
    const json = this.#file.run([data ?? url], (signal) => {
      return data ?? (url ? loadJson(url, { ...init, signal }) : undefined);
    });
    if (this.#file.pending) return undefined;
    const { filter } = (options ?? {}) as GeoJSONOptions;
    return this.#shapes.run([json, object, filter], () => {
      if (json === undefined) return undefined;
      const all = toFeatures(json, object);
      checkFeatures(all);
      const [features, hidden]: Feature[][] = [[], []];
      for (const feature of all) (!filter || filter(feature) ? features : hidden).push(feature);
      return { features, hidden, properties: propertyTable(features) };
    });
  }

  /** The layer's own rows, else the element's or the scope's, under the scope's filters. */
  #readDataset(config: MapLayer, shapes: Shapes | undefined, shared: SharedData) {
    const { source, isLoading, fetchOptions } = shared;
    const rows = hasMarkers(config) ? config : config.link;
    const { url, data } = rows ?? {};
    const borrows = Boolean(rows && !data && !url);
    const isMissing = borrows && !!config.link && !source.scope && !source.isOwn && !isLoading;
    this.#isWaiting = !!rows && (!!source.scope?.isDefining || (borrows && isLoading));
    const own = this.#own.run([data ?? url, isMissing], function* (signal) {
      if (isMissing) throw new Error(NO_ROWS);
      if (data) return yield* openData(data as Data, signal);
      if (!url) return undefined;
      return yield* openData(yield* wait(openAddress(url, { fetchOptions }, signal)), signal);
    });
    const named = rows ? [dataKeyOf(config), config.latitude, config.longitude] : [];
    const columns = named.filter((text) => typeof text === "string");
    const needs = { columns, optional: textsIn(shownIn(config), shapes?.properties) };
    const dataset = borrows ? shared.dataset : own;
    return this.#selector.select(dataset, needs, source.scope, !borrows || source.isOwn);
  }

  /** @returns Undefined while any of the layer's work is pending. */
  #readValues(config: MapLayer, shapes?: Shapes, dataset?: Dataset) {
    const { link: given, latitude, longitude, measure } = config;
    const { connection, fields = [], measures = [], names, inherited, args } = dataset ?? {};
    const content = byValue([[...fields], [...measures], names, inherited, args]);
    // The features hold still from one period to the next, as they do under a filter.
    const all = this.#all.run([connection, content], () => {
      return dataset && { ...unfiltered(dataset), period: undefined, comparison: undefined };
    });
    const dataKey = dataKeyOf(config);
    const key = this.#key.run([all, dataKey], () => {
      return typeof dataKey === "string" ? all?.schema.resolve(dataKey) : undefined;
    });
    const usable = this.#key.error || (given && !shapes) ? undefined : all;

    const shown = shownIn(config);
    this.#measured.run([usable, shapes, byValue(shown)], () => {
      return usable && withMeasures(usable, shown, shapes?.properties);
    });
    const measured = latest(this.#measured);
    const aggregate = given ? given.aggregate : dataKey && config.aggregate;
    const isJoined = !!(given || aggregate || (measured && showsMeasure(measured, shown)));
    const joinInputs = [isJoined && usable, shapes, dataKey, given?.mapKey, latitude, longitude];
    this.#join.run(joinInputs, function* (signal) {
      if (!isJoined || !usable) return undefined;
      if (!given) {
        const positions = positionNames(usable.schema, latitude, longitude);
        return yield* groupMarkers(usable, key, positions, signal);
      }
      const { mapKey, mismatch } = given;
      const link = yield* linkShapes(shapes!, usable, key ?? dataKey!, mapKey, signal);
      if (typeof mismatch !== "function") return link;
      link.features.forEach((feature, at) =>
        mismatch({ status: link.keysOf(at).length > 0, feature }),
      );
      return link;
    });
    const join = latest(this.#join);
    const [groups, link] = join && "survey" in join ? [join] : [undefined, join];

    const combiner = this.#combiner.run([measured, join, byValue([shown, aggregate])], () => {
      return measured && join && new Combiner(measured, join, shown, aggregate || undefined);
    });
    this.#strays.run([combiner], (signal) => {
      return combiner && describeStrays(measured!, combiner.figures, signal);
    });
    // The layer shows its own picks, and so does not obey them.
    const others = usable && withoutPicks(dataset!, key);
    const { filters = [], period, comparison } = others ?? {};
    const hasTarget = !!measure && !!measured && !!findMeasure(measured, measure)?.expected;
    const isPart = filters.length > 0 || !!period || (!!measure && !!comparison) || hasTarget;
    const whole = this.#whole.run([combiner], (signal) =>
      combiner?.combine(combiner.under(), signal),
    );
    const part = this.#part.run([combiner, byValue([filters, period, comparison])], (signal) => {
      if (!isPart || !combiner) return undefined;
      return combineSides(combiner, combiner.under(others), measure, signal);
    });
    const rows = this.#rows.read(isJoined || this.#measured.pending ? undefined : others);
    if (this.isLoading) return undefined;

    const markers = rows?.whole ?? rows?.table;
    const survey = this.#survey.run([shapes, markers, latitude, longitude], () => {
      if (shapes) return surveyShapes(shapes.features);
      return markers && surveyMarkers(markers, latitude, longitude);
    });
    const kept = this.#kept.run([rows, groups && part], () => {
      if (groups && part) return Uint8Array.from(part.counts, (count) => Number(count > 0));
      return rows && markers !== rows.table ? markKept(markers!, rows.table) : undefined;
    });
    // Without the rows that a link promises, there is no table, and the shapes are drawn plain.
    const table = given ? undefined : (markers ?? shapes?.properties);
    return {
      ...{ key, link, kept, table, ...(isPart ? whole && part : whole) },
      whole: whole?.table ?? markers,
      properties: (join ?? shapes)?.properties,
      figureOf: combiner?.figureOf,
      survey: groups?.survey ?? survey,
    };
  }
}

const NO_LAYER: MapLayer = { type: "tile" };
const NO_ROWS = "It has no rows to link. Give `link` a `url` or `data`, or the map a `src`.";

/** A job's result for the inputs as they are now, and never the one from before. */
const latest = <Value>({ pending, value }: Job<Value>) => (pending ? undefined : value);

/** The column or function that says which feature a row belongs to. */
function dataKeyOf({ link, dataKey }: MapLayer) {
  return link ? (link.dataKey ?? link.mapKey ?? "id") : dataKey;
}

async function loadJson(url: string, init: RequestInit): Promise<unknown> {
  const text = await (await fetchOk(url, init)).text();
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError(`\`${url}\` is not a map: GeoJSON or TopoJSON was expected.`, { cause });
  }
}
