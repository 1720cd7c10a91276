// A FormHandler endpoint as an engine, which gives the same answers as its rows would in the page.
import type { ColumnRef } from "../../data/expression/expression.js";
import { Table } from "../../data/table/table.js";
import { fetchOk } from "../../data/url/fetch.js";
import type { SearchChanges, SearchList } from "../../data/url/search.js";
import type { Filter } from "../../query/filters/parse.js";
import type { Answer, Engine, Feature, FileRequest, RowStore } from "../../query/model/engine.js";
import { isSearch, type Predicate, type Query } from "../../query/model/query.js";
import { forwardable } from "./arguments.js";
import { Endpoint } from "./endpoint.js";
import { summarise } from "./groups.js";
import { conditionFor, RowSelection, scan } from "./selection.js";
import { ServerTable } from "./table.js";

/** More than any table has. With no `_limit`, a server would stop at 10,000 rows. */
const EVERY_ROW = 2 ** 31 - 1;

export interface FormHandlerOptions {
  fetchOptions?: RequestInit;
  /** A column named as a date here is read as one even if it arrives as a number. */
  types?: object;
  /** The only keys of a link that are passed on as the endpoint's own arguments. */
  forwardKeys?: readonly string[];
}

export class FormHandlerEngine implements Engine {
  readonly lacks: Feature[] = [
    "expressions",
    "lookups",
    "avg",
    "median",
    "distinct",
    "measure filters",
    "arranged groups",
  ];
  readonly store: RowStore;

  private constructor(
    readonly table: ServerTable,
    private readonly forwardKeys?: readonly string[],
  ) {
    this.store = {
      address: table.endpoint.src,
      write: async (write, key, args = {}, attempt) => {
        const { writeRemote } = await import("./server-writes.js");
        return writeRemote(
          table,
          { key, args, trusted: this.argumentsIn(args, false) },
          write,
          attempt,
        );
      },
    };
  }

  static async open(
    src: string,
    options: FormHandlerOptions = {},
    signal?: AbortSignal,
    first?: Response,
  ) {
    const table = await ServerTable.open(
      new Endpoint(src, options.fetchOptions),
      options.types,
      signal,
      first,
    );
    return new FormHandlerEngine(table, options.forwardKeys);
  }

  schema(): Table {
    return this.table.sample;
  }

  checkFilter(filter: Filter): void {
    conditionFor(this.table, filter);
  }

  argumentsIn(keys: SearchList, isTrusting: boolean): SearchList {
    return forwardable(keys, this.forwardKeys ?? (isTrusting ? undefined : []));
  }

  query(query: Query, signal?: AbortSignal): Promise<Answer> {
    return this.#select(query, signal, async (selection) => {
      if (query.by) return { table: await summarise(selection, query) };
      const { offset = 0, limit = Infinity } = query;
      const { rows, meta } = await scan(selection, controlsFor(query, selection), offset, limit);
      const decoded = this.table.decode(rows.map((row) => ({ ...row })));
      const table =
        rows.length > 0 ? Table.fromParsed(decoded) : this.schema().take(new Int32Array());
      return { table, count: meta.count, stored: () => rows, meta };
    });
  }

  download(query: Query, { format, filename, columns }: FileRequest) {
    const { endpoint, names } = this.table;
    const isOwn = (one: Predicate) => isSearch(one) || one.of.kind === "column";
    if (!query.where.every(isOwn) || !query.sort?.every(({ name }) => names.includes(name))) {
      return Promise.resolve(undefined);
    }
    return this.#select(query, undefined, async (selection) => {
      if (selection.residual.length > 0 || selection.isEmpty) return undefined;
      const file = {
        _c: columns,
        _offset: null,
        _limit: EVERY_ROW,
        _format: format,
        _download: filename,
      };
      const keys = { ...selection.keys, ...controlsFor(query, selection), ...file };
      return (await fetchOk(endpoint.address(keys), endpoint.fetchOptions)).blob();
    });
  }

  #select<Result>(
    { where, args }: Query,
    signal: AbortSignal | undefined,
    use: (selection: RowSelection) => Promise<Result>,
  ): Promise<Result> {
    const filters = where.flatMap((one) => {
      if (isSearch(one)) return [];
      const column = (one.of as ColumnRef).name;
      return { ...one, column, key: column + one.operator };
    });
    const search = where.flatMap((one) => (isSearch(one) ? one.search : [])).join(" ");
    return RowSelection.run(this.table, { filters, args }, signal, async (selection) => {
      if (search) {
        selection.keys._q = [search];
        const { meta } = await selection.read({ _limit: 0 });
        if (meta.ignored?.some(([key]) => key === "_q")) {
          const error = new Error("This server cannot search, so `_q` cannot be used with it.");
          throw Object.assign(error, { key: "_q" });
        }
      }
      return use(selection);
    });
  }
}

function controlsFor({ sort = [], key = [] }: Query, { keys }: RowSelection): SearchChanges {
  const order = sort.map(({ name, direction }) => (direction < 0 ? "-" : "") + name);
  const rest = key.filter((column) => !sort.some(({ name }) => name === column));
  // Even an empty search is sent: whether it comes back as ignored tells if the server can search.
  return { ...(order.length > 0 && { _sort: [...order, ...rest] }), _q: keys._q ?? "" };
}
