import { url, type Url } from "../../../data/url/url.js";
import { currentHref, navigate, type Replace } from "./address-bar.js";

/** A place that holds an address with a query: the page, its hash, or an element's `src`. */
export interface UrlTarget {
  read(): Url;
  /** What a link must point to, to open this address in a new tab. */
  href(next: Url): string;
  write(next: Url, replace?: Replace): void;
}

const readPage = () => url.parse(currentHref());

const pageTarget: UrlTarget = {
  read: readPage,
  href: String,
  write: (next) => location.assign(next.href),
};

const pushStateTarget: UrlTarget = {
  read: readPage,
  href: String,
  write: (next, replace) => navigate(next.href, { replace }),
};

const hashTarget: UrlTarget = {
  read: () => url.parse(readPage().hash),
  href: (next) => currentHref().split("#")[0] + (next.href && `#${next.href}`),
  write: (next, replace) => navigate(hashTarget.href(next), { replace }),
};

/** The target in the address bar that a name stands for: "" loads a page, `#` and `pushState` do not. */
export function addressTarget(name: string): UrlTarget | undefined {
  if (name === "") return pageTarget;
  if (name === "#") return hashTarget;
  return name.toLowerCase() === "pushstate" ? pushStateTarget : undefined;
}

/** The elements that a selector matches in the tree that `from` is in, or else in the document. */
export function selectNear(from: Element, selector: string): Element[] {
  const near = (from.getRootNode() as ParentNode).querySelectorAll(selector);
  return [...(near.length > 0 ? near : document.querySelectorAll(selector))];
}
