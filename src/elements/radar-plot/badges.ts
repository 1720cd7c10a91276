// Badges: a dot's mark and number, drawn over its circle, which stays what a person points at.
import { lab } from "d3-color";
import { select } from "d3-selection";
import type { Dots } from "./dots.js";
import { markPath } from "./shapes.js";

/** Badges are drawn at this radius and then scaled, as browsers refuse very small type. */
const RADIUS = 16;
/** Below this size in pixels, a number cannot be read. */
const MIN_TYPE = 5;
/** The largest font size for one, two and three digits that clears other dots, as a share of the radius. */
const MAX_SHARES = [1.8, 1.5, 1];
/** Above this CIELAB lightness of the fill, from 0 to 100, black has more contrast than white. */
const LIGHT = 52;

const inkOn = (fill: string): string => (lab(fill).l > LIGHT ? "#000" : "#fff");

/**
 * @param circles By row.
 * @param readable The size in pixels that a number grows to if it can, even past the edge of its mark.
 * @returns A function that moves the badges to where their circles are now.
 */
export function drawBadges(
  svg: SVGSVGElement,
  circles: readonly SVGCircleElement[],
  dots: Dots,
  readable: number,
): () => void {
  const { marks, numbers, fills, hollow } = dots;
  const root = select(svg).select(".radar");
  root.select(".badges").remove();
  svg.classList.toggle("marked", !!marks);
  if (!marks && !numbers) return () => {};

  const badges = root
    .insert("g", ".radar-levels")
    .attr("class", "badges")
    .attr("aria-hidden", "true")
    .selectAll("g")
    .data(Object.keys(circles).map(Number))
    .join("g");
  const radiusOf = (row: number) => Number(circles[row].getAttribute("r"));
  if (marks) {
    badges
      .append("path")
      .attr("part", "mark")
      .attr("d", (row) => markPath(marks[row]))
      .attr("transform", `scale(${RADIUS})`)
      .attr("fill", (row) => (hollow?.[row] ? "none" : (fills?.[row] ?? null)))
      .attr("stroke", (row) => (hollow?.[row] ? (fills?.[row] ?? "currentColor") : null))
      .attr("stroke-width", 0.3);
  }
  if (numbers) {
    // The size of the type, as a share of the radius. A triangle has the least room inside.
    const inside = (row: number) => {
      const room = !marks ? 1 : marks[row].startsWith("triangle") ? 0.64 : 0.72;
      return room * (numbers[row] > 99 ? 0.78 : 1);
    };
    const share = (row: number) => {
      const max = MAX_SHARES[Math.min(String(numbers[row]).length, 3) - 1];
      return Math.max(inside(row), Math.min(readable / radiusOf(row), max));
    };
    const texts = badges
      .filter((row) => share(row) * radiusOf(row) >= MIN_TYPE)
      .append("text")
      .attr("part", "number")
      .attr("class", (row) => (hollow?.[row] ? "on-page" : fills ? null : "on-accent"))
      .attr("fill", (row) => (fills ? inkOn(fills[row]) : null))
      .attr("font-size", (row) => share(row) * RADIUS)
      .attr("text-anchor", "middle")
      .attr("dominant-baseline", "central")
      .text((row) => numbers[row]);
    // An outline in the dot's colour keeps the contrast where a number reaches past its mark.
    texts
      .filter((row) => share(row) > inside(row))
      .attr("stroke", (row) => (hollow?.[row] ? null : (fills?.[row] ?? "currentColor")))
      .attr("stroke-width", (row) => 0.2 * share(row) * RADIUS);
  }
  const follow = () =>
    void badges.attr("transform", (row) => {
      const [x, y] = ["cx", "cy"].map((name) => circles[row].getAttribute(name));
      return `translate(${x},${y}) scale(${radiusOf(row) / RADIUS})`;
    });
  follow();
  return follow;
}
