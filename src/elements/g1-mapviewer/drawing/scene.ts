// What the element tells the drawing code, which loads later, along with Leaflet.
import type { Formatter } from "../../../data/format/formatter.js";
import type { MapLayer, MapProjection } from "../layout/config.js";
import type { Described, Description } from "../layout/describe.js";
import type { Places } from "../layout/geometry/places.js";

/** A layer that is ready to draw. A tile layer has no features. */
export interface Scene {
  name: string;
  config: MapLayer;
  /** A token. The layer is rebuilt when the token changes, and restyled on any other change. */
  build: object;
  isVisible: boolean;
  zoomRange?: readonly [min: number, max: number];
  features?: SceneFeatures;
  /** Called with an error from drawing, and with `undefined` once the error has passed. */
  report(error: unknown): void;
}

export interface SceneFeatures extends Described {
  places: Places;
  /** Marks the markers that pass the filters. Default: all. */
  kept?: Uint8Array;
  selected: readonly number[];
  format: Formatter;
  describe(index: number): Description;
}

/** The theme's colours, in a form that a canvas understands. */
export interface Palette {
  isDark: boolean;
  surface: string;
  accent: string;
  /** Works out a colour such as `var(--brand)`. */
  resolve(color: string): string;
}

/** How the whole map is laid out. */
export interface MapFrame {
  /** Whether the coordinates are not degrees. */
  isFlat: boolean;
  /** How many levels of a drill-down are open. */
  depth: number;
  projection?: MapProjection;
  yAxis?: "up" | "down";
}
