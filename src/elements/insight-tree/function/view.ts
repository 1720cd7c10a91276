import type { Tree } from "../../../analysis/tree/grow.js";
import type { SubtotalOptions } from "../../../analysis/tree/options.js";
import {
  Outline,
  type RevealOptions,
  toView,
  type View,
  type ViewOptions,
} from "../../../analysis/tree/outline.js";
import { buildTree } from "../../../analysis/tree/subtotal.js";
import {
  CHILDREN,
  INDEX,
  NODE,
  OPEN,
  SHOWN,
  type TreeRow,
} from "../../../analysis/tree/symbols.js";
import { selectElement } from "../../shared/dom/select.js";
import { drawTable } from "./table.js";
import { indexOfNode, indexOfTarget, ROW_SELECTOR } from "./targets.js";

/** A tree row once it is drawn. `NODE` is missing if a custom `render` left the row out. */
export interface DrawnRow extends TreeRow {
  [NODE]?: Element;
  [OPEN]?: boolean;
  [SHOWN]?: boolean;
}

export interface InsightTreeOptions extends SubtotalOptions {
  /** Draws the rows, each as a node with `data-insight-level` and `data-insight-rank`. */
  render?: (element: Element, options: InsightTreeOptions & { tree: DrawnRow[] }) => unknown;
}

export interface ClassOptions {
  /** Default: "insight-hidden". */
  hiddenClass?: string;
  /** Default: "insight-closed". */
  closedClass?: string;
}

/** Decides something about a row. `node` is missing for a row that is not in the DOM. */
export type RowTest = (row: DrawnRow, node: Element | undefined) => unknown;

/** What `insightTree()` returns. Its methods chain. */
export class InsightTreeView {
  /** The rows, in tree order. */
  readonly tree: DrawnRow[];
  readonly #element: Element;
  readonly #outline: Outline;
  #hiddenClass = "insight-hidden";
  #closedClass = "insight-closed";

  /** @internal */
  constructor(element: Element, options: InsightTreeOptions) {
    const tree = buildTree(options);
    this.tree = tree.rows;
    addNodeFields(tree);
    this.#element = element;
    this.#outline = new Outline(tree);
    if (options.render) options.render(element, { ...options, tree: tree.rows });
    else drawTable(element, tree);

    for (const node of element.querySelectorAll(ROW_SELECTOR)) {
      const index = indexOfNode(tree, node);
      if (index === undefined) {
        throw new Error("`render` must give each row a `data-insight-rank` of `row[RANK]`.");
      }
      this.tree[index][NODE] = node;
      node.classList.toggle("insight-leaf", this.#outline.isLeaf(index));
    }
    this.#paint();
    views.get(element)?.dispose();
    views.set(element, this);
    element.addEventListener("click", this.#onClick);
  }

  /** Shows the top insights up to `rank`, the levels down to `level`, or both. */
  update(view?: View | number, options: ViewOptions & ClassOptions = {}): this {
    const outline = this.#outline;
    outline.update(toView(view), options);
    this.classed("insight-current", (row) => row[INDEX] === outline.current);
    this.classed("insight-highlight", (row) => outline.isHighlighted(row[INDEX]));
    return this.#paint(options);
  }

  /** Shows the nth ranked leaf, counted from 1. */
  updateLeaf(rank: number): this {
    return this.update(rank, { leaf: true });
  }

  /** Expands the rows that pass the test, and collapses the rest. */
  show(test: RowTest, options: RevealOptions & ClassOptions = {}): this {
    this.#outline.show((index) => test(this.tree[index], this.tree[index][NODE]), options);
    return this.#paint(options);
  }

  /** Expands or collapses one row, given as its node or itself. Its ancestors stay as they are. */
  toggle(target: Element | TreeRow, open?: boolean): this {
    this.#outline.toggle(indexOfTarget(this.#outline.tree, target), open);
    return this.#paint();
  }

  /** Gives a class to the rows that pass the test, and takes it from the rest. */
  classed(className: string, test: RowTest): this {
    for (const row of this.tree) row[NODE]?.classList.toggle(className, !!test(row, row[NODE]));
    return this;
  }

  /** Stops answering clicks. What was drawn stays. */
  dispose(): void {
    this.#element.removeEventListener("click", this.#onClick);
  }

  readonly #onClick = ({ target }: Event): void => {
    const node = (target as Element).closest(ROW_SELECTOR);
    const control = (target as Element).closest("a, button, input, select, textarea, label");
    const isOwnControl = node?.contains(control) && !control?.matches(".insight-toggle");
    if (node && this.#element.contains(node) && !isOwnControl) this.toggle(node);
  };

  #paint({ hiddenClass, closedClass }: ClassOptions = {}): this {
    const outline = this.#outline;
    if (hiddenClass) this.classed(this.#hiddenClass, () => false).#hiddenClass = hiddenClass;
    if (closedClass) this.classed(this.#closedClass, () => false).#closedClass = closedClass;
    for (const row of this.tree) row[SHOWN] = false;
    for (const index of outline.visible) this.tree[index][SHOWN] = true;
    this.tree.forEach((row, index) => {
      const open = outline.isOpen(index);
      const node = row[NODE];
      node?.classList.toggle(this.#hiddenClass, !row[SHOWN]);
      node?.classList.toggle(this.#closedClass, !open && !outline.isLeaf(index));
      if (open !== row[OPEN] && !outline.isLeaf(index)) {
        node?.querySelector("button.insight-toggle")?.setAttribute("aria-expanded", String(open));
      }
      row[OPEN] = open;
    });
    return this;
  }
}

/**
 * In @gramex/insighttree, `[CHILDREN]` held `{ metrics, children }` in place of rows. A row answers
 * to both names, unless a group or a metric has one. They are not enumerable, so a copy of it lacks them.
 */
function addNodeFields({ plan, rows }: Tree): void {
  const taken = [...plan.groups, ...plan.metrics].map(({ name }) => name);
  for (const row of rows) {
    for (const [name, value] of Object.entries({ metrics: row, children: row[CHILDREN] })) {
      if (taken.includes(name)) continue;
      Object.defineProperty(row, name, { value, writable: true, configurable: true });
    }
  }
}

/** The view that each element holds, so that drawing again replaces it. */
const views = new WeakMap<Element, InsightTreeView>();

/**
 * Draws a ranked tree into the page's own DOM, one node for each row. Style it with
 * `g1-elements/insighttree.css`. Calling it again on the same element replaces the tree.
 */
export function insightTree(
  target: string | Element,
  options: InsightTreeOptions,
): InsightTreeView {
  return new InsightTreeView(selectElement(target), options);
}
