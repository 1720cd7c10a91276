// What an author says about a map's layers, and the check that it makes sense.
import type { Feature } from "geojson";
import type { Accessor, ScaleConfig } from "../../../data/scale/config.js";
import type { Aggregation } from "../../../data/table/aggregate.js";
import { checkKeys } from "../../../data/table/check-keys.js";
import { unknownName } from "../../../data/table/names.js";
import type { Data } from "../../../data/table/table.js";
import type { Row } from "../../../data/table/values.js";
import type { Better } from "../../../query/dataset.js";

const LAYER_TYPES = ["tile", "geojson", "topojson", "marker", "circleMarker"] as const;
export const ATTRS = ["color", "weight", "opacity", "fillColor", "fillOpacity", "radius"] as const;

export const PROJECTIONS = ["mercator", "equal-area", "albers-usa"] as const;

export type MapProjection = (typeof PROJECTIONS)[number];
export type Attr = (typeof ATTRS)[number];

/** A constant, a function of a feature's properties, or a scale. */
export type AttrValue = string | number | ScaleConfig | ((properties: Row) => unknown);

/** Text, where `{name}` stands for a property, or a function that gives HTML, a node or a template. */
export type MapContent = string | false | ((properties: Row) => unknown);

/** Joins rows to features. */
export interface MapLink {
  /** A data file. With neither this nor `data`, the rows are the element's or its scope's. */
  url?: string;
  data?: Data;
  /** The column that names each row's feature, or a function of the row. Default: `mapKey`. */
  dataKey?: Accessor;
  /** A property, or "id". Default: the property named like `dataKey`, else the id. */
  mapKey?: string;
  /** How a feature's rows combine, for all columns or by column. Default: "sum". */
  aggregate?: Aggregation | Readonly<Record<string, Aggregation>>;
  /** `false` hides the note on what did not match. A function is told of each feature instead. */
  mismatch?: boolean | ((match: { status: boolean; feature: Feature }) => void);
}

export interface MapLayer {
  type: (typeof LAYER_TYPES)[number];
  /** A file, or for tiles a template. Markers with neither this nor `data` use the element's rows. */
  url?: string;
  /** GeoJSON, TopoJSON or rows. Takes precedence over `url`. */
  data?: object;
  /** Which TopoJSON object to draw. Default: all. */
  object?: string;
  /** For markers. Default: a column called `latitude` or `lat`. */
  latitude?: string;
  /** For markers. Default: a column called `longitude`, `lon`, `lng` or `long`. */
  longitude?: string;
  /** For markers, the column that `aggregate` groups by, and that in a scope a click filters by. */
  dataKey?: string;
  /** Draws one marker for each `dataKey`, and says how its rows combine. Default: one for each row. */
  aggregate?: MapLink["aggregate"];
  /** A measure to colour by. If `attrs.fillColor` has its own value, it sets the radius instead. */
  measure?: string;
  /** Which way is good for `measure`. Default: the measure's own, else "higher". */
  better?: Better;
  /** The property or column that names a feature. Default: `name`, else the key. */
  label?: string;
  /** Options for the Leaflet layer. */
  options?: object;
  attrs?: Partial<Record<Attr, AttrValue>>;
  link?: MapLink;
  /** Default: the name, and each value that a scale shows. */
  tooltip?: MapContent;
  popup?: MapContent;
  tooltipOptions?: object;
  popupOptions?: object;
}

const LAYER_KEYS = (
  "type url data object latitude longitude dataKey aggregate measure better label options attrs " +
  "link tooltip popup tooltipOptions popupOptions"
).split(" ");
const DIRECTIONS = ["higher", "lower"];
const LINK_KEYS = "url data dataKey mapKey aggregate mismatch".split(" ");

export const hasMarkers = ({ type }: MapLayer): boolean =>
  type === "marker" || type === "circleMarker";

export const hasShapes = ({ type }: MapLayer): boolean => type === "geojson" || type === "topojson";

export function checkLayer(layer: MapLayer): void {
  checkKeys(layer, "layer option", LAYER_KEYS);
  const { type, url, data, attrs, link, better } = layer;
  if (!LAYER_TYPES.includes(type)) throw unknownName("layer type", String(type), LAYER_TYPES);
  if (better && !DIRECTIONS.includes(better)) throw unknownName("better", better, DIRECTIONS);
  if (attrs) checkKeys(attrs, "attr", ATTRS);
  if (link) checkKeys(link, "link option", LINK_KEYS);
  if (link && !hasShapes(layer)) throw new Error(`A \`${type}\` layer cannot have a \`link\`.`);
  if ([url, link?.url].some((given) => given && typeof given !== "string")) {
    throw new TypeError("`url` must be an address. Pass the content itself as `data`.");
  }
  if (type === "tile" && !url) throw new Error("A `tile` layer needs a `url`.");
  if (hasShapes(layer) && !url && !data) throw new Error("It needs a `url` or `data`.");
}
