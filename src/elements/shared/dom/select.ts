/** The element itself, or the first that a selector matches. A miss is an error that quotes it. */
export function selectElement(target: string | Element): Element {
  const element = typeof target === "string" ? document.querySelector(target) : target;
  if (!element) throw new Error(`No element matches \`${String(target)}\`.`);
  if (element.nodeType === undefined) {
    throw new TypeError("Expected an element or a selector. From jQuery, pass `$(…)[0]`.");
  }
  return element;
}
