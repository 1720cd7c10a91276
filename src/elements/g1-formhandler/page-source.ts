import { parseList } from "../../controllers/attributes.js";
import type { DataInputs, DataSource } from "../../controllers/data-source.js";
import { EditedRows } from "../../controllers/edited-rows.js";
import { byValue, Job } from "../../controllers/job.js";
import type { Scope } from "../../controllers/scope.js";
import type { Host, Status } from "../../controllers/status.js";
import { UrlState } from "../../controllers/url/url-state.js";
import { ask, type Dataset, unfiltered } from "../../core/engine/dataset.js";
import { fitsColumn, namesIn } from "../../core/engine/filters.js";
import { LocalEngine } from "../../core/engine/local/engine.js";
import { ifSearchable, type Page, pageOf } from "../../core/engine/paging.js";
import type { Query } from "../../core/engine/query.js";
import { readQuery, toQuery } from "../../core/engine/url-query.js";
import type { Written } from "../../core/engine/write.js";
import type { Progress } from "../../core/files/index.js";
import { TABLE_KEYS } from "../../core/query/keys.js";
import { type UrlQuery } from "../../core/query/parse.js";
import { finishInSlices } from "../../core/steps.js";
import { Table } from "../../core/table/table.js";
import type { Row } from "../../core/table/values.js";
import { type SearchList, toRecord } from "../../core/url/search.js";
import type { FormhandlerColumn } from "./options.js";

/** A page, with what it was made from. */
export interface SourcedPage extends Page {
  /** Without the filters of the table's own URL. */
  dataset: Dataset;
  /** What the URL says, and what the engine was asked for. */
  query: UrlQuery;
  asked: Query;
  /** The columns that identify a row. None if there is no `id` and no `key`. */
  key: string[];
}

export interface PageOptions extends DataInputs {
  namespace?: string;
  target?: string;
  onhashchange: boolean;
  pageSize?: number;
  sizeValues?: string | readonly number[];
  key?: string | readonly string[];
  columns?: string | readonly (string | FormhandlerColumn)[];
  edit: unknown;
}

/** A link cannot make the table draw more rows than this at once, unless the author offers more. */
const MAX_ROWS = 1000;

/** Gives the table its page: from `data`, a file, an endpoint or the scope, as the URL asks. */
export class PageSource {
  readonly state: UrlState;
  /** The page sizes on offer. */
  sizes: number[] = [];
  /** The dataset as it is now. */
  dataset?: Dataset;
  readonly #objects: Job<LocalEngine>;
  readonly #request: Job<Omit<SourcedPage, keyof Page>>;
  readonly #page: Job<SourcedPage>;
  readonly #edited: EditedRows;
  /** Edited rows that the scope now has. They are in `data` to be read, and the table still follows the scope. */
  #shared?: Row[];

  constructor(
    private readonly host: Host & PageOptions,
    private readonly status: Status,
    private readonly source: DataSource,
  ) {
    this.state = new UrlState(host, () => ({
      target: host.onhashchange ? (host.target ?? source.scope?.place.target ?? "#") : "none",
      namespace: host.namespace ?? source.scope?.place.namespace,
    }));
    this.#edited = new EditedRows(host);
    this.#objects = new Job(status);
    this.#request = new Job(status);
    this.#page = new Job(status);
  }

  get progress(): Progress | undefined {
    return this.source.progress;
  }

  /** The page that the URL asks for, once nothing is loading. */
  get settledPage(): SourcedPage | undefined {
    return this.status.loading ? undefined : this.#page.value;
  }

  get scope(): Scope | undefined {
    return this.source.scope;
  }

  get warnings(): readonly string[] {
    return this.source.warnings;
  }

