// What a filter asks of one cell. Every way of filtering, in the page or on a server, agrees with it.
import { type Column, type ColumnType, SubsetColumn } from "../../data/table/column.js";
import { localClock, parseIsoDate, parseQueryDate } from "../../data/table/periods.js";
import { isNumeric, looksLikeCodes } from "../../data/table/roles.js";
import { compareValues } from "../../data/table/text.js";
import { isBlank, toNumber, toText } from "../../data/table/values.js";
import { QueryError } from "../../data/url/keys.js";
import type { Filter, Operator } from "./parse.js";

export interface Condition {
  passes(cell: unknown): boolean;
  /** The same test of a cell's number or time, if that alone decides. `NaN` is a blank. */
  passesNumber?: (quantity: number) => boolean;
  /** The same again, if it is to be above (1) or below (−1) one number. */
  bound?: { sign: number; at: number; isIncluded: boolean };
}

/** A filter, whatever it is on. */
export type Test = Omit<Filter, "column">;

/** What each comparison asks of (cell − bound). A blank gives `NaN`, and so passes none. */
const COMPARISONS: Partial<Record<Operator, (difference: number) => boolean>> = {
  ">": (difference) => difference > 0,
  ">~": (difference) => difference >= 0,
  "<": (difference) => difference < 0,
  "<~": (difference) => difference <= 0,
};

/** A filter's value as a number or a time, else `NaN`. A time may be in epoch milliseconds. */
export function readQuantity(type: ColumnType, value: string): number {
  return type === "date" && !/^-?\d{9,15}$/.test(value) ? parseQueryDate(value) : toNumber(value);
}

/**
 * Throws a `QueryError` if a value does not fit the type. Undefined if the filter keeps every row.
 * @param isStray Whether a column of numbers or dates holds this word, which can then be picked.
 */
export function toCondition(
  filter: Test,
  type: ColumnType,
  isStray: (word: string) => boolean,
): Condition | undefined {
  const { operator, values } = filter;
  const negated = operator.startsWith("!");
  if (operator === "" || operator === "!") {
    if (values.length === 0) return { passes: (cell) => isBlank(cell) === negated };
    const picks = toPicks(filter, type, isStray);
    if (filter.orBlank) return { passes: (cell) => isBlank(cell) || picks.passes(cell) };
    const { passes, passesNumber } = picks;
    if (!negated) return picks;
    return {
      passes: (cell) => !passes(cell),
      passesNumber: passesNumber && ((quantity) => !passesNumber(quantity)),
    };
  }
  if (values.length === 0) return undefined;

  const holds = COMPARISONS[operator];
  if (!holds) {
    const parts = values.map((value) => value.toLowerCase());
    const contains = (text: string) => parts.some((part) => text.includes(part));
    return { passes: (cell) => contains(toText(cell).toLowerCase()) !== negated };
  }
  if (type !== "number" && type !== "date") {
    return {
      passes: (cell) => !isBlank(cell) && values.some((bound) => holds(compareValues(cell, bound))),
    };
  }
  const bounds = values.map((value) => toQuantity(filter, type, value));
  const loosest = bounds.reduce((a, b) => (holds(b - a) ? a : b));
  return {
    ...onNumbers((quantity) => holds(quantity - loosest)),
    bound: { sign: holds(1) ? 1 : -1, at: loosest, isIncluded: holds(0) },
  };
}

function toPicks(filter: Test, type: ColumnType, isStray: (word: string) => boolean): Condition {
  const { key, values } = filter;
  if (type === "number" || type === "date") {
    const isWord = (value: string) => Number.isNaN(readQuantity(type, value)) && isStray(value);
    const words = new Set(values.filter(isWord));
    const wanted = new Set(
      values.filter((value) => !words.has(value)).map((value) => toQuantity(filter, type, value)),
    );
    if (words.size === 0) return onNumbers((quantity) => wanted.has(quantity));
    return { passes: (cell) => words.has(toText(cell)) || wanted.has(toNumber(cell)) };
  }
  const wrong = type === "boolean" && values.find((value) => !/^(true|false)$/i.test(value));
  if (wrong) throw new QueryError(key, wrong, "true or false");
  const wanted = new Set(type === "boolean" ? values.map((value) => value.toLowerCase()) : values);
  return { passes: (cell) => wanted.has(toText(cell)) };
}

const onNumbers = (passesNumber: (quantity: number) => boolean): Condition => ({
  passes: (cell) => passesNumber(toNumber(cell)),
  passesNumber,
});

function toQuantity({ key }: Test, type: ColumnType, value: string): number {
  const quantity = readQuantity(type, value);
  if (!Number.isNaN(quantity)) return quantity;
  throw new QueryError(key, value, type === "date" ? "a date like 2024-03-31" : "a number");
}

/** Throws a `QueryError` if the values do not fit the column. Undefined if the filter keeps every row. */
export function conditionOn(column: Column, filter: Test): Condition | undefined {
  // A subset is judged by its whole column, or a filter would change its meaning beside another.
  if (column instanceof SubsetColumn) return conditionOn(column.source, filter);
  const holds = (word: string) => column.dictionary.values.includes(word);
  if (column.type === "date" && column.hasLocalDays) {
    return toCondition({ ...filter, values: filter.values.map(onLocalClock) }, "date", holds);
  }
  if (column.type !== "text") return toCondition(filter, column.type, holds);
  if (comparesTimes(column, filter)) {
    const { passes } = toCondition(filter, "date", holds)!;
    return { passes: (cell) => passes(parseIsoDate(toText(cell))) };
  }
  // Numeric text compares as numbers. But "007" and "7" are different ids, though equal numbers.
  const isEquality = filter.operator === "" || filter.operator === "!";
  const isFigures = isNumeric(column) && !(isEquality && looksLikeCodes(column));
  return toCondition(filter, isFigures ? "number" : "text", holds);
}

/** Local midnights count as days, so an instant is set against them on the local clock. */
function onLocalClock(value: string): string {
  const time = /:.*[Z+-]/.test(value) ? parseIsoDate(value) : NaN;
  return Number.isNaN(time) ? value : toText(new Date(localClock(new Date(time))));
}

/** Whether a filter sets times against ISO text, which may spell the same time in another way. */
function comparesTimes(column: Column, { operator, values }: Test): boolean {
  const isIso = (value: unknown) => value === null || !Number.isNaN(parseIsoDate(toText(value)));
  const areTimes = values.length > 0 && values.every((value) => value[10] === "T" && isIso(value));
  return areTimes && !/^!?~/.test(operator) && column.dictionary.values.every(isIso);
}
