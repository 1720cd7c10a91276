// Finds the engine for some data, or for an address: a file, or an endpoint.
import { lazily, type Steps, wait } from "../data/steps.js";
import type { Data } from "../data/table/table.js";
import { fetchOk } from "../data/url/fetch.js";
import { type ReadOptions, readTable } from "../io/index.js";
import { type Dataset, datasetOf } from "../query/dataset.js";
import { type Engine, isEngine } from "../query/model/engine.js";
import type { FormHandlerOptions } from "./gramex/engine.js";
import { LocalEngine } from "./local/engine.js";

const SURELY_A_FILE =
  /^(blob|data):|^[^?#]*\.((csv|tsv|txt|xlsx|jsonl|ndjson|parquet|arrows?|feather|gz)($|[?#])|json\?)/i;

export type LoadOptions = ReadOptions & FormHandlerOptions;

/** Below this many rows in the page, any query takes less than a frame. */
const MIN_CACHED = 100_000;

const loadPlanner = lazily(() => import("../query/planner/connect.js"));

export function* openData(data: Data | Engine, signal?: AbortSignal): Steps<Dataset> {
  const engine = isEngine(data) ? data : new LocalEngine(data);
  if (engine instanceof LocalEngine && engine.rows.length < MIN_CACHED) return engine.toDataset();
  const schema = yield* wait(engine.schema(signal));
  return datasetOf(engine, schema, (yield* loadPlanner()).connect(engine, schema));
}

/** A FormHandler endpoint or `g1-elements/server`, whichever answers. */
export async function openServer(src: string, options: LoadOptions, signal?: AbortSignal) {
  return (await import("./servers.js")).openServer(src, options, signal);
}

/**
 * A file's rows, or an endpoint's if its first answer holds them all. Otherwise the endpoint itself.
 * @param prefersServer Gives an endpoint itself however few its rows are.
 */
export async function openAddress(
  src: string,
  options: LoadOptions,
  signal: AbortSignal,
  prefersServer = false,
): Promise<Engine> {
  const { fetchOptions, forwardKeys, ...readOptions } = options;
  const read = (response: Response) => readTable(response, { name: src, ...readOptions, signal });
  if (SURELY_A_FILE.test(src)) {
    return new LocalEngine(await read(await fetchOk(src, { ...fetchOptions, signal })));
  }
  const { openUnknown } = await import("./servers.js");
  // The author's arguments choose the rows, so no one answer has them all.
  return openUnknown(src, options, signal, read, prefersServer || !!forwardKeys?.length);
}
