import type { MapOptions } from "leaflet";
import { unknownName } from "../../data/table/names.js";
import type { Dataset } from "../../query/dataset.js";
import { looksLikeJson, parseJson } from "../shared/controllers/attributes.js";
import type { DataInputs } from "../shared/controllers/data-source.js";
import { checkDrilldown, type Drilldown } from "./layers/layer-set.js";
import { type AttrValue, type MapContent, type MapLayer, PROJECTIONS } from "./layout/config.js";
import { type MapLegend, toLegendOptions } from "./overlays/legends.js";

type TextOption =
  | "object"
  | "mapKey"
  | "dataKey"
  | "latitude"
  | "longitude"
  | "scheme"
  | "scale"
  | "measure"
  | "label"
  | "tiles"
  | "projection"
  | "yAxis";

/** An element's properties, as they were given. */
export interface MapInputs extends DataInputs, Partial<Record<TextOption, string>> {
  shapes?: string | object;
  aggregate?: MapLayer["aggregate"];
  better?: MapLayer["better"];
  mismatch: boolean;
  color?: AttrValue;
  size?: AttrValue;
  tooltip?: MapContent;
  popup?: MapContent;
  layers?: Readonly<Record<string, MapLayer>> | string;
  legend?: MapLegend | boolean | string;
  drilldown?: Drilldown | string;
  mapOptions?: MapOptions | string;
}

/** An element's properties, parsed and checked. */
export interface MapPlan {
  layers: Record<string, MapLayer>;
  /** The names of those layers that the element's attributes describe. */
  fromAttributes: string[];
  legend: MapLegend | false;
  drilldown?: Drilldown;
  mapOptions?: MapOptions;
  fetchOptions?: RequestInit;
}

/** @param added The names of the layers that a script has added. */
export function planMap(
  element: MapInputs,
  dataset: Dataset | undefined,
  added: readonly string[],
): MapPlan {
  const declared = parseJson(element.layers, "layers");
  if (declared !== undefined && (typeof declared !== "object" || Array.isArray(declared))) {
    throw new TypeError("`layers` must be an object of layers by name.");
  }
  checkChoice("projection", element.projection, PROJECTIONS);
  checkChoice("y-axis", element.yAxis, ["up", "down"]);
  const hasOwnRows = element.data != null || Boolean(element.src);
  const hasOtherLayers = Boolean(declared) || added.length > 0;
  const mayBeMarkers = !hasOtherLayers && (hasOwnRows || holdsPositions(dataset));
  const own = layersFromAttributes(element, hasOwnRows, mayBeMarkers);
  const layers = { ...own, ...declared };
  const drilldown = parseJson(element.drilldown, "drilldown");
  if (drilldown) checkDrilldown(drilldown, [...Object.keys(layers), ...added]);
  return {
    layers,
    fromAttributes: Object.keys(own).filter((name) => layers[name] === own[name]),
    drilldown,
    legend: toLegendOptions(parseJson(element.legend, "legend")),
    mapOptions: parseJson(element.mapOptions, "map-options"),
    fetchOptions: parseJson(element.fetchOptions, "fetch-options"),
  };
}

function checkChoice(name: string, given: string | undefined, choices: readonly string[]): void {
  if (given && !choices.includes(given)) throw unknownName(name, given, choices);
}

function holdsPositions(dataset: Dataset | undefined): boolean {
  return ["latitude", "lat"].some((name) => dataset?.schema.find(name));
}

/**
 * The layers that an element's attributes describe: `tiles`, `shapes` and `markers`.
 * @param mayBeMarkers Rows that have no shapes to join are to be drawn as markers.
 */
function layersFromAttributes(
  element: MapInputs,
  hasRows: boolean,
  mayBeMarkers: boolean,
): Record<string, MapLayer> {
  const { tiles, shapes, object, latitude, longitude, label, tooltip, popup } = element;
  const { mapKey, dataKey, aggregate, mismatch, scheme, scale, measure, better } = element;
  const fillColor =
    toScale(element.color, "color", { scheme, scale }) ?? (measure ? { scheme, scale } : undefined);
  const radius = toScale(element.size, "size");
  const content = {
    measure,
    better,
    label,
    tooltip: tooltip === "false" ? (false as const) : tooltip,
    popup,
  };
  const hasMarkers = Boolean(latitude || longitude || (mayBeMarkers && !shapes));

  const layers: Record<string, MapLayer> = {};
  if (tiles) layers.tiles = { type: "tile", url: tiles };
  if (shapes) {
    const source = typeof shapes === "string" ? { url: shapes } : { data: shapes };
    const base = { type: "topojson" as const, ...source, object };
    const link =
      hasRows || dataKey || mapKey || measure
        ? { mapKey, dataKey, aggregate, mismatch }
        : undefined;
    layers.shapes = hasMarkers
      ? { ...base, options: { interactive: false } }
      : { ...base, ...content, link, attrs: { fillColor, radius } };
  }
  if (hasMarkers) {
    const rows = { latitude, longitude, dataKey, aggregate };
    layers.markers = { type: "circleMarker", ...rows, ...content, attrs: { fillColor, radius } };
  }
  return layers;
}

/** Reads `color` or `size`, where a column's name is short for a scale of that column. */
function toScale(given: AttrValue | undefined, name: string, extras = {}): AttrValue | undefined {
  if (given == null || given === "") return undefined;
  const value =
    typeof given === "string" && looksLikeJson(given) ? parseJson<AttrValue>(given, name) : given;
  if (typeof value === "string" && name === "size" && Number(value) > 0) return Number(value);
  if (typeof value === "string") return { metric: value, ...extras };
  return typeof value === "object" ? { ...extras, ...value } : value;
}
