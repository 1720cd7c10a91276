// The one place that reads and writes the page's address.
import { anchorOf, goToAnchor } from "./anchors.js";
import { stateFor } from "./router-state.js";

/** The event that tells every copy of this library on the page that the address changed. */
const CHANGED = "g1-addresschange";

/** The least time between replacements, in milliseconds. Safari throws after 100 history writes in 30 seconds. */
const WRITE_INTERVAL = 400;

/** A replacement that elements already see, and the address that it is waiting to replace. */
let waiting: { href: string; over: string } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/**
 * Whether to replace the history entry. An object stands for one gesture, such as typing in a field:
 * its first write adds an entry, and the rest replace that.
 */
export type Replace = boolean | object;

/** The address that each gesture wrote last. */
const written = new WeakMap<object, string>();

/** The page's address, including a replacement that has not reached the history yet. */
export function currentHref(): string {
  if (waiting?.over !== location.href) waiting = undefined;
  return waiting?.href ?? location.href;
}

/** Changes the address without loading a page or scrolling. */
export function navigate(href: string, { replace = false }: { replace?: Replace } = {}): void {
  href = new URL(href, location.href).href;
  if (href === currentHref()) return;
  if (typeof replace === "object") {
    const isOwnEntry = written.get(replace) === currentHref();
    written.set(replace, href);
    replace = isOwnEntry;
  }
  if (replace) {
    waiting = { href, over: location.href };
    if (timer === undefined) flushThrottled();
  } else {
    flush();
    write("pushState", href);
  }
  window.dispatchEvent(new Event(CHANGED));
}

function flushThrottled(): void {
  timer = flush() ? setTimeout(flushThrottled, WRITE_INTERVAL) : undefined;
}

function flush(): boolean {
  const href = currentHref();
  waiting = undefined;
  if (href === location.href) return false;
  write("replaceState", href);
  return true;
}

function write(method: "pushState" | "replaceState", newURL: string): void {
  const { href: oldURL, hash } = location;
  history[method](stateFor(newURL, method === "pushState"), "", newURL);
  // The history API fires no `hashchange`, and the page's own scripts may depend on it.
  if (location.hash !== hash)
    window.dispatchEvent(new HashChangeEvent("hashchange", { oldURL, newURL }));
}

/** Follows a link to a place in the page without losing a query that is in the hash. */
function keepQuery(event: MouseEvent): void {
  const anchor = /#.*\?./.test(currentHref()) && anchorOf(event);
  if (!anchor) return;
  event.preventDefault();
  flush();
  // With an entry of its own, Back returns to the link.
  write("pushState", location.href);
  goToAnchor(anchor);
}

/** Calls `listener` when the address changes, by any means, until `signal` aborts. */
export function watchAddress(listener: () => void, signal: AbortSignal): void {
  let last = currentHref();
  const check = () => {
    if (last === (last = currentHref())) return;
    listener();
  };
  for (const type of [CHANGED, "hashchange", "popstate"]) {
    window.addEventListener(type, check, { signal });
  }
  // A click on anything but our elements may leave this entry, so a replacement must reach it first.
  const beforeClick = ({ target }: Event) => "settled" in target! || flush();
  window.addEventListener("click", beforeClick, { signal, capture: true });
  // Each watcher needs a listener of its own, as the first to abort would remove a shared one.
  window.addEventListener("click", (event) => keepQuery(event), { signal });
  // The Navigation API, where it exists, also reports a router's own calls to `pushState`.
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener("currententrychange", check, { signal });
}
