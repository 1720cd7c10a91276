import type { CSSResult } from "lit";

/** Adds the styles of a piece that was loaded late, unless the root has them. */
export function adoptStyles(root: ShadowRoot, ...styles: CSSResult[]): void {
  for (const { styleSheet } of styles) {
    if (!root.adoptedStyleSheets.includes(styleSheet!)) root.adoptedStyleSheets.push(styleSheet!);
  }
}
