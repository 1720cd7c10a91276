/**
 * Keeps track of a container and the open shadow roots inside it, as elements come and go.
 * @param onRoot Called once for each, for events such as `submit` that do not leave their root.
 * @param onAdded Called after elements were added anywhere in them.
 * @returns A function that finds the elements in all of them that match a selector.
 */
export function watchRoots(
  container: Element,
  onRoot: (root: Element | ShadowRoot) => void,
  onAdded: () => void,
  signal: AbortSignal,
): (selector: string) => Element[] {
  const roots = new Set<Element | ShadowRoot>();
  const awaited = new Set<string>();
  const observer = new MutationObserver((records) => {
    const added = records.flatMap(({ addedNodes }) => [...addedNodes]);
    const elements = added.filter((node) => node instanceof Element);
    for (const root of roots) if (root !== container && !root.isConnected) roots.delete(root);
    elements.forEach(search);
    if (elements.length > 0) onAdded();
  });
  signal.addEventListener("abort", () => observer.disconnect());

  function add(root: Element | ShadowRoot): void {
    if (roots.has(root)) return;
    roots.add(root);
    observer.observe(root, { childList: true, subtree: true });
    onRoot(root);
    search(root);
  }

  function search(start: Element | ShadowRoot): void {
    for (const element of [start, ...start.querySelectorAll("*")]) {
      if (!(element instanceof HTMLElement)) continue;
      if (element.shadowRoot) add(element.shadowRoot);
      else if (element.localName.includes("-")) searchWhenDefined(element.localName);
    }
  }

  /** An element gets its shadow root when its tag is defined, which no observer reports. */
  function searchWhenDefined(tag: string): void {
    if (awaited.has(tag) || customElements.get(tag)) return;
    awaited.add(tag);
    const lookAgain = () => {
      if (signal.aborted) return;
      [...roots].forEach(search);
      onAdded();
    };
    // The wait may never end, so it must not keep the container alive.
    const holder: { callback?: () => void } = { callback: lookAgain };
    signal.addEventListener("abort", () => delete holder.callback);
    callWhenDefined(tag, holder);
  }

  add(container);
  return (selector) => [...roots].flatMap((root) => [...root.querySelectorAll(selector)]);
}

function callWhenDefined(tag: string, holder: { callback?: () => void }): void {
  customElements.whenDefined(tag).then(
    () => holder.callback?.(),
    () => {}, // A few names with a hyphen are not allowed for custom elements.
  );
}
