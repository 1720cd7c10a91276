import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/map.js";
import { checkKeys } from "../../../data/table/check-keys.js";
import { unknownName } from "../../../data/table/names.js";
import type { Row } from "../../../data/table/values.js";
import type { FixableError, Status, Work } from "../../shared/controllers/status.js";
import type { Scene } from "../drawing/scene.js";
import type { MapLayer } from "../layout/config.js";
import { nameOf } from "../layout/describe.js";
import { sharedCentre } from "../layout/geometry/places.js";
import type { SharedData } from "./layer-data.js";
import { type LayerContext, LayerModel } from "./layer-model.js";

/** All of a map's layers: those declared, those added by a script, and those drilled down to. */
export class LayerSet implements Work {
  readonly added = new Map<string, MapLayer>();
  readonly removed = new Set<string>();
  readonly zoomRanges = new Map<string, [min: number, max: number]>();
  /** The levels that are open, from the top. */
  trail: OpenLevel[] = [];
  /** The layers from the bottom up, with those that lie under an open level. */
  models: LayerModel[] = [];
  scenes: Scene[] = [];
  isFlat = false;
  readonly #known = new Map<string | OpenLevel, LayerModel>();
  #drilldown?: Drilldown;
  /** The level that is loading. The one above stays in view until it is ready. */
  #opening?: OpenLevel;
  #drillError?: Error;

  constructor(private readonly status: Status) {
    status.add(this);
  }

