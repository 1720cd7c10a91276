import { inChunks, type Steps } from "../../data/steps.js";
import { type Column, computeNumbers, describeSkipped } from "../../data/table/column.js";
import type { Dictionary } from "../../data/table/dictionary.js";
import { unknownName } from "../../data/table/names.js";
import { categoryNames, distinctCount } from "../../data/table/roles.js";
import { Table } from "../../data/table/table.js";
import {
  aggregateByCell,
  byUnits,
  type CellTable,
  MAX_GROUPS,
  sortIntoCells,
  sortValues,
} from "../segments/cells.js";
import type { ExplainOptions, RowMeasure, SearchOptions } from "./options.js";

export const DEFAULT_LIMIT = 10;

/** With this many values, nearly all of them on a single row, a column is taken to hold ids. */
const MIN_IDS = 1000;
const ID_SHARE = 0.9;

/** `ExplainOptions`, checked and with the columns read. */
export interface CausePlan {
  groups: { name: string; dictionary: Dictionary }[];
  actual: Float64Array;
  expected: Float64Array;
  counts?: Float64Array;
  direction?: "up" | "down";
  limit: number;
}

export function* planSearch(options: SearchOptions): Steps<CausePlan> {
  const direction = options.direction ?? undefined;
  if (direction !== undefined && direction !== "up" && direction !== "down") {
    throw unknownName("direction", String(direction), ["up", "down"]);
  }
  const limit = options.limit ?? DEFAULT_LIMIT;
  if (!(limit >= 0 && Math.floor(limit) === limit)) {
    throw new RangeError(`\`limit\` must be a whole number, 0 or more, not ${quote(limit)}.`);
  }
  const table = Table.from(options.data);
  yield;
  const actual = yield* readMeasure("actual", options, table);
  const expected = yield* readMeasure("expected", options, table);

  const { counts, guessed = !options.groups } = options;
  const groups: CausePlan["groups"] = [];
  for (const name of yield* groupNames(options, table)) {
    const column = table.column(name);
    const { dictionary } = column;
    yield;
    if (guessed && (yield* tellsSidesApart(dictionary, actual, expected))) continue;
    if (!options.guessed) refuseIds(name, column, counts);
    groups.push({ name, dictionary });
  }
  return { groups, actual, expected, counts, direction, limit };
}

const quote = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

function* groupNames({ groups, actual, expected }: ExplainOptions, table: Table): Steps<string[]> {
  if (groups != null && !Array.isArray(groups)) {
    throw new TypeError(`\`groups\` must be an array of column names, not ${quote(groups)}.`);
  }
  const names = groups
    ? [...new Set(groups.map((name) => table.resolve(String(name))))]
    : yield* defaultGroups(table, [actual, expected]);
  if (names.length > MAX_GROUPS) {
    throw new RangeError(
      `Causes can be sought in at most ${MAX_GROUPS} columns, and this has ${names.length}. ` +
        "List fewer in `groups`.",
    );
  }
  return names;
}

/** The category columns, other than those that are measured. */
export function* defaultGroups(
  table: Table,
  measures: (RowMeasure | undefined)[],
): Steps<string[]> {
  // `categoryNames` cannot pause, so the views that it reads are built first, one at a time.
  for (const name of table.names) {
    const column = table.column(name);
    const { type } = column;
    yield;
    if (type !== "number") void column.dictionary;
    yield;
    if (type === "text") void column.numbers;
    yield;
  }
  const measured = measures.map((measure) => typeof measure === "string" && table.find(measure));
  return categoryNames(table).filter((name) => !measured.includes(name));
}

/** Whether no value has both an actual and an expected, as with the year when two are compared. */
function* tellsSidesApart(
  { codes, values }: Dictionary,
  actual: Float64Array,
  expected: Float64Array,
): Steps<boolean> {
  const sides = new Uint8Array(values.length);
  yield* inChunks(0, codes.length, (from, to) => {
    for (let row = from; row < to; row++) {
      sides[codes[row]] |= (actual[row] ? 0b01 : 0) | (expected[row] ? 0b10 : 0);
    }
  });
  return sides.includes(0b01) && sides.includes(0b10) && !sides.includes(0b11);
}

function refuseIds(name: string, column: Column, counts?: Float64Array): void {
  if (column.dictionary.values.length < MIN_IDS) return;
  const distinct = distinctCount(column);
  const length = counts?.reduce((sum, count) => sum + count, 0) ?? column.length;
  if (distinct < MIN_IDS || distinct < ID_SHARE * length) return;
  const [values, rows] = [distinct, length].map((count) => count.toLocaleString("en"));
  throw new RangeError(
    `\`${name}\` has ${values} different values in ${rows} rows, like an id, so it cannot ` +
      "describe a cause. Leave it out of `groups`.",
  );
}

function* readMeasure(
  option: "actual" | "expected",
  options: ExplainOptions,
  table: Table,
): Steps<Float64Array> {
  const measure = options[option];
  if (typeof measure !== "function" && (typeof measure !== "string" || measure === "")) {
    throw new TypeError(
      `\`${option}\` must be a column name or a function of a row, not ${quote(measure)}.`,
    );
  }
  const name = typeof measure === "string" ? table.resolve(measure) : option;
  const column =
    typeof measure === "string"
      ? table.column(name)
      : yield* computeNumbers(table.length, (row) => measure(table.row(row)));
  const { numbers } = column;
  yield;
  const strays = column.findStrays();
  yield;
  checkNumbers(name, column, typeof measure === "function");
  if (strays) (options.onWarning ?? console.warn)(describeSkipped(name, strays));
  yield;
  return numbers;
}

/** Throws if a column has words and no numbers, or if a function has given nothing. */
export function checkNumbers(name: string, column: Column, isComputed: boolean): void {
  if (column.length === 0 || column.numbers.some((value) => !Number.isNaN(value))) return;
  const example = column.findStrays()?.example.slice(0, 60);
  if (example)
    throw new TypeError(`\`${name}\` must give numbers, not values such as "${example}".`);
  if (!isComputed) return;
  throw new TypeError(`\`${name}\` gave no number for any row. Check the names that it reads.`);
}

/** The cells of a search, each with its totals and its count of rows. */
export interface GapCells extends CellTable<Dictionary & { name: string }> {
  actual: Float64Array;
  expected: Float64Array;
  rows: Float64Array;
}

/** Sums the plan's rows into cells. Dimensions are in order of name, whatever the order of `groups`. */
export function* sumIntoCells(plan: CausePlan): Steps<GapCells> {
  const columns: GapCells["dimensions"] = [];
  for (const { name, dictionary } of plan.groups.toSorted((a, b) => byUnits(a.name, b.name))) {
    columns.push({ name, ...(yield* sortValues(dictionary)) });
  }
  const { length, dimensions, ...runs } = yield* sortIntoCells(columns, plan.actual.length);
  const actual = yield* aggregateByCell("sum", plan.actual, runs);
  const expected = yield* aggregateByCell("sum", plan.expected, runs);
  const rows = plan.counts
    ? yield* aggregateByCell("sum", plan.counts, runs)
    : actual.map((_, cell) => runs.starts[cell + 1] - runs.starts[cell]);
  return { length, dimensions, actual, expected, rows };
}
