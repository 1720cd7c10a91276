import type { Row } from "../../data/table/values.js";

// Symbols cannot clash with column names. Registered ones also agree between copies of the library.

/** The child rows. */
export const CHILDREN = Symbol.for("g1.CHILDREN");
/** How many rows lie under this one, at any depth. */
export const DESCENDANT_COUNT = Symbol.for("g1.DESCENDANT_COUNT");
/** The row's own group value: `totalGroup` at the root, and "(blank)" for blanks. */
export const GROUP = Symbol.for("g1.GROUP");
/** From 0 at the best impact value in the tree to 1 at the worst. */
export const IMPACT = Symbol.for("g1.IMPACT");
/** The row's position in the tree array. */
export const INDEX = Symbol.for("g1.INDEX");
/** 0 at the root, 1 for its children, and so on. */
export const LEVEL = Symbol.for("g1.LEVEL");
/** The parent row; `undefined` at the root. */
export const PARENT = Symbol.for("g1.PARENT");
/** 1 for the top insight. */
export const RANK = Symbol.for("g1.RANK");
/** From 0 to 1: how late a reader who follows the good news reaches this row. */
export const SURPRISE = Symbol.for("g1.SURPRISE");
/** The DOM node that `insightTree()` drew for this row. */
export const NODE = Symbol.for("g1.NODE");
/** Whether `insightTree()` shows this row expanded. */
export const OPEN = Symbol.for("g1.OPEN");
/** Whether `insightTree()` shows this row. */
export const SHOWN = Symbol.for("g1.SHOWN");

/** A node of the tree: the group values down to its level, its metrics, and the symbols. */
export interface TreeRow extends Row {
  [CHILDREN]: TreeRow[];
  [DESCENDANT_COUNT]: number;
  [GROUP]: unknown;
  [IMPACT]: number;
  [INDEX]: number;
  [LEVEL]: number;
  [PARENT]: TreeRow | undefined;
  [RANK]: number;
  [SURPRISE]: number;
}
