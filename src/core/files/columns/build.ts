import { CodedColumn, type Column, NumericColumn } from "../../table/column.js";
import { Table } from "../../table/table.js";
import type { Grid } from "../grid.js";
import type { Pacer } from "../pacer.js";
import type { Reading } from "../reading.js";
import { Sheet } from "../sheet.js";
import type { Cells } from "./cells.js";
import { parseIsoDate } from "./iso-date.js";

/** Lets through every spelling of a number, date, boolean or blank, and little ordinary text. */
const MAY_BE_TYPED =
  /^\P{L}*(\d|$)|\p{Sc}|^([A-Z]{3}|Rs|kr)[-.\s]*\d|[ /.-]\d{4}\b|\d, ?\d\d$|^(true|false|#?n\/?a|nan|null|none)$/iu;

/** Over large numbers, these names may mean phone numbers or Excel's counts of days. */
const TELLING_NAME = /phone|fax|tel|mobile|da[ty]/i;

/** Gives a grid's columns their names and types. */
export async function toTable(grid: Grid, reading: Reading): Promise<Table> {
  const names = new Set(grid.columns.map(({ name }) => name));
  if (grid instanceof Sheet && names.size === 0) throw new Error(`${reading.subject} is empty.`);
  if (names.has("") || names.size < grid.columns.length) {
    (await import("./rename.js")).renameColumns(grid, reading);
  }
  if (grid instanceof Sheet && grid.mayEndInTotal) {
    await (await import("./totals.js")).dropTotals(grid, reading);
  }

  const { options, delimiter, pacer } = reading;
  const { length } = grid;
  const plain: (Column | undefined)[] = [];
  for (const cells of options.types ? [] : grid.columns) {
    plain.push(await toPlainColumn(cells, length, pacer));
  }
  // Even `1.234` needs a closer look where the decimal mark may be a comma.
  const isSettled = !options.types && !options.decimal && delimiter !== ";" && plain.every(Boolean);
  const columns = isSettled
    ? (plain as Column[])
    : await (await import("./infer.js")).inferColumns(grid, plain, reading);
  const named = columns.map((column, at) => [grid.columns[at].name, column] as const);
  return Table.fromColumns(new Map(named), length, reading.warnings);
}

/** The column, if it is all plain numbers, all ISO dates or plainly text. */
async function toPlainColumn(
  cells: Cells,
  length: number,
  pacer: Pacer,
): Promise<Column | undefined> {
  const { values, counts, codes, numbers, numberCount, verbatim } = cells;
  const isTelling = TELLING_NAME.test(cells.name) && (numbers?.find(Boolean) ?? 0) >= 30_000;
  if (numbers && values.length === 1 && !isTelling) {
    await pacer.pause();
    return new NumericColumn("number", numbers.slice(0, length));
  }

  const times = new Float64Array(values.length);
  let [filled, typed, dates] = [numberCount, numberCount, 0];
  await pacer.inBlocks(values.length, (from, to) => {
    for (let code = from; code < to; code++) {
      const text = String(values[code]);
      times[code] = verbatim[code] ? NaN : parseIsoDate(text);
      filled += counts[code];
      if (!Number.isNaN(times[code])) dates += counts[code];
      else if (MAY_BE_TYPED.test(text)) typed += counts[code];
    }
  });
  if ((typed + dates) * 2 <= filled) return toTextColumn(cells, length, pacer);
  if (dates < filled) return undefined;

  const data = new Float64Array(length);
  await pacer.inBlocks(length, (from, to) => {
    for (let row = from; row < to; row++) data[row] = times[codes[row]];
  });
  return new NumericColumn("date", data);
}

/** Every cell as the file had it. This uses up `cells`. */
export async function toTextColumn(cells: Cells, length: number, pacer: Pacer): Promise<Column> {
  await pacer.inBlocks(cells.numbers ? length : 0, (from, to) => {
    for (let row = from; row < to; row++) {
      if (cells.isNumber(row)) cells.setValue(row, cells.get(row));
    }
  });
  return new CodedColumn("text", { codes: cells.codes.slice(0, length), values: cells.values });
}
