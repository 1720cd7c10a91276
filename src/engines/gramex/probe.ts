import { fetchOk, HttpError } from "../../data/url/fetch.js";
import { url } from "../../data/url/url.js";
import { isSqlServer } from "../sql/wire.js";

/** Whether an answer came from an endpoint. */
export const isEndpoint = ({ headers }: Response): boolean =>
  [...headers.keys()].some((name) => name.startsWith("fh-data-"));

/** How many rows tell an endpoint's columns and their types. */
export const SAMPLE_ROWS = 200;

/** The first request to what is known to be a server, of either kind. */
export function probeServer(src: string, init: RequestInit): Promise<Response> {
  const { href } = url.parse(src).update({ _limit: SAMPLE_ROWS, _format: null, _meta: "y" });
  return fetchOk(href, init, isSqlServer);
}

/** Whether an endpoint may have more rows than these, and not by a `_limit` of the author's. */
export function isCutShort(src: string, { headers }: Response, length: number): boolean {
  const limit = Number(headers.get("fh-data-limit") ?? NaN);
  return limit > 0 && length >= limit && !url.parse(src).searchList._limit;
}

/**
 * Fetches an address that may be a file or an endpoint, which sends its headers only if asked to.
 * No filter or limit goes with the question: some
 * other API might obey it, and its answer would then be taken for all the rows.
 */
export async function probe(src: string, init: RequestInit): Promise<Response> {
  const address = url.parse(src);
  try {
    return await fetchOk(address.update({ _meta: "y" }).href, init, isSqlServer);
  } catch (error) {
    // A signed address allows no other key.
    if (address.search && error instanceof HttpError && error.status < 500) {
      return fetchOk(src, init);
    }
    throw error;
  }
}
