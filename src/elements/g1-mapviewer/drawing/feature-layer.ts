import type { Feature } from "geojson";
import type * as Leaflet from "leaflet";
import { ATTRS } from "../layout/config.js";
import { hasPosition } from "../layout/geometry/places.js";
import { contentOf } from "./content.js";
import { LayerCanvas } from "./leaflet/canvas.js";
import { L } from "./leaflet/leaflet.js";
import type { RenderedPath } from "./leaflet/pen.js";
import { lightShape } from "./leaflet/shapes.js";
import { TopoJSON } from "./leaflet/topojson.js";
import type { Scene, SceneFeatures } from "./scene.js";
import {
  type GeometryKind,
  paintPin,
  pinIcon,
  type Style,
  type StyleContext,
  styler,
} from "./style.js";

/** With more features than this, a layer is drawn on a canvas, and pins become dots. */
export const MAX_NODES = 500;
/** How far from a dot or a line the pointer may be, in pixels. */
const SLACK = 4;

/** One of the paths or markers that make up a feature. Most features have one. */
export interface Leaf {
  index: number;
  kind: GeometryKind;
  layer: RenderedPath | Leaflet.Marker;
  /** The style that the author's `pointToLayer` gave the point. */
  base?: Style;
}

export const isPin = (layer: Leaflet.Layer): layer is Leaflet.Marker => layer instanceof L.Marker;

/** A layer's features as Leaflet layers, which are built once and restyled from then on. */
export class FeatureLayer {
  readonly group: Leaflet.FeatureGroup;
  readonly renderer: Leaflet.Renderer;
  /** Each feature's Leaflet layer. */
  readonly members: (Leaflet.Layer | undefined)[];
  /** The paths and markers in drawing order, from the bottom up. */
  readonly leaves: Leaf[] = [];
  #styleOf: ReturnType<typeof styler>;
  #context: StyleContext;

  constructor(
    public scene: Scene,
    pane: string,
    context: StyleContext,
  ) {
    const { places, config } = this.features;
    const isLarge = places.count > MAX_NODES;
    this.renderer = isLarge ? new LayerCanvas({ pane, padding: 0.05 }) : L.svg({ pane });
    this.members = new Array(places.count);
    this.#context = context;
    this.#styleOf = styler(this.features, context);
    const options = { smoothFactor: 0.25, ...config.options, pane, renderer: this.renderer };
    this.group = places.features ? this.#buildShapes(options) : this.#buildMarkers(options);
    this.#showKept(undefined);
    this.#pinTooltips();
  }

  get features(): SceneFeatures {
    return this.scene.features!;
  }

  /** A marker's position, or the middle of a shape's largest part. */
  anchorOf(index: number): Leaflet.LatLng {
    const { anchors } = this.features.places;
    return L.latLng(anchors[index * 2 + 1], anchors[index * 2]);
  }

  leavesOf(indexes: readonly number[]): Leaf[] {
    const wanted = new Set(indexes);
    return wanted.size > 0 ? this.leaves.filter(({ index }) => wanted.has(index)) : [];
  }

  /** Whether a feature is on the map, and answers the pointer and keys. */
  isActive(index: number): boolean {
    const { kept, config } = this.features;
    const { interactive } = (config.options ?? {}) as Leaflet.PathOptions;
    return interactive !== false && this.members[index] !== undefined && kept?.[index] !== 0;
  }

  update(scene: Scene, context: StyleContext): void {
    const [before, old] = [this.features, this.#context];
    this.scene = scene;
    const { features } = this;
    this.#context = context;
    if (features.kept !== before.kept) this.#showKept(before.kept);
    const isSameLook = context.palette === old.palette && context.hasTiles === old.hasTiles;
    if (features.paint === before.paint && isSameLook) return;
    this.#styleOf = styler(features, context);
    this.#restyle();
    this.#pinTooltips();
  }

  /** Draws now what a canvas would leave until the next frame. */
  flush(): void {
    if (this.renderer instanceof LayerCanvas && this.renderer._redrawRequest)
      this.renderer.repaint();
  }

  /** The feature under the pointer, or −1. Among dots, the nearest wins. */
  find(point: Leaflet.Point, target: Node): number {
    let [nearest, least] = [-1, Infinity];
    for (let at = this.leaves.length - 1; at >= 0; at--) {
      const { index, layer } = this.leaves[at];
      const { _point: centre, _radius: radius } = layer as RenderedPath;
      if (centre) {
        const [x, y] = [centre.x - point.x, centre.y - point.y];
        const distance = Math.sqrt(x * x + y * y);
        // A dot that holds the pointer beats one that is only close to it.
        const cost = distance <= radius ? distance / (radius + 1) : 1 + distance - radius;
        if (cost <= 1 + SLACK && cost < least && this.isActive(index)) {
          [nearest, least] = [index, cost];
        }
      } else if (this.#holds(layer, point, target) && this.isActive(index)) {
        return nearest < 0 ? index : nearest;
      }
    }
    return nearest;
  }

  #holds(layer: Leaf["layer"], point: Leaflet.Point, target: Node): boolean {
    if (isPin(layer)) return layer.getElement()?.contains(target) ?? false;
    if (this.renderer instanceof LayerCanvas) return this.renderer.holds(layer, point);
    if (!layer._parts) return false;
    if (layer.options.fill) return layer._containsPoint(point);
    const line = L.Polyline.prototype as unknown as RenderedPath;
    return line._containsPoint.call(layer, point, layer instanceof L.Polygon);
  }

