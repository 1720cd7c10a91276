// A scene as SVG: the attributes of its marks, and a file that needs no style sheet.
import { directed } from "../../../analysis/series/figures.js";
import { escapeMarkup } from "../../../io/base/markup.js";
import { type ChartLabel, type ChartScene, type Color, round } from "../../shared/layout/scene.js";

/** Where a label's text starts. Text is placed, and not mirrored, in a scene that is. */
export function placeLabel(
  { text, x, y, anchor = "start" }: ChartLabel,
  { width, fontSize, isMirrored }: ChartScene,
) {
  const other = { start: "end", middle: "middle", end: "start" } as const;
  return {
    text: directed(text),
    x: round(isMirrored ? width - x : x),
    y: round(y + 0.35 * fontSize),
    anchor: isMirrored ? other[anchor] : anchor,
  };
}

export const mirrorOf = ({ isMirrored, width }: ChartScene): string | undefined =>
  isMirrored ? `matrix(-1 0 0 1 ${width} 0)` : undefined;

export interface SvgOptions {
  title: string;
  /** The title as it fits above the drawing. */
  heading: string;
  fontFamily: string;
  colorOf(name: Color): string;
}

const MARGIN = 16;

/** XML has no way to write most control characters, and a file with one does not open. */
const toXml = (text: string): string =>
  escapeMarkup(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "));

function tag(name: string, attributes: Record<string, string | number | undefined>, content = "") {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${toXml(String(value))}"`,
  );
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}\n`;
}

export function toSvg(
  scene: ChartScene,
  { title, heading, fontFamily, colorOf }: SvgOptions,
): string {
  const { fontSize } = scene;
  const top = MARGIN + 2 * fontSize;
  const [width, height] = [scene.width + 2 * MARGIN, round(scene.height + top + MARGIN)];
  const shapes = scene.shapes.map(({ d, fill, stroke, strokeWidth, dash, opacity }) =>
    tag("path", {
      d,
      fill: fill ? colorOf(fill) : "none",
      stroke: stroke && colorOf(stroke),
      "stroke-width": strokeWidth,
      "stroke-dasharray": dash,
      opacity,
    }),
  );
  const labels = [
    { text: heading, x: 0, y: -1.4 * fontSize, fill: "text", isBold: true } as const,
    ...scene.labels,
  ].map((label) => {
    const { text, x, y, anchor } = placeLabel(label, scene);
    const attributes = {
      x,
      y,
      "text-anchor": anchor,
      fill: colorOf(label.fill),
      "font-weight": label.isBold ? 600 : undefined,
    };
    return tag("text", attributes, toXml(text));
  });
  const marks = tag(
    "g",
    { transform: mirrorOf(scene), "stroke-linejoin": "round" },
    `\n${shapes.join("")}`,
  );
  return tag(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: "img",
      direction: "ltr",
      "font-family": fontFamily,
      "font-size": fontSize,
    },
    `\n${tag("title", {}, toXml(title))}${tag("rect", { width, height, fill: colorOf("surface") })}${tag("g", { transform: `translate(${MARGIN},${top})` }, `\n${marks}${labels.join("")}`)}`,
  );
}
