// The entry of dist/cdn/auto.js, which loads the code of each tag when the page first has that tag.
import type { G1Scope } from "./elements/g1-scope/g1-scope.js";
import type { BaseElement } from "./elements/shared/base-element.js";

const loadScope = async () => (await import("./elements/g1-scope/define-scope.js")).defineScope();

const LOADERS = new Map<string, (element: Element) => Promise<unknown>>([
  ["g1-chart", () => import("./elements/g1-chart/index.js")],
  ["g1-column", loadScope],
  ["g1-dashboard", () => import("./elements/g1-dashboard/index.js")],
  ["g1-dropdown", () => import("./elements/g1-dropdown/index.js")],
  ["g1-filters", () => import("./elements/g1-filters/index.js")],
  ["g1-formhandler", () => import("./elements/g1-formhandler/index.js")],
  ["g1-kpi", () => import("./elements/g1-kpi/index.js")],
  ["g1-lookup", loadScope],
  ["g1-mapviewer", () => import("./elements/g1-mapviewer/index.js")],
  ["g1-measure", loadScope],
  ["g1-period", () => import("./elements/g1-period/index.js")],
  ["g1-scope", loadScope],
  ["insight-tree", loadTree],
  ["radar-plot", () => import("./elements/radar-plot/index.js")],
]);

/** What shows that a page has triggers, whose code a scope otherwise does without. */
const TRIGGERS = '.urlfilter, [data-toggle="highlight"], g1-scope:is([selector], [data-selector])';

/** The document and the open shadow roots that are being watched. */
const roots = new WeakSet<Node>();

function onMutations(records: MutationRecord[]): void {
  for (const { addedNodes } of records) {
    for (const node of addedNodes) if (node instanceof Element) search(node);
  }
}

function watch(root: Document | ShadowRoot): void {
  if (roots.has(root)) return;
  roots.add(root);
  new MutationObserver(onMutations).observe(root, { childList: true, subtree: true });
  for (const child of root.children) search(child);
}

function search(start: Element): void {
  for (const element of [start, ...start.querySelectorAll("*")]) {
    const { localName: tag, shadowRoot } = element;
    if (element.matches(TRIGGERS)) void loadTriggers(element);
    if (shadowRoot) watch(shadowRoot);
    if (element.matches(":defined") || !tag.includes("-")) continue;
    void LOADERS.get(tag)?.(element);
    // An element gets its shadow root when its tag is defined, which no observer reports.
    const held = new WeakRef(element);
    void customElements.whenDefined(tag).then(() => {
      const root = held.deref()?.shadowRoot;
      if (root) watch(root);
    });
  }
}

/** A tree's code waits for the KPIs and charts above it in its scope, which then have the network to themselves. */
async function loadTree(tree: Element): Promise<unknown> {
  const scope = tree.closest<G1Scope>("g1-scope");
  const views = [...(scope?.querySelectorAll<BaseElement>("g1-kpi, g1-chart") ?? [])].filter(
    (view) => view.compareDocumentPosition(tree) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  if (scope && views.length > 0) {
    await Promise.allSettled([scope, ...views].map((one) => LOADERS.get(one.localName)!(one)));
    // A server can answer the tree while it answers the charts.
    if (await scope.hasRowsInPage?.()) await Promise.all(views.map((view) => view.settled));
    // Requesting the bridge beside the tree makes up the round trips that the wait has cost.
    if (tree.matches("[measure][causes]")) void import("./elements/insight-tree/causes/bridge.js");
  }
  return import("./elements/insight-tree/index.js");
}

/** Makes triggers work in the scopes around an element. */
async function loadTriggers(element: Element): Promise<void> {
  const scopes: Element[] = [];
  for (let node: Node | null = element; node; node = node.parentNode ?? (node as ShadowRoot).host) {
    if ((node as Element).localName === "g1-scope") scopes.push(node as Element);
  }
  if (scopes.length === 0) return;
  const [{ attachTriggers }] = await Promise.all([
    import("./elements/g1-scope/triggers.js"),
    loadScope(),
  ]);
  for (const scope of scopes) attachTriggers(scope);
}

if (globalThis.document) {
  watch(document);
  // A script may make an element a trigger later, by its class or by the scope's `selector`.
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(
      type,
      (event) => void loadTriggers(event.composedPath()[0] as Element),
    );
  }
}
