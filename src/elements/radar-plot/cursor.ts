import { pointer, select } from "d3-selection";
import type { ReactiveElement } from "lit";
import { clamp, lengthOf, type Point } from "../../data/geometry.js";
import { formatterFor } from "../shared/dom/language.js";
import { ARROWS, findNeighbour } from "../shared/layout/neighbour.js";
import { Tooltip, tooltipText } from "../shared/tooltip.js";
import { describeDot } from "./dots.js";
import type { DrawnRadar } from "./plot.js";

/** How far outside a dot the pointer still counts as on it, in pixels. */
const REACH = 3;

export interface DotActions {
  /** The person is on a row's dot, or with −1 has left it. */
  point(row: number): void;
  select(row: number): void;
}

/**
 * The dots' pointer and keyboard use. One dot at a time is in the tab order and has a name, so that
 * thousands of them cost nothing. A dot is known by the index of its row, and −1 is none.
 */
export class DotCursor {
  readonly #tooltip: Tooltip;
  #drawn?: DrawnRadar;
  #tabStop?: SVGCircleElement;
  /** The row that the ring is on. */
  #shown = -1;
  #describes = true;

  constructor(
    private readonly host: ReactiveElement,
    private readonly actions: DotActions,
  ) {
    this.#tooltip = new Tooltip(host);
  }

  /** @param hadFocus Whether a dot had the focus before this drawing. */
  attach(drawn: DrawnRadar | undefined, hadFocus: boolean): void {
    this.#show(-1);
    this.#drawn = drawn;
    if (!drawn) return;
    const kept = this.#rowOf(this.#tabStop);
    this.#setTabStop(kept < 0 ? drawn.rows[0] : kept);
    if (hadFocus) this.#tabStop?.focus({ preventScroll: true });
    // The listeners are on the host's root, as a focus listener would make an SVG element a tab stop.
    select(this.host.renderRoot as Element)
      .on("focusin.dots", ({ target }: FocusEvent) => {
        if (drawn.svg.contains(target as Node)) this.#show(this.#rowOf(target));
      })
      .on("focusout.dots", () => this.#show(-1));
    select(drawn.svg)
      .on("pointermove.dots", (event: PointerEvent) => this.#show(this.rowAt(event)))
      .on(
        "pointerleave.dots",
        (event: PointerEvent) => event.pointerType !== "touch" && this.#show(-1),
      )
      .on("click.dots", (event: MouseEvent) => {
        const row = this.rowAt(event);
        if (row < 0) return this.#show(-1);
        this.focus(row);
        this.actions.select(row);
      })
      .on("keydown.dots", (event: KeyboardEvent) => {
        const { rows, graph } = drawn;
        const row = this.#rowOf(event.target);
        onPointKey(event, graph.nodes.data(), rows.indexOf(row), {
          move: (to) => this.focus(rows[to]),
          press: () => this.actions.select(row),
        });
      });
  }

  get hasFocus(): boolean {
    return Boolean(this.#tabStop?.matches(":focus"));
  }

  /** Rings a row's dot, without a tooltip. */
  point(row: number): void {
    this.#show(this.#drawn?.circles[row] ? row : -1, false);
  }

  focus(row: number): void {
    if (!this.#drawn?.circles[row]) return;
    this.#setTabStop(row, true);
    this.#show(row);
  }

  /** Puts a lasting ring around a row's dot, and around no other. */
  markSelected(row: number): void {
    this.#drawn?.svg.querySelector(".halo")?.remove();
    if (this.#drawn?.circles[row]) this.#drawRing(row, "halo");
  }

  /** The row whose dot an event is on or very near. */
  rowAt(event: MouseEvent): number {
    const target = event.target as Element;
    if (!this.#drawn || target.closest("text")) return -1;
    if (target.matches("[part=dot]")) return this.#rowOf(target);
    const { svg, layout, dots, width, height } = this.#drawn;
    const [x, y] = pointer(event, svg);
    let [nearest, minGap] = [-1, REACH];
    layout.points.forEach((point, row) => {
      const distance = lengthOf(x - width / 2 - point.x, y - height / 2 - point.y);
      const gap = distance - layout.r * (dots.sizes?.[row] ?? 1);
      if (gap < minGap) [nearest, minGap] = [row, gap];
    });
    return nearest;
  }

  #rowOf(target: EventTarget | null | undefined): number {
    return this.#drawn?.circles.indexOf(target as SVGCircleElement) ?? -1;
  }

  #describe(row: number) {
    return describeDot(this.#drawn!.dots, row, formatterFor(this.host));
  }

  #setTabStop(row: number, focus = false): void {
    const last = this.#tabStop;
    const circle = (this.#tabStop = this.#drawn!.circles[row]);
    if (circle) {
      select(circle)
        .attr("tabindex", 0)
        .attr("role", "button")
        .attr("aria-label", tooltipText(this.#describe(row)));
      if (focus) circle.focus();
    }
    if (last === circle) return;
    for (const name of ["tabindex", "role", "aria-label"]) last?.removeAttribute(name);
  }

  /** Rings a row's dot, and unless `describes` is false shows its tooltip. */
  #show(row: number, describes = true): void {
    if ((row === this.#shown && describes === this.#describes) || !this.#drawn) return;
    [this.#shown, this.#describes] = [row, describes];
    const { svg } = this.#drawn;
    this.actions.point(row);
    svg.querySelector(".ring")?.remove();
    svg.classList.toggle("on-dot", row >= 0);
    const ring = row >= 0 && this.#drawRing(row, "ring");
    if (ring && describes) this.#tooltip.show(ring, this.#describe(row));
    else this.#tooltip.hide();
  }

  #drawRing(row: number, className: string): SVGCircleElement {
    const { svg, layout, dots } = this.#drawn!;
    return select(svg)
      .select(".radar")
      .append("circle")
      .attr("class", className)
      .attr("cx", layout.points[row].x)
      .attr("cy", layout.points[row].y)
      .attr("r", layout.r * (dots.sizes?.[row] ?? 1) + 2)
      .node()!;
  }
}

export const hasModifier = (event: KeyboardEvent): boolean =>
  event.altKey || event.ctrlKey || event.metaKey;

/**
 * The keys among points that are one tab stop. Arrows move to a neighbour, paging keys move in
 * order, and Enter or Space presses.
 * @param current The index of the point that has the focus, or −1.
 */
export function onPointKey(
  event: KeyboardEvent,
  points: readonly Point[],
  current: number,
  { move, press }: { move(to: number): void; press(): void },
): void {
  if (current < 0 || hasModifier(event)) return;
  const { key } = event;
  const last = points.length - 1;
  const jump = { Home: 0, End: last, PageUp: current - 1, PageDown: current + 1 }[key];
  if (jump !== undefined) move(clamp(jump, 0, last));
  else if (Object.hasOwn(ARROWS, key)) {
    const all = new Float64Array(points.flatMap(({ x, y }) => [x, y]));
    const next = findNeighbour(all, [points[current].x, points[current].y], ARROWS[key]);
    move(next < 0 ? current : next);
  } else if (key === "Enter" || key === " ") press();
  else return;
  event.preventDefault();
}
