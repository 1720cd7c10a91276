// Groups rows into cells: one for each combination of values that occurs. Values and cells are
// sorted, so a search of the cells does not depend on the order of the rows.
import { CHUNK, inChunks, type Steps } from "../../data/steps.js";
import { aggregate, withoutNoise } from "../../data/table/aggregate.js";
import { gather } from "../../data/table/column.js";
import {
  type Codes,
  countByGroup,
  createCodes,
  type Dictionary,
} from "../../data/table/dictionary.js";
import { sequence } from "../../data/table/order.js";
import { toText } from "../../data/table/values.js";

/** The most columns that a search may combine. */
export const MAX_GROUPS = 20;

/** A sparse contingency table. Each dimension has one code for each of the `length` cells. */
export interface CellTable<Column extends Dictionary = Dictionary> {
  length: number;
  dimensions: Column[];
}

/** The rows of cell `i` are `order[starts[i]]` up to, but not including, `order[starts[i + 1]]`. */
export interface CellRows {
  order: Int32Array;
  starts: Int32Array;
}

/** The error for a search that would take too long. `goal` is what it seeks, such as "causes". */
export function overBudget({ dimensions, length }: CellTable, goal: string): RangeError {
  return new RangeError(
    `${dimensions.length} columns, whose values occur in ${length.toLocaleString("en")} ` +
      `combinations, are too many to search for ${goal}. List fewer in \`groups\`, or filter the data.`,
  );
}

/** Compares text by UTF-16 code units, which gives the same order in every locale. */
export const byUnits = (a: string, b: string): number => Number(a > b) - Number(a < b);

/**
 * Groups rows that have equal codes in every column. Unlike `groupRows`, which numbers groups in
 * order of appearance, this sorts them. The `dimensions` are the columns, with one code a cell.
 */
export function* sortIntoCells<Column extends Dictionary>(
  columns: readonly Column[],
  rows: number,
): Steps<CellTable<Column> & CellRows> {
  let order = sequence(rows);
  for (const column of columns.toReversed()) ({ order } = yield* sortByCode(order, column));
  const starts = yield* findRuns(order, columns);
  const length = starts.length - 1;
  yield;
  const firstRows = gather<Int32Array>(order, starts.subarray(0, length), new Int32Array(length));
  const dimensions: Column[] = [];
  for (const column of columns) {
    yield;
    const codes = gather(column.codes, firstRows, createCodes(length, column.values.length));
    dimensions.push({ ...column, codes });
  }
  return { length, dimensions, order, starts };
}

/** The same column with only the values in use, coded in the order of their text. */
export function* sortValues({ codes, values }: Dictionary): Steps<Dictionary> {
  const counts = countByGroup(codes, values.length);
  yield;
  const texts = values.map(toText);
  const used = [...values.keys()].filter((code) => counts[code] > 0);
  used.sort((a, b) => byUnits(texts[a], texts[b]));
  const recoded = createCodes(values.length, used.length);
  used.forEach((code, rank) => (recoded[code] = rank));
  yield;
  return {
    codes: gather(recoded, codes, createCodes(codes.length, used.length)),
    values: used.map((code) => values[code]),
  };
}

/** A stable counting sort of distinct rows by their codes. `starts` has an entry for each code. */
export function* sortByCode(rows: Int32Array, { codes, values }: Dictionary): Steps<CellRows> {
  yield;
  const own =
    rows.length === codes.length ? codes : gather(codes, rows, new Int32Array(rows.length));
  const starts = new Int32Array(values.length + 1);
  countByGroup(own, values.length).forEach(
    (count, code) => (starts[code + 1] = starts[code] + count),
  );
  const [next, order] = [starts.slice(), new Int32Array(rows.length)];
  yield* inChunks(0, rows.length, (from, to) => scatter(rows, from, to, codes, next, order));
  return { order, starts };
}

/** Copies a range of `items` to `target`, each to the `next` free place for its code. */
export function scatter(
  items: Int32Array,
  from: number,
  to: number,
  codes: Codes,
  next: Int32Array,
  target: Int32Array,
): void {
  for (let at = from; at < to; at++) target[next[codes[items[at]]]++] = items[at];
}

/** Where in `order` each run of rows with equal values starts, and then where the last one ends. */
function* findRuns(order: Int32Array, columns: readonly Dictionary[]): Steps<Int32Array> {
  const differs = new Uint8Array(order.length).fill(1, 0, 1);
  for (const { codes } of columns) {
    yield* inChunks(1, order.length, (from, to) => {
      for (let at = from; at < to; at++) {
        if (codes[order[at]] !== codes[order[at - 1]]) differs[at] = 1;
      }
    });
  }
  const starts = new Int32Array(order.length + 1);
  let count = 0;
  yield* inChunks(0, order.length, (from, to) => {
    for (let at = from; at < to; at++) if (differs[at]) starts[count++] = at;
  });
  starts[count] = order.length;
  return starts.subarray(0, count + 1);
}

/** Aggregates a number of each row into one for each cell, a chunk of rows at a time. */
export function* aggregateByCell(
  how: "sum" | "min" | "max",
  numbers: Float64Array,
  { order, starts }: CellRows,
): Steps<Float64Array> {
  const sums = new Float64Array(starts.length - 1);
  for (let first = 0, last = 0; first < sums.length; first = last) {
    const start = starts[first];
    while (last < sums.length && starts[last] - start < CHUNK) last++;
    const ids = new Int32Array(starts[last] - start);
    for (let run = first; run < last; run++) {
      for (let at = starts[run]; at < starts[run + 1]; at++) ids[at - start] = run - first;
    }
    const rows = order.subarray(start, starts[last]);
    const values = gather<Float64Array>(numbers, rows, new Float64Array(rows.length));
    yield;
    const totals = aggregate(how, values, ids, last - first);
    for (let run = first; run < last; run++) sums[run] = totals.get(run - first);
  }
  return sums;
}

/** The sum of `numbers` over some cells. */
export function sumOver(numbers: Float64Array, cells: Int32Array): number {
  const values = gather<Float64Array>(numbers, cells, new Float64Array(cells.length));
  return aggregate("sum", values, new Int32Array(cells.length), 1).get(0);
}

/** `actual − expected`, or 0 if the two differ only by rounding error. */
export const gapOf = ({ actual, expected }: { actual: number; expected: number }): number =>
  withoutNoise(actual - expected, Math.abs(actual) + Math.abs(expected));
