import { Formatter } from "../../../data/format/formatter.js";

/** Like `closest`, but it also looks past the shadow roots that the element is in. */
export function closestAcrossShadows(element: Element, selector: string): Element | undefined {
  let start: Element | undefined = element;
  for (; start; start = (start.getRootNode() as Partial<ShadowRoot>).host) {
    const found = start.closest(selector);
    if (found) return found;
  }
  return undefined;
}

/** The formatter for the nearest `lang`. */
export function formatterFor(element: Element): Formatter {
  return Formatter.for(closestAcrossShadows(element, "[lang]")?.getAttribute("lang") ?? "");
}
