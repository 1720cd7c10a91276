import { wait } from "../../../data/steps.js";
import type { Data } from "../../../data/table/table.js";
import { type LoadOptions, openAddress, openData, openServer } from "../../../engines/open.js";
import type { Progress, ReadOptions } from "../../../io/index.js";
import type { Dataset } from "../../../query/dataset.js";
import type { Engine } from "../../../query/model/engine.js";
import type { Needs } from "../../../query/names.js";
import { parseJson, parseList } from "./attributes.js";
import { byValue, Job } from "./job.js";
import { type Scope, ScopeLink } from "./scope.js";
import { Selector } from "./selector.js";
import type { Status, Work } from "./status.js";

/** The properties that say where an element's data is. */
export interface DataInputs {
  data?: Data;
  engine?: Engine;
  src?: string;
  readOptions?: ReadOptions | string;
  remote?: boolean;
  fetchOptions?: RequestInit | string;
  forwardKeys?: readonly string[] | string;
}

/** Gives an element its dataset: from `data`, else `src`, else its scope, under the scope's filters. */
export class DataSource implements Work {
  /** How far the file has been read, while it is loading. */
  progress?: Progress;
  /** Whether the element has `data` or `src` of its own. */
  isOwn = false;
  readonly #link: ScopeLink;
  readonly #own: Job<Dataset>;
  readonly #selector: Selector;

  constructor(private readonly status: Status) {
    this.#link = new ScopeLink(status.host);
    this.#own = new Job(status);
    this.#selector = new Selector(status);
    status.add(this);
    // A server may refuse one of the URL's keys only when a view asks it something.
    status.offerFix = (error) => {
      const state = this.scope?.state;
      if (state && "key" in error && String(error.key) in state.params) state.fixable(error);
    };
  }

  /** The nearest scope. */
  get scope(): Scope | undefined {
    return this.#link.scope;
  }

  /** An element that has no data of its own is loading for as long as its scope is. */
  get pending(): Promise<unknown> | undefined {
    return this.scope?.pending(!this.isOwn) ?? (this.isOwn ? undefined : this.#link.awaited);
  }

  /** What the reader said of the element's own file. A scope shows those of its file, once. */
  get warnings(): readonly string[] {
    return this.#own.value?.schema.warnings ?? [];
  }

  /**
   * The element's own dataset or its scope's, with no filter. While another loads, the last one.
   * @param isPaged The element shows a page at a time, so an endpoint is queried however few its rows are.
   */
  open(inputs: DataInputs, isPaged = false): Dataset | undefined {
    const { src, readOptions, remote, fetchOptions, forwardKeys } = inputs;
    const data = inputs.data ?? inputs.engine;
    this.isOwn = data != null || !!src;
    const settings = byValue([readOptions, fetchOptions, forwardKeys]);
    const own = this.#own.run(data != null ? [data] : [src, remote, settings], (signal) => {
      if (data != null) return openData(parseJson<Data | Engine>(data, "data") ?? [], signal);
      if (!src) return undefined;
      const options = {
        ...parseJson<ReadOptions>(readOptions, "read-options"),
        fetchOptions: parseJson<RequestInit>(fetchOptions, "fetch-options"),
        forwardKeys: parseList(forwardKeys, "forward-keys"),
      };
      this.progress = undefined;
      const engine = remote
        ? openServer(src, options, signal)
        : this.#load(src, options, isPaged, signal);
      return (function* () {
        return yield* openData(yield* wait<Engine>(engine), signal);
      })();
    });
    return this.isOwn ? own : this.scope?.dataset;
  }

  /**
   * The dataset under the scope's filters. It is the same object until its rows, names or filters
   * change. Call this from `willUpdate`.
   * @param isPaged As for `open`.
   */
  read(inputs: DataInputs, needs: Needs = {}, isPaged = false): Dataset | undefined {
    return this.select(this.open(inputs, isPaged), needs);
  }

  /** The second half of `read`, for an element that needs the columns' names to tell its needs. */
  select(dataset: Dataset | undefined, needs: Needs = {}): Dataset | undefined {
    return this.#selector.select(dataset, needs, this.scope, this.isOwn);
  }

  /** Loads `src` again. */
  reopen(): void {
    this.#own.refresh();
  }

  /** Loads the rows again after an edit on their server, for every element that shares them. */
  reload(): void {
    if (this.isOwn) this.reopen();
    else this.scope?.reload();
  }

  async #load(src: string, options: LoadOptions, isPaged: boolean, signal: AbortSignal) {
    const onProgress = (progress: Progress) => {
      if (signal.aborted) return;
      this.progress = progress;
      this.status.onChange();
      options.onProgress?.(progress);
    };
    try {
      return await openAddress(src, { ...options, onProgress }, signal, isPaged);
    } finally {
      if (!signal.aborted) this.progress = undefined;
    }
  }
}
