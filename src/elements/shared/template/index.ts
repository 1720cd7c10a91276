import { protocolOf } from "../../../data/url/protocol.js";
import { selectElement } from "../dom/select.js";
import { loadTemplate } from "./load.js";

/** Each can also be a `data-` attribute of the template, which wins. */
export interface TemplateOptions {
  /** Which elements are templates. Default: `template, script[type="text/html"]`. */
  selector?: string;
  /** The selector of the elements to render into, or `false` for none. Default: just after the template. */
  target?: string | false;
  /** Adds to the last output, and does not replace it. */
  append?: boolean | string;
  /** `vdom` patches the last output in place, which keeps the focus and what was typed. */
  engine?: string;
}

export interface TemplateHandle {
  /** The top-level nodes that were rendered. */
  nodes: Node[];
  /** Removes them. */
  dispose(): void;
}

export type TemplateEvent = CustomEvent<{ data: object; html: string; nodes: Node[] }>;

declare global {
  interface GlobalEventHandlersEventMap {
    template: TemplateEvent;
  }
}

const TEMPLATES = 'template, script[type="text/html"]';

/** What each template has drawn after itself, what it drew last anywhere, and its newest call. */
const outputs = new WeakMap<Element, ChildNode[]>();
const latest = new WeakMap<Element, ChildNode[]>();
const newest = new WeakMap<Element, object>();

/**
 * Renders each lodash-style template in an element, or the element itself if it is one.
 * @param container An element, or a selector for any number of them.
 * @param data The templates' variables, or `"dispose"` to remove what they drew last.
 */
export async function template(
  container: string | Element,
  data: object | "dispose" = {},
  options: TemplateOptions = {},
): Promise<TemplateHandle> {
  const first = selectElement(container);
  const roots = typeof container === "string" ? [...document.querySelectorAll(container)] : [first];
  const templates = roots.flatMap((root) => {
    const selector = root.getAttribute("data-selector") ?? options.selector ?? TEMPLATES;
    return root.matches(selector) ? [root] : [...root.querySelectorAll(selector)];
  });
  const rendered = await Promise.all(
    [...new Set(templates)].map((element) =>
      data === "dispose" ? erase(element) : renderOne(element, data, options),
    ),
  );
  const nodes = rendered.flat();
  return { nodes, dispose: () => nodes.forEach((node) => node.remove()) };
}

/** Removes a template's last output, and drops one that is still on its way. */
function erase(element: Element): ChildNode[] {
  newest.delete(element);
  for (const node of latest.get(element) ?? []) node.remove();
  return [];
}

async function renderOne(
  element: Element,
  data: object,
  options: TemplateOptions,
): Promise<ChildNode[]> {
  const { dataset } = element as HTMLElement;
  const { target, append, engine } = { ...options, ...dataset };
  if (String(target) === "false") return [];
  const adds = append !== undefined && String(append) !== "false";
  const call = {};
  newest.set(element, call);
  const [render, vdom] = await Promise.all([
    loadTemplate(element),
    engine === "vdom" && !adds ? import("./patch.js") : undefined,
  ]);
  if (!adds && newest.get(element) !== call) return [];

  const html = render(data);

  const patch = vdom && ((box: Element) => vdom.patch(box, parse(html)));
  const nodes = target
    ? [...document.querySelectorAll(target)].flatMap((box) => drawInto(box, html, adds, patch))
    : drawAfter(element, html, adds, patch);
  latest.set(element, nodes);
  const detail = { data, html, nodes };
  element.dispatchEvent(new CustomEvent("template", { detail, bubbles: true, composed: true }));
  return nodes;
}

/** Escaping keeps a value from being markup, but not from being a `javascript:` address. */
function parse(html: string): DocumentFragment {
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  for (const node of content.querySelectorAll("*")) {
    for (const name of ["href", "xlink:href", "src", "action", "formaction"]) {
      if (protocolOf(node.getAttribute(name) ?? "") === "javascript:") node.removeAttribute(name);
    }
  }
  return content;
}

type Patch = ((box: Element) => void) | undefined;

function drawInto(box: Element, html: string, adds: boolean, patch: Patch): ChildNode[] {
  const before = adds ? box.childNodes.length : 0;
  if (patch) patch(box);
  else if (adds) box.append(parse(html));
  else box.replaceChildren(parse(html));
  return [...box.childNodes].slice(before);
}

function drawAfter(element: Element, html: string, adds: boolean, patch: Patch): ChildNode[] {
  const last = (outputs.get(element) ?? []).filter(
    (node) => node.parentNode === element.parentNode,
  );
  let nodes: ChildNode[];
  if (patch) {
    // Patching needs a parent that holds only this output. The wrapper takes no part in layout.
    const box = (last[0] as HTMLElement | undefined) ?? document.createElement("div");
    box.style.display = "contents";
    if (!box.isConnected) element.after(box);
    patch(box);
    nodes = [box];
  } else {
    const fragment = parse(html);
    nodes = [...fragment.childNodes];
    if (!adds) for (const node of last) node.remove();
    ((adds && last.at(-1)) || element).after(fragment);
  }
  outputs.set(element, adds ? [...last, ...nodes] : nodes);
  return nodes;
}
