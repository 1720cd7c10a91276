import type { Row } from "../../data/table/values.js";
import { fetchOk } from "../../data/url/fetch.js";
import { type SearchChanges, toRecord } from "../../data/url/search.js";
import { url } from "../../data/url/url.js";
import type { PageMeta } from "../../query/model/engine.js";

export interface Page {
  rows: Row[];
  meta: PageMeta;
}

const META_PREFIX = "fh-data-";
const PAGE_SIZE = 50_000;

/** The `FH-Data-*` headers of an answer, by their lower-case ending. Empty if it is a plain file. */
function readMeta({ headers }: Response): PageMeta {
  const meta: PageMeta = {};
  headers.forEach((text, name) => {
    if (!name.startsWith(META_PREFIX)) return;
    try {
      meta[name.slice(META_PREFIX.length)] = JSON.parse(text);
    } catch {
      // A header that a proxy cut short counts as missing, which every caller allows for.
    }
  });
  return meta;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/**
 * Parses JSON, or gives undefined if the text is not JSON. A whole number that a double cannot hold is kept as text:
 * rounded, an id could be that of another row.
 */
export function parseExactly(text: string): unknown {
  const keep = (token: string) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  try {
    return JSON.parse(/:\s*-?\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, keep) : text);
  } catch {
    return undefined;
  }
}

/** A server that speaks the FormHandler protocol. */
export class Endpoint {
  /** Whether a read has been sent on to another origin. */
  isRedirected = false;

  constructor(
    readonly src: string,
    readonly fetchOptions: RequestInit = {},
  ) {}

  /** `src` with these keys merged into its own query. */
  address(params: SearchChanges): string {
    return url.parse(this.src).update(params).href;
  }

  /** Whether `src` itself has this key. */
  hasKey(key: string): boolean {
    const { searchList } = url.parse(this.src);
    return key in searchList || `data:${key}` in searchList;
  }

  /** The same server with some keys of `src` left off and others added, and never from a cache. */
  forWriting(isDropped: (key: string) => boolean, added: SearchChanges): Endpoint {
    const dropped = Object.keys(url.parse(this.src).searchList).filter(isDropped);
    const src = this.address({ ...toRecord(dropped.map((key) => [key, null])), ...added });
    return new Endpoint(src, { ...this.fetchOptions, cache: "no-store" });
  }

  /** A write. The answer may have an error status. */
  send(
    method: string,
    params: SearchChanges,
    values?: Row,
    signal?: AbortSignal,
    idempotencyKey?: string,
  ): Promise<Response> {
    const headers = new Headers(this.fetchOptions.headers);
    if (idempotencyKey && !headers.has("idempotency-key"))
      headers.set("idempotency-key", idempotencyKey);
    headers.set("x-requested-with", "XMLHttpRequest");
    // The server does not read a body whose type has a charset.
    if (values) headers.set("content-type", "application/json");
    else headers.delete("content-type");
    const lists = Object.entries(values ?? {}).map(([name, value]) => [name, [value]]);
    const body = values && JSON.stringify(Object.fromEntries(lists));
    const address = this.address({ ...params, _format: null });
    return fetch(address, { ...this.fetchOptions, method, headers, body, signal });
  }

  /** One page. Without `_limit`, a server stops at 10,000 rows and does not say so. */
  async read(params: SearchChanges, signal?: AbortSignal, fetched?: Response): Promise<Page> {
    const address = this.address({ ...params, _format: null, _meta: "y" });
    const response = fetched ?? (await fetchOk(address, { ...this.fetchOptions, signal }));
    this.isRedirected ||= response.redirected && response.type === "cors";
    const text = await response.text().catch((cause: unknown) => {
      signal?.throwIfAborted();
      throw new Error(`Could not reach the end of the answer from \`${this.src}\`.`, { cause });
    });
    const rows = parseExactly(text);
    if (Array.isArray(rows)) return { rows, meta: readMeta(response) };
    throw new Error(
      `\`${this.src}\` did not answer with a JSON array of rows. \`remote\` needs a FormHandler endpoint.`,
    );
  }

  /** Every row, page by page, up to `most`. Give a `_sort` that leaves no ties, or pages may overlap. */
  async readAll(params: SearchChanges, signal?: AbortSignal, most = Infinity): Promise<Page> {
    let rows: Row[] = [];
    for (;;) {
      const _limit = Math.min(PAGE_SIZE, most - rows.length);
      const page = await this.read({ ...params, _limit, _offset: rows.length || null }, signal);
      rows = rows.concat(page.rows);
      // A server may use a smaller limit than was asked for, and a plain file uses none.
      const isFull = page.rows.length > 0 && page.rows.length === page.meta.limit;
      if (!isFull || rows.length >= most) return { rows, meta: page.meta };
    }
  }
}
