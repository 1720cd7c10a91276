// Finds out whether `src` is a file or an endpoint, with one request for a file.
import { fetchOk, HttpError } from "../../core/files/fetch.js";
import { type ReadOptions, readTable } from "../../core/files/index.js";
import type { Remote } from "../../core/formhandler/remote.js";
import type { Table } from "../../core/table/table.js";
import { url } from "../../core/url/url.js";

export type Origin = Table | Remote;

export const isRemote = (origin: Origin): origin is Remote => "endpoint" in origin;

const SURELY_A_FILE = /^(blob|data):|^[^?#]*\.((csv|tsv|txt|xlsx|jsonl|ndjson)($|[?#])|json\?)/i;

export async function openOrigin(
  src: string,
  { remote, init, options }: { remote: boolean; init?: RequestInit; options: ReadOptions },
  signal: AbortSignal,
): Promise<Origin> {
  if (!remote) {
    const response = await probe(src, { ...init, signal });
    const isEndpoint = [...response.headers.keys()].some((name) => name.startsWith("fh-data-"));
    if (!isEndpoint) return readTable(response, { name: src, ...options, signal });
    void response.body?.cancel().catch(() => {});
  }
  const { Remote } = await import("../../core/formhandler/remote.js");
  return Remote.open(src, { ...options, fetchOptions: init }, signal);
}

/**
 * An endpoint sends its headers only if asked to. No filter or limit goes with the question: some
 * other API might obey it, and its answer would then be taken for all the rows.
 */
async function probe(src: string, init: RequestInit): Promise<Response> {
  if (SURELY_A_FILE.test(src)) return fetchOk(src, init);
  const address = url.parse(src);
  try {
    return await fetchOk(address.update({ _meta: "y" }).href, init);
  } catch (error) {
    // A signed address allows no other key.
    if (address.search && error instanceof HttpError && error.status < 500) {
      return fetchOk(src, init);
    }
    throw error;
  }
}
