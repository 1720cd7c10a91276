// A dot's mark and number. They are drawn over its circle, which stays what a person points at.
import { lab } from "d3-color";
import { select } from "d3-selection";
import { markPath } from "../../core/layout/marks.js";
import type { Dots } from "./dots.js";

export interface DrawnDot {
  circle: SVGCircleElement;
  /** The index of its row. */
  row: number;
}

/** Badges are drawn at this radius and then scaled, as browsers refuse very small type. */
const RADIUS = 16;
/** Below this size in pixels, a number cannot be read. */
const MIN_TYPE = 5;
/** The most that type of one, two and three digits may be, as a share of the radius, and still clear other dots. */
const MAX_SHARES = [1.8, 1.5, 1];
/** On a fill that is lighter than this, from 0 to 100, black has more contrast than white. */
const LIGHT = 52;

const inkOn = (fill: string): string => (lab(fill).l > LIGHT ? "#000" : "#fff");

/**
 * @param readable The size in pixels that a number grows to if it can, even past the edge of its mark.
 * @returns A function that moves the badges to where their circles are now.
 */
export function drawBadges(
  svg: SVGSVGElement,
  all: readonly DrawnDot[],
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
    .data(all)
    .join("g");
  const radiusOf = ({ circle }: DrawnDot) => Number(circle.getAttribute("r"));
  if (marks) {
    badges
      .append("path")
      .attr("part", "mark")
      .attr("d", ({ row }) => markPath(marks[row]))
      .attr("transform", `scale(${RADIUS})`)
      .attr("fill", ({ row }) => (hollow?.[row] ? "none" : (fills?.[row] ?? null)))
      .attr("stroke", ({ row }) => (hollow?.[row] ? (fills?.[row] ?? "currentColor") : null))
      .attr("stroke-width", 0.3);
  }
  if (numbers) {
    // The size of the type, as a share of the radius. A triangle has the least room inside.
    const inside = ({ row }: DrawnDot) => {
      const room = !marks ? 1 : marks[row].startsWith("triangle") ? 0.64 : 0.72;
      return room * (numbers[row] > 99 ? 0.78 : 1);
    };
    const share = (dot: DrawnDot) => {
      const most = MAX_SHARES[Math.min(String(numbers[dot.row]).length, 3) - 1];
      return Math.max(inside(dot), Math.min(readable / radiusOf(dot), most));
    };
    const texts = badges
      .filter((dot) => share(dot) * radiusOf(dot) >= MIN_TYPE)
      .append("text")
      .attr("part", "number")
      .attr("class", ({ row }) => (hollow?.[row] ? "on-page" : fills ? null : "on-accent"))
      .attr("fill", ({ row }) => (fills ? inkOn(fills[row]) : null))
      .attr("font-size", (dot) => share(dot) * RADIUS)
      .attr("text-anchor", "middle")
      .attr("dominant-baseline", "central")
      .text(({ row }) => numbers[row]);
    // An outline in the dot's colour keeps the contrast where a number reaches past its mark.
    texts
      .filter((dot) => share(dot) > inside(dot))
      .attr("stroke", ({ row }) => (hollow?.[row] ? null : (fills?.[row] ?? "currentColor")))
      .attr("stroke-width", (dot) => 0.2 * share(dot) * RADIUS);
  }
  const follow = () =>
    void badges.attr("transform", (dot) => {
      const [x, y] = ["cx", "cy"].map((name) => dot.circle.getAttribute(name));
      return `translate(${x},${y}) scale(${radiusOf(dot) / RADIUS})`;
    });
  follow();
  return follow;
}
