import type { Tree } from "./grow.js";
import { INDEX, LEVEL, PARENT } from "./symbols.js";

/** Which rows to show. With both, the rows of either. */
export interface View {
  /** Shows the insights up to this rank, counted from 1. */
  rank?: number;
  /** Shows the levels down to this one. The root is level 0. */
  level?: number;
}

export interface ViewOptions {
  /** Shows only the insight at `rank`, not those before it. */
  exactRank?: boolean;
  /** Counts leaves only, and shows the one at `rank`. Rank 0 is the top leaf too. */
  leaf?: boolean;
  /** Also shows the siblings of each shown row. */
  showSiblings?: boolean;
}

export interface RevealOptions {
  /** Expands each matching row. With `false`, it is shown and its children are not. Default: true. */
  expand?: boolean;
  /** Opens the ancestors of each matching row, so that it can be seen. Default: true. */
  openAncestors?: boolean;
  /** Also shows the siblings of each matching row and of its ancestors. Default: false. */
  showSiblings?: boolean;
}

const OPEN = 1;
/** The row appears when its parent is open. An open row may list only some of its children. */
const LISTED = 2;
const HIGHLIGHTED = 4;

/** Which rows of a tree are open, shown and highlighted. Rows are named by their index. */
export class Outline {
  /** The current insight, if the view has one. */
  current?: number;
  /** The current row's position among the ranks that the view counts: all rows, or the leaves. */
  currentRank?: number;
  /** The index of the row at that rank, which is `current` unless it is no insight. */
  atRank?: number;
  readonly #flags: Uint8Array;
  #visible?: Int32Array;
  #leafRanking?: Int32Array;

  /** Starts with every row shown. */
  constructor(
    readonly tree: Tree,
    /** A row that fails this is shown at its rank, but not highlighted. */
    private readonly isInsight: (index: number) => boolean = () => true,
  ) {
    this.#flags = new Uint8Array(tree.rows.length).fill(OPEN | LISTED);
  }

  /** The rows that can be seen, in tree order. */
  get visible(): Int32Array {
    return (this.#visible ??= this.#findVisible());
  }

  isLeaf(index: number): boolean {
    return this.tree.descendants[index] === 0;
  }

  isOpen(index: number): boolean {
    return !this.isLeaf(index) && (this.#flags[index] & OPEN) !== 0;
  }

  isHighlighted(index: number): boolean {
    return (this.#flags[index] & HIGHLIGHTED) !== 0;
  }

  /** How many children an open row leaves out. */
  unlistedCount(index: number): number {
    let count = 0;
    if (this.isOpen(index)) {
      this.#eachChild(index, (child) => void (this.#flags[child] & LISTED || count++));
    }
    return count;
  }

  /** The indexes of all rows, or of the leaves, from the top insight down. */
  ranking(leaf = false): Int32Array {
    const insights = this.tree.ranking.subarray(0, this.tree.insightCount);
    if (!leaf) return insights;
    return (this.#leafRanking ??= insights.filter((index) => this.isLeaf(index)));
  }

  /** Shows the given ranks and levels, and nothing else. A rank past the last means the last. */
  update({ rank, level }: View, { exactRank, leaf, showSiblings }: ViewOptions = {}): void {
    this.#flags.fill(0);
    this.#visible = this.current = this.currentRank = this.atRank = undefined;
    if (level !== undefined) this.#openLevels(level);
    const ranking = this.ranking(leaf);
    const last = Math.min(Math.floor(leaf && rank === 0 ? 1 : (rank ?? 0)), ranking.length);
    if (last >= 1) {
      this.currentRank = last;
      this.atRank = ranking[last - 1];
      for (const index of ranking.subarray(exactRank || leaf ? last - 1 : 0, last)) {
        this.reveal(index);
        if (this.isInsight(index)) this.#flags[(this.current = index)] |= HIGHLIGHTED;
      }
    }
    if (showSiblings) this.#listChildrenOfOpenRows();
  }

  /** Expands the rows that match and collapses the rest. Highlights stay. */
  show(matches: (index: number) => unknown, options: RevealOptions = {}): void {
    const { expand = true, openAncestors = true, showSiblings = false } = options;
    const flags = this.#flags;
    for (let index = 0; index < flags.length; index++) flags[index] &= HIGHLIGHTED;
    for (let index = 0; index < flags.length; index++) {
      if (!matches(index)) continue;
      if (openAncestors) this.reveal(index);
      if (expand) this.toggle(index, true);
      else this.#list(index);
    }
    if (showSiblings) this.#listChildrenOfOpenRows();
    this.#visible = undefined;
  }

  /** Opens a row with all its children, or closes it. Its ancestors stay as they are. */
  toggle(index: number, open = !this.isOpen(index)): void {
    this.#visible = undefined;
    if (!open) this.#flags[index] &= ~OPEN;
    else {
      this.#flags[index] |= OPEN;
      this.#eachChild(index, (child) => (this.#flags[child] |= LISTED));
    }
  }

  /** Opens every row, or leaves only the root's children in view. Highlights stay. */
  toggleAll(open: boolean): void {
    const flags = this.#flags;
    for (let index = 0; index < flags.length; index++) {
      flags[index] = (flags[index] & HIGHLIGHTED) | (open ? OPEN | LISTED : 0);
    }
    this.toggle(0, true);
  }

  /** Opens a row's ancestors just enough for it to be seen. */
  reveal(index: number): void {
    this.#visible = undefined;
    for (let row = this.tree.rows[index]; row[PARENT]; row = row[PARENT]) this.#list(row[INDEX]);
  }

  /** Shows a row wherever its parent is shown. */
  #list(index: number): void {
    this.#flags[index] |= LISTED;
    const parent = this.tree.rows[index][PARENT];
    if (parent) this.#flags[parent[INDEX]] |= OPEN;
  }

  #openLevels(level: number): void {
    const { rows, descendants } = this.tree;
    for (let index = 0; index < rows.length; index++) {
      if (rows[index][LEVEL] < level) this.toggle(index, true);
      else index += descendants[index];
    }
  }

  #listChildrenOfOpenRows(): void {
    for (let index = 0; index < this.#flags.length; index++) {
      if (this.#flags[index] & OPEN) this.toggle(index, true);
    }
  }

  #eachChild(index: number, visit: (child: number) => void): void {
    const { descendants } = this.tree;
    const last = index + descendants[index];
    for (let child = index + 1; child <= last; child += descendants[child] + 1) visit(child);
  }

  #findVisible(): Int32Array {
    const { descendants } = this.tree;
    const flags = this.#flags;
    const visible = new Int32Array(flags.length);
    let count = 0;
    for (let index = 0; index < flags.length; index++) {
      const listed = index === 0 || flags[index] & LISTED;
      if (listed) visible[count++] = index;
      if (!listed || !(flags[index] & OPEN)) index += descendants[index];
    }
    return visible.subarray(0, count);
  }
}

/** Accepts the short form `update(3)`, and numbers as text, which is what a slider's value is. */
export function toView(view: View | number = {}): View {
  const { rank, level } = typeof view === "object" ? view : { rank: view, level: undefined };
  return { rank: toCount("rank", rank), level: toCount("level", level) };
}

function toCount(option: string, value: unknown): number | undefined {
  if (value == null || value === "") return undefined;
  if (Number(value) >= 0) return Number(value);
  throw new RangeError(`\`${option}\` must be a number, 0 or more, not \`${String(value)}\`.`);
}
