// Every aggregate: what it takes, how it merges, and how the page and a database work it out.
// The parser, the planner, the engines and the handler all read this table, and have no list of their own.
import {
  type Aggregate,
  aggregatesIn,
  call,
  type Expression,
  literal,
} from "../../data/expression/expression.js";
import type { ColumnType } from "../../data/table/column.js";
import {
  distinctCount,
  extreme,
  fromSums,
  fromValues,
  type Kernel,
  valueCount,
} from "./kernels.js";

/** An aggregate's argument in SQL. Rows that the measure leaves out are `NULL` in all of these. */
export interface SqlOperand {
  dialect: "duckdb" | "postgres" | "clickhouse";
  /** The argument as a double. */
  number(): string;
  /** The group's sum, as accurate as the page's. */
  sum(): string;
  /** How many of the group's rows have a number, or any value, or how many different values they have. */
  count(of: "numbers" | "values" | "distinct"): string;
  /** The group's first (1) or last (−1) text in the page's order. Undefined unless the result is to be text. */
  firstText(direction: number): string | undefined;
}

export interface AggregateRule {
  /**
   * `numbers` gives a number. `quantities` also takes dates, and then gives a date. `ordered` also
   * takes text, and then gives text. `anything` gives a count.
   */
  takes: "numbers" | "quantities" | "ordered" | "anything";
  /** Only the library uses it. An author cannot write its name. */
  isInternal?: boolean;
  /** The result for a group with no values. Default: a blank. */
  empty?: 0;
  /** For an additive aggregate: what one row's value adds to it. */
  term?(value: Expression): Expression;
  /** The aggregate that merges the results of smaller groups. */
  merge?: string;
  /** In place of `merge`: the result from other aggregates of the same argument, which do merge. */
  parts?(part: (name: string) => Expression): Expression;
  kernel: Kernel;
  sql(operand: SqlOperand): string;
}

const oneUnlessBlank = (value: Expression) =>
  call("if", call("isblank", value), literal(0), literal(1));

/**
 * An aggregate with neither `merge` nor `parts` is holistic. It is never pre-aggregated: the planner
 * asks the engine for each set of groups that a view shows.
 */
export const AGGREGATES: Readonly<Record<string, AggregateRule>> = {
  sum: {
    takes: "numbers",
    term: (value) => value,
    merge: "sum",
    kernel: fromSums((sum, count) => (count > 0 ? sum : NaN)),
    sql: (x) => x.sum(),
  },
  avg: {
    takes: "quantities",
    parts: (part) => call("/", part("sum"), part("numbers")),
    kernel: fromSums((sum, count) => sum / count),
    sql: (x) => `(${x.sum()} / nullif(${x.count("numbers")}, 0))`,
  },
  min: {
    takes: "ordered",
    merge: "min",
    kernel: extreme(1),
    sql: (x) => x.firstText(1) ?? `min(${x.number()})`,
  },
  max: {
    takes: "ordered",
    merge: "max",
    kernel: extreme(-1),
    sql: (x) => x.firstText(-1) ?? `max(${x.number()})`,
  },
  median: {
    takes: "quantities",
    kernel: fromValues(median),
    sql: (x) =>
      x.dialect === "clickhouse"
        ? `quantileExactInclusive(0.5)(${x.number()})`
        : `percentile_cont(0.5) WITHIN GROUP (ORDER BY ${x.number()})`,
  },
  count: {
    takes: "anything",
    empty: 0,
    term: oneUnlessBlank,
    merge: "total",
    kernel: valueCount,
    sql: (x) => x.count("values"),
  },
  distinct: { takes: "anything", empty: 0, kernel: distinctCount, sql: (x) => x.count("distinct") },
  /** A sum that is 0, and not a blank, for no values. */
  total: {
    takes: "numbers",
    isInternal: true,
    empty: 0,
    term: (value) => value,
    merge: "total",
    kernel: fromSums((sum) => sum),
    sql: (x) => `coalesce(${x.sum()}, 0)`,
  },
  /** How many values a sum takes in, which leaves out any words among them. */
  numbers: {
    takes: "anything",
    isInternal: true,
    empty: 0,
    term: (value) => oneUnlessBlank(call("abs", value)),
    merge: "total",
    kernel: fromSums((_, count) => count),
    sql: (x) => x.count("numbers"),
  },
};

/** The middle value, or halfway between the two in the middle. */
function median(values: Float64Array, counts: Float64Array): number {
  const half = counts.reduce((sum, count) => sum + count) / 2;
  let [at, passed] = [0, counts[0]];
  while (passed < half) passed += counts[++at];
  return passed > half ? values[at] : values[at] / 2 + values[at + 1] / 2;
}

/** Whether an author can write this name as an aggregate. */
export const isAggregateName = (name: string): boolean =>
  Object.hasOwn(AGGREGATES, name) && !AGGREGATES[name].isInternal;

export const aggregateOf = (name: string, of?: Expression, type?: Aggregate["type"]): Aggregate =>
  ({ kind: "aggregate", name, of, type }) as Aggregate;

/** An aggregate's `type`, given that of its argument. */
export function resultType(name: string, given: ColumnType): Aggregate["type"] {
  const { takes } = AGGREGATES[name];
  if (given === "text" && takes === "ordered") return given;
  return given === "date" && (takes === "ordered" || takes === "quantities") ? given : undefined;
}

/** Whether some measure cannot be rolled up from the results of smaller groups. */
export const hasHolistic = (measures: readonly { value: Expression }[] = []): boolean =>
  measures
    .flatMap(({ value }) => aggregatesIn(value))
    .some(({ name }) => !AGGREGATES[name].merge && !AGGREGATES[name].parts);

/**
 * Whether the values for some groups add up to the value for all of them together.
 * @param adds Says so of a column, where the columns are themselves measures.
 */
export function isAdditive(expression: Expression, adds?: (name: string) => boolean): boolean {
  if (expression.kind === "aggregate") return !!AGGREGATES[expression.name].term;
  if (expression.kind === "column") return !!adds?.(expression.name);
  if (expression.kind !== "call") return false;
  const { name, args } = expression;
  if (/^([-+]|negate)$/.test(name)) return args.every((arg) => isAdditive(arg, adds));
  const [left, right] = args;
  if (/^[*/]$/.test(name) && right.kind === "literal") return isAdditive(left, adds);
  return name === "*" && left.kind === "literal" && isAdditive(right, adds);
}

/** Whether a measure is a count of some kind, which is 0 where there are no rows. */
export const isCount = (value: Expression): boolean =>
  value.kind === "aggregate" && AGGREGATES[value.name].takes === "anything";
