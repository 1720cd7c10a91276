// An expression as data. It is made by the parser, travels in a query, and is never run as code.
import type { Column } from "../table/column.js";

export type Expression = ColumnRef | Literal | Call | Aggregate | LookupRef;

export interface ColumnRef {
  kind: "column";
  name: string;
}

export interface Literal {
  kind: "literal";
  value: number | string | boolean;
}

/** An operator, such as `+`, `and` or `negate`, or a function of a row. */
export interface Call {
  kind: "call";
  name: string;
  args: readonly Expression[];
}

/**
 * The aggregates that any engine may be sent, unless it `lacks` them. `total` is a sum that gives 0,
 * and not a blank, for no values. `numbers` counts the values that a sum takes in.
 */
export type AggregateName =
  "sum" | "total" | "avg" | "min" | "max" | "median" | "count" | "numbers" | "distinct";

export interface Aggregate {
  kind: "aggregate";
  /** An engine that lists another aggregate in `supports` may be sent that too. */
  name: AggregateName;
  /** Missing in a count of rows. */
  of?: Expression;
  /** The type of the result, unless that is a number. */
  type?: "date" | "text";
  /** For a holistic aggregate of rows that each stand for several: how many. */
  weight?: Expression;
}

/** A column of another table, by a key. Only the page can work it out. */
export interface LookupRef {
  kind: "lookup";
  key: Expression;
  table: LookupTable;
  name: string;
}

export interface LookupTable {
  column(name: string): Column;
  /** The row with this key, or −1. */
  find(key: unknown): number;
  /** Stands for the table in a cache key. */
  toJSON(): unknown;
}

export const column = (name: string): ColumnRef => ({ kind: "column", name });

export const call = (name: string, ...args: Expression[]): Call => ({ kind: "call", name, args });

export const literal = (value: Literal["value"]): Literal => ({ kind: "literal", value });

/** Text that is equal for equal expressions, or for equal queries. */
export const keyOf = (value: unknown): string => JSON.stringify(value);

/** An expression and everything in it, from the outside in. */
export function partsOf(expression: Expression): Expression[] {
  const {
    args = [],
    of,
    key,
    weight,
  } = expression as Partial<
    Pick<Call, "args"> & Pick<Aggregate, "of" | "weight"> & Pick<LookupRef, "key">
  >;
  return [expression, ...[...args, of, key, weight].flatMap((part) => (part ? partsOf(part) : []))];
}

export const aggregatesIn = (expression: Expression): Aggregate[] =>
  partsOf(expression).filter((part) => part.kind === "aggregate");

export const hasLookup = (expression: Expression): boolean =>
  partsOf(expression).some(({ kind }) => kind === "lookup");

/** The names of the columns that an expression reads. */
export function columnsIn(expression: Expression): string[] {
  return [
    ...new Set(partsOf(expression).flatMap((one) => (one.kind === "column" ? one.name : []))),
  ];
}

/** A copy with each outermost part that `change` gives something for replaced by that. */
export function replaceIn(
  expression: Expression,
  change: (part: Expression) => Expression | undefined,
): Expression {
  const inner = (part: Expression) => replaceIn(part, change);
  const changed = change(expression);
  if (changed) return changed;
  if (expression.kind === "call") return { ...expression, args: expression.args.map(inner) };
  if (expression.kind === "lookup") return { ...expression, key: inner(expression.key) };
  return expression.kind === "aggregate" && expression.of
    ? { ...expression, of: inner(expression.of) }
    : expression;
}
