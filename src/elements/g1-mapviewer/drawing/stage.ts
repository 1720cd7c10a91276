import type * as Leaflet from "leaflet";
import { prefersReducedMotion } from "../../shared/dom/accessibility.js";
import { Cursor, type CursorHost, handleKey } from "./cursor.js";
import { FeatureLayer } from "./feature-layer.js";
import { L } from "./leaflet/leaflet.js";
import type { MapFrame, Palette, Scene } from "./scene.js";
import type { StyleContext } from "./style.js";
import { Viewport } from "./viewport.js";

export interface StageHost extends CursorHost {
  /** Asks the element to render again. */
  refresh(): void;
  /** Called on Escape with nothing to close. Returns whether a drill-down level was closed. */
  goBack(): boolean;
}

interface Drawn {
  pane: string;
  /** The Leaflet layer. Undefined if it could not be built. */
  root?: Leaflet.Layer;
  layer?: FeatureLayer;
  /** The paint that the layer failed with. Another paint makes the stage try again. */
  failed?: { paint?: object };
}

/** The lowest layer's z-index: above Leaflet's tiles, and below whatever a script adds to the map. */
const FIRST_PANE = 250;

/** A Leaflet map that draws whichever scenes it was last given. */
export class Stage {
  readonly map: Leaflet.Map;
  readonly viewport: Viewport;
  readonly #cursor: Cursor;
  readonly #drawn = new Map<object, Drawn>();
  readonly #listening = new AbortController();
  readonly #gridLayers = new Set<Leaflet.Layer>();
  #panes = 0;

  constructor(container: HTMLElement, options: Leaflet.MapOptions, host: StageHost) {
    const isStill = prefersReducedMotion();
    const animation = { zoomAnimation: !isStill, fadeAnimation: !isStill, inertia: !isStill };
    // The element draws its own controls, and follows its own size.
    const own = {
      zoomControl: false,
      attributionControl: false,
      keyboard: false,
      trackResize: false,
    };
    const map = (this.map = L.map(container, { ...animation, boxZoom: false, ...options, ...own }));
    // Leaflet rounds each point to a pixel, which makes small shapes jagged.
    map.latLngToLayerPoint = (position) => {
      const [point, origin] = [map.project(position), map.getPixelOrigin()];
      point.x -= origin.x;
      point.y -= origin.y;
      return point;
    };

    this.viewport = new Viewport(map, options);
    const cursor = (this.#cursor = new Cursor(map, host));
    map.on("zoomend", host.refresh);
    // Tiles need Mercator, also those that a script adds to the map itself.
    map.on("layeradd layerremove", (event) => {
      const { layer, type } = event as Leaflet.LayerEvent;
      if (!(layer instanceof L.GridLayer)) return;
      this.#gridLayers[type === "layeradd" ? "add" : "delete"](layer);
      host.refresh();
    });

    const { signal } = this.#listening;
    const onKey = (event: KeyboardEvent) => {
      if (event.key === "Escape") {
        if (container.contains(event.target as Node)) container.focus();
        if (cursor.dismiss() || host.goBack()) event.preventDefault();
      } else if (event.target === container && options.keyboard !== false) {
        if (handleKey(event, map, cursor)) event.preventDefault();
      }
    };
    // The frame also holds the buttons, from which Escape closes a popup too.
    container.parentElement!.addEventListener("keydown", onKey, { signal });
    container.addEventListener("blur", () => cursor.moveTo(undefined), { signal });
    // The wheel scrolls the page past the map, unless the map has the focus.
    const onWheel = (event: WheelEvent) => {
      const isWanted =
        options.scrollWheelZoom || event.ctrlKey || container.matches(":focus-within");
      if (!isWanted) event.stopImmediatePropagation();
    };
    container.addEventListener("wheel", onWheel, { signal, capture: true, passive: true });
  }

  /** The Leaflet layer of a scene that has been drawn. */
  layerOf({ build }: Scene): Leaflet.Layer | undefined {
    return this.#drawn.get(build)?.root;
  }

  /** @param scenes From the bottom up. */
  draw(scenes: readonly Scene[], frame: MapFrame, palette: Palette): void {
    for (const [build, drawn] of this.#drawn) {
      const scene = scenes.find((one) => one.build === build);
      if (!scene?.isVisible) this.#hide(drawn);
      if (scene && (!drawn.failed || drawn.failed.paint === scene.features?.paint)) continue;
      this.#drawn.delete(build);
      this.map.getPane(drawn.pane)!.remove();
      delete this.map.getPanes()[drawn.pane];
    }
    const visible = scenes.filter(({ isVisible }) => isVisible);
    const hasTiles = this.#gridLayers.size > 0 || visible.some(({ features }) => !features);
    // The view comes first, so that new shapes are projected only once.
    const places = visible.flatMap(({ features }) => features?.places ?? []);
    this.viewport.resize();
    this.viewport.show(places, frame, hasTiles);

    let isRepainted = false;
    for (const scene of visible) {
      const before = this.#drawn.get(scene.build)?.layer?.features;
      isRepainted ||= before?.paint !== scene.features?.paint;
      try {
        this.#drawScene(scene, scenes.indexOf(scene), { palette, hasTiles });
      } catch (error) {
        const drawn = this.#drawn.get(scene.build)!;
        this.#hide(drawn);
        drawn.root = drawn.layer = undefined;
        drawn.failed = { paint: scene.features?.paint };
        scene.report(error);
      }
    }
    const layers = visible.flatMap(({ build }) => this.#drawn.get(build)!.layer ?? []);
    const shown = layers.filter(({ group }) => this.map.hasLayer(group));
    this.#cursor.update(shown, isRepainted);
  }

  /** Hides the tooltip, which also removes its listener for Escape. */
  leave(): void {
    this.#cursor.moveTo(undefined);
  }

  dispose(): void {
    this.#listening.abort();
    this.map.remove();
  }

  #drawScene(scene: Scene, order: number, context: StyleContext): void {
    const { map } = this;
    const { features, zoomRange: [min, max] = [-Infinity, Infinity] } = scene;
    let drawn = this.#drawn.get(scene.build);
    if (!drawn) {
      const pane = `layer${++this.#panes}`;
      map.createPane(pane).classList.add("layer");
      this.#drawn.set(scene.build, (drawn = { pane }));
      drawn.layer = features && new FeatureLayer(scene, pane, context);
      drawn.root = drawn.layer?.group ?? tileLayer(scene, pane);
    } else drawn.layer?.update(scene, context);
    map.getPane(drawn.pane)!.style.zIndex = String(FIRST_PANE + order);
    if (map.getZoom() < min || map.getZoom() > max) this.#hide(drawn);
    else if (drawn.root && !map.hasLayer(drawn.root)) drawn.root.addTo(map);
    drawn.layer?.flush();
  }

  #hide({ root, layer }: Drawn): void {
    root?.remove();
    layer?.renderer.remove();
  }
}

function tileLayer({ config, report }: Scene, pane: string): Leaflet.TileLayer {
  const layer = L.tileLayer(config.url!, { ...config.options, pane });
  // A few missing tiles are normal, such as those over the sea.
  let hasLoaded = false;
  layer.once("tileload", () => {
    hasLoaded = true;
    report(undefined);
  });
  layer.on("load", () => {
    if (!hasLoaded) report(new Error(`Could not load any tile from \`${config.url}\`.`));
  });
  return layer;
}
