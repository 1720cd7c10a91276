import { parseList } from "../../controllers/attributes.js";
import type { DataInputs, DataSource } from "../../controllers/data-source.js";
import { EditedRows } from "../../controllers/edited-rows.js";
import { byValue, Job } from "../../controllers/job.js";
import type { Scope } from "../../controllers/scope.js";
import type { Host, Status } from "../../controllers/status.js";
import { UrlState } from "../../controllers/url/url-state.js";
import { ask, type Dataset, datasetOf, queryOn, unfiltered } from "../../core/engine/dataset.js";
import { namesIn } from "../../core/engine/filters.js";
import { storedRows } from "../../core/engine/paging.js";
import type { Written } from "../../core/engine/write.js";
import type { Progress } from "../../core/files/index.js";
import type { UrlQuery } from "../../core/query/parse.js";
import { finishInSlices } from "../../core/steps.js";
import { Table } from "../../core/table/table.js";
import type { Row } from "../../core/table/values.js";
import type { SearchList } from "../../core/url/search.js";
import type { FormhandlerColumn } from "./options.js";
import {
  fetchPage,
  type PageRequest,
  rememberRows,
  type SourcedPage,
  toRequest,
} from "./page-request.js";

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
  #dataset?: Dataset;
  readonly #readRows: Job<typeof storedRows>;
  readonly #request: Job<PageRequest>;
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
    this.#readRows = new Job(status);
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
    const { host, source } = this;
    const { params } = this.state;
    const scopeParams = source.scope?.state.params ?? {};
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
    if (this.source.isOwn && !engine?.maxAge && names.length > 0) this.#page.refresh();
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
    const dataset = this.#dataset ?? page.dataset;
    const { engine, schema, isRemote } = dataset;
    const all = isRemote ? unfiltered(dataset) : datasetOf(engine, schema);
    const answer = await finishInSlices(ask(all, { columns: [] }));
    const written = write(isRemote ? answer.table.rows() : this.#readRows.value!(answer));
    // A remote engine's answer is not all that it has, and so cannot take its place in a scope.
    if (scope && !isRemote) scope.keep((host.data = this.#shared = written.data!));
    else this.#edited.keep(written.data!, this.#underData);
    return written;
  }

  get #underData(): unknown[] {
    const { engine, inherited, period } = this.source.scope?.dataset ?? {};
    return this.host.src ? [this.host.src] : [engine, byValue([inherited, period])];
  }

  #readDataset(params: SearchList): Dataset | undefined {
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
    const needs = { optional: [...listed, ...namesIn(params)] };
    return source.read(this.#shared ? {} : host, needs, true);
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
