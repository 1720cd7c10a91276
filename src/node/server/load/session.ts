// What the steps of loading text into DuckDB share: the connection, the limits and the table's columns.
import { RawCells } from "../../../io/sheet/cells/cells.js";
import type { CellGrid } from "../../../io/sheet/cells/grid.js";
import type { Cast } from "./casts.js";
import { listOf } from "./sql.js";

/** Where the work moves from Node to DuckDB. Tests lower these, so that a small file goes the way of a large one. */
export interface Thresholds {
  /** A file of up to this many bytes has its cells and its layout read by the reader itself. */
  smallFile: number;
  /** Files of up to this many bytes in all have each of their values parsed by the reader itself. */
  smallTotal: number;
  /** How many rows a first choice of types rests on, and how many are sampled from a varied column. */
  sampleRows: number;
  /** The most distinct values of one column that the reader is shown at once. */
  distinctValues: number;
  /** The most rows of one file that are checked for being totals, headings or page breaks. */
  suspectRows: number;
}

export const THRESHOLDS: Thresholds = {
  smallFile: 2 ** 19,
  smallTotal: 2 ** 22,
  sampleRows: 4096,
  distinctValues: 200_000,
  suspectRows: 20_000,
};

export interface Session extends Thresholds {
  /** Runs SQL, and gives the rows of its last statement, with integers as numbers. */
  rows<Row extends unknown[] = unknown[]>(sql: string): Promise<Row[]>;
  /** For copies of files that DuckDB cannot read as they are. */
  folder: string;
  signal: AbortSignal;
}

/** The table that the files are loaded into. Its column `file` numbers them from 0. */
export const TABLE = "loaded";

/** A text of a column, how many cells it stands for, and the `rowid` of the first. */
export interface DistinctText {
  text: string;
  weight: number;
  row: number;
}

/**
 * A column of `TABLE` while it loads. A cell that `cast` reads is in `value`, and any other in
 * `text`.
 */
export interface Staged {
  name: string;
  /** The names of two columns in SQL. The second exists only with a `cast`. */
  text: string;
  value: string;
  cast?: Cast;
  /** The texts that the last cast left, if the column is being loaded again. */
  earlier?: DistinctText[];
  /** Whether some cell needs trimming or unwrapping. */
  isPadded?: boolean;
}

export const hasValue = ({ text, value, cast }: Staged): string =>
  cast ? `(${text} IS NOT NULL OR ${value} IS NOT NULL)` : `(${text} IS NOT NULL)`;

/** Gives an empty grid some columns, and the cells of each by its position. Short ones end in blanks. */
export function fill(
  grid: CellGrid,
  columns: { name: string }[],
  cellsOf: (at: number) => unknown[],
) {
  const lists = columns.map((_, at) => cellsOf(at));
  grid.length = Math.max(0, ...lists.map(({ length }) => length));
  for (const [at, values] of lists.entries()) {
    const cells = new RawCells(columns[at].name);
    cells.reserve(grid.length);
    values.forEach((value, row) => cells.set(row, value));
    grid.columns.push(cells);
  }
}

let lookups = 0;

/** SQL for the entry of `values` at the place of `text` in `keys`, or else NULL. Unlike a join, it keeps the rows' order. */
export async function lookUp(
  { rows }: Session,
  text: string,
  keys: readonly string[],
  values: readonly number[],
): Promise<string> {
  if (keys.length === 0) return "CAST(NULL AS DOUBLE)";
  const name = `lookup${lookups++}`;
  await rows(`CREATE TYPE ${name} AS ENUM (SELECT unnest(${listOf(keys, "VARCHAR")}));
    SET VARIABLE ${name} = ${listOf(values, "DOUBLE")}`);
  return `getvariable('${name}')[CAST(enum_code(TRY_CAST(${text} AS ${name})) AS BIGINT) + 1]`;
}
