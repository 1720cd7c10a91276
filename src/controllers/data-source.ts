import { fetchOk } from "../core/files/fetch.js";
import { type Progress, type ReadOptions, readTable } from "../core/files/index.js";
import { type Data, Table } from "../core/table/table.js";
import { parseJson } from "./attributes.js";
import { byValue, Job } from "./job.js";
import type { Status } from "./status.js";

/** The properties that say where an element's data is. */
export interface DataInputs {
  data?: Data;
  src?: string;
  readOptions?: ReadOptions | string;
}

/** Turns an element's `data` or `src` into a `Table`. `data` wins. */
export class DataSource {
  /** How far the file has been read, while it is loading. */
  progress?: Progress;
  readonly #job: Job<Table>;

  constructor(private readonly status: Status) {
    this.#job = new Job(status);
  }

  /** The table, as of the last `read`. */
  get table(): Table | undefined {
    return this.#job.value;
  }

  /** Call this from `willUpdate`. While a new file loads, it returns the table before. */
  read({ data, src, readOptions }: DataInputs): Table | undefined {
    if (data != null) return this.#job.run([data], () => Table.from(data));
    return this.#job.run([src, byValue(readOptions)], (signal) =>
      src
        ? this.#load(src, parseJson<ReadOptions>(readOptions, "read-options"), signal)
        : undefined,
    );
  }

  async #load(src: string, options: ReadOptions | undefined, signal: AbortSignal): Promise<Table> {
    this.progress = undefined;
    const response = await fetchOk(src, { signal });
    const onProgress = (progress: Progress) => {
      if (signal.aborted) return;
      this.progress = progress;
      this.status.host.requestUpdate();
      options?.onProgress?.(progress);
    };
    try {
      return await readTable(response, { name: src, ...options, signal, onProgress });
    } finally {
      if (!signal.aborted) this.progress = undefined;
    }
  }
}
