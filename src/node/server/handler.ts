// The HTTP side: a GET gives the schema and the first rows, and a POST answers a query.
import { checkKeys } from "../../data/table/check-keys.js";
import { checkQuery } from "../../engines/sql/check-query.js";
import { Refusal, SQL_TYPE } from "../../engines/sql/wire.js";
import { AGGREGATES } from "../../query/model/aggregates.js";
import { connect } from "./connect.js";
import { orAborted } from "./drivers/abort.js";
import { type Limits, toLimits } from "./limits.js";
import { Queue } from "./queue.js";
import { type RowFilter, toFixedPredicates } from "./row-filter.js";
import { Source } from "./source.js";

export interface HandlerOptions {
  /** A Parquet, CSV, JSON or DuckDB file, a glob, or a `postgres://` or `clickhouse://` address. */
  database: string;
  /** A table or view, as `name` or `schema.name`. Needed if the database has several. */
  table?: string;
  /** The rows that this request may see. Give `{}` for all, and nothing to refuse it. */
  where?(request: Request): RowFilter | undefined | Promise<RowFilter | undefined>;
  /** For how many milliseconds a page may use an answer again. Default 60,000. */
  maxAge?: number;
  limits?: Partial<Limits>;
  /** Told of each failure whose details the page does not get. Default: writes to stderr. */
  onError?(error: unknown): void;
}

export interface Handler {
  (request: Request): Promise<Response>;
  /** Connects now, and not at the first request. It rejects with the cause, and no password. */
  ready(): Promise<void>;
  /**
   * What had to be skipped, renamed or guessed to read the files.
   * @internal
   */
  warnings(): Promise<readonly string[]>;
  /** How many statements are running, and how many requests are waiting for their turn. */
  load(): { running: number; waiting: number };
  /** Cancels what is running, and closes the connections. */
  close(): Promise<void>;
}

const SUPPORTED = ["buckets", ...Object.keys(AGGREGATES)];

const KEYS = ["database", "table", "where", "maxAge", "limits", "onError"];

/**
 * Serves one table to `<g1-scope src>`, read-only.
 * @example
 * const handler = createHandler({ database: "events/*.parquet" });
 * http.createServer(toNodeListener(handler)).listen(8000, "127.0.0.1");
 */
export function createHandler(options: HandlerOptions): Handler {
  checkKeys(options, "option", KEYS);
  const { database, table, where, maxAge = 60_000, onError = console.error } = options;
  if (typeof database !== "string" || !database) {
    throw new TypeError("`database` must be a file, a glob or a database's address.");
  }
  if (where !== undefined && typeof where !== "function") {
    throw new TypeError("`where` must be a function of the request.");
  }
  if (typeof maxAge !== "number" || !(maxAge >= 0)) {
    throw new RangeError("`maxAge` must be a number of milliseconds, 0 or more.");
  }
  const limits = toLimits(options.limits);
  const queue = new Queue(limits);
  const active = new Set<AbortController>();
  let opening: Promise<Source> | undefined;
  const closing = new AbortController();

  /** A database that is away at first is tried again by the next request. */
  function open(): Promise<Source> {
    const { signal } = closing;
    if (signal.aborted) return Promise.reject(signal.reason);
    opening ??= connect(database, table, limits, signal, (driver) =>
      Source.open(driver, limits, maxAge, signal),
    ).catch((error) => {
      opening = undefined;
      throw error;
    });
    return opening;
  }

  async function answer(request: Request, signal: AbortSignal): Promise<object> {
    const isQuery = request.method === "POST";
    if (!isQuery && request.method !== "GET") {
      throw new Refusal("This server only reads. Use GET or POST.", 405);
    }
    const filter = where ? await where(request) : {};
    const json = isQuery ? await readJson(request, limits.bytes) : undefined;
    const source = await open().catch((cause: unknown) => {
      if (cause instanceof Refusal) throw cause;
      throw new Refusal("The server could not open its database.", 503, { cause });
    });
    const fixed = toFixedPredicates(filter, source.schema.names);
    if (isQuery) {
      const query = checkQuery(json, source.schema, limits);
      return queue.run(() => source.answer(query, fixed, signal), signal);
    }
    const sample = await queue.run(() => source.sample(fixed, signal), signal);
    // A warning quotes cells, which may be of rows that this request must not see.
    const warnings = fixed.length === 0 ? source.driver.warnings : undefined;
    return {
      ...sample,
      ...source.traits,
      warnings,
      supports: SUPPORTED,
      maxAge: Math.min(maxAge, Number.MAX_VALUE),
    };
  }

  async function handle(request: Request): Promise<Response> {
    const stop = new AbortController();
    const abort = () => stop.abort(new Refusal("The request was aborted.", 499));
    const timer = setTimeout(() => {
      const limit = `${limits.milliseconds / 1000} s`;
      stop.abort(new Refusal(`The query took over ${limit}. Add a filter, or ask for less.`, 504));
    }, limits.milliseconds);
    if (request.signal.aborted) abort();
    request.signal.addEventListener("abort", abort);
    active.add(stop);
    try {
      return respond(await orAborted(answer(request, stop.signal), stop.signal), 200);
    } catch (error) {
      if (error instanceof Response) return error;
      const isRefusal = error instanceof Refusal;
      if (!isRefusal || error.cause) onError(isRefusal ? error.cause : error);
      if (isRefusal) return respond({ error: error.message }, error.status);
      return respond({ error: "The server failed. Its log has the cause." }, 500);
    } finally {
      clearTimeout(timer);
      request.signal.removeEventListener("abort", abort);
      active.delete(stop);
    }
  }

  return Object.assign(handle, {
    ready: async () => void (await open()),
    warnings: async () => (await open()).driver.warnings ?? [],
    load: () => queue.load,
    async close() {
      const opened = opening?.catch(() => undefined);
      opening = undefined;
      closing.abort(shuttingDown());
      for (const stop of active) stop.abort(shuttingDown());
      await (await opened)?.driver.close();
    },
  });
}

const shuttingDown = () => new Refusal("The server is shutting down.", 503);

/** An answer may be one user's own, so nothing on the way may keep it. */
function respond(body: object, status: number): Response {
  const bytes = new TextEncoder().encode(JSON.stringify(body));
  const headers = {
    "content-type": SQL_TYPE,
    "content-length": String(bytes.length),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    ...(status === 405 && { allow: "GET, POST" }),
  };
  return new Response(bytes, { status, headers });
}

async function readJson({ headers, body }: Request, most: number): Promise<unknown> {
  // Another site's form cannot send this type.
  if (!/^application\/json\b/i.test(headers.get("content-type") ?? "")) {
    throw new Refusal("Send the query as `application/json`.", 415);
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = body?.getReader();
  for (let size = 0; reader;) {
    const { value } = await reader.read();
    if (!value) break;
    size += value.length;
    if (size > most)
      throw new Refusal(`The query is over ${most.toLocaleString("en")} bytes.`, 413);
    chunks.push(value);
  }
  try {
    return JSON.parse(await new Blob(chunks).text());
  } catch {
    throw new Refusal("The query is not JSON.");
  }
}
