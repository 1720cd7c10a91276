import { nothing, type TemplateResult } from "lit";
import { directive, Directive, type ElementPart } from "lit/directive.js";
import { html, unsafeStatic } from "lit/static-html.js";
import type { Tag } from "../../analysis/suggest/tags.js";

class Attributes extends Directive {
  #last: Tag["attributes"] = {};

  render(attributes: Tag["attributes"]): unknown {
    this.#last = attributes;
    return nothing;
  }

  override update({ element }: ElementPart, [attributes]: [Tag["attributes"]]): unknown {
    for (const name of Object.keys({ ...this.#last, ...attributes })) {
      const value = attributes[name];
      if (value === this.#last[name]) continue;
      if (value) element.setAttribute(name, value === true ? "" : value);
      else element.removeAttribute(name);
    }
    return this.render(attributes);
  }
}

/** Gives an element just these attributes. */
export const withAttributes = directive(Attributes);

/** A tag's name is always one of ours, and never from the data. */
export function renderTag({ name, attributes }: Tag): TemplateResult {
  return html`<${unsafeStatic(name)} ${withAttributes(attributes)}></${unsafeStatic(name)}>`;
}
