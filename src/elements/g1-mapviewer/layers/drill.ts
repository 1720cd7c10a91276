import { type MapLayer } from "../../../core/map/config.js";
import { unknownName } from "../../../core/table/names.js";
import { checkKeys } from "../../../core/table/check-keys.js";
import type { Row } from "../../../core/table/values.js";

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
export interface Step {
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
export function toStep(level: DrillLevel, depth: number, properties: Row, label: string): Step {
  const read = <Value>(given: OrFunction<Value>) =>
    typeof given === "function" ? (given as (properties: Row) => Value)(properties) : given;
  const options = read(level.layerOptions);
  const name = String(read(level.layerName) ?? `level${depth + 1}`);
  return { name, label, config: { ...options, url: read(options?.url) } };
}
