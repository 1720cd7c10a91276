import type { Outline } from "../../core/tree/outline.js";
import { INDEX, PARENT } from "../../core/tree/symbols.js";

/** What a key asks for: to move to a row, or to open or close the active one. */
export type KeyAction = { move: number } | { open: boolean };

/** The WAI-ARIA treegrid keys, for a grid whose rows take the focus. */
export function actionFor(
  key: string,
  outline: Outline,
  active: number,
  pageSize: number,
): KeyAction | undefined {
  const { visible } = outline;
  const step = (by: number): KeyAction => ({
    move: visible[Math.max(0, Math.min(visible.length - 1, visible.indexOf(active) + by))],
  });
  const isOpen = outline.isOpen(active);
  switch (key) {
    case "ArrowDown":
      return step(1);
    case "ArrowUp":
      return step(-1);
    case "PageDown":
      return step(pageSize);
    case "PageUp":
      return step(-pageSize);
    case "Home":
      return step(-Infinity);
    case "End":
      return step(Infinity);
    case "ArrowRight":
      if (outline.isLeaf(active)) return step(0);
      return isOpen && outline.unlistedCount(active) === 0 ? step(1) : { open: true };
    case "ArrowLeft":
      return isOpen ? { open: false } : { move: outline.tree.rows[active][PARENT]?.[INDEX] ?? 0 };
    case "Enter":
    case " ":
      return outline.isLeaf(active) ? step(0) : { open: !isOpen };
    default:
      return undefined;
  }
}
