import { selectElement } from "./dom/select.js";

const created = new WeakMap<Element, HTMLElement>();

/**
 * The function form of an element: puts one in a container, in place of any that an earlier call
 * put there, and returns it as a handle. The container's `data-` attributes win over `options`,
 * and those over its `src`.
 */
export function createIn<Tag extends keyof HTMLElementTagNameMap>(
  target: string | Element,
  tag: Tag,
  options: object,
): HTMLElementTagNameMap[Tag] & { dispose(): void } {
  const container = selectElement(target);
  const element = document.createElement(tag);
  for (const name of Object.keys(options)) {
    if (!(name in element)) console.warn(`<${tag}> has no option \`${name}\`.`);
  }
  Object.assign(element, options);
  const src = container.getAttribute("src");
  if (src) (element as { src?: string }).src ??= src;
  for (const { name, value } of container.attributes) {
    if (name.startsWith("data-")) element.setAttribute(name, value);
  }
  // `load` and `error` do not bubble, but a script that called the function listens on its container.
  for (const type of ["load", "error"]) {
    element.addEventListener(type, (event) => {
      if (element.parentNode !== container) return; // The element was replaced or disposed.
      const { detail } = event as CustomEvent<object | undefined>;
      container.dispatchEvent(Object.assign(new CustomEvent(type, { detail }), detail));
    });
  }
  created.get(container)?.remove();
  created.set(container, element);
  container.append(element);
  return Object.assign(element, { dispose: () => element.remove() });
}
