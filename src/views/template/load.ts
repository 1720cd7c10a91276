import { selectElement } from "../select.js";
import { sourceOf } from "./source.js";

type Render = (data?: object) => string;

const SUBTEMPLATE = "data-template-";

/** A template as a function of its data, once it and the sub-templates that it names have loaded. */
export async function loadTemplate(main: Element): Promise<Render> {
  const { compileTemplate } = await import("./compile.js");
  const root = main.getRootNode() as ParentNode;
  const renders = new Map<Element, Render>();

  async function load(node: Element): Promise<Render> {
    // A sub-template may name itself, to draw a tree.
    if (renders.has(node)) return renders.get(node)!;
    const own: Record<string, unknown> = { $node: node, $data: dataOf(node) };
    const render: Render = (obj = {}) => compileTemplate(text)({ obj, ...own, ...obj });
    renders.set(node, render);
    const { text, xhr } = await sourceOf(node);
    if (xhr) own.xhr = xhr;
    for (const { name, value } of node.attributes) {
      if (!name.startsWith(SUBTEMPLATE)) continue;
      const item = root.querySelector(value) ?? selectElement(value);
      own[name.slice(SUBTEMPLATE.length)] = await load(item);
    }
    return render;
  }
  return load(main);
}

/** An element's `data-` attributes, read as JSON where that loses nothing: `1.50` stays text. */
function dataOf(node: Element): Record<string, unknown> {
  const read = (text = ""): unknown => {
    try {
      const value: unknown = JSON.parse(text);
      return typeof value === "object" || String(value) === text ? value : text;
    } catch {
      return text;
    }
  };
  const entries = Object.entries((node as HTMLElement).dataset);
  return Object.fromEntries(entries.map(([key, text]) => [key, read(text)]));
}
