// Filters on whole days. In a query a day stands for its midnight, which would leave out its other times.
import { parseIsoDate } from "../../data/table/periods.js";
import type { Operator } from "./parse.js";

const END_OF_DAY = "T23:59:59.999";

/**
 * The conditions, by operator, that set a column of times against all of a day such as `2024-03-31`,
 * or of a minute such as `2024-03-31T09:30`.
 */
export function wholePeriod(operator: Operator, start: string): [Operator, string][] {
  const end = start + END_OF_DAY.slice(start.length - "2024-03-31".length);
  if (operator === "")
    return [
      [">~", start],
      ["<~", end],
    ];
  // No pair of bounds says "outside", but each of a day's times starts with its text.
  if (operator === "!") return [[start.includes("T") ? "!" : "!~", start]];
  return [[operator, operator === ">" || operator === "<~" ? end : start]];
}

/** The reverse, for one condition: the day that it covers whole, and the operator as a person says it. */
export function asWholeDay(operator: Operator, value: string): [Operator, string] | undefined {
  const isAtEnd = operator === ">" || operator === "<~";
  const day = value.slice(0, 10);
  const isDay = day.length === 10 && !Number.isNaN(parseIsoDate(day));
  if (!isDay || value.replace(/Z$/, "") !== (isAtEnd ? day + END_OF_DAY : day)) return undefined;
  if (operator === "" || operator === "!") return undefined;
  return [operator === "~" ? "" : operator === "!~" ? "!" : operator, day];
}
