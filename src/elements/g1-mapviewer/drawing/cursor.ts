import type * as Leaflet from "leaflet";
import { strings } from "../../../data/strings/map.js";
import { onEscape } from "../../shared/dom/accessibility.js";
import { ARROWS, findNeighbour } from "../../shared/layout/neighbour.js";
import { sameItems } from "../layout/geometry/features.js";
import { contentOf } from "./content.js";
import { type FeatureLayer, isPin, type Leaf } from "./feature-layer.js";
import { LayerCanvas } from "./leaflet/canvas.js";
import { L } from "./leaflet/leaflet.js";
import type { Scene } from "./scene.js";

/** One feature of one layer. */
export interface FeatureRef {
  layer: FeatureLayer;
  index: number;
}

export interface CursorHost {
  /**
   * Called when the person chooses a feature.
   * @param adds The person held a key that adds to the selection.
   * @returns Whether the choice filters or drills down.
   */
  activate(scene: Scene, index: number, adds: boolean): boolean;
  /** Reads a text out to a screen reader. */
  announce(text: string): void;
}

const MOUSE_EVENTS = "mousemove click dblclick mousedown mouseup contextmenu";

/** In pixels: the space between a tooltip and the frame, and between it and the place that it is above or below. */
const [EDGE, CLEARANCE] = [4, 16];

/** The width and height of the corner that the zoom buttons cover. */
const ZOOM_CORNER = [44, 92];

/** The feature that the pointer or the keyboard is on, with its tooltip and popup. Also outlines the selection. */
export class Cursor {
  /** The layers on the map, from the bottom up. */
  layers: readonly FeatureLayer[] = [];
  feature?: FeatureRef;
  /** Where the pointer is, unless the keyboard placed the cursor. */
  #pointer?: Leaflet.Point;
  #tooltip?: Leaflet.Tooltip;
  #escape?: AbortController;
  #popup?: { layer: FeatureLayer; popup: Leaflet.Popup };
  /** Each layer and its selection, as last outlined. */
  #selection: unknown[] = [];
  readonly #outlines = { selected: [] as Leaflet.Path[], current: [] as Leaflet.Path[] };
  readonly #renderer = L.svg({ pane: "outline" });

