import type { Font } from "../../core/layout/labels.js";

export interface SizedFont extends Font {
  size: number;
}

let context: CanvasRenderingContext2D | undefined;

/** Measures text in an element's font family. A canvas can do so while the element is hidden. */
export function fontOf(element: Element, size: number): SizedFont {
  const font = `${size}px ${getComputedStyle(element).fontFamily || "sans-serif"}`;
  return {
    size,
    lineHeight: Math.ceil(1.25 * size),
    widthOf(text) {
      context ??= document.createElement("canvas").getContext("2d")!;
      context.font = font;
      // Text in a scaled SVG can come out a little wider.
      return context.measureText(text).width + 1;
    },
  };
}
