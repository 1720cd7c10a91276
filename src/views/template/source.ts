import { fetchOk, HttpError } from "../../core/files/base/fetch.js";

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
export async function sourceOf(element: Element): Promise<{ text: string; xhr?: object }> {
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
