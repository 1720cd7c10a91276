import type { Feature } from "geojson";
import type { GeoJSONOptions } from "leaflet";
import { Job } from "../../../controllers/job.js";
import type { WorkGroup } from "../../../controllers/status.js";
import { fetchOk } from "../../../core/files/base/fetch.js";
import { propertyTable } from "../../../core/map/combine.js";
import type { MapLayer } from "../../../core/map/config.js";
import { checkFeatures, toFeatures } from "../../../core/map/features.js";
import type { Shapes } from "../../../core/map/link.js";

/** Gives a layer its shapes, from a file or from `data`. */
export class ShapeFeed {
  readonly #file: Job<unknown>;
  readonly #shapes: Job<Shapes>;

  constructor(work: WorkGroup) {
    this.#file = new Job(work);
    this.#shapes = new Job(work);
  }

  /** @param config Nothing if the layer has no shapes. */
  read(config: MapLayer | undefined, init?: RequestInit): Shapes | undefined {
    const { url, data, object, options } = config ?? {};
    const json = this.#file.run([data ?? url], (signal) => {
      return data ?? (url ? loadJson(url, { ...init, signal }) : undefined);
    });
    if (this.#file.pending) return undefined;
    const { filter } = (options ?? {}) as GeoJSONOptions;
    return this.#shapes.run([json, object, filter], () => {
      if (json === undefined) return undefined;
      const all = toFeatures(json, object);
      checkFeatures(all);
      const [features, hidden]: Feature[][] = [[], []];
      for (const feature of all) (!filter || filter(feature) ? features : hidden).push(feature);
      return { features, hidden, properties: propertyTable(features) };
    });
  }
}

async function loadJson(url: string, init: RequestInit): Promise<unknown> {
  const text = await (await fetchOk(url, init)).text();
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError(`\`${url}\` is not a map: GeoJSON or TopoJSON was expected.`, { cause });
  }
}
