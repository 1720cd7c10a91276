import { lazily } from "../../data/steps.js";
import { type Data, Table } from "../../data/table/table.js";
import { fetchOk } from "../../data/url/fetch.js";
import { type ReadOptions, readTable } from "../../io/index.js";
import type { Dataset } from "../../query/dataset.js";
import { parseJson, parseList } from "../shared/controllers/attributes.js";
import { byValue, Job } from "../shared/controllers/job.js";
import type { WorkGroup } from "../shared/controllers/status.js";
import type { G1Column, G1Lookup, G1Measure } from "./definitions.js";

const loadDefiner = lazily(() => import("../../query/define.js"));
const loadLookup = lazily(() => import("../../query/lookup.js"));

type Define = (dataset: Dataset) => Dataset;

/** The names that the `<g1-column>`, `<g1-measure>` and `<g1-lookup>` tags in a scope define. */
export class ScopeNames {
  readonly #tables: Job<Table[]>;
  readonly #definitions: Job<Define>;
  readonly #dataset: Job<Dataset>;
  readonly #failure: Job<void>;
  readonly #unmatched: Job<string[]>;

  constructor(work: WorkGroup) {
    this.#tables = new Job(work);
    this.#definitions = new Job(work);
    this.#dataset = new Job(work);
    this.#failure = new Job(work);
    this.#unmatched = new Job(work);
  }

  get definitions(): object | undefined {
    return this.#definitions.value;
  }

  get isLoading(): boolean {
    return !!(this.#tables.pending ?? this.#definitions.pending);
  }

  get warnings(): string[] {
    return [
      ...(this.#tables.value ?? []).flatMap(({ warnings }) => warnings),
      ...(this.#unmatched.value ?? []),
    ];
  }

  define(dataset: Dataset): Dataset {
    return this.#definitions.value?.(dataset) ?? dataset;
  }

  /** Call this from `willUpdate`. Returns the dataset with the names, or undefined while one is loading. */
  update(base: Dataset | undefined, members: readonly Element[]): Dataset | undefined {
    const tagged = <Tag>(name: string) =>
      members.filter(({ localName }) => localName === name) as Tag[];
    const lookups = tagged<G1Lookup>("g1-lookup");
    const sources = lookups.flatMap(({ data, src, readOptions }) => [
      data,
      src,
      byValue(readOptions),
    ]);
    const tables = this.#tables.run(sources, (signal) => {
      return lookups.length > 0 ? Promise.all(lookups.map((one) => rowsOf(one, signal))) : [];
    });

    const columns = tagged<G1Column>("g1-column").map(({ name = "", value = "" }) => ({
      name,
      value,
    }));
    const measures = tagged<G1Measure>("g1-measure").map(
      ({ name = "", value = name, format, better, expected }) => {
        return { name, value, format, better, expected };
      },
    );
    const keys = lookups.map(({ match = "", to, columns }) => ({ match, to, columns }));
    const hasRows = tables && !this.#tables.pending;
    const define = this.#definitions.run(
      [hasRows, tables, byValue([columns, measures, keys])],
      function* () {
        if (!hasRows || columns.length + measures.length + keys.length === 0) return undefined;
        const withRows = keys.map((key, at) => {
          return { ...key, columns: parseList(key.columns, "columns"), rows: tables[at] };
        });
        const { define } = yield* loadDefiner();
        return (dataset) => define(dataset, { columns, measures, lookups: withRows });
      },
    );

    const isReady = !!hasRows && !this.isLoading;
    const dataset = this.#dataset.run([isReady, base, define], () => {
      return isReady && base ? this.define(base) : undefined;
    });
    this.#failure.run([dataset], () => {
      for (const [name, error] of dataset?.failures ?? [])
        if (!base?.failures?.has(name)) throw error;
    });
    this.#unmatched.run([dataset], function* (signal) {
      if (!dataset || lookups.length === 0) return undefined;
      return yield* (yield* loadLookup()).describeUnmatched(dataset, signal);
    });
    return dataset;
  }
}

async function rowsOf({ data, src, readOptions }: G1Lookup, signal: AbortSignal): Promise<Table> {
  if (data != null) return Table.from(parseJson<Data>(data, "data") ?? []);
  if (!src) throw new Error("A lookup needs `src` or `data`, the table to look in.");
  const options = { name: src, ...parseJson<ReadOptions>(readOptions, "read-options"), signal };
  return readTable(await fetchOk(src, { signal }), options);
}
