import { fetchOk, HttpError } from "../files/fetch.js";
import { url } from "../url/url.js";

const SURELY_A_FILE = /^(blob|data):|^[^?#]*\.((csv|tsv|txt|xlsx|jsonl|ndjson)($|[?#])|json\?)/i;

/** Fetches an address that may be a file or an endpoint. For an endpoint, it returns nothing. */
export async function fetchUnlessEndpoint(
  src: string,
  init: RequestInit,
): Promise<Response | undefined> {
  const response = await probe(src, init);
  if (![...response.headers.keys()].some((name) => name.startsWith("fh-data-"))) return response;
  void response.body?.cancel().catch(() => {});
  return undefined;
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
