import type { Aggregate, Expression } from "../../data/expression/expression.js";
import type { MaybePromise, Steps } from "../../data/steps.js";
import type { Column } from "../../data/table/column.js";
import type { Table } from "../../data/table/table.js";
import type { Row } from "../../data/table/values.js";
import type { SearchList } from "../../data/url/search.js";
import type { Filter } from "../filters/parse.js";
import type { Query } from "./query.js";
import type { Write, WriteAttempt, Written } from "./write.js";

/** What an engine may be unable to do. The planner then asks it for less, and finishes in the page. */
export type Feature =
  /** Anything but a plain column, or one aggregate of a plain column. */
  | "expressions"
  /** No server has the tables that the page has loaded. */
  | "lookups"
  | "avg"
  | "median"
  | "distinct"
  /** A measure's own `where`. */
  | "measure filters"
  /** `having`, `sort`, `offset` and `limit` with `by`. */
  | "arranged groups";

/** What a server says about an answer, as in FormHandler's `FH-Data-*` headers. */
export interface PageMeta {
  /** How many rows matched before paging and grouping. A server over a database leaves it out. */
  count?: number;
  limit?: number;
  offset?: number;
  /** The keys that the server did not act on, with their values. */
  ignored?: [key: string, values: unknown][];
  [name: string]: unknown;
}

export interface Answer {
  table: Table;
  /** How many rows or groups there are before `offset` and `limit`, if that is known. */
  count?: number;
  /** The rows as they are stored, without added columns and with dates as the server spells them. */
  stored?: () => Row[];
  /** What else a server said about its answer. */
  meta?: PageMeta;
}

/** Answers queries about one table. */
export interface Engine {
  /** Some or all of the rows, which tell the columns' names and types. */
  schema(signal?: AbortSignal): MaybePromise<Table>;
  query(query: Query, signal?: AbortSignal): MaybePromise<Answer>;
  /** Every row, if they are in the page. Options that are functions need them. */
  readonly rows?: Table;
  /** The features that the engine does not have. Known once `schema` has answered. */
  readonly lacks?: readonly Feature[];
  /**
   * What the engine can do beyond the features that it might lack: "buckets", and any aggregate that
   * `AggregateName` does not list. It is sent nothing newer than those features unless it says so here.
   */
  readonly supports?: readonly string[];
  /** For how many milliseconds an answer may be used again. Default 0. */
  readonly maxAge?: number;
  /**
   * The keys of a link that the engine takes as `args`.
   * @param isTrusting With no list of keys from the author, it takes all that are safe, and not none.
   * @internal
   */
  argumentsIn?(keys: SearchList, isTrusting: boolean): SearchList;
  /**
   * Throws a `QueryError` if a filter's values do not fit its column, which `schema` may not show.
   * @internal
   */
  checkFilter?(filter: Filter): void;
  /**
   * Whether the page, filtering these group keys of an expression, keeps what the engine would. Default: yes.
   * @internal
   */
  readonly canRefilter?: (value: Expression, keys: Column) => boolean;
  /** Where its rows are stored, if they can be changed there. */
  readonly store?: RowStore;
  /** Every row that a query keeps, in a file that the server writes. Undefined if the server cannot keep just those rows. */
  download?(query: Query, file: FileRequest): Promise<Blob | undefined>;
}

/** The way to an engine, through the planner and the cache where those are of use. */
export interface Connection {
  query(query: Query, signal?: AbortSignal): Steps<Answer>;
  /** A hint that the filters on this value are about to change. */
  prepare?(value: Expression): void;
}

export interface RowStore {
  /** Equal for the same table. */
  readonly address: string;
  /** @param key The columns that identify a row. */
  write(
    write: Write,
    key: readonly string[],
    args?: Query["args"],
    attempt?: WriteAttempt,
  ): Promise<Written>;
}

export interface FileRequest {
  format: string;
  filename: string;
  columns: readonly string[];
}

const FIRST_FEATURES =
  /^(expressions|lookups|measure filters|arranged groups|sum|total|avg|min|max|median|count|numbers|distinct)$/;

/** An engine has the features of the first `Query` unless it `lacks` them, and later ones if it `supports` them. */
export const has = ({ lacks, supports }: Engine, feature: string): boolean =>
  FIRST_FEATURES.test(feature)
    ? !lacks?.includes(feature as Feature)
    : !!supports?.includes(feature);

/** An engine throws this for aggregates that it cannot work out on these columns. The planner then asks for less. */
export class LacksAggregates extends Error {
  constructor(readonly aggregates: readonly Aggregate[]) {
    super("The server cannot work out this measure exactly.");
  }
}

export const isEngine = (value: unknown): value is Engine =>
  typeof (value as Partial<Engine> | undefined)?.query === "function";
