// A link to `#notes` would replace a hash that holds filters, so it is followed here instead.

/** The element that a plain click on a link within the page leads to, if it is on show. */
export function anchorOf(event: MouseEvent): HTMLElement | undefined {
  const link = event
    .composedPath()
    .find((node): node is Element => node instanceof Element && node.matches(":any-link"));
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!link || !isPlain || event.defaultPrevented) return;
  if (link.matches('[download], [target]:not([target=""], [target=_self])')) return;

  let anchor;
  try {
    const [page, id] = new URL(link.getAttribute("href")!, document.baseURI).href.split("#");
    if (!id || page !== location.href.split("#")[0]) return;
    const name = decodeURIComponent(id);
    anchor =
      document.getElementById(name) ??
      document.querySelector<HTMLElement>(`a[name="${CSS.escape(name)}"]`) ??
      (/^top$/i.test(name) ? document.documentElement : undefined);
  } catch {
    return; // The browser deals with an address that cannot be read.
  }
  for (let node = anchor; node?.parentElement; node = node.parentElement) {
    if (node.matches("details > :not(summary)")) node.parentElement.toggleAttribute("open", true);
  }
  // A hidden anchor belongs to the page's own tabs or routes, which need the hash.
  return anchor?.getClientRects().length ? anchor : undefined;
}

/** Scrolls to an element and moves the focus there, as following a link does. */
export function goToAnchor(anchor: HTMLElement): void {
  if (
    !anchor.hasAttribute("tabindex") &&
    (anchor.tabIndex < 0 || anchor.matches("a:not([href])"))
  ) {
    anchor.tabIndex = -1;
    anchor.addEventListener("blur", () => anchor.removeAttribute("tabindex"), { once: true });
  }
  anchor.focus({ preventScroll: true });
  anchor.scrollIntoView();
}
