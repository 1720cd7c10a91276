import type { FitBoundsOptions, MapOptions } from "leaflet";
import type { ReactiveController } from "lit";
import { strings } from "../../data/strings/map.js";
import { emit } from "../shared/controllers/events.js";
import { Job } from "../shared/controllers/job.js";
import type { Status } from "../shared/controllers/status.js";
import type { MapFrame } from "./drawing/scene.js";
import type { Stage, StageHost } from "./drawing/stage.js";
import { shallow } from "./layers/layer-model.js";
import type { LayerSet } from "./layers/layer-set.js";
import { PaletteProbe } from "./palette.js";

/** The drawing code, once loaded. With it, a later map draws at once and shows no frame of "Loading". */
let loaded: { Stage: typeof Stage } | undefined;

const loadStage = async () => (loaded = await import("./drawing/stage.js"));

/** Loads Leaflet, keeps a stage in step with the element's layers and size, and says what it drew. */
export class StageLink implements ReactiveController {
  /** A `fitToLayer` that waits for its layer. */
  fitting?: { name: string; options?: FitBoundsOptions };
  readonly probe: PaletteProbe;
  readonly #code: Job<{ Stage: typeof Stage }>;
  readonly #stage: Job<Stage>;
  #observer?: ResizeObserver;
  readonly #announced = new WeakSet<object>();
  #hasNewLayers = false;
  #depth = 0;

  constructor(
    private readonly status: Status,
    private readonly layers: LayerSet,
    private readonly stageHost: StageHost,
  ) {
    this.probe = new PaletteProbe(status.host);
    this.#code = new Job(status);
    this.#stage = new Job(status);
    status.host.addController(this);
  }

  get stage(): Stage | undefined {
    return this.#stage.value;
  }

  /** Creates the stage, once Leaflet and its container are there. Call this from `willUpdate`. */
  prepare(options: MapOptions = {}): void {
    const code = this.#code.run([], () => loaded ?? loadStage());
    const container = this.status.host.shadowRoot?.querySelector<HTMLElement>(".map");
    const before = this.stage;
    this.#stage.run([code, container, ...shallow(options)], () => {
      before?.dispose();
      return code && container ? new code.Stage(container, options, this.stageHost) : undefined;
    });
  }

  /** Draws the layers and fires their `loaded` events. Call this from `updated`. */
  draw(projection: MapFrame["projection"], yAxis: MapFrame["yAxis"]): void {
    const { stage, layers, status } = this;
    const { palette } = this.probe;
    if (!stage || !palette) return;
    const { scenes, isFlat, trail } = layers;
    stage.draw(scenes, { isFlat, depth: trail.length, projection, yAxis }, palette);
    const levels = [strings.topLevel, ...trail.map(({ label }) => label)];
    if (trail.length !== this.#depth) this.stageHost.announce(levels.join(", "));
    this.#depth = trail.length;

    const wanted = scenes.findLast(({ name }) => name === this.fitting?.name)?.features;
    if (wanted) stage.viewport.fitTo(wanted.places, this.fitting!.options);
    if (wanted || !status.loading) this.fitting = undefined;

    for (const scene of scenes) {
      const layer = stage.layerOf(scene);
      if (!layer || this.#announced.has(layer)) continue;
      this.#announced.add(layer);
      this.#hasNewLayers = true;
      emit(status.host, `${scene.name}loaded`, { layer });
    }
    if (!this.#hasNewLayers || layers.isLoading) return;
    this.#hasNewLayers = false;
    emit(status.host, "layersloaded", { layers: scenes.map(({ name }) => name) });
  }

  /**
   * Leaflet cannot lay a map out for a paper whose size no script is told. So the map keeps the size
   * that it has on screen, and print styles scale it. The map's colours become those of a light page.
   */
  setPaper(isOn: boolean): void {
    const root = this.status.host.shadowRoot!;
    const { clientWidth, clientHeight } = root.querySelector(".map")!;
    const { style } = root.querySelector<HTMLElement>(".frame")!;
    style.setProperty("--_map-width", isOn ? String(clientWidth) : "");
    style.setProperty("--_map-height", isOn ? String(clientHeight) : "");
    for (const node of root.querySelectorAll(".frame, .probe"))
      node.classList.toggle("paper", isOn);
    if (isOn) this.stage?.leave();
    this.probe.refresh();
  }

  hostUpdated(): void {
    const { host } = this.status;
    if (this.#observer || !host.isConnected) return;
    this.#observer = new ResizeObserver(() => {
      this.stage?.viewport.resize();
      // The theme may have changed unnoticed while the map was hidden.
      this.probe.refresh();
    });
    this.#observer.observe(host.shadowRoot!.querySelector(".map")!);
    // The first update made the container, which the stage has been waiting for.
    if (!this.stage) host.requestUpdate();
  }

  hostDisconnected(): void {
    this.stage?.leave();
    this.#observer?.disconnect();
    this.#observer = undefined;
  }
}
