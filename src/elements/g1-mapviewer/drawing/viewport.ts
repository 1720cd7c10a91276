// Which part of the world the map shows.
import type * as Leaflet from "leaflet";
import { emptyBox, isEmptyBox, union } from "../layout/geometry/bounds.js";
import { sameItems } from "../layout/geometry/features.js";
import type { Places } from "../layout/geometry/places.js";
import { type CoordinateSystem, flatSystem, globeSystem, MERCATOR, pixelBox } from "./crs.js";
import { MAX_NODES } from "./feature-layer.js";
import { L } from "./leaflet/leaflet.js";
import type { MapFrame } from "./scene.js";

/** The room around shapes, and around pins and dots, which stick out beyond their positions. */
const [SHAPE_MARGIN, DOT_MARGIN, PIN_MARGIN] = [10, 20, 36];
/** The width that the zoom buttons take from the right side. */
const BUTTONS = 32;
/** How close a fit goes to a single point, and the zoom for a `center` that comes without one. */
const [POINT_ZOOM, CENTER_ZOOM] = [12, 4];

interface Target {
  layers: readonly Places[];
  /** The options of a `fitToLayer`, which shows remote places too. */
  options?: Leaflet.FitBoundsOptions;
}

/** Keeps the map fitted to its data, until the person or a script moves it. */
export class Viewport {
  #frameKey = "";
  #home: readonly Places[] = [];
  #target?: Target;
  #isFitting = false;
  #depth = 0;
  #system: CoordinateSystem;

  /** @param given The author's options, which win over what is worked out here. */
  constructor(
    private readonly map: Leaflet.Map,
    private readonly given: Leaflet.MapOptions,
  ) {
    this.#system = given.crs ? { key: "given", crs: given.crs } : MERCATOR;
    map.setView(given.center ?? [0, 0], given.zoom ?? (given.center ? CENTER_ZOOM : 0));
    if (!given.center) this.#target = { layers: [] };
    map.on("movestart", () => {
      if (!this.#isFitting) this.#target = undefined;
    });
  }

  /** Takes the layers that are now shown. Another level is fitted even if the map has been moved. */
  show(layers: readonly Places[], frame: MapFrame, hasTiles: boolean): void {
    const { map, given } = this;
    const key = JSON.stringify([frame, hasTiles]);
    if (sameItems(layers, this.#home) && key === this.#frameKey) return;
    const hasDrilled = frame.depth !== this.#depth;
    this.#depth = frame.depth;
    this.#home = layers;
    this.#frameKey = key;
    // Tiles blur between whole zoom levels.
    map.options.zoomSnap = given.zoomSnap ?? (hasTiles ? 1 : 0);
    map.options.minZoom = given.minZoom ?? (frame.isFlat ? -30 : hasTiles ? undefined : -2);

    const [centre, zoom] = [map.getCenter(), map.getZoom()];
    const system = this.#chooseSystem(frame, hasTiles);
    const isNew = system.key !== this.#system.key;
    if (isNew) map.options.crs = (this.#system = system).crs;
    if (hasDrilled) return this.reset();
    if (this.#target && !this.#target.options) this.#target = { layers };
    if (!this.#fit() && isNew) this.#move(centre, zoom);
  }

  /** Fits all of one layer. */
  fitTo(places: Places, options: Leaflet.FitBoundsOptions = {}): void {
    this.#target = { layers: [places], options };
    this.#fit();
  }

  /** Goes back to the first view. */
  reset(): void {
    const { center, zoom = CENTER_ZOOM } = this.given;
    this.#target = center && this.#depth === 0 ? undefined : { layers: this.#home };
    if (this.#target) this.#fit();
    else this.#move(center!, zoom);
  }

  resize(): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (this.map.getSize().equals([clientWidth, clientHeight])) return;
    this.map.invalidateSize();
    this.#fit();
  }

  #chooseSystem(frame: MapFrame, hasTiles: boolean): CoordinateSystem {
    const { crs, center } = this.given;
    if (crs) return this.#system;
    if (frame.isFlat) return flatSystem(this.#home, frame, this.#system);
    // Tiles are in Mercator, and so is what an author means by a centre and a zoom.
    return hasTiles || (center && !frame.projection) ? MERCATOR : globeSystem(this.#home, frame);
  }

  /** @returns Whether there was something to fit, and room for it. */
  #fit(): boolean {
    const { map, given } = this;
    if (!this.#target) return false;
    const { layers, options } = this.#target;
    const boxes = layers.map((places) => pixelBox(places, this.#system, Boolean(options)));
    const box = boxes.reduce(union, emptyBox());
    const size = map.getSize();
    if (isEmptyBox(box) || size.x * size.y === 0) return false;

    const margin = Math.min(Math.max(...layers.map(marginFor)), size.y / 8);
    const padding = options?.padding ?? [margin, margin];
    const before = L.point(options?.paddingTopLeft ?? padding);
    const after = L.point(options?.paddingBottomRight ?? padding);
    const buttons = given.zoomControl === false || options?.padding ? 0 : BUTTONS;
    const room = size.subtract(before).subtract(after).subtract([buttons, 0]);
    const [width, height] = [box[2] - box[0], box[3] - box[1]];
    const scale = Math.min(Math.max(1, room.x) / width, Math.max(1, room.y) / height);

    const fitted = scale < 2 ** 40 ? Math.log2(scale) : this.#system.crs.infinite ? 0 : POINT_ZOOM;
    const wanted = options || this.#depth > 0 ? fitted : (given.zoom ?? fitted);
    const zoom = Math.min(wanted, options?.maxZoom ?? Infinity, map.getMaxZoom());
    const snap = map.options.zoomSnap;
    const level = Math.max(map.getMinZoom(), snap ? Math.floor(zoom / snap) * snap : zoom);
    // The places are centred in the frame, as far as the buttons allow.
    const crowding = Math.max(0, buttons - Math.max(0, room.x - width * 2 ** level));
    const shift = after.subtract(before).add([crowding, 0]).divideBy(2);
    const middle = L.point(box[0] + box[2], box[1] + box[3]).multiplyBy(2 ** level / 2);
    this.#move(map.unproject(middle.add(shift), level), level);
    return true;
  }

  #move(centre: Leaflet.LatLngExpression, zoom: number): void {
    this.#isFitting = true;
    try {
      this.map.setView(centre, zoom, { reset: true } as Leaflet.ZoomPanOptions);
    } finally {
      this.#isFitting = false;
    }
  }
}

function marginFor({ features, count }: Places): number {
  return features ? SHAPE_MARGIN : count > MAX_NODES ? DOT_MARGIN : PIN_MARGIN;
}
