import type { DataSource } from "../../../controllers/data-source.js";
import { Job } from "../../../controllers/job.js";
import { Selector } from "../../../controllers/selector.js";
import type { WorkGroup } from "../../../controllers/status.js";
import { type Dataset } from "../../../core/engine/dataset.js";
import { openAddress, openData } from "../../../core/engine/open.js";
import { hasMarkers, type MapLayer } from "../../../core/map/config.js";
import { wait } from "../../../core/steps.js";
import type { Data } from "../../../core/table/table.js";

/** The element's or its scope's data, for the layers that have none of their own. */
export interface SharedData {
  source: DataSource;
  dataset?: Dataset;
  isLoading: boolean;
  fetchOptions?: RequestInit;
}

/** The column or function that says which feature a row belongs to. */
export function dataKeyOf({ link, dataKey }: MapLayer) {
  return link ? (link.dataKey ?? link.mapKey ?? "id") : dataKey;
}

/** Gives a layer its dataset: its own, else the element's or the scope's, under the scope's filters. */
export class LayerSource {
  /** The element's rows, or the scope's rows or names, are still loading. */
  isWaiting = false;
  readonly #own: Job<Dataset>;
  readonly #selector: Selector;

  constructor(work: WorkGroup) {
    this.#own = new Job(work);
    this.#selector = new Selector(work);
  }

  /** What the reader said of the layer's own file. */
  get warnings(): readonly string[] {
    return this.#own.value?.schema.warnings ?? [];
  }

  /** @param optional Text that becomes a column if it is an expression of a row. */
  read(config: MapLayer | undefined, optional: string[], shared: SharedData): Dataset | undefined {
    const { source, isLoading, fetchOptions } = shared;
    const rows = config && (hasMarkers(config) ? config : config.link);
    const { url, data } = rows ?? {};
    const borrows = Boolean(rows && !data && !url);
    const isMissing = borrows && !!config?.link && !source.scope && !source.isOwn && !isLoading;
    this.isWaiting = !!rows && (!!source.scope?.isDefining || (borrows && isLoading));
    const own = this.#own.run([data ?? url, isMissing], function* (signal) {
      if (isMissing) {
        throw new Error(
          "It has no rows to link. Give `link` a `url` or `data`, or the map a `src`.",
        );
      }
      if (data) return yield* openData(data as Data, signal);
      if (!url) return undefined;
      return yield* openData(yield* wait(openAddress(url, { fetchOptions }, signal)), signal);
    });
    const named = rows ? [dataKeyOf(config), config.latitude, config.longitude] : [];
    const needs = { columns: named.filter((text) => typeof text === "string"), optional };
    const dataset = borrows ? shared.dataset : own;
    return this.#selector.select(dataset, needs, source.scope, !borrows || source.isOwn);
  }
}
