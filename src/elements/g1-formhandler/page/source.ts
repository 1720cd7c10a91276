import { finishInSlices } from "../../../data/steps.js";
import { Table } from "../../../data/table/table.js";
import type { Row } from "../../../data/table/values.js";
import type { SearchList } from "../../../data/url/search.js";
import { ask, type Dataset, datasetOf, queryOn, unfiltered } from "../../../query/dataset.js";
import type { UrlQuery } from "../../../query/filters/parse-query.js";
import type { Written } from "../../../query/model/write.js";
import { storedRows } from "../../../query/paging.js";
import { namesIn } from "../../../query/url-filters.js";
import { parseList } from "../../shared/controllers/attributes.js";
import type { DataSource } from "../../shared/controllers/data-source.js";
import { EditedRows } from "../../shared/controllers/edited-rows.js";
import { byValue, Job } from "../../shared/controllers/job.js";
import type { Status } from "../../shared/controllers/status.js";
import { UrlState } from "../../shared/controllers/url-state.js";
import type { TableHost } from "./options.js";
import {
  fetchPage,
  type PageRequest,
  rememberRows,
  type SourcedPage,
  toRequest,
} from "./request.js";

/** A link cannot make the table draw more rows than this at once, unless the author offers more. */
const MAX_ROWS = 1000;

/** Gives the table its page: from `data`, a file, an endpoint or the scope, as the URL asks. */
export class PageSource {
  readonly state: UrlState;
  /** The page sizes on offer. */
  sizes: number[] = [];
  #dataset?: Dataset;
  readonly #readRows: Job<typeof storedRows>;
  readonly #request: Job<PageRequest>;
  readonly #page: Job<SourcedPage>;
  readonly #edited: EditedRows;
  /** Edited rows that the scope now holds. They are the host's `data` only for scripts to read. */
  #shared?: Row[];

  constructor(
    private readonly host: TableHost,
    private readonly status: Status,
    readonly dataSource: DataSource,
  ) {
    this.state = new UrlState(host, () => ({
      target: host.onhashchange ? (host.target ?? dataSource.scope?.place.target ?? "#") : "none",
      namespace: host.namespace ?? dataSource.scope?.place.namespace,
    }));
    this.#edited = new EditedRows(host);
    this.#readRows = new Job(status);
    this.#request = new Job(status);
    this.#page = new Job(status);
  }

  /** The page that the URL asks for, once nothing is loading. */
  get settledPage(): SourcedPage | undefined {
    return this.status.loading ? undefined : this.#page.value;
  }

  /** The page that the URL asks for, or the last one while that loads. Call this from `willUpdate`. */
  read(): SourcedPage | undefined {
    const { host, dataSource } = this;
    const { params } = this.state;
    const scopeParams = dataSource.scope?.state.params ?? {};
    const shared = (this.#dataset = this.#readDataset(params));
    const request = this.#request.run([shared, byValue([params, scopeParams, host.key])], () => {
      try {
        return shared && toRequest(shared, params, scopeParams, this.#key(shared.schema));
      } catch (error) {
        throw this.state.fixable(error);
      }
    });
    const remembers = !!host.edit && !Array.isArray(host.data) && !shared?.isRemote;
    const readRows = this.#readRows.run([shared?.engine, remembers], () =>
      remembers ? rememberRows() : storedRows,
    );

    const { dataset, query, asked } = request ?? {};
    const wanted = dataset && [queryOn(dataset, asked), [...dataset.fields], dataset.names];
    const settings = [query?.by && query.columns, host.pageSize, host.sizeValues];
    const inputs = [dataset?.connection, readRows, byValue([wanted, settings])];
    return this.#page.run(inputs, (signal) => {
      if (!request) return undefined;
      const size = this.#pageSize(request.query);
      return fetchPage(request, size, signal, request.query.by ? storedRows : readRows);
    });
  }

  /** Shows a change that was made on the server, in the scope's other elements too. */
  reload(): void {
    const { engine, names = [] } = this.#dataset ?? {};
    // A table of its own needs only its page again, unless answers are cached or it has no columns yet.
    if (this.dataSource.isOwn && !engine?.maxAge && names.length > 0) this.#page.refresh();
    else this.dataSource.reload();
  }

  /** Fetches the file, or the endpoint's columns and page, again. */
  refresh(): void {
    this.#page.refresh();
    this.dataSource.reopen();
  }

  /** Writes to rows that have no store, which then become the `data` of their scope or table. */
  async writeInPage(page: SourcedPage, write: (rows: Row[]) => Written): Promise<Written> {
    const { host, dataSource } = this;
    const scope = dataSource.isOwn ? undefined : dataSource.scope;
    // The scope may still be taking in the edit before this one.
    await scope?.pending(true);
    await host.updateComplete;
    const dataset = this.#dataset ?? page.dataset;
    const { engine, schema, isRemote } = dataset;
    const all = isRemote ? unfiltered(dataset) : datasetOf(engine, schema, dataset.connection);
    const answer = await finishInSlices(ask(all, { columns: [] }));
    const written = write(isRemote ? answer.table.rows() : this.#readRows.value!(answer));
    // A remote engine's answer is not all that it has, and so cannot take its place in a scope.
    if (scope && !isRemote) scope.keep((host.data = this.#shared = written.data!));
    else this.#edited.keep(written.data!, this.#origin);
    return written;
  }

  /** Where the rows came from before an edit made them the host's `data`. */
  get #origin(): unknown[] {
    const { engine, inherited, period } = this.dataSource.scope?.dataset ?? {};
    return this.host.src ? [this.host.src] : [engine, byValue([inherited, period])];
  }

  #readDataset(params: SearchList): Dataset | undefined {
    const { host, dataSource } = this;
    this.#edited.dropUnless(this.#origin);
    if (host.data !== this.#shared) this.#shared = undefined;
    else if (this.#shared && (host.src || !dataSource.scope?.holds(this.#shared))) {
      host.data = this.#shared = undefined;
    }
    const columns = Array.isArray(host.columns) ? host.columns : [];
    const listed: string[] = columns.map((column) => column?.name ?? column);
    const needs = { optional: [...listed, ...namesIn(params)] };
    return dataSource.read(this.#shared ? {} : host, needs, true);
  }

  #pageSize({ limit }: UrlQuery): number {
    const { pageSize, sizeValues } = this.host;
    const offered = [parseList(sizeValues, "size-values") ?? []].flat();
    this.sizes = [pageSize ?? 100, ...offered].map((size, at) => {
      if (Number.isInteger(Number(size)) && Number(size) > 0) return Number(size);
      const name = at === 0 ? "page-size" : "size-values";
      throw new RangeError(`\`${name}\` takes whole numbers above 0, not \`${size}\`.`);
    });
    return Math.min(limit || this.sizes[0], Math.max(MAX_ROWS, ...this.sizes));
  }

  #key(schema: Table): string[] {
    const given = parseList<readonly string[]>(this.host.key, "key");
    if (given?.length) return given.map((name) => schema.resolve(name));
    return [schema.find("id") ?? []].flat();
  }
}
