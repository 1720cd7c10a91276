import { select } from "d3-selection";
import type { Row } from "../../data/table/values.js";
import { prefersReducedMotion } from "../shared/dom/accessibility.js";
import type { RadarGraph } from "./function/draw.js";

const DURATION = 450;
/** More dots than this cannot be moved smoothly, and jump instead. */
const MAX_DOTS = 5000;
const ATTRIBUTES = ["cx", "cy", "r"] as const;

/** Where each circle is now, which may be part of the way through a transition. */
export type Snapshot = Map<SVGCircleElement, number[]>;

const placeOf = (circle: SVGCircleElement): number[] =>
  ATTRIBUTES.map((name) => Number(circle.getAttribute(name)));

/** Names rows by their content, since a filtered table makes new row objects each time. */
export function keysOf(rows: readonly Row[]): string[] | undefined {
  if (rows.length > MAX_DOTS) return undefined;
  const seen = new Map<string, number>();
  return rows.map((row) => {
    const plain = Object.values(row).filter(
      (value) => typeof value !== "object" || value instanceof Date,
    );
    const text = plain
      .map((value) => String(value instanceof Date ? value.getTime() : value))
      .join("\t");
    seen.set(text, (seen.get(text) ?? 0) + 1);
    return `${seen.get(text)} ${text}`;
  });
}

export function snapshot({ nodes }: RadarGraph): Snapshot | undefined {
  if (nodes.size() > MAX_DOTS || prefersReducedMotion()) return undefined;
  return new Map(nodes.nodes().map((circle) => [circle, placeOf(circle)]));
}

/**
 * Takes circles that are already in their new places back to their old ones, and animates the move.
 * New ones grow where they are. One transition on `svg` moves them all, so interrupt that to stop.
 * @param onStep Is called whenever the circles have moved.
 */
export function animateMoves(
  { nodes }: RadarGraph,
  before: Snapshot,
  svg: SVGSVGElement,
  onStep: () => void,
): Promise<void> {
  const paths = nodes.nodes().map((circle) => {
    const to = placeOf(circle);
    return { circle, to, from: before.get(circle) ?? [to[0], to[1], 0] };
  });
  const step = (time: number) => {
    for (const { circle, from, to } of paths) {
      ATTRIBUTES.forEach((name, at) =>
        circle.setAttribute(name, String(from[at] * (1 - time) + to[at] * time)),
      );
    }
    onStep();
  };
  step(0);
  const transition = select(svg)
    .transition()
    .duration(DURATION)
    .tween("move", () => step);
  return transition.end().catch(() => {}); // An interruption is an end like any other.
}