  constructor(
    private readonly map: Leaflet.Map,
    private readonly host: CursorHost,
  ) {
    map.createPane("outline").style.zIndex = "399";
    map.on(MOUSE_EVENTS, (event) => this.#onMouse(event as Leaflet.LeafletMouseEvent));
    map.on("unload", () => this.#escape?.abort());
    const leave = () => this.#pointer && this.moveTo(undefined);
    map.on("dragstart zoomanim", leave);
    map.getContainer().addEventListener("mouseleave", leave);
  }

  /** Updates the cursor for new layers, or new values in them. */
  update(layers: readonly FeatureLayer[], isRepainted: boolean): void {
    this.layers = layers;
    const selection = layers.flatMap((layer) => [layer, layer.features.selected]);
    const isReselected = !sameItems(selection, this.#selection);
    this.#selection = selection;
    if (isReselected) {
      const leaves = layers.flatMap((layer) => layer.leavesOf(layer.features.selected));
      this.#outline("selected", leaves);
    }
    if (this.#popup && !layers.includes(this.#popup.layer)) this.#popup.popup.close();
    if (!this.feature) return;
    const { layer, index } = this.feature;
    if (!layers.includes(layer) || !layer.isActive(index)) this.moveTo(undefined);
    else if (isRepainted || isReselected) this.#describe(this.feature);
  }

  moveTo(feature: FeatureRef | undefined, pointer?: Leaflet.Point): void {
    const wasPointer = this.#pointer !== undefined;
    this.#pointer = pointer;
    if (isSameFeature(feature, this.feature) && wasPointer === (pointer !== undefined)) {
      if (feature) this.#placeTooltip(feature);
      return;
    }
    this.feature = feature;
    this.#outline("current", feature?.layer.leavesOf([feature.index]) ?? []);
    this.map.getContainer().classList.toggle("on-feature", Boolean(feature && pointer));
    this.#hideTooltip();
    if (feature) this.#describe(feature);
  }

  /** Opens the popup of the feature at the cursor, and tells the host. */
  activate(adds: boolean): boolean {
    const { feature } = this;
    if (!feature) return false;
    const { features } = feature.layer;
    const { popup: given, popupOptions } = features.config;
    const position = this.#position(feature);
    this.#guard(feature, async () => {
      const content = given ? await contentOf(features, feature.index, given) : undefined;
      if (!content || !this.layers.includes(feature.layer)) return;
      const offset = L.point(0, -this.#lift(feature));
      const popup = L.popup({ offset, maxWidth: 280, ...popupOptions }).setLatLng(position);
      this.#popup = { layer: feature.layer, popup: popup.setContent(content).openOn(this.map) };
      const close = popup.getElement()?.querySelector(".leaflet-popup-close-button");
      close?.setAttribute("aria-label", strings.closePopup);
      popup.getElement()?.setAttribute("part", "popup");
      this.#hideTooltip();
      if (!this.#pointer) this.host.announce(textOf(content));
    });
    return this.host.activate(feature.layer.scene, feature.index, adds);
  }

  /** @returns Whether there was a popup or a tooltip to put away. */
  dismiss(): boolean {
    if (this.#popup?.popup.isOpen()) this.#popup.popup.close();
    else if (this.feature) this.moveTo(undefined);
    else return false;
    return true;
  }

  #onMouse(event: Leaflet.LeafletMouseEvent): void {
    const { type, originalEvent, layerPoint, containerPoint } = event;
    const target = originalEvent.target as Element;
    if (type === "mousemove" && originalEvent.buttons !== 0) return;
    const feature = target.closest(".leaflet-popup, .leaflet-control")
      ? undefined
      : this.#find(layerPoint, target);
    const before = this.feature;
    if (!isSameFeature(feature, before)) {
      relay(before, "mouseout", event);
      relay(feature, "mouseover", event);
    }
    relay(feature, type, event);
    this.moveTo(feature, containerPoint);
    if (type !== "click") return;
    const { shiftKey, ctrlKey, metaKey } = originalEvent;
    const hasActed = this.activate(shiftKey || ctrlKey || metaKey);
    // Two quick clicks on a feature turn its filter on and off. They should not also zoom.
    if (this.map.options.doubleClickZoom)
      this.map.doubleClickZoom[hasActed ? "disable" : "enable"]();
  }

  #find(point: Leaflet.Point, target: Node): FeatureRef | undefined {
    for (const layer of this.layers.toReversed()) {
      const index = layer.find(point, target);
      if (index >= 0) return { layer, index };
    }
    return undefined;
  }

  #describe(feature: FeatureRef): void {
    const { features } = feature.layer;
    const options: Leaflet.TooltipOptions = { ...features.config.tooltipOptions };
    this.#guard(feature, async () => {
      const content = await contentOf(features, feature.index, features.config.tooltip);
      const spoken = this.#pointer
        ? undefined
        : (content ?? (await contentOf(features, feature.index)));
      if (this.feature !== feature) return;
      const state = features.selected.includes(feature.index) ? `, ${strings.placeSelected}` : "";
      if (spoken) this.host.announce(textOf(spoken) + state);
      this.#hideTooltip();
      if (!content || options.permanent) return;
      const offset = L.point(12, this.#pointer ? 0 : -this.#lift(feature) / 2);
      this.#tooltip = L.tooltip({ offset, opacity: 1, ...options });
      this.#tooltip.setLatLng(this.#position(feature)).setContent(content).addTo(this.map);
      this.#tooltip.getElement()?.setAttribute("part", "tooltip");
      this.#tooltip.getElement()?.setAttribute("aria-hidden", "true");
      this.#placeTooltip(feature);
      onEscape(() => this.dismiss(), (this.#escape = new AbortController()).signal);
    });
  }

  #hideTooltip(): void {
    this.#escape?.abort();
    // Leaflet would keep its node for a moment, to fade it.
    this.#tooltip?.remove().getElement()?.remove();
    this.#tooltip = undefined;
  }

  /** Leaflet puts a tooltip beside its place, whether or not it fits in the map there. */
  #placeTooltip(feature: FeatureRef): void {
    const node = this.#tooltip?.setLatLng(this.#position(feature)).getElement();
    if (!node) return;
    node.style.marginTop = node.style.marginLeft = "";
    const [own, frame] = [node, this.map.getContainer()].map((one) => one.getBoundingClientRect());
    let { top } = own;
    if (own.left < frame.left + EDGE || own.right > frame.right - EDGE) {
      // Slid into the frame, it would cover its place, so it goes above that or else below.
      const y = frame.top + this.map.latLngToContainerPoint(this.#position(feature)).y;
      const isAbove = y - CLEARANCE - own.height >= frame.top || y > frame.top + frame.height / 2;
      top = isAbove ? y - CLEARANCE - own.height : y + CLEARANCE;
    }
    top = Math.max(frame.top + EDGE, Math.min(top, frame.bottom - EDGE - own.height));
    const right = frame.right - (top < frame.top + ZOOM_CORNER[1] ? ZOOM_CORNER[0] : EDGE);
    const left = Math.max(frame.left + EDGE, Math.min(own.left, right - own.width));
    node.style.marginTop = `${Math.round(top - own.top)}px`;
    node.style.marginLeft = `${Math.round(left - own.left)}px`;
  }

  /** Where a tooltip points: the pointer on a shape, else the feature's middle. Rounded to a pixel, for sharp text. */
  #position({ layer, index }: FeatureRef): Leaflet.LatLng {
    const pointer = layer.features.places.features && this.#pointer;
    const point = pointer || this.map.latLngToContainerPoint(layer.anchorOf(index));
    return this.map.containerPointToLatLng(point.round());
  }

  /** How far a feature reaches above its position. */
  #lift({ layer, index }: FeatureRef): number {
    return layer.members[index] instanceof L.Marker ? 30 : 0;
  }

