// Reads an element's font and colours in the form that an SVG drawing or file needs.
import type { Font } from "../../../data/geometry.js";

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

/** Drawing programs do not all read `color(srgb …)`, which is how a mixed colour is reported. */
export function toLegacyColor(value: string): string {
  const match = /^color\(srgb (\S+) (\S+) ([^\s)]+)(?: \/ ([^)]+))?\)$/.exec(value);
  if (!match) return value;
  const channels = match.slice(1, 4).map((part) => Math.round(255 * Number(part)));
  return match[4] ? `rgba(${channels.join(", ")}, ${match[4]})` : `rgb(${channels.join(", ")})`;
}
