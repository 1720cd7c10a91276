// Which part of the world the map shows, and through which projection.
import type * as Leaflet from "leaflet";
import { emptyBox, fullBounds, isEmptyBox, union } from "../../core/map/bounds.js";
import type { Places } from "../../core/map/places.js";
import { chooseProjection } from "../../core/map/projection.js";
import { pixelBox, toCrs } from "./crs.js";
import { L } from "./leaflet.js";
import type { Frame } from "./scene.js";

const PADDING = 10;
/** How close a fit goes to a single point. */
const POINT_ZOOM = 12;
/** Flat coordinates no larger than this are taken for pixels, whose y points down. */
const MOST_PIXELS = 10_000;

/** Keeps the map fitted to its data, until the person or a script moves it. */
export class Viewport {
  /** Whether the person or a script has moved the map since it was last fitted. */
  isMoved = false;
  #frameKey = "";
  #hasFitted = false;
  #home: readonly Places[] = [];
  #target?: { places: readonly Places[]; options: Leaflet.FitBoundsOptions; isWhole: boolean };
  #isFitting = false;
  #crsKey = "";
  readonly #hasOwnView: boolean;

  /** @param given The author's options, which win over what is worked out here. */
  constructor(
    private readonly map: Leaflet.Map,
    private readonly given: Leaflet.MapOptions,
    private readonly onChange: () => void,
  ) {
    this.#hasOwnView = given.center !== undefined;
    map.setView(given.center ?? [0, 0], given.zoom ?? (given.center ? 4 : 0));
    if (!this.#hasOwnView) this.#target = { places: [], options: {}, isWhole: false };
    map.on("movestart", () => {
      if (this.#isFitting || this.isMoved) return;
      this.isMoved = true;
      this.#target = undefined;
      onChange();
    });
  }

  /**
   * Takes the layers that are now shown.
   * @param refit Fits them even if the map has been moved.
   */
  show(places: readonly Places[], frame: Frame, hasTiles: boolean, refit: boolean): void {
    const { map, given } = this;
    const isSame = (list: readonly Places[]) =>
      list.length === places.length && list.every((one, at) => one === places[at]);
    const key = JSON.stringify([frame, hasTiles]);
    if (isSame(this.#home) && key === this.#frameKey && !refit) return;
    this.#home = places;
    this.#frameKey = key;
    // Tiles blur between whole zoom levels.
    map.options.zoomSnap = given.zoomSnap ?? (hasTiles ? 1 : 0);
    map.options.minZoom = given.minZoom ?? (frame.isFlat ? -30 : hasTiles ? undefined : -2);
    const [centre, zoom] = [map.getCenter(), map.getZoom()];
    const isNewCrs = this.#chooseCrs(places, frame, hasTiles);
    if (refit || (this.#target && !this.#target.isWhole)) this.#aim(places, {}, false);
    else if (this.#target) this.#fit();
    if (isNewCrs && !this.#hasFitted) this.#move(centre, zoom);
  }

  /** Fits all of one layer, outliers too. */
  fitTo(places: Places, options: Leaflet.FitBoundsOptions = {}): void {
    this.#aim([places], options, true);
  }

  /** Goes back to the first view. */
  reset(isDrilled: boolean): void {
    if (!this.#hasOwnView || isDrilled) return this.#aim(this.#home, {}, false);
    this.#target = undefined;
    this.#move(this.given.center!, this.given.zoom ?? 4);
    this.#setMoved(false);
  }

  resize(): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (this.map.getSize().equals([clientWidth, clientHeight])) return;
    this.map.invalidateSize();
    this.#fit();
  }

  #aim(places: readonly Places[], options: Leaflet.FitBoundsOptions, isWhole: boolean): void {
    this.#target = { places, options, isWhole };
    this.#setMoved(false);
    this.#fit();
  }

  #setMoved(isMoved: boolean): void {
    if (isMoved !== this.isMoved) this.onChange();
    this.isMoved = isMoved;
  }

  #fit(): void {
    const { map } = this;
    this.#hasFitted = false;
    if (!this.#target) return;
    const { places, options, isWhole } = this.#target;
    const crs = map.options.crs!;
    const isCurved = /^(albers|equal)/.test(this.#crsKey);
    const boxes = places.map((one) => pixelBox(one, crs, isWhole, isCurved));
    const box = boxes.reduce(union, emptyBox());
    const size = map.getSize();
    if (isEmptyBox(box) || size.x * size.y === 0) return;

    // Pins and dots stick out beyond their positions.
    const margin = places.every(({ features }) => features) ? PADDING : Math.min(36, size.y / 8);
    const padding = options.padding ?? [margin, margin];
    const before = L.point(options.paddingTopLeft ?? padding);
    const after = L.point(options.paddingBottomRight ?? padding);
    const room = size.subtract(before).subtract(after);
    const scale = Math.min(
      Math.max(1, room.x) / (box[2] - box[0]),
      Math.max(1, room.y) / (box[3] - box[1]),
    );
    const fitted = scale < 2 ** 40 ? Math.log2(scale) : crs.infinite ? 0 : POINT_ZOOM;
    const snap = map.options.zoomSnap;
    const wanted = this.given.zoom ?? (snap ? Math.floor(fitted / snap) * snap : fitted);
    const zoom = Math.min(isWhole ? fitted : wanted, options.maxZoom ?? Infinity, map.getMaxZoom());
    const level = snap ? Math.floor(zoom / snap) * snap : zoom;
    const middle = L.point(box[0] + box[2], box[1] + box[3]).multiplyBy(2 ** level / 2);
    this.#move(map.unproject(middle.add(after.subtract(before).divideBy(2)), level), level);
    this.#hasFitted = true;
  }

  #move(centre: Leaflet.LatLngExpression, zoom: number): void {
    this.#isFitting = true;
    try {
      this.map.setView(centre, zoom, { reset: true } as Leaflet.ZoomPanOptions);
    } finally {
      this.#isFitting = false;
    }
  }

  /** @returns Whether it changed. */
  #chooseCrs(places: readonly Places[], frame: Frame, hasTiles: boolean): boolean {
    this.#hasFitted = false;
    if (this.given.crs) return false;
    let [key, crs]: [string, Leaflet.CRS] = ["", L.CRS.EPSG3857];
    if (frame.isFlat) {
      const reach = Math.max(...places.flatMap(({ boxes }) => fullBounds(boxes).map(Math.abs)));
      // A level that drills down keeps the direction of the one above.
      const guess = this.#crsKey === "up" || reach > MOST_PIXELS ? "up" : "down";
      key = frame.yAxis ?? guess;
      const transformation = new L.Transformation(1, 0, key === "up" ? -1 : 1, 0);
      crs = { ...L.CRS.Simple, transformation } as Leaflet.CRS;
    } else if (!hasTiles && frame.projection !== "mercator") {
      const isAsked = frame.projection === "equal-area";
      const widths = places.map(({ boxes }) => fullBounds(boxes)).map((box) => box[2] - box[0]);
      const widest = places[widths.indexOf(Math.max(...widths))];
      const projection =
        widest && (isAsked || !this.#hasOwnView) && chooseProjection(widest, isAsked);
      if (projection) [key, crs] = [projection.key, toCrs(projection)];
    }
    if (key === this.#crsKey) return false;
    this.#crsKey = key;
    this.map.options.crs = crs;
    return true;
  }
}
