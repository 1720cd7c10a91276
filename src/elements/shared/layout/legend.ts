import {
  box,
  type Canvas,
  type ChartLabel,
  type ChartShape,
  circle,
  type Color,
  fitAll,
  segment,
} from "./scene.js";

export interface LegendItem {
  label: string;
  color: Color;
  symbol: "box" | "pale" | "outline" | "line" | "dashed" | "tick" | "ring";
}

export const DASH = "4 3";
export const PALE = 0.45;

function symbolAt({ symbol, color }: LegendItem, x: number, y: number, size: number): ChartShape {
  const square = box(x, y - size / 2, x + size, y + size / 2);
  const stroked = { part: "legend", stroke: color, strokeWidth: 1.5 } as const;
  const line = segment(x, y, x + size, y);
  switch (symbol) {
    case "box":
    case "pale":
      return {
        part: "legend",
        d: square,
        fill: color,
        opacity: symbol === "pale" ? PALE : undefined,
      };
    case "outline":
      return { ...stroked, d: square, strokeWidth: 1.25 };
    case "line":
      return { ...stroked, d: line, strokeWidth: 2 };
    case "dashed":
      return { ...stroked, d: line, dash: DASH };
    case "tick":
      return { ...stroked, d: segment(x + size / 2, y - 6, x + size / 2, y + 6) };
    case "ring":
      return { ...stroked, d: circle(x + size / 2, y, 3) };
  }
}

/** Lays the items out in lines from the top left corner. */
export function layOutLegend(items: readonly LegendItem[], { width, font }: Canvas) {
  const [shapes, labels]: [ChartShape[], ChartLabel[]] = [[], []];
  const lineHeight = 1.5 * font.size;
  const texts = fitAll(
    items.map(({ label }) => label),
    Math.min(width - 24, 18 * font.size),
    font,
  );
  let [x, y] = [1, lineHeight / 2];
  items.forEach((item, at) => {
    const size = /line$|dashed/.test(item.symbol) && item.symbol !== "outline" ? 18 : 9;
    const needed = size + 5 + font.widthOf(texts[at]);
    if (x > 1 && x + needed > width) [x, y] = [1, y + lineHeight];
    shapes.push(symbolAt(item, x, y, size));
    labels.push({ text: texts[at], x: x + size + 5, y, fill: "muted" });
    x += needed + font.size;
  });
  return { shapes, labels, height: items.length > 0 ? y + lineHeight / 2 + 4 : 0 };
}
