import { select } from "d3-selection";
import { active } from "d3-transition";
import type { ReactiveController, ReactiveElement } from "lit";
import { formatterFor } from "../shared/dom/language.js";
import { fontOf, type SizedFont } from "../shared/dom/svg-style.js";
import { Printing } from "../shared/print.js";
import { drawBadges } from "./badges.js";
import type { Dots } from "./dots.js";
import { categoryText, drawRadar, type RadarGraph } from "./function/draw.js";
import { balanceEdges, evenEdges } from "./layout/balance.js";
import { layoutRadar, type RadarLayout, type RadarShape } from "./layout/radar.js";
import { animateMoves, keysOf, snapshot } from "./transition.js";

interface PlotSize {
  width: number;
  height: number;
}

/** Everything that one drawing is made from. */
export interface RadarScene extends PlotSize {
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
  { width, height }: PlotSize,
): RadarScene {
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
          minWidth: (numbers ? 2 : 1) * font.lineHeight,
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

export interface DrawnRadar extends RadarScene {
  svg: SVGSVGElement;
  graph: RadarGraph;
  /** The rows that have a dot, in the order of the data, as `graph.nodes` is. */
  rows: number[];
  /** By row. A row that is left out has none. */
  circles: SVGCircleElement[];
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
  size?: PlotSize;
  drawn?: DrawnRadar;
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
  draw(scene: RadarScene | undefined): boolean {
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
    const circles: SVGCircleElement[] = [];
    graph.nodes.nodes().forEach((circle, at) => (circles[rows[at]] = circle));
    this.drawn = { ...scene, svg, graph, rows, circles };
    const moveBadges = drawBadges(
      svg,
      circles,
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
  const isHollow = (at: number) => hollow?.[rows[at]];
  graph.cells.attr("part", "cell").attr("fill", ({ levelIndex }) => (levelIndex % 2 ? null : BAND));
  graph.levelLabels.attr("part", "label level-label");
  graph.spokeLabels.attr("part", "label spoke-label");
  graph.nodes
    .attr("part", "dot")
    // Half of an outline lies outside its circle.
    .attr("r", (_, at) => radiusOf(at) * (isHollow(at) ? 0.8 : 1))
    .attr("fill", (_, at) => fills?.[rows[at]] ?? null)
    .attr("fill-opacity", (_, at) => (isHollow(at) ? 0 : null))
    .attr("stroke", (_, at) => (isHollow(at) ? (fills?.[rows[at]] ?? "currentColor") : null))
    .attr("stroke-width", (_, at) => (isHollow(at) ? 0.4 * radiusOf(at) : null));
}