  #buildShapes(options: Leaflet.GeoJSONOptions & Leaflet.MarkerOptions): Leaflet.GeoJSON {
    const { places, config } = this.features;
    const { pointToLayer, onEachFeature, pane, renderer } = options as typeof options & Style;
    const indexes = new Map<Feature, number>(places.features!.map((one, index) => [one, index]));
    const Group = config.type === "topojson" ? TopoJSON.for(L) : L.GeoJSON;
    const group = new Group(undefined, {
      ...options,
      filter: undefined,
      style: undefined,
      pointToLayer: (feature, position) => {
        const layer =
          pointToLayer?.(feature, position) ?? L.circleMarker(position, options as never);
        L.setOptions(layer, { pane, renderer, bubblingMouseEvents: true, keyboard: false });
        return layer;
      },
      onEachFeature: (feature, layer) => {
        this.#adopt(indexes.get(feature)!, layer, Boolean(pointToLayer));
        onEachFeature?.(feature, layer);
      },
    });
    const mayBeLight = renderer instanceof LayerCanvas && !options.coordsToLatLng;
    places.features!.forEach((feature, index) => {
      if (!hasPosition(places, index)) return;
      const shape = mayBeLight && lightShape(feature.geometry, options);
      if (!shape) return void L.GeoJSON.prototype.addData.call(group, feature);
      Object.assign(shape, { feature, defaultOptions: shape.options });
      group.options.onEachFeature!(feature, shape);
      group.addLayer(shape);
    });
    // With a `style` option, an author's `resetStyle` goes back to the style from the data.
    group.options.style = (feature) => {
      const leaf = this.leaves.find(({ index }) => index === indexes.get(feature!));
      return leaf ? this.#styleOf(leaf.index, leaf.kind, leaf.base) : {};
    };
    return group;
  }

  #buildMarkers(options: Leaflet.MarkerOptions): Leaflet.FeatureGroup {
    const { places, config, paint } = this.features;
    const hasPins = config.type === "marker" && (places.count <= MAX_NODES || options.icon);
    const pinOptions = { keyboard: false, bubblingMouseEvents: true, alt: "", ...options };
    const order = Array.from({ length: places.count }, (_, index) => index);
    const radii = paint.values.radius as (number | undefined)[] | undefined;
    // Small circles go on top of large ones.
    if (radii) order.sort((a, b) => (radii[b] ?? 0) - (radii[a] ?? 0));
    const group = L.featureGroup();
    for (const index of order) {
      if (!hasPosition(places, index)) continue;
      const position = this.anchorOf(index);
      const layer = hasPins
        ? L.marker(position, { icon: options.icon ?? pinIcon(), ...pinOptions })
        : L.circleMarker(position, options as never);
      this.#adopt(index, layer);
      group.addLayer(layer);
    }
    return group;
  }

  /** Lists a feature's paths and markers, and styles them. */
  #adopt(index: number, member: Leaflet.Layer, hasOwnPoints = false): void {
    this.members[index] ??= member;
    if (member instanceof L.LayerGroup) {
      return void member.eachLayer((inner) => this.#adopt(index, inner, hasOwnPoints));
    }
    const layer = member as Leaf["layer"];
    const kind =
      layer instanceof L.Polygon ? "area" : layer instanceof L.Polyline ? "line" : "point";
    const own = layer.options as Style;
    const base =
      hasOwnPoints && kind === "point"
        ? Object.fromEntries(ATTRS.map((attr) => [attr, own[attr]]))
        : undefined;
    this.leaves.push({ index, kind, layer, base });
    const style = this.#styleOf(index, kind, base);
    if (isPin(layer)) return paintPin(layer, style);
    const { style: fixed } = (this.features.config.options ?? {}) as Leaflet.GeoJSONOptions;
    Object.assign(own, typeof fixed === "object" && fixed, style);
    if (kind === "point") layer._radius = style.radius!;
    if (kind === "line") layer._clickTolerance = () => own.weight! / 2 + SLACK;
  }

  #restyle(): void {
    const canvas = this.renderer instanceof LayerCanvas ? this.renderer : undefined;
    for (const { index, kind, layer, base } of this.leaves) {
      const style = this.#styleOf(index, kind, base);
      if (isPin(layer)) paintPin(layer, style);
      else if (!canvas || style.dashArray || (kind === "point" && style.radius !== layer._radius)) {
        layer.setStyle(style);
      } else Object.assign(layer.options, style);
    }
    canvas?._requestRedraw();
  }

  #showKept(before?: Uint8Array): void {
    const { kept } = this.features;
    if (!kept && !before) return;
    for (const { index } of this.leaves) {
      const isKept = kept?.[index] !== 0;
      if (isKept === (before?.[index] !== 0)) continue;
      this.group[isKept ? "addLayer" : "removeLayer"](this.members[index]!);
    }
  }

  /** Binds the permanent tooltips. The cursor makes any other when it reaches the feature. */
  #pinTooltips(): void {
    const { features } = this;
    const options: Leaflet.TooltipOptions | undefined = features.config.tooltipOptions;
    if (!options?.permanent) return;
    const bind = async (member: Leaflet.Layer | undefined, index: number) => {
      const content = await contentOf(features, index, features.config.tooltip);
      if (this.features.paint !== features.paint) return;
      member?.unbindTooltip();
      if (content) member?.bindTooltip(content, options);
    };
    Promise.all(this.members.map(bind)).catch(this.scene.report);
  }
}
