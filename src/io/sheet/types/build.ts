import type { Column } from "../../../data/table/column.js";
import { Table } from "../../../data/table/table.js";
import type { Reading } from "../../base/reading.js";
import type { CellGrid } from "../cells/grid.js";
import { Sheet } from "../layout/sheet.js";
import { type FirstLook, lookAt, toPlainColumn } from "./plain.js";

/** Gives a grid's columns their names and types. */
export async function toTable(grid: CellGrid, reading: Reading): Promise<Table> {
  const { options, delimiter, pacer, warnings } = reading;
  const { columns, length } = grid;
  const looks: FirstLook[] = [];
  for (const cells of columns) looks.push(await lookAt(cells, pacer));
  const hasOptions = options.types || options.columns || options.decimal || options.missing;
  const isSettled =
    length > 0 &&
    !hasOptions &&
    !(grid instanceof Sheet && grid.lastGap) &&
    // Even `1.234` needs a closer look where the decimal mark may be a comma.
    delimiter !== ";" &&
    columns.every((cells, at) => looks[at] && cells.name && !cells.mayBeUntidy) &&
    new Set(columns.map(({ name }) => name)).size === columns.length &&
    // A last row with a blank may be a note or a total.
    columns.every((cells) => cells.get(length - 1) !== null);
  if (!isSettled) return (await import("./infer.js")).inferTable(grid, looks, reading);

  const named = new Map<string, Column>();
  for (const [at, cells] of columns.entries()) {
    named.set(cells.name, await toPlainColumn(cells, looks[at], length, pacer));
  }
  return Table.fromColumns(named, length, warnings);
}
