import type { Pacer } from "../../data/pacer.js";
import type { Column } from "../../data/table/column.js";
import { isBlank, toText } from "../../data/table/values.js";

/** The table to write, in the form that every writer takes. */
export interface Export {
  names: readonly string[];
  columns: readonly Column[];
  length: number;
  pacer: Pacer;
}

/** A cell to write. A nested value is an `object`. */
export type ExportValue = string | number | boolean | Date | object | null;

const CELLS_IN_BLOCK = 4096;

/** Turns each row into text, and passes the text on a block of rows at a time. */
export async function writeRows(
  { columns, length, pacer }: Export,
  toLine: (values: ExportValue[], row: number) => string,
  write: (text: string) => void,
): Promise<void> {
  const writeBlock = (from: number, to: number) => {
    let text = "";
    for (let row = from; row < to; row++) {
      const values = columns.map((column) => toValue(column.get(row)));
      text += toLine(values, row);
    }
    write(text);
  };
  await pacer.inBlocks(length, writeBlock, Math.ceil(CELLS_IN_BLOCK / (columns.length || 1)));
}

function toValue(cell: unknown): ExportValue {
  if (isBlank(cell)) return null;
  const fits = typeof cell === "object" || typeof cell === "boolean" || Number.isFinite(cell);
  return fits ? (cell as ExportValue) : toText(cell);
}

/** Spells a number in full. From `limit` up it gets an exponent, or it would read as an id. */
export function spellNumber(value: number, limit: number): string {
  return Math.abs(value) >= limit ? value.toExponential() : String(value);
}
