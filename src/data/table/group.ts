import { finish, inChunks, type Steps } from "../steps.js";
import { countByGroup, type Dictionary, hash, withRoom } from "./dictionary.js";
import { sequence } from "./order.js";

/** The groups that one more column splits a grouping into, numbered by first appearance. */
export interface GroupLevel {
  count: number;
  /** For each group, the group one level up that it belongs to. */
  parents: Int32Array;
  /** For each group, its first row. Any column's value there gives the group's keys. */
  firstRows: Int32Array;
}

export interface Grouping {
  /** For each row, its group at the deepest level. */
  ids: Int32Array;
  /** The number of groups at the deepest level. With no columns, all rows are one group. */
  count: number;
  /** One level for each column. */
  levels: GroupLevel[];
}

/** Groups `length` rows by each column in turn. */
export function groupRows(columns: readonly Dictionary[], length: number): Grouping {
  return finish(groupInSteps(columns, length));
}

export function* groupInSteps(columns: readonly Dictionary[], length: number): Steps<Grouping> {
  const grouper = new Grouper(columns, length);
  const [rows, ids] = [sequence(length), new Int32Array(length)];
  yield* inChunks(0, length, (from, to) => {
    grouper.assign(rows.subarray(from, to), ids.subarray(from, to), to - from);
  });
  return { ids, count: grouper.count, levels: grouper.levels.map((level) => level.trimmed()) };
}

/** Gives rows the ids of their groups, a batch at a time. */
export class Grouper {
  readonly levels: Splitter[];

  /** @param length How many rows there may be in all. */
  constructor(columns: readonly Dictionary[], length: number) {
    this.levels = columns.map((column) => new Splitter(column, length));
  }

  /** The number of groups so far. With no columns, all rows are one group. */
  get count(): number {
    return this.levels.at(-1)?.count ?? 1;
  }

  /** Sets the first `size` of `ids` to the groups of the first `size` of `rows`. */
  assign(rows: Int32Array, ids: Int32Array, size: number): void {
    ids.fill(0, 0, size);
    this.levels.forEach((level, at) =>
      level.split(rows, ids, size, this.levels[at - 1]?.count ?? 1),
    );
  }
}

/** A slot for every possible (group, code) pair is quickest, when that is not many more than rows. */
const ALWAYS_DIRECT = 1 << 16;

/** Splits groups by one more column. A slot holds its group's id plus one, so 0 means "not seen". */
export class Splitter implements GroupLevel {
  count = 0;
  parents: Int32Array = new Int32Array();
  firstRows: Int32Array = new Int32Array();
  #slots: Int32Array = new Int32Array();
  #isHashed = false;

  constructor(
    private readonly column: Dictionary,
    private readonly length: number,
  ) {}

  /** Rewrites `ids`, which are below `groups`, so that rows share one only if they share a code too. */
  split(rows: Int32Array, ids: Int32Array, size: number, groups: number): void {
    const pairs = groups * this.column.values.length;
    const most = Math.min(pairs, this.count + size);
    this.parents = withRoom(this.parents, most);
    this.firstRows = withRoom(this.firstRows, most);
    if (pairs <= Math.max(ALWAYS_DIRECT, 2 * this.length)) {
      this.#slots = withRoom(this.#slots, pairs);
      this.#splitDirect(rows, ids, size);
    } else {
      if (!this.#isHashed || this.#slots.length < 2 * most) this.#rehash(most);
      this.#splitHashed(rows, ids, size);
    }
  }

  trimmed(): GroupLevel {
    const { count, parents, firstRows } = this;
    return { count, parents: parents.slice(0, count), firstRows: firstRows.slice(0, count) };
  }

  #splitDirect(rows: Int32Array, ids: Int32Array, size: number): void {
    const { parents, firstRows } = this;
    const { codes, values } = this.column;
    const [slots, width] = [this.#slots, values.length];
    let { count } = this;
    for (let at = 0; at < size; at++) {
      const slot = ids[at] * width + codes[rows[at]];
      if (slots[slot] === 0) {
        parents[count] = ids[at];
        firstRows[count] = rows[at];
        slots[slot] = ++count;
      }
      ids[at] = slots[slot] - 1;
    }
    this.count = count;
  }

  /** Open addressing with linear probing, in a table that is at most half full. */
  #splitHashed(rows: Int32Array, ids: Int32Array, size: number): void {
    const { parents, firstRows } = this;
    const { codes } = this.column;
    const slots = this.#slots;
    let { count } = this;
    for (let at = 0; at < size; at++) {
      const parent = ids[at];
      const code = codes[rows[at]];
      let slot = hash(parent, code, slots);
      let id = slots[slot] - 1;
      while (id >= 0 && (parents[id] !== parent || codes[firstRows[id]] !== code)) {
        slot = (slot + 1) & (slots.length - 1);
        id = slots[slot] - 1;
      }
      if (id < 0) {
        id = count++;
        parents[id] = parent;
        firstRows[id] = rows[at];
        slots[slot] = count;
      }
      ids[at] = id;
    }
    this.count = count;
  }

  #rehash(most: number): void {
    const slots = (this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * most + 2))));
    this.#isHashed = true;
    for (let id = 0; id < this.count; id++) {
      let slot = hash(this.parents[id], this.column.codes[this.firstRows[id]], slots);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }
}

/** Lists the members of each group, in their original order. `ids` gives each member's group. */
export function membersByGroup<T>(
  ids: Int32Array,
  count: number,
  member: (index: number) => T,
): T[][] {
  const sizes = countByGroup(ids, count);
  const groups = Array.from(sizes, (size) => new Array<T>(size));
  for (let index = ids.length - 1; index >= 0; index--) {
    groups[ids[index]][--sizes[ids[index]]] = member(index);
  }
  return groups;
}
