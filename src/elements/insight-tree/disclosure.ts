import { hasImpact } from "../../analysis/tree/describe.js";
import type { Tree } from "../../analysis/tree/grow.js";
import {
  Outline,
  type RevealOptions,
  type View,
  type ViewOptions,
} from "../../analysis/tree/outline.js";
import { findByPath, pathKey, pathOf } from "../../analysis/tree/path.js";
import { INDEX, type TreeRow } from "../../analysis/tree/symbols.js";
import type { Row } from "../../data/table/values.js";

/**
 * Remembers how the rows came to be open, in terms that outlast one tree: the view, then any rule
 * for all rows, then single rows by their path. A tree of new data is opened in the same way.
 */
export class Disclosure {
  outline?: Outline;
  #viewKey?: string;
  #showsCause = false;
  rule?: (outline: Outline) => void;
  readonly #toggled = new Map<string, { path: Row; open: boolean }>();

  /** Follows the tree and the view. A new view starts afresh. Says whether either changed. */
  sync(
    tree: Tree | undefined,
    view: View & ViewOptions & { cause?: string; search?: string },
  ): boolean {
    const viewKey = JSON.stringify(view);
    if (tree === this.outline?.tree && viewKey === this.#viewKey) return false;
    if (this.#viewKey !== undefined && viewKey !== this.#viewKey) this.reset();
    this.#viewKey = viewKey;
    this.#showsCause = !!view.cause;
    if (tree !== this.outline?.tree)
      this.outline =
        tree && new Outline(tree, (index) => this.#showsCause || hasImpact(tree, index));
    const { outline } = this;
    if (!outline) return true;

    outline.update(view, view);
    this.rule?.(outline);
    for (const { path, open } of this.#toggled.values()) {
      const row = findByPath(outline.tree, path);
      if (!row) continue;
      if (open) outline.reveal(row[INDEX]);
      outline.toggle(row[INDEX], open);
    }
    return true;
  }

  /** Forgets everything, so that the next `sync` shows the plain view. */
  reset(): void {
    this.#viewKey = this.rule = undefined;
    this.#toggled.clear();
  }

  toggle(index: number, open: boolean): void {
    const outline = this.outline!;
    const path = pathOf(outline.tree, outline.tree.rows[index]);
    // Deleting first moves the entry to the end, so that toggles replay in the order they happened.
    this.#toggled.delete(pathKey(path));
    this.#toggled.set(pathKey(path), { path, open });
    outline.toggle(index, open);
  }

  toggleAll(open: boolean): void {
    this.setRule((outline) => outline.toggleAll(open));
  }

  show(test: (row: TreeRow) => unknown, options?: RevealOptions): void {
    this.setRule((outline) => outline.show((index) => test(outline.tree.rows[index]), options));
  }

  setRule(rule: (outline: Outline) => void): void {
    this.#toggled.clear();
    this.rule = rule;
    if (this.outline) rule(this.outline);
  }
}
