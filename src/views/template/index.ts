import { selectElement } from "../select.js";
import { inlineSource, sourceOf } from "./source.js";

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
const SUBTEMPLATE = "data-template-";

/** What each template has drawn after itself, and its newest call. */
const outputs = new WeakMap<Element, ChildNode[]>();
const newest = new WeakMap<Element, object>();

/** Renders each lodash-style template in an element, or the element itself if it is one. */
export async function template(
  container: string | Element,
  data: object = {},
  options: TemplateOptions = {},
): Promise<TemplateHandle> {
  const root = selectElement(container);
  const selector = root.getAttribute("data-selector") ?? options.selector ?? TEMPLATES;
  const templates = root.matches(selector) ? [root] : [...root.querySelectorAll(selector)];
  const rendered = await Promise.all(templates.map((element) => renderOne(element, data, options)));
  const nodes = rendered.flat();
  return { nodes, dispose: () => nodes.forEach((node) => node.remove()) };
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
  const [{ compileTemplate }, { text, xhr }, morph] = await Promise.all([
    import("./compile.js"),
    sourceOf(element),
    engine === "vdom" && !adds
      ? import("idiomorph").then(({ Idiomorph }) => Idiomorph.morph)
      : undefined,
  ]);
  if (!adds && newest.get(element) !== call) return [];

  /** A template as a function, with the sub-templates that its attributes name. */
  const toFunction =
    (node: Element, source: string) =>
    (obj: object = {}): string => {
      const items = [...node.attributes]
        .filter(({ name }) => name.startsWith(SUBTEMPLATE))
        .map(({ name, value }) => {
          const item =
            (element.getRootNode() as ParentNode).querySelector(value) ?? selectElement(value);
          return [name.slice(SUBTEMPLATE.length), toFunction(item, inlineSource(item))];
        });
      const own = { obj, $node: node, $data: { ...(node as HTMLElement).dataset } };
      return compileTemplate(source)({
        ...obj,
        ...(xhr && { xhr }),
        ...Object.fromEntries(items),
        ...own,
      });
    };
  const html = toFunction(element, text)(data);

  const patch =
    morph &&
    ((box: Element) =>
      void morph(box, [...parse(html).childNodes], {
        morphStyle: "innerHTML",
        ignoreActiveValue: true,
      }));
  const nodes = target
    ? [...document.querySelectorAll(target)].flatMap((box) => drawInto(box, html, adds, patch))
    : drawAfter(element, html, adds, patch);
  const detail = { data, html, nodes };
  element.dispatchEvent(new CustomEvent("template", { detail, bubbles: true, composed: true }));
  return nodes;
}

/** Escaping keeps a value from being markup, but not from being a `javascript:` address. */
function parse(html: string): DocumentFragment {
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  for (const node of content.querySelectorAll("*")) {
    for (const name of ["href", "xlink:href", "src", "action", "formaction"]) {
      if (URL.parse(node.getAttribute(name) ?? "")?.protocol === "javascript:")
        node.removeAttribute(name);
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
