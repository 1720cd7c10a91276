// A database's cells in the form that goes to the page.
import type { ColumnType } from "../../data/table/column.js";
import { Encoder } from "../../data/table/dictionary.js";
import type { WireColumn } from "../../engines/sql/wire.js";
import { LONG_ID } from "../../io/columnar/scalars.js";

/** Drivers give a wide integer as a `bigint` or as its digits. */
export const isLongId = (cell: unknown): boolean =>
  typeof cell !== "number" && Math.abs(Number(cell)) >= LONG_ID;

export function encodeColumn(
  name: string,
  type: ColumnType,
  cells: readonly unknown[],
  strays?: readonly unknown[],
): WireColumn {
  // As in a file, one long id makes its whole column text.
  if (type === "number" && cells.some(isLongId)) type = "text";
  if (type === "number" || type === "date") {
    // JSON writes what is not finite as null.
    const values = cells.map((cell) => (cell === null ? null : Number(cell)));
    const words = strays?.flatMap((text, row): [number, string][] =>
      text === null ? [] : [[row, String(text)]],
    );
    return words ? { name, type, values, strays: words } : { name, type, values };
  }
  const encoder = new Encoder();
  const read = type === "text" ? String : Boolean;
  const codes = cells.map((cell) => encoder.encode(cell === null ? null : read(cell)));
  return { name, type, values: encoder.values, codes };
}
