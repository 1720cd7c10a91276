import { select } from "d3-selection";
import { active } from "d3-transition";
import type { ReactiveController, ReactiveElement } from "lit";
import { drawRadar, type RadarGraph } from "../../views/radar/draw.js";
import { Printing } from "../shared/print.js";
import { drawBadges, type DrawnDot } from "./badges.js";
import type { Dots } from "./dots.js";
import { animateMoves, keysOf, snapshot } from "./transition.js";
import type { Scene, Size } from "./scene.js";

export interface Drawn extends Scene {
  svg: SVGSVGElement;
  graph: RadarGraph;
  /** Each circle and the index of its row, in the order of the data. */
  marks: DrawnDot[];
}

/** For a plot that is hidden, and so has no size of its own. */
const DEFAULT_SIZE = { width: 600, height: 500 };
/** About the width of a page. The `viewBox` scales it to the real one. */
const PAPER_SIZE = { width: 680, height: 512 };
/** The size of a dot's number in pixels. A landscape page scales the plot by 424/512, which leaves 7 pt. */
const READABLE = { screen: 9, paper: 11.5 };
/** Leaves a hairline between dots that would touch. */
const DOT_SHARE = 0.93;
/** The shade of every other level. */
const BAND = "rgba(128,128,128,0.06)";

/** Measures the host's `<svg>`, and draws scenes into it. */
export class Plot implements ReactiveController {
  /** Unknown until the SVG has been rendered. */
  size?: Size;
  drawn?: Drawn;
  /** While dots move, or the host is about to hear of a new size. */
  pending?: Promise<void>;
  readonly #printing: Printing;
  #observer?: ResizeObserver;
  #box?: Element;

  constructor(private readonly host: ReactiveElement & { levelScale?: unknown }) {
    host.addController(this);
    this.#printing = new Printing(host, {
      before: (isOn) => {
        // An author's radii are in pixels, and need the room that they have on screen.
        if (isOn && !host.levelScale) this.size = PAPER_SIZE;
        else this.#measure();
      },
    });
  }

  hostConnected(): void {
    this.#observer = new ResizeObserver(() => this.#measure());
    if (this.#box) this.#observer.observe(this.#box);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  /** Draws a scene, after each render, and returns whether anything changed. */
  draw(scene: Scene | undefined): boolean {
    const svg = this.host.renderRoot.querySelector<SVGSVGElement>(".plot > svg");
    this.#watch(svg?.parentElement ?? undefined);
    const last = this.drawn?.svg === svg ? this.drawn : undefined;
    if (!svg || !scene) {
      const wasDrawn = Boolean(this.drawn);
      this.drawn = undefined;
      return wasDrawn;
    }
    if (last?.layout === scene.layout) return false;

    const { dots, layout, font, width, height } = scene;
    const keys = keysOf(dots.rows);
    // A change of size alone is drawn at once, so that the plot keeps up with its box.
    const isAnimated = last && keys && (last.dots !== dots || active(svg));
    const before = isAnimated ? snapshot(last.graph) : undefined;
    select(svg).interrupt().attr("viewBox", `0 0 ${width} ${height}`);
    const centre = { x: width / 2, y: height / 2 };
    const graph = drawRadar(svg, { layout, rows: dots.rows, centre, font, select, keys });
    const rows = Object.keys(layout.points).map(Number);
    paint(graph, dots, rows);
    const marks = graph.nodes.nodes().map((circle, at) => ({ circle, row: rows[at] }));
    this.drawn = { ...scene, svg, graph, marks };
    const moveBadges = drawBadges(
      svg,
      marks,
      dots,
      READABLE[this.#printing.isOn ? "paper" : "screen"],
    );
    if (before) this.#await(animateMoves(graph, before, svg, moveBadges));
    return true;
  }

  #watch(box: Element | undefined): void {
    if (box !== this.#box) {
      this.#observer?.disconnect();
      if (box && this.host.isConnected) this.#observer?.observe(box);
      this.#box = box;
    }
    this.#measure();
  }

  #measure(): void {
    if (!this.#box || this.#printing.isOn) return;
    const { clientWidth: width, clientHeight: height } = this.#box;
    const size = width > 0 && height > 0 ? { width, height } : (this.size ?? DEFAULT_SIZE);
    if (size.width === this.size?.width && size.height === this.size.height) return;
    this.size = size;
    this.#await(Promise.resolve().then(() => this.host.requestUpdate()));
  }

  #await(work: Promise<void>): void {
    const all = Promise.all([this.pending, work]).then(() => {
      if (this.pending === all) this.pending = undefined;
    });
    this.pending = all;
  }
}

function paint(graph: RadarGraph, { fills, sizes, hollow }: Dots, rows: readonly number[]): void {
  const radiusOf = (at: number) => DOT_SHARE * graph.r * (sizes?.[rows[at]] ?? 1);
  const ofHollow =
    <Value>(value: (at: number) => Value) =>
    (_: unknown, at: number) =>
      hollow?.[rows[at]] ? value(at) : null;
  graph.cells.attr("part", "cell").attr("fill", ({ levelIndex }) => (levelIndex % 2 ? null : BAND));
  graph.levelLabels.attr("part", "label level-label");
  graph.spokeLabels.attr("part", "label spoke-label");
  graph.nodes
    .attr("part", "dot")
    // Half of an outline lies outside its circle.
    .attr("r", (_, at) => radiusOf(at) * (hollow?.[rows[at]] ? 0.8 : 1))
    .attr("fill", (_, at) => fills?.[rows[at]] ?? null)
    .attr(
      "fill-opacity",
      ofHollow(() => 0),
    )
    .attr(
      "stroke",
      ofHollow((at) => fills?.[rows[at]] ?? "currentColor"),
    )
    .attr(
      "stroke-width",
      ofHollow((at) => 0.4 * radiusOf(at)),
    );
}
