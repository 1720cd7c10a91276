// The requests that a write is made of. Each has a time limit, and ends when the person cancels.
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/editor.js";
import { getField, isBlank, type Row, toText } from "../../data/table/values.js";
import { HttpError } from "../../data/url/fetch.js";
import { TABLE_KEYS } from "../../data/url/keys.js";
import { type SearchChanges, type SearchList, toRecord } from "../../data/url/search.js";
import { parseFilterKey } from "../../query/filters/parse.js";
import { arrivesIntact, keyFor } from "./arguments.js";
import { Endpoint, type Page } from "./endpoint.js";
import { toJson } from "./stored-values.js";
import type { ServerTable } from "./table.js";
import { answered, missingKeyIn, readReply, type Reply } from "./write-reply.js";

/** Milliseconds for one request, with its body. */
const MAX_WAIT = 30_000;

/** A refusal. With `column`, the person can mend it in that field. */
export const refuse = (text: string, columns: readonly string[]) =>
  Object.assign(new Error(fill(text, { column: columns.join("`, `") })), { column: columns[0] });

export class RowRequests {
  readonly #endpoint: Endpoint;

  constructor(
    readonly table: ServerTable,
    args: SearchList,
    private readonly cancel?: AbortSignal,
  ) {
    // A write would take `?city=Oslo` in `src` as a value to set.
    const isDropped = (name: string) =>
      TABLE_KEYS.includes(name) || !!parseFilterKey(name.replace(/^data:|!?\*$/g, ""), table.names);
    this.#endpoint = table.endpoint.forWriting(isDropped, args);
  }

  /** @param filtered The columns that `query` filters by. */
  read(query: SearchChanges, filtered: readonly string[] = []): Promise<Page> {
    return this.#limited(
      (signal) => this.#endpoint.read(query, signal),
      (error) => this.#refusal(error, filtered),
    );
  }

  /** Up to two rows with the same values as `row` in these columns. */
  async find(row: Row, key: readonly string[]): Promise<Row[]> {
    const { rows, meta } = await this.read({ ...this.identify(row, key), _limit: 2 }, key);
    if (meta.ignored?.some(([name]) => key.includes(name))) throw refuse(strings.unusableKey, key);
    return rows;
  }

  /** The key as text, since Gramex drops a value of 0 or `false` and would then match every row. */
  identify(row: Row, key: readonly string[]): Record<string, string> {
    return toRecord(
      key.map((name) => {
        const value = getField(row, name);
        const text =
          typeof value === "string" ? value : toText(toJson(this.table.column(name), value));
        if (!arrivesIntact(text)) throw refuse(strings.unusableKey, [name]);
        return [keyOf(name), text];
      }),
    );
  }

  /** Changes as the fields of a request's body. */
  async spell(changes: Row): Promise<Row> {
    // A blank is the likeliest to be refused, so it goes before anything has been set.
    const isLast = (name: string) => Number(!isBlank(getField(changes, name)));
    const values = toRecord<unknown>([]);
    for (const name of Object.keys(changes).sort((a, b) => isLast(a) - isLast(b))) {
      const column = this.table.column(name);
      const asEpoch = column.type === "date" && !column.isText;
      const format =
        asEpoch && (await this.#limited((signal) => this.table.timeFormat(name, signal)));
      values[keyOf(name)] = toJson(column, getField(changes, name), format === "epoch");
    }
    return values;
  }

  /** Sends an edit with no key and no values. Gramex refuses it, and its error page lists the key. */
  async askForKey(): Promise<string[] | undefined> {
    const [response, text] = await this.#exchange("PUT", {}, {});
    const { status } = response;
    if (status > 400 && status !== 422) {
      throw Object.assign(new Error(readReply(response, text, []).reason), { status });
    }
    return missingKeyIn(status, text, this.table.names);
  }

  /**
   * Whether the browser would let an `Idempotency-Key` through. A write that CORS blocks looks just
   * like one that was cut off, so a read tries the header first.
   */
  async allowsIdempotencyKey(): Promise<boolean> {
    if (!this.isCrossOrigin) return true;
    const { src, fetchOptions } = this.#endpoint;
    const headers = new Headers(fetchOptions.headers);
    headers.set("idempotency-key", createIdempotencyKey());
    const probe = new Endpoint(src, { ...fetchOptions, headers });
    return this.#limited((signal) => probe.read({ _limit: 1 }, signal)).then(
      () => true,
      () => false,
    );
  }

  get isCrossOrigin(): boolean {
    const { href, origin } = globalThis.location ?? {};
    const { src, isRedirected } = this.#endpoint;
    return isRedirected || (!!href && new URL(src, href).origin !== origin);
  }

  /** Sends a write once. It rejects only if the person had cancelled before. */
  async send(
    method: string,
    params: SearchChanges,
    values: Row | undefined,
    idempotencyKey?: string,
  ): Promise<Reply> {
    if (this.cancel?.aborted) throw new Error(strings.cancelled);
    try {
      const [response, text] = await this.#exchange(method, params, values, idempotencyKey);
      const reply = readReply(response, text, this.table.names);
      const sent = this.table.names.filter((name) => values && keyFor(name, "", [])! in values);
      return { ...reply, reason: reply.reason + this.#dateHint(response.status, sent) };
    } catch (error) {
      return { kind: "pending", reason: (error as Error).message };
    }
  }

  #exchange(method: string, params: SearchChanges, values?: Row, idempotencyKey?: string) {
    return this.#limited(async (signal) => {
      const response = await this.#endpoint.send(method, params, values, signal, idempotencyKey);
      return [response, await response.text()] as const;
    });
  }

  /** Runs a request, and puts its failure in words for the person. */
  async #limited<Result>(
    request: (signal: AbortSignal) => Promise<Result>,
    explain = (error: HttpError) => this.#refusal(error, []),
  ): Promise<Result> {
    const { cancel } = this;
    const timeout = AbortSignal.timeout(MAX_WAIT);
    const either = new AbortController();
    for (const signal of [timeout, cancel]) {
      if (signal?.aborted) either.abort();
      signal?.addEventListener("abort", () => either.abort(), { once: true });
    }
    try {
      return await request(either.signal);
    } catch (cause) {
      if (cause instanceof HttpError) throw explain(cause);
      const late = fill(strings.timedOut, { seconds: MAX_WAIT / 1000 });
      const reason = cancel?.aborted ? strings.cancelled : timeout.aborted && late;
      throw new Error(reason || strings.noAnswer, { cause });
    }
  }

  #refusal({ status }: HttpError, columns: readonly string[]): Error {
    const message = answered({ status }) + this.#dateHint(status, columns);
    return Object.assign(new Error(message), { status });
  }

  /** Gramex fails on a DATE in a filter, and over SQLite on any real date in a write. */
  #dateHint(status: number, columns: readonly string[]): string {
    const dates = columns.filter((name) => {
      const { type, isText } = this.table.column(name);
      return type === "date" && !isText;
    });
    if (status !== 500 || dates.length === 0) return "";
    return ` ${fill(strings.refusedDates, { column: dates.join("`, `") })}`;
  }
}

function keyOf(name: string): string {
  const key = keyFor(name, "", []);
  if (!key) throw refuse(strings.ignoredColumn, [name]);
  return key;
}

/** A random UUID. `crypto.randomUUID` is missing on a page that is served over plain HTTP. */
export function createIdempotencyKey(): string {
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () =>
    (crypto.getRandomValues(new Uint8Array(1))[0] % 16).toString(16),
  );
}
