// Elements as the targets of triggers: a link changes the address that an element shows.
import { fetchOk } from "../../../data/url/fetch.js";
import { url, type Url } from "../../../data/url/url.js";
import { emit, emitError } from "../controllers/events.js";
import type { UrlTarget } from "../controllers/target.js";

/** An element whose address is in `attribute`. */
export function elementTarget(element: Element, attribute: string): UrlTarget {
  const isOurs = "settled" in element;
  const loadsItself = isOurs || element.matches("iframe, img, embed, video, audio");
  return {
    read() {
      // A framework sets `src` on our elements as a property, and leaves no attribute.
      const own = isOurs && attribute === "src" ? (element as { src?: string }).src : undefined;
      return url.parse(own ?? element.getAttribute(attribute) ?? "");
    },
    href: String,
    write(next) {
      element.setAttribute(attribute, next.href);
      if (!loadsItself) void loadInto(element, next);
      else if (attribute !== "src") element.setAttribute("src", next.href);
    },
  };
}

const requests = new WeakMap<Element, AbortController>();

/** Replaces an element's content with the answer. Only what the server calls HTML is read as HTML. */
async function loadInto(element: Element, address: Url): Promise<void> {
  requests.get(element)?.abort();
  const request = new AbortController();
  requests.set(element, request);
  element.setAttribute("aria-busy", "true");
  try {
    const response = await fetchOk(address.href, { signal: request.signal });
    const text = await response.text();
    request.signal.throwIfAborted();
    if (/html|svg/.test(response.headers.get("content-type") ?? "")) element.innerHTML = text;
    else element.textContent = text;
    emit(element, "load", { url: address }, { url: address });
  } catch (error) {
    if (!request.signal.aborted) emitError(element, error as Error);
  } finally {
    if (!request.signal.aborted) element.removeAttribute("aria-busy");
  }
}
