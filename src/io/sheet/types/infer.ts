// Type inference for a whole table, loaded only if `lookAt` leaves a column open.
import {
  CodedColumn,
  type Column,
  type ColumnType,
  NumericColumn,
} from "../../../data/table/column.js";
import { Table } from "../../../data/table/table.js";
import { pickColumns, renameColumns, resolveTypes } from "../../base/column-names.js";
import type { Reading } from "../../base/reading.js";
import type { CellGrid } from "../cells/grid.js";
import { parseCells } from "../cells/parsed.js";
import { cleanGrid } from "../layout/clean.js";
import { Sheet } from "../layout/sheet.js";
import { findMarks, keepStrays, type RawColumn, reject, warnOfNearest } from "./candidate.js";
import { chooseDates } from "./dates.js";
import { MonthColumn } from "./months.js";
import { chooseNumbers, type NumberChoice, settleNumbers, warnOfQuotedNumbers } from "./numbers.js";
import { type FirstLook, lookAt, toPlainColumn } from "./plain.js";

/**
 * Cleans a grid that `lookAt` could not settle, and infers the types of its columns.
 * @param firstLooks What `lookAt` made of each column.
 */
export async function inferTable(
  grid: CellGrid,
  firstLooks: FirstLook[],
  reading: Reading,
): Promise<Table> {
  const { columns } = grid;
  const known = new Map(columns.map((cells, at) => [cells, firstLooks[at]]));
  if (await cleanGrid(grid, reading)) known.clear();
  renameColumns(columns, reading);
  const forced = resolveTypes(columns, reading);
  columns.splice(0, columns.length, ...pickColumns(columns, reading));
  const looks: FirstLook[] = [];
  for (const cells of columns) {
    looks.push(known.has(cells) ? known.get(cells) : await lookAt(cells, reading.pacer));
  }
  const inferred = await inferColumns(grid, looks, forced, reading);
  const named = new Map(inferred.map((column, at) => [columns[at].name, column]));
  return Table.fromColumns(named, grid.length, reading.warnings);
}

/** Finds the type of each column from all of its rows. Plain numbers need a second look too. */
export async function inferColumns(
  grid: CellGrid,
  looks: FirstLook[],
  forced: Map<string, ColumnType>,
  reading: Reading,
): Promise<Column[]> {
  const { length } = grid;
  const sheet = grid instanceof Sheet ? grid : undefined;
  const candidates = grid.columns.map((cells): RawColumn => ({
    cells,
    length,
    forced: forced.get(cells.name),
    isStrict: !sheet || sheet.isExport,
    from1904: sheet?.from1904 ?? false,
    marks: new Map(),
    excused: 0,
    reading,
  }));

  // Numbers come first, for all columns: one column's decimal mark may settle another's.
  const isSettled = (at: number) =>
    looks[at] !== undefined && looks[at] !== "number" && !candidates[at].forced;
  const choices: (NumberChoice | undefined)[] = [];
  for (const [at, candidate] of candidates.entries()) {
    if (!isSettled(at)) await findMarks(candidate);
    const mayBeNumber = !isSettled(at) && (candidate.forced ?? "number") === "number";
    choices.push(mayBeNumber ? await chooseNumbers(candidate) : undefined);
  }
  const marks = new Set(choices.flatMap((choice) => choice?.shown ?? []));

  await warnOfQuotedNumbers(candidates.filter((_, at) => !isSettled(at) && !choices[at]));

  const columns: Column[] = [];
  for (const [at, candidate] of candidates.entries()) {
    const choice = choices[at];
    if (isSettled(at)) {
      columns.push(await toPlainColumn(candidate.cells, looks[at], length, reading.pacer));
    } else if (!choice) columns.push(await toOtherColumn(candidate));
    else {
      const parsed = await settleNumbers(candidate, choice, marks);
      const strays = await keepStrays(candidate, parsed, "number");
      columns.push(new NumericColumn("number", parsed.data, strays));
    }
  }
  return columns;
}

async function toOtherColumn(candidate: RawColumn): Promise<Column> {
  const { cells, length, forced, reading } = candidate;
  const dates = (forced ?? "date") === "date" && (await chooseDates(candidate));
  if (dates) {
    const Dates = dates.areMonths ? MonthColumn : NumericColumn;
    return new Dates("date", dates.data, await keepStrays(candidate, dates, "date"));
  }
  const booleans = (forced ?? "boolean") === "boolean" && (await toBooleanColumn(candidate));
  if (booleans) return booleans;
  await warnOfNearest(candidate);
  return toPlainColumn(cells, "text", length, reading.pacer);
}

async function toBooleanColumn(candidate: RawColumn): Promise<Column | undefined> {
  const { cells, length, forced, isStrict, reading } = candidate;
  const [no, yes] = forced
    ? [/^(false|no?|f|0)$/i, /^(true|y(es)?|t|1)$/i]
    : [/^false$/i, /^true$/i];
  const fromText = (text: string) => (yes.test(text) ? 1 : no.test(text) ? 0 : NaN);
  const isText = (code: number) =>
    cells.verbatim[code] || (isStrict && typeof cells.values[code] === "string");
  const parsed = await parseCells(
    cells,
    length,
    reading.pacer,
    (text, code) => (!forced && isText(code) ? NaN : fromText(text)),
    (row) => fromText(String(cells.numbers![row])),
  );
  if (!forced && (parsed.read === 0 || parsed.strays > 0))
    return reject(candidate, "boolean", parsed);
  if (parsed.strays > 0) {
    await keepStrays(candidate, parsed, "boolean");
    return undefined;
  }
  const codes = new Uint8Array(length);
  await reading.pacer.inBlocks(length, (from, to) => {
    for (let row = from; row < to; row++) codes[row] = parsed.data[row] + 1 || 0;
  });
  return new CodedColumn("boolean", { codes, values: [null, false, true] });
}
