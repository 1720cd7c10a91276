import { fetchOk } from "../../core/files/base/fetch.js";
import { type Url, url } from "../../core/url/url.js";
import { emit, emitError } from "../events.js";
import { currentHref, navigate, type Replace } from "./address-bar.js";

/** A place that holds an address with a query: the page, its hash, or an element's `src`. */
export interface Target {
  read(): Url;
  /** What a link must point to, to open this address in a new tab. */
  href(next: Url): string;
  write(next: Url, replace?: Replace): void;
}

const readPage = () => url.parse(currentHref());

const pageTarget: Target = {
  read: readPage,
  href: String,
  write: (next) => location.assign(next.href),
};

const pushStateTarget: Target = {
  read: readPage,
  href: String,
  write: (next, replace) => navigate(next.href, { replace }),
};

const hashTarget: Target = {
  read: () => url.parse(readPage().hash),
  href: (next) => currentHref().split("#")[0] + (next.href && `#${next.href}`),
  write: (next, replace) => navigate(hashTarget.href(next), { replace }),
};

/** The target in the address bar that a name stands for: "" loads a page, `#` and `pushState` do not. */
export function addressTarget(name: string): Target | undefined {
  if (name === "") return pageTarget;
  if (name === "#") return hashTarget;
  return name.toLowerCase() === "pushstate" ? pushStateTarget : undefined;
}

/** The elements that a selector matches in the tree that `from` is in, or else in the document. */
export function selectNear(from: Element, selector: string): Element[] {
  const near = (from.getRootNode() as ParentNode).querySelectorAll(selector);
  return [...(near.length > 0 ? near : document.querySelectorAll(selector))];
}

/** An element whose address is in `attribute`. */
export function elementTarget(element: Element, attribute: string): Target {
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
