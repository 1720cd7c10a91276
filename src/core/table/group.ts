import type { Codes, Dictionary } from "./dictionary.js";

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

/**
 * Groups `length` rows by each column in turn.
 * @param onLevel Called as each level is done, so that a caller can throw before the next.
 */
export function groupRows(
  columns: readonly Dictionary[],
  length: number,
  onLevel?: (level: GroupLevel) => void,
): Grouping {
  const ids = new Int32Array(length);
  const levels: GroupLevel[] = [];
  let count = 1;
  for (const column of columns) {
    const level = split(ids, count, column);
    onLevel?.(level);
    levels.push(level);
    count = level.count;
  }
  return { ids, count, levels };
}

/** A slot for every possible (group, code) pair is quickest, when that is not many more than rows. */
const ALWAYS_DIRECT = 1 << 16;

/** Rewrites `ids` so that rows share an id only if they also share a code. */
function split(ids: Int32Array, count: number, { codes, values }: Dictionary): GroupLevel {
  const pairs = count * values.length;
  const most = Math.min(pairs, ids.length);
  const level = { count: 0, parents: new Int32Array(most), firstRows: new Int32Array(most) };
  level.count =
    pairs <= Math.max(ALWAYS_DIRECT, 2 * ids.length)
      ? splitDirect(ids, codes, values.length, new Int32Array(pairs), level)
      : splitHashed(ids, codes, level);
  level.parents = level.parents.slice(0, level.count);
  level.firstRows = level.firstRows.slice(0, level.count);
  return level;
}

/** A slot holds its group's id plus one, which leaves 0 to mean "not seen yet". */
function splitDirect(
  ids: Int32Array,
  codes: Codes,
  width: number,
  slots: Int32Array,
  { parents, firstRows }: GroupLevel,
): number {
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const slot = ids[row] * width + codes[row];
    if (slots[slot] === 0) {
      parents[count] = ids[row];
      firstRows[count] = row;
      slots[slot] = ++count;
    }
    ids[row] = slots[slot] - 1;
  }
  return count;
}

/** The same with open addressing and linear probing, in a table at most two thirds full. */
function splitHashed(ids: Int32Array, codes: Codes, level: GroupLevel): number {
  const { parents, firstRows } = level;
  const bits = Math.ceil(Math.log2(1.5 * ids.length + 2));
  const slots = new Int32Array(2 ** bits);
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const parent = ids[row];
    const code = codes[row];
    let slot = Math.imul(Math.imul(parent, 0x85ebca6b) ^ code, 0x9e3779b1) >>> (32 - bits);
    let id = slots[slot] - 1;
    while (id >= 0 && (parents[id] !== parent || codes[firstRows[id]] !== code)) {
      slot = (slot + 1) & (slots.length - 1);
      id = slots[slot] - 1;
    }
    if (id < 0) {
      id = count++;
      parents[id] = parent;
      firstRows[id] = row;
      slots[slot] = count;
    }
    ids[row] = id;
  }
  return count;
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

/** How many entries of `ids` name each group. */
export function countByGroup(ids: Codes, count: number): Int32Array {
  const sizes = new Int32Array(count);
  for (let index = 0; index < ids.length; index++) sizes[ids[index]]++;
  return sizes;
}
