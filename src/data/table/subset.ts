import type { Column } from "./column.js";
import type { Table } from "./table.js";

function agree(whole: Column, row: number, part: Column, at: number): boolean {
  const [a, b] = [whole.get(row), part.get(at)];
  return Object.is(a, b) || (a instanceof Date && b instanceof Date && Object.is(+a, +b));
}

/**
 * Marks the rows of a table that a filter kept. A filter keeps the order, and treats equal rows
 * alike, so one pass over both tables finds them.
 */
export function markKept(whole: Table, part: Table): Uint8Array {
  const pairs = whole.names.map((name) => [whole.column(name), part.column(name)]);
  const kept = new Uint8Array(whole.length);
  for (let row = 0, at = 0; row < whole.length && at < part.length; row++) {
    if (!pairs.every(([all, some]) => agree(all, row, some, at))) continue;
    kept[row] = 1;
    at++;
  }
  return kept;
}