  get pending(): Promise<unknown> | undefined {
    return [...this.#known.values()].find(({ data }) => data.pending)?.data.pending;
  }

  get isLoading(): boolean {
    return this.models.some(({ data }) => data.isLoading);
  }

  /** The layers that are in view, unless the zoom hides them. */
  get visible(): LayerModel[] {
    return this.models.filter(({ scene }) => scene?.isVisible);
  }

  /** Each failed layer's error, with the layer's name in it. */
  get errors(): Error[] {
    const errors = this.models.flatMap(({ name, error }) => (error ? named(name, error) : []));
    return this.#drillError ? [...errors, this.#drillError] : errors;
  }

  get warnings(): string[] {
    const warnings = this.visible.flatMap((model) => model.warnings);
    const placed = this.visible.map(({ name, data }) => ({ name, ...data.loaded?.survey }));
    const flat = placed.find(({ isFlat }) => isFlat);
    const other = placed.find(({ isFlat, span }) => !isFlat && span);
    if (!flat || !other) return warnings;
    return [...warnings, fill(strings.mixedCoordinates, { flat: flat.name, other: other.name })];
  }

  /** Loads and composes every layer. Call this from `willUpdate`. */
  update(
    declared: Readonly<Record<string, MapLayer>>,
    drilldown: Drilldown | undefined,
    shared: SharedData,
    context: Omit<LayerContext, "centre">,
  ): void {
    const root = drilldown?.rootLayer;
    if (root !== this.#drilldown?.rootLayer || this.removed.has(root!)) this.goTo(0);
    this.#drilldown = drilldown;
    const configs = new Map<string | OpenLevel, MapLayer>();
    const steps = this.#opening ? [...this.trail, this.#opening] : this.trail;
    for (const [name, config] of new Map([...Object.entries(declared), ...this.added])) {
      configs.set(name, config);
      for (const step of name === root ? steps : []) configs.set(step, step.config);
    }
    for (const [id, model] of this.#known) {
      if (configs.has(id)) continue;
      model.data.stop();
      this.#known.delete(id);
    }

    const ids = [...configs.keys()].filter((id) => typeof id !== "string" || !this.removed.has(id));
    const models = ids.map((id) => this.#modelFor(id));
    models.forEach((model, at) => model.data.load(configs.get(ids[at])!, shared));
    const surveys = models.flatMap(({ data }) => data.loaded?.survey ?? []);
    const centre = sharedCentre(surveys);
    this.isFlat = centre === undefined;
    for (const model of models) model.compose({ ...context, centre });

    const opening = this.#opening && this.#known.get(this.#opening);
    const hasOpened = opening && this.#finishOpening(opening);
    this.models = models.filter((model) => model !== opening || hasOpened);
    const covered = this.#chain.slice(0, -1);
    this.scenes = this.models.flatMap((model) => {
      const state = {
        isVisible: !covered.includes(model),
        zoomRange: this.zoomRanges.get(model.name),
      };
      return model.scene ? Object.assign(model.scene, state) : [];
    });
  }

  /** Throws unless there is a layer of this name. */
  checkName(name: string, declared: readonly string[]): void {
    const names = [...declared, ...this.added.keys(), ...this.trail.map((step) => step.name)];
    if (!names.includes(name)) throw unknownName("layer", name, [...new Set(names)]);
  }

  /** Starts to open the level below a feature. @returns Whether there is one. */
  open(model: LayerModel, index: number): boolean {
    const depth = this.trail.length;
    const level = this.#drilldown?.levels[depth];
    if (!level || model !== this.#chain.at(-1)) return false;
    const features = model.scene!.features!;
    this.#drillError = undefined;
    try {
      this.#opening = toStep(level, depth, features.table.row(index), nameOf(features, index));
    } catch (error) {
      this.#drillError = named(model.name, error as Error);
    }
    this.status.host.requestUpdate();
    return true;
  }

  /** Closes the levels below a depth. The root's is 0. */
  goTo(depth: number): void {
    if (this.trail.length > depth) this.trail = this.trail.slice(0, depth);
    this.#opening = this.#drillError = undefined;
  }

  stop(): void {
    for (const model of this.#known.values()) model.data.stop();
  }

  /** The root layer and each level below it. */
  get #chain(): (LayerModel | undefined)[] {
    const root = this.#drilldown?.rootLayer;
    return root === undefined ? [] : [root, ...this.trail].map((id) => this.#known.get(id));
  }

  #modelFor(id: string | OpenLevel): LayerModel {
    const name = typeof id === "string" ? id : id.name;
    const model = this.#known.get(id) ?? new LayerModel(name, this.status.onChange);
    this.#known.set(id, model);
    return model;
  }

  /** @returns Whether the level is now open. */
  #finishOpening({ name, data, error, scene }: LayerModel): boolean {
    if (data.isLoading) return false;
    const step = this.#opening!;
    this.#opening = undefined;
    if (!error && scene && scene.features?.places.count !== 0) {
      this.trail = [...this.trail, step];
      return true;
    }
    this.#drillError = named(name, error ?? new Error(`There is nothing in \`${step.label}\`.`));
    return false;
  }
}

const renamed = new WeakMap<Error, Error>();

function named(layer: string, cause: FixableError): Error {
  const message = `Layer \`${layer}\`: ${cause.message}`;
  if (renamed.get(cause)?.message !== message) {
    renamed.set(cause, Object.assign(new Error(message, { cause }), { fix: cause.fix }));
  }
  return renamed.get(cause)!;
}

type OrFunction<Value> = Value | ((properties: Row) => Value);

export interface DrillLevel {
  /** The new layer's name. Functions here take the properties of the feature that was opened. */
  layerName?: OrFunction<string>;
  layerOptions: OrFunction<Omit<MapLayer, "url"> & { url?: OrFunction<string> }>;
}

export interface Drilldown {
  /** The name of the layer to start from. */
  rootLayer: string;
  levels: readonly DrillLevel[];
}

/** A level that the person has opened. */
export interface OpenLevel {
  name: string;
  config: MapLayer;
  /** The name of the feature that it was opened from. */
  label: string;
}

export function checkDrilldown(drilldown: Drilldown, names: readonly string[]): void {
  checkKeys(drilldown, "drilldown option", ["rootLayer", "levels"]);
  const { rootLayer, levels } = drilldown;
  if (!names.includes(rootLayer)) throw unknownName("root layer", String(rootLayer), names);
  if (!Array.isArray(levels)) throw new TypeError("`drilldown.levels` must be a list.");
  for (const level of levels) checkKeys(level, "level option", ["layerName", "layerOptions"]);
}

/** The layer that a level gives for a feature. */
function toStep(level: DrillLevel, depth: number, properties: Row, label: string): OpenLevel {
  const read = <Value>(given: OrFunction<Value>) =>
    typeof given === "function" ? (given as (properties: Row) => Value)(properties) : given;
  const options = read(level.layerOptions);
  const name = String(read(level.layerName) ?? `level${depth + 1}`);
  return { name, label, config: { ...options, url: read(options?.url) } };
}
