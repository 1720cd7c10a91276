import { balanceEdges, evenEdges } from "../../core/layout/balance.js";
import { layoutRadar, type RadarLayout, type RadarShape } from "../../core/layout/radar.js";
import { formatterFor } from "../../views/language.js";
import { fontOf, type SizedFont } from "../../views/radar/font.js";
import { categoryText } from "../../views/radar/radar.js";
import type { Dots } from "./dots.js";

export interface Size {
  width: number;
  height: number;
}

/** Everything that one drawing is made from. */
export interface Scene extends Size {
  dots: Dots;
  layout: RadarLayout;
  font: SizedFont;
}

/** The share of the radius that stays empty, where the wedges are too thin to hold dots. */
const HOLE = 0.16;
/** Below this width in pixels, labels are smaller. */
const NARROW = 440;
/** On a narrow plot, numbered dots need the width that labels at the sides would take. */
const LABEL_SLACK = 0.25;

export function planScene(
  host: Element & Pick<RadarShape, "levelScale" | "spokeScale">,
  dots: Dots,
  { width, height }: Size,
): Scene {
  const { levelScale, spokeScale } = host;
  const { groups, sizes, channels, numbers } = dots;
  const format = formatterFor(host);
  const textSize = parseFloat(getComputedStyle(host).fontSize) || 14;
  const font = fontOf(host, Math.round(textSize * (width < NARROW ? 0.79 : 0.86)));

  const hole = groups.spokes.length > 1 ? HOLE : 0;
  // The labels decide the true radius, and they depend on the edges.
  const labelSlack = numbers && width < NARROW && !levelScale ? LABEL_SLACK : 0;
  const radius = Math.min((labelSlack ? 0.45 : 0.36) * width, 0.46 * height);
  const edges =
    levelScale || spokeScale
      ? { levels: evenEdges(groups.levels.length, hole), spokes: evenEdges(groups.spokes.length) }
      : balanceEdges(channels.loads, {
          radius,
          hole,
          leastWidth: (numbers ? 2 : 1) * font.lineHeight,
          isNumbered: !!numbers,
        });
  const layout = layoutRadar(groups, {
    frame: { left: -width / 2, right: width / 2, top: -height / 2, bottom: height / 2 },
    textOf: (value, among) => categoryText(value, format, among),
    ...{ font, levelScale, spokeScale, edges, sizes, labelSlack },
    isLarge: !!(sizes ?? numbers),
  });
  return { dots, layout, font, width, height };
}
