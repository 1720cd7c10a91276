// A mark's position is the `translate` that its transform starts with.
import type { Point } from "../../../data/geometry.js";

export interface Placement extends Point {
  /** What follows the `translate`, such as a rotation. */
  rest: string;
}

const TRANSLATE = /^\s*translate\(\s*([-+.\de]+)(?:px)?(?:[\s,]+([-+.\de]+)(?:px)?)?\s*\)\s*/;

/** An `<svg>` inside HTML is laid out by CSS, as HTML elements are. */
const isShape = (node: Element): node is SVGGraphicsElement =>
  Boolean((node as Partial<SVGElement>).ownerSVGElement);

export function placementOf(node: Element): Placement {
  const text = isShape(node)
    ? node.getAttribute("transform")
    : (node as HTMLElement).style.transform;
  const [whole = "", x = 0, y = 0] = TRANSLATE.exec(text ?? "") ?? [];
  return {
    x: Number(x),
    y: Number(y),
    rest: text === "none" ? "" : (text ?? "").slice(whole.length),
  };
}

function place(node: Element, x: number, y: number, rest: string): void {
  if (isShape(node)) node.setAttribute("transform", `translate(${x},${y}) ${rest}`.trimEnd());
  else (node as HTMLElement).style.transform = `translate(${x}px,${y}px) ${rest}`;
}

/**
 * A tween from where the mark is now. An axis without a target stays as it is.
 * @param restAt The rest of the transform at each time, if that changes too.
 */
export function moveTo(
  node: Element,
  to: Partial<Point>,
  restAt?: (time: number) => string,
): (time: number) => void {
  const from = placementOf(node);
  const { x = from.x, y = from.y } = to;
  place(node, from.x, from.y, from.rest);
  // Setting numbers spares writing and parsing a string for every mark on every frame.
  const translate = isShape(node) && !restAt ? node.transform.baseVal.getItem(0) : undefined;
  return (time) => {
    const nowX = from.x * (1 - time) + x * time;
    const nowY = from.y * (1 - time) + y * time;
    if (translate && time !== 1) translate.setTranslate(nowX, nowY);
    else place(node, nowX, nowY, restAt?.(time) ?? from.rest);
  };
}
