// Styles that are set at run time, in ways that a strict content security policy allows.
import { type CSSResult, noChange } from "lit";
import { directive, Directive, type ElementPart } from "lit/directive.js";

type Declarations = Readonly<Record<string, string | number | undefined>>;

class InlineStyle extends Directive {
  #applied: Declarations = {};

  render(declarations: Declarations): unknown {
    return declarations && noChange;
  }

  override update({ element }: ElementPart, [declarations]: [Declarations]): unknown {
    const { style } = element as HTMLElement;
    for (const name of Object.keys({ ...this.#applied, ...declarations })) {
      const value = declarations[name];
      if (value !== this.#applied[name]) style.setProperty(name, String(value ?? ""));
    }
    this.#applied = declarations;
    return noChange;
  }
}

/**
 * Sets CSS properties, as in `<div ${inlineStyle({ width: "4px" })}>`. Lit's `styleMap` writes a
 * `style` attribute on first render, which a strict content security policy blocks.
 */
export const inlineStyle = directive(InlineStyle);

/** Adds the styles of a piece that was loaded late, unless the root has them. */
export function adoptStyles(root: ShadowRoot, ...styles: CSSResult[]): void {
  for (const { styleSheet } of styles) {
    if (!root.adoptedStyleSheets.includes(styleSheet!)) root.adoptedStyleSheets.push(styleSheet!);
  }
}
