import { fetchOk, HttpError } from "../../../data/url/fetch.js";
import { selectElement } from "../dom/select.js";

type LoadedTemplate = (data?: object) => string;

const SUBTEMPLATE = "data-template-";

/** A template as a function of its data, once it and the sub-templates that it names have loaded. */
export async function loadTemplate(main: Element): Promise<LoadedTemplate> {
  const { compileTemplate } = await import("./compile.js");
  const root = main.getRootNode() as ParentNode;
  const renders = new Map<Element, LoadedTemplate>();

  async function load(node: Element): Promise<LoadedTemplate> {
    // A sub-template may name itself, to draw a tree.
    if (renders.has(node)) return renders.get(node)!;
    const own: Record<string, unknown> = { $node: node, $data: dataOf(node) };
    const render: LoadedTemplate = (obj = {}) => compileTemplate(text)({ obj, ...own, ...obj });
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

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };

/** The text of a `<script>` or `<template>`. A browser escapes the tags in the latter. */
function inlineSource(element: Element): string {
  if (!(element instanceof HTMLTemplateElement)) return element.innerHTML;
  return element.innerHTML.replace(/(?:&lt;|<)%([^]*?)%(?:&gt;|>)/g, (_, code: string) => {
    return `<%${code.replace(/&(lt|gt|amp|quot|nbsp);/g, (_, name: string) => ENTITIES[name])}%>`;
  });
}

const loaded = new WeakMap<Element, { src: string; text: string }>();

/** A template's text from its `src`. If that fails, the inline text, with the failure as `xhr`. */
async function sourceOf(element: Element): Promise<{ text: string; xhr?: object }> {
  const src = element.getAttribute("src");
  if (!src) return { text: inlineSource(element) };
  try {
    if (loaded.get(element)?.src !== src)
      loaded.set(element, { src, text: await (await fetchOk(src)).text() });
    return loaded.get(element)!;
  } catch (error) {
    const text = inlineSource(element);
    if (text.trim() === "") throw error;
    return { text, xhr: { status: error instanceof HttpError ? error.status : 0 } };
  }
}
