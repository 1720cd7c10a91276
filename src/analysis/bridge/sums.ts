// Asks the engine for each side's sums, by every group at once.
import { call, type Expression, keyOf, literal } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import type { Column } from "../../data/table/column.js";
import type { Table } from "../../data/table/table.js";
import { ask, COUNT, type Dataset } from "../../query/dataset.js";
import { aggregateOf } from "../../query/model/aggregates.js";
import type { Field, Measure } from "../../query/model/query.js";
import { MAX_BANDS, widthFor } from "./bands.js";
import { asCount, EACH_ROW, type Fraction } from "./fraction.js";
import type { BridgeGroup } from "./groups.js";

/**
 * The sufficient statistics of a side's rows, where a row has a numerator y and a denominator d. In
 * a plain sum d is 1. The sums of products give the variances.
 */
export const SUMS = ["rows", "y", "d", "yy", "yd", "dd"] as const;

/** The most combinations of values on one side. Each takes about 200 bytes. */
export const MAX_CELLS = 500_000;

/** Up to this many rows, a column of amounts is fetched as it is and cut into bands in the page. */
const MAX_UNBINNED = 100_000;

export interface SideRequest {
  name: string;
  where: Measure["where"];
  fraction: Fraction;
}

export interface SideSums {
  length: number;
  keys: Column[];
  /** In the order of `SUMS`. */
  sums: Float64Array[];
  /** The minimum and the maximum of y. Undefined for a count. */
  extremes?: Float64Array[];
}

/** The field to group by. In a long table, a column with many numbers is binned by the engine. */
export function toField(
  { name, value, isOrdered, distinct, numbers }: BridgeGroup,
  rows: number,
): Field {
  if (!isOrdered || distinct <= MAX_BANDS || rows <= MAX_UNBINNED) return { name, value };
  return { name, value: call("bin", value, literal(widthFor(numbers, MAX_BANDS))) };
}

/**
 * Fetches one side's sums. The side's filter goes in `where`, which every engine can apply before
 * it groups. The side's name goes in the measures' names, so that the cache sees a change of period
 * as one query whose filter has moved.
 * @returns Undefined if there are over `MAX_CELLS` combinations.
 */
export function* fetchSums(
  dataset: Dataset,
  side: SideRequest,
  fields: readonly Field[],
  signal?: AbortSignal,
): Steps<SideSums | undefined> {
  const { numerator: y, denominator: d = EACH_ROW } = side.fraction;
  const values = [COUNT.value, total(y), total(d), product(y, y), product(y, d), product(d, d)];
  if (!asCount(y)) values.push(aggregateOf("min", y), aggregateOf("max", y));
  const measures = values.map((value, at) => ({ name: side.name + at, value }));
  const by = fields.map(({ value }, at) => ({ name: `key${at}`, value }));
  const query = { where: side.where, by, measures, mostGroups: MAX_CELLS };
  let table: Table;
  try {
    ({ table } = yield* ask(dataset, query, signal));
  } catch (error) {
    if (error instanceof RangeError && /groups/.test(error.message)) return undefined;
    throw error;
  }
  if (table.length > MAX_CELLS) return undefined;
  const figures: Float64Array[] = [];
  for (const { name } of measures) figures.push(yield* table.column(name).build("numbers"));
  return {
    length: table.length,
    keys: by.map(({ name }) => table.column(name)),
    sums: figures.slice(0, SUMS.length),
    extremes: asCount(y) ? undefined : figures.slice(SUMS.length),
  };
}

/** The aggregate that adds up a value of a row: a count if the value is only ever 0 or 1. */
export const total = (value: Expression): Expression =>
  asCount(value) ?? aggregateOf("total", value);

/** The aggregate Σab. If `b` is 1 wherever `a` is a number, that is simply Σa. */
function product(a: Expression, b: Expression): Expression {
  const count = asCount(b);
  const isOneWhereNeeded =
    b === EACH_ROW || (count && (a === b || keyOf(count) === keyOf(aggregateOf("numbers", a))));
  return isOneWhereNeeded ? total(a) : aggregateOf("total", call("*", a, b));
}