  /** Call this from `willUpdate`. While a new page loads, it returns the one from before. */
  read(): SourcedPage | undefined {
    const { host, state } = this;
    // A scope's filters reach a table that keeps its own state elsewhere, and its paging does not.
    const inherited = Object.entries(this.source.scope?.state.params ?? {});
    const filters = inherited.filter(([key]) => !TABLE_KEYS.includes(key));
    const params = toRecord([...filters, ...Object.entries(state.params)]);
    const selected = this.#open(params);

    // An edit finds its row as the same object, and a file's rows are made anew on each look.
    const { rows, store } = selected?.engine ?? {};
    const needsObjects = !Array.isArray(host.data) && !!host.edit;
    const engine = this.#objects.run([rows, needsObjects], () => {
      return rows && needsObjects
        ? new LocalEngine(Table.fromParsed(rows.rows()), store)
        : undefined;
    });
    const request = this.#request.run([selected, engine, byValue([params, host.key])], () => {
      this.dataset = selected && {
        ...unfiltered(selected),
        ...(engine && { engine, connection: engine }),
      };
      return this.dataset && this.#toRequest(this.dataset, params);
    });

    const { dataset, query, asked } = request ?? {};
    const wanted = [
      asked,
      dataset?.inherited,
      dataset?.period,
      dataset?.args,
      [...(dataset?.fields ?? [])],
      dataset?.names,
    ];
    const settings = [query?.by && query.columns, host.pageSize, host.sizeValues];
    return this.#page.run([dataset?.connection, byValue([wanted, settings])], (signal) => {
      return request && fetchPage(request, this.#pageSize(request.query), signal);
    });
  }

  #toRequest(dataset: Dataset, params: SearchList) {
    try {
      const query = this.#withoutReported(readQuery(dataset, params), dataset);
      const key = this.#key(dataset.schema);
      const args = dataset.engine.argumentsIn?.(toRecord(query.ignored), true);
      return { dataset, query, key, asked: { ...toQuery(dataset, query), key, args } };
    } catch (error) {
      throw this.state.fixable(error);
    }
  }

  /** Shows a change that was made on the server, in the scope's other elements too. */
  reload(): void {
    const { engine, names = [] } = this.dataset ?? {};
    // A table of its own needs only its page again, unless that has told it no columns yet.
    if (this.source.isOwn && !engine?.rows && names.length > 0) this.#page.refresh();
    else this.source.reload();
  }

  /** Fetches the file, or the endpoint's columns and page, again. */
  refresh(): void {
    this.#page.refresh();
    this.source.reopen();
  }

  /** Makes a write to rows that have no server. They become the `data` of the scope or table that they came from. */
  async writeInPage(page: SourcedPage, write: (rows: Row[]) => Written): Promise<Written> {
    const { host, source } = this;
    const scope = source.isOwn ? undefined : source.scope;
    // The scope may still be taking in the edit before this one.
    await scope?.pending(true);
    await host.updateComplete;
    const dataset = this.dataset ?? page.dataset;
    const { rows } = dataset.engine;
    const table = rows ?? (await finishInSlices(ask(dataset, { columns: [] }))).table;
    const written = write(table.rows());
    // An engine's answer is not all that it has, and so cannot take its place in a scope.
    if (scope && rows) scope.keep((host.data = this.#shared = written.data!));
    else this.#edited.keep(written.data!, this.#underData);
    return written;
  }

  get #underData(): unknown[] {
    const { engine, inherited, period } = this.source.scope?.dataset ?? {};
    return this.host.src ? [this.host.src] : [engine, byValue([inherited, period])];
  }

  /** A scope reports, once, a filter that does not fit its rows. Its elements leave that out. */
  #withoutReported(query: UrlQuery, dataset: Dataset): UrlQuery {
    const { scope, isOwn } = this.source;
    const filters = query.filters.filter(
      (filter) => isOwn || !scope?.state.params[filter.key] || fitsColumn(dataset, filter),
    );
    return { ...query, filters };
  }

  #open(params: SearchList): Dataset | undefined {
    const { host, source } = this;
    this.#edited.dropUnless(this.#underData);
    if (host.data !== this.#shared) this.#shared = undefined;
    else if (this.#shared && (host.src || !source.scope?.holds(this.#shared))) {
      host.data = this.#shared = undefined;
    }
    const columns = Array.isArray(host.columns) ? host.columns : [];
    const listed = columns.map(
      (column: string | FormhandlerColumn) => (column as FormhandlerColumn)?.name ?? column,
    );
    const opened = source.open(this.#shared ? {} : host, true);
    return source.select(opened, { optional: [...listed, ...namesIn(params)] });
  }

  #pageSize({ limit }: UrlQuery): number {
    const { pageSize, sizeValues } = this.host;
    const offered = [parseList(sizeValues, "size-values") ?? []].flat();
    const [usual, ...sizes] = [pageSize ?? 100, ...offered].map((size, at) => {
      if (Number.isInteger(Number(size)) && Number(size) > 0) return Number(size);
      const name = at === 0 ? "page-size" : "size-values";
      throw new RangeError(`\`${name}\` takes whole numbers above 0, not \`${size}\`.`);
    });
    this.sizes = [usual, ...sizes];
    return Math.min(limit || usual, Math.max(MAX_ROWS, ...this.sizes));
  }

  #key(schema: Table): string[] {
    const given = parseList<readonly string[]>(this.host.key, "key");
    if (given?.length) return given.map((name) => schema.resolve(name));
    return [schema.find("id") ?? []].flat();
  }
}

function* fetchPage(request: Omit<SourcedPage, keyof Page>, size: number, signal: AbortSignal) {
  const { result, asked } = yield* ifSearchable(request.asked, (query) =>
    pageOf(request.dataset, query, size, signal),
  );
  if (asked !== request.asked) result.meta.ignored ??= [["_q", [request.query.search]]];
  return { ...request, ...result, asked };
}
