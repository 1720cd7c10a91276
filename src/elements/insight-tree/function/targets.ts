// Finds the row of a tree that a caller or a click means.
import type { Tree } from "../../../analysis/tree/grow.js";
import { INDEX, type TreeRow } from "../../../analysis/tree/symbols.js";

export const ROW_SELECTOR = "[data-insight-level]";

/** The index of the row that a drawn node stands for. */
export function indexOfNode(tree: Tree, node: Element): number | undefined {
  return tree.ranking[Number(node.getAttribute("data-insight-rank")) - 1];
}

/** The index of a tree row, or of the row that a DOM node belongs to. */
export function indexOfTarget(tree: Tree, target: TreeRow | Element): number {
  const node = target instanceof Element ? target.closest(ROW_SELECTOR) : undefined;
  const index = node ? indexOfNode(tree, node) : (target as TreeRow | null)?.[INDEX];
  if (index !== undefined && (node || tree.rows[index] === target)) return index;
  throw new Error("`toggle` needs one of this tree's rows, or its DOM node.");
}