  /** Draws a line around some features, above all layers. The style sheet gives its look. */
  #outline(kind: "selected" | "current", leaves: readonly Leaf[]): void {
    for (const path of this.#outlines[kind]) path.remove();
    const shared = { renderer: this.#renderer, interactive: false, smoothFactor: 0.25 };
    // A halo below each line keeps it clear on any colour.
    this.#outlines[kind] = ["halo", "line"].flatMap((role) => {
      const options = { ...shared, className: `outline ${kind} ${role}` };
      return leaves.map(({ layer }) => copyOf(layer, options).addTo(this.map));
    });
  }

  /** An error that an author's function throws becomes the layer's error. */
  #guard({ layer }: FeatureRef, work: () => Promise<void>): void {
    work().catch((error: unknown) => this.layers.includes(layer) && layer.scene.report(error));
  }
}

function isSameFeature(a?: FeatureRef, b?: FeatureRef): boolean {
  return a?.layer === b?.layer && a?.index === b?.index;
}

function copyOf(layer: Leaflet.Layer, options: Leaflet.PolylineOptions): Leaflet.Path {
  if (layer instanceof L.Polygon) return L.polygon(layer.getLatLngs(), options);
  if (layer instanceof L.Polyline) return L.polyline(layer.getLatLngs() as never, options);
  const dot = layer as Leaflet.CircleMarker;
  const radius = isPin(layer) ? 5 : dot.getRadius() + 1.5;
  return L.circleMarker(dot.getLatLng(), { ...options, radius });
}

/** A canvas takes no events, as it would hide the layers below, so the cursor fires them on its features. */
function relay(
  feature: FeatureRef | undefined,
  type: string,
  event: Leaflet.LeafletMouseEvent,
): void {
  if (!(feature?.layer.renderer instanceof LayerCanvas)) return;
  const { originalEvent, latlng, layerPoint, containerPoint } = event;
  const member = feature.layer.members[feature.index];
  if (member instanceof L.Marker) return;
  member?.fire(type, { originalEvent, latlng, layerPoint, containerPoint }, true);
}

const textOf = (node: Node) => node.textContent!.replace(/\s+/g, " ").trim();

/** How far an arrow key pans the map, in pixels. */
const PAN = 80;

/** @returns Whether the key did something. */
export function handleKey(event: KeyboardEvent, map: Leaflet.Map, cursor: Cursor): boolean {
  const { key, shiftKey } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const arrow = Object.hasOwn(ARROWS, key) ? ARROWS[key] : undefined;
  if (key === "+" || key === "=") map.zoomIn();
  else if (key === "-") map.zoomOut();
  else if (key === "Enter" || key === " ") cursor.activate(shiftKey);
  else if (arrow || /^(Home|End|PageUp|PageDown)$/.test(key)) {
    const all = (arrow && shiftKey ? [] : cursor.layers).flatMap((layer) =>
      layer.members.flatMap((_, index) => (layer.isActive(index) ? { layer, index } : [])),
    );
    const next = arrow ? all[indexTowards(arrow, all, map, cursor)] : inOrder(key, all, cursor);
    if (arrow && all.length === 0) map.panBy([arrow[0] * PAN, arrow[1] * PAN]);
    if (!next) return true;
    map.panInside(next.layer.anchorOf(next.index), { padding: [8, 8], animate: false });
    cursor.moveTo(next);
  } else return false;
  return true;
}

/** The first arrow goes to the feature nearest the middle of the map. */
function indexTowards(arrow: [number, number], all: FeatureRef[], map: Leaflet.Map, from: Cursor) {
  const { feature } = from;
  const points = new Float64Array(all.length * 2);
  all.forEach(({ layer, index }, at) => {
    ({ x: points[at * 2], y: points[at * 2 + 1] } = map.project(layer.anchorOf(index)));
  });
  const { x, y } = map.project(feature?.layer.anchorOf(feature.index) ?? map.getCenter());
  return findNeighbour(points, [x, y], feature && arrow);
}

/** Arrows cannot reach a feature that lies on top of another. Home, End and the page keys reach all. */
function inOrder(key: string, all: FeatureRef[], { feature }: Cursor): FeatureRef | undefined {
  const at = all.findIndex((one) => isSameFeature(one, feature));
  if (key === "PageDown") return all[(at + 1) % all.length];
  if (key === "PageUp") return all.at(Math.max(0, at) - 1);
  return all.at(key === "Home" ? 0 : -1);
}
