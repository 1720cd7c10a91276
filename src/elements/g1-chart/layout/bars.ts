// Horizontal bars, as a list: name, bar, figure, and the change under a comparison.
import type { Chart } from "../../../analysis/series/chart.js";
import { layOutLegend, type LegendItem } from "../../shared/layout/legend.js";
import {
  box,
  type Canvas,
  type ChartScene,
  colorOf,
  FADED,
  fitAll,
  linear,
  round,
  segment,
} from "../../shared/layout/scene.js";
import { labelOf } from "./describe.js";
import { stacksOf } from "./pieces.js";

const GAP = 10;
const PADDING = 4;

export function layOutBars(chart: Chart, canvas: Canvas): ChartScene {
  const { groups, total, series, sides } = chart;
  const { width, font, figures, isSelected } = canvas;
  const { pieces, lanes, expected, domain, cut } = stacksOf(chart);
  const key: LegendItem[] = series.map((one) => ({
    label: one.label,
    color: colorOf(one),
    symbol: "box",
  }));
  if (sides.length > 0) {
    if (series.length === 0) key.push({ label: sides[0], color: "positive", symbol: "box" });
    key.push({ label: sides[1], color: "text", symbol: "tick" });
  }
  const { shapes, labels, height: top } = layOutLegend(key, canvas);

  const widest = (texts: string[]) =>
    Math.max(0, ...texts.map((text) => (text ? font.widthOf(text) : 0)));
  const values = total.value.map(
    figures.short(total.value.filter((_, at) => !groups[at].isOther || total.value[at] >= 1e5)),
  );
  const changes = total.value.map((value, at) => figures.change(value, total.expected?.[at]));
  const signed = figures.short(
    changes.map((change) => change?.gap ?? 0),
    { signDisplay: "exceptZero" },
  );
  const columns = [
    values,
    changes.map((change) =>
      !change ? "" : figures.isPercent ? change.amount : signed(change.gap),
    ),
    // On a narrow chart the percentage is left to the tooltip.
    changes.map((change) => (width >= 32 * font.size && change?.percent) || ""),
  ];
  // The first column is bold, and so wider than it is measured.
  const widths = columns.map(
    (texts, at) => widest(texts) && (at ? 1 : 1.1) * widest(texts) + GAP + 2,
  );
  const right = width - PADDING - widths.reduce((sum, one) => sum + one);
  const names = fitAll(groups.map(labelOf), 0.55 * right, font);
  const left = PADDING + widest(names) + GAP;

  const x = linear(domain, [left, Math.max(left + 1, right)]);

  const thickness = lanes > 1 ? Math.max(5, 16 / lanes) * lanes : 1.15 * font.size;
  const step = Math.round(thickness + font.size);
  groups.forEach(({ isOther }, at) => {
    const y = top + (at + 0.5) * step;
    const isFaded = isSelected?.(at) === false;
    const opacity = isFaded ? FADED : undefined;
    for (const { from, to, lane, paint } of pieces[at]) {
      const upper = y - thickness / 2 + (lane * thickness) / lanes;
      const [start, end] = [x(from), x(to)];
      const least = from === 0 && Math.abs(end - start) < 1 ? start + Math.sign(to) : end;
      shapes.push({
        part: "bar",
        d: box(start, upper, least, upper + thickness / lanes - Number(lanes > 1)),
        fill: paint,
        opacity,
      });
    }
    const half = thickness / 2 + 2;
    if (isOther && cut) {
      const middle = x(cut);
      const d = [-3, 3]
        .map((shift) => segment(middle + shift - 3, y + half, middle + shift + 3, y - half))
        .join("");
      shapes.push({ part: "axis", d, stroke: "surface", strokeWidth: 2.5 });
    } else if (!Number.isNaN(expected[at])) {
      shapes.push({
        part: "expected",
        d: segment(x(expected[at]), y - half, x(expected[at]), y + half),
        stroke: "text",
        strokeWidth: 1.5,
        opacity,
      });
    }

    const ink = isFaded || isOther ? "muted" : "text";
    labels.push({ text: names[at], x: PADDING, y, fill: ink });
    let end = right;
    columns.forEach((texts, column) => {
      end += widths[column];
      const fill = column === 0 ? ink : (!isFaded && changes[at]?.verdict) || "muted";
      if (texts[at])
        labels.push({
          text: texts[at],
          // Figures line up on the right in every language.
          x: canvas.isRtl ? end - widths[column] + GAP + 2 : end,
          y,
          anchor: canvas.isRtl ? "start" : "end",
          fill,
          isBold: column === 0 && !isFaded && !isOther,
        });
    });
  });
  const height = top + groups.length * step;
  if (domain[0] < 0)
    shapes.push({
      part: "axis",
      d: segment(x(0), top, x(0), height),
      stroke: "muted",
      strokeWidth: 1,
    });
  const plot = { x: 0, y: top, width, height: height - top };
  return {
    width,
    height: round(height),
    minHeight: round(height),
    fontSize: font.size,
    shapes,
    labels,
    plot,
    isMirrored: canvas.isRtl,
  };
}
