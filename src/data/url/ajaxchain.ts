import { getField, type Row, setField } from "../table/values.js";
import { fetchOk } from "./fetch.js";
import type { SearchChanges } from "./search.js";
import { url } from "./url.js";

export interface ChainRequest {
  url: string;
  /** Query parameters to add to `url`. */
  data?: SearchChanges;
  headers?: Record<string, string>;
}

interface ChainCallbacks {
  chain(response: unknown, request: ChainRequest, count: number): Partial<ChainRequest> | void;
}

/** Takes a page, its request and the count of pages so far. Returns changes, or nothing to stop. */
export type Chain = ChainCallbacks["chain"];

export interface AjaxChainOptions extends ChainRequest {
  chain?: Chain;
  /** The most pages to fetch. Default: 10. */
  limit?: number;
  signal?: AbortSignal;
}

/**
 * A series of requests under way, which fires `load` for each page, `error` if one fails, and always
 * `done`. Iterating over it with `for await` gives each page, and throws if one fails.
 */
export class AjaxChain extends EventTarget {
  readonly requests: ChainRequest[] = [];
  readonly responses: unknown[] = [];
  readonly #abort = new AbortController();
  #outcome?: { error?: unknown };

  /** @internal */
  constructor(options: AjaxChainOptions) {
    super();
    void this.#run(options);
  }

  /** Stops fetching. `done` still fires. */
  dispose(): void {
    this.#abort.abort();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    try {
      for (let page = 0; page < this.responses.length || !this.#outcome;) {
        if (page < this.responses.length) yield this.responses[page++];
        else await this.#nextEvent();
      }
      if (this.#outcome.error) throw this.#outcome.error;
    } finally {
      this.dispose();
    }
  }

  async #run({ chain, limit = 10, signal: given, ...first }: AjaxChainOptions): Promise<void> {
    const { requests, responses } = this;
    const { signal } = this.#abort;
    const stop = () => this.#abort.abort(given?.reason);
    if (given?.aborted) stop();
    given?.addEventListener("abort", stop);
    let request: ChainRequest | undefined = first;
    let error: unknown;
    await Promise.resolve(); // The caller adds its listeners first.
    try {
      if (!first.url) throw new TypeError("`ajaxchain` needs a `url` for its first request.");
      while (request && responses.length < limit) {
        requests.push(request);
        const response = await fetchPage(request, signal);
        responses.push(response);
        this.#fire("load", { request, response });
        signal.throwIfAborted();
        const changes: Partial<ChainRequest> | void = chain?.(response, request, responses.length);
        request = changes && Object.keys(changes).length > 0 ? merge(request, changes) : undefined;
      }
    } catch (caught) {
      if (!signal.aborted) this.#fire("error", { request, error: caught });
      // Only `dispose()` ends the iteration quietly.
      if (!signal.aborted || given?.aborted) error = caught;
    }
    given?.removeEventListener("abort", stop);
    this.#outcome = { error };
    this.#fire("done", { requests, responses });
  }

  #fire(type: string, detail: object): void {
    this.dispatchEvent(Object.assign(new CustomEvent(type, { detail }), detail));
  }

  #nextEvent(): Promise<void> {
    const waiting = new AbortController();
    return new Promise<void>((resolve) => {
      for (const type of ["load", "done"]) {
        this.addEventListener(type, () => resolve(), { signal: waiting.signal });
      }
    }).finally(() => waiting.abort());
  }
}

async function fetchPage(request: ChainRequest, signal: AbortSignal): Promise<unknown> {
  checkRequest(request);
  const address = request.data ? url.parse(request.url).update(request.data).href : request.url;
  const response = await fetchOk(address, { headers: request.headers, signal });
  return response.headers.get("content-type")?.includes("json") ? response.json() : response.text();
}

/** Refuses what `$.ajax` would have sent in another way. */
function checkRequest(request: ChainRequest & { method?: string; type?: string }): void {
  const method = request.method ?? request.type ?? "GET";
  if (method.toUpperCase() !== "GET") {
    throw new TypeError(`\`ajaxchain\` only sends GET requests, not \`${method}\`.`);
  }
  if (typeof request.data === "string") {
    throw new TypeError(`\`data\` must be an object of query keys, not \`${request.data}\`.`);
  }
}

function merge(request: ChainRequest, changes: Partial<ChainRequest>): ChainRequest {
  const merged = { ...request, ...changes };
  if (changes.data) merged.data = { ...request.data, ...changes.data };
  if (changes.headers) merged.headers = { ...request.headers, ...changes.headers };
  return merged;
}

const OPTIONS = ["url", "data", "headers", "chain", "limit", "signal", "method", "type"];

/** Fetches page after page, each request made from the answer before it. */
export function ajaxchain(options: AjaxChainOptions): AjaxChain {
  for (const key of Object.keys(options).filter((name) => !OPTIONS.includes(name))) {
    console.warn(`The option \`${key}\` is ignored by \`ajaxchain\`.`);
  }
  return new AjaxChain(options);
}

/** A chain that goes on to each of these addresses after the first request, which may be for the first. */
ajaxchain.list =
  (urls: readonly string[]): Chain =>
  (_response, request, count) => {
    const next = urls[request.url === urls[count - 1] ? count : count - 1];
    return next === undefined ? undefined : { url: next };
  };

/**
 * A chain that copies a value from each answer into the next request, until there is none.
 * @param target Where it goes, such as `"data.pageToken"`, `"headers.Cursor"` or `"url"`.
 * @param source Where it is in the answer, such as `"paging.next"` or `"pages[0].next"`.
 */
ajaxchain.cursor =
  (target: string, source: string): Chain =>
  (response) => {
    const step = (value: unknown, key: string) => getField(Object(value), key);
    const cursor = source
      .split(/[.[\]]/)
      .filter(Boolean)
      .reduce(step, response);
    // Some servers mark the last page with 0 or false.
    if (!cursor) return undefined;
    const [field, ...rest] = target.split(".");
    const changes: Row = {};
    setField(changes, field, rest.length > 0 ? { [rest.join(".")]: cursor } : cursor);
    return changes;
  };
