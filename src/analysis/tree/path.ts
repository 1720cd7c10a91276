import { getField, type Row, setField, toText } from "../../data/table/values.js";
import type { Tree } from "./grow.js";
import { CHILDREN, LEVEL, type TreeRow } from "./symbols.js";

/** Maps each group above and at a row to its value. A blank is `null`, and the root gives `{}`. */
export function pathOf({ plan }: Tree, row: TreeRow): Row {
  const path: Row = {};
  for (const { name } of plan.groups.slice(0, row[LEVEL])) {
    setField(path, name, getField(row, name));
  }
  return path;
}

/** The row with this path, which may come from a tree of other data. */
export function findByPath({ plan, rows }: Tree, path: Row): TreeRow | undefined {
  const depth = Object.keys(path).length;
  if (depth > plan.groups.length) return undefined;
  let row: TreeRow | undefined = rows[0];
  for (const { name } of plan.groups.slice(0, depth)) {
    if (!Object.hasOwn(path, name)) return undefined;
    const wanted = toText(path[name]);
    row = row?.[CHILDREN].find((child) => toText(getField(child, name)) === wanted);
  }
  return row;
}

/** Text that is equal for equal paths. */
export function pathKey(path: Row): string {
  return JSON.stringify(Object.entries(path).map(([name, value]) => [name, toText(value)]));
}

/** A row's path by the data's own columns. Undefined if a group in it is a function. */
export function whereOf({ plan }: Tree, row: TreeRow): Row | undefined {
  const where: Row = {};
  for (const { name, source } of plan.groups.slice(0, row[LEVEL])) {
    if (source === undefined) return undefined;
    setField(where, source, getField(row, name));
  }
  return where;
}
