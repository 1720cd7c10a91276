// What an author's callback returns, as DOM. DOMPurify is loaded only if some HTML text needs it.
import type { DOMPurify } from "dompurify";
import { render } from "lit";
import { isTemplateResult } from "lit/directive-helpers.js";
import { toText } from "../../../data/table/values.js";

let purify: DOMPurify | undefined;

/** A stylesheet or form could reach beyond its own cell or popup. */
const RULES = { ADD_ATTR: ["target"], FORBID_TAGS: ["style", "form"] };

const FIELDS = "input, select, textarea, button, fieldset, output, details";

/** Whether a value is text that has to be read as HTML. */
export const isMarkup = (value: unknown): value is string =>
  typeof value === "string" && /[<&]/.test(value);

/** Loads the HTML cleaner. After that, `toContentNow` always gives a node. */
export async function loadCleaner(): Promise<void> {
  const { default: create } = await import("dompurify");
  if (purify) return;
  // An instance of our own keeps this hook away from a page that also uses DOMPurify.
  purify = create();
  // DOMPurify drops a name such as `title`, lest it hide a property of the document or of a form.
  // An id or a field's name cannot do that from a shadow root, where the content has no form.
  purify.addHook("uponSanitizeAttribute", (node, attribute) => {
    const { attrName } = attribute;
    if (attrName === "id" || (attrName === "name" && node.matches(FIELDS)))
      attribute.forceKeepAttr = true;
  });
}

/** A `Node` stays as it is, a Lit template is rendered, HTML text is cleaned, and the rest is text. */
export async function toContent(value: unknown): Promise<Node> {
  if (isMarkup(value)) await loadCleaner();
  return toContentNow(value)!;
}

/** As `toContent`, but `undefined` if the value is HTML text and `loadCleaner` has not finished. */
export function toContentNow(value: unknown): Node | undefined {
  if (value instanceof Node) return value;
  if (isMarkup(value)) {
    return purify?.sanitize(value, { ...RULES, RETURN_DOM_FRAGMENT: true }) ?? undefined;
  }
  if (!isTemplateResult(value)) return document.createTextNode(toText(value));
  const fragment = document.createDocumentFragment();
  render(value, fragment);
  return fragment;
}
