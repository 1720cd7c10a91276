import { interpolateTransformSvg } from "d3-interpolate";
import { type BaseType, type Selection, selectAll } from "d3-selection";
import "d3-transition";
import { prefersReducedMotion } from "../dom/accessibility.js";
import { type SanddanceAttrs, type SanddanceOptions, toEasing } from "./options.js";
import { type Move, planMoves } from "./plan.js";
import { moveTo, placementOf } from "./position.js";

export type Marks = Selection<Element, unknown, BaseType, unknown>;

/** One call of a sanddance or chain. A later call on any of its marks stops it. */
export interface Run {
  stopped: boolean;
}

export interface RunCallbacks {
  /** Called for each mark that starts. */
  start(): void;
  /** Called once, and never before `animate` has returned. */
  end(): void;
}

const runs = new WeakMap<Element, Run>();

export function claim(nodes: Iterable<Element>, run: Run): void {
  for (const node of nodes) {
    const earlier = runs.get(node);
    if (earlier && earlier !== run) earlier.stopped = true;
    runs.set(node, run);
  }
}

/** Starts a transition on each mark that passes the filter. */
export function animate(
  selection: Marks,
  attrs: SanddanceAttrs<unknown>,
  options: SanddanceOptions<unknown>,
  run: Run,
  callbacks: RunCallbacks,
): void {
  const easing = toEasing(options.easing);
  const moves = planMoves(selection.nodes(), selection.data(), attrs, options);
  let left = moves.size;
  if (left === 0) return void setTimeout(callbacks.end);
  claim(moves.keys(), run);

  // The page's own D3 runs the transition if it can, so that its `interrupt()` and ours agree.
  const source: Marks =
    "transition" in (selection as object) ? selection : selectAll(selection.nodes());
  /** A D3 callback that is given each mark's move. */
  const ofMove = <Value>(read: (move: Move, node: Element) => Value) =>
    function (this: Element) {
      return read(moves.get(this)!, this);
    };
  const isStill = prefersReducedMotion();

  // D3 is still tidying a mark when it reports the end, and would drop a transition begun then.
  const finish = () => --left === 0 && queueMicrotask(callbacks.end);
  const transition = source
    .filter(ofMove(Boolean))
    .interrupt()
    .transition()
    .delay(ofMove(({ delay }) => (isStill ? 0 : delay)))
    .duration(ofMove(({ duration }) => (isStill ? 0 : duration)))
    .ease(easing)
    .on("start", callbacks.start)
    .on("end", finish)
    .on("interrupt cancel", () => {
      run.stopped = true;
      finish();
    });

  const names = Object.keys(attrs);
  names.forEach((name, at) => {
    transition
      .filter(ofMove(({ values, to }) => values[at] !== undefined && !(name === "transform" && to)))
      .attr(
        name,
        ofMove(({ values }) => values[at] as string),
      );
  });
  const tween = ofMove(({ to, values }, node) => {
    const rest = values[names.indexOf("transform")] as string | null | undefined;
    if (rest === undefined) return moveTo(node, to!);
    const between = interpolateTransformSvg(placementOf(node).rest, rest ?? "");
    return moveTo(node, to!, (time) => (time === 1 ? (rest ?? "") : between(time)));
  });
  transition.filter(ofMove(({ to }) => to !== undefined)).tween("position", tween);
}
