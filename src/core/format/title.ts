// Names for people to read, where a column is only known by its expression.
import type { Expression } from "../expression/expression.js";
import { fill } from "../strings/common.js";
import { strings } from "../strings/titles.js";

const CALENDAR_PART =
  /^\s*(year|quarter|month|week|day|weekday|hour)\(\s*(?:\[([^\]]+)\]|([^()[\]]+?))\s*\)\s*$/i;

type Part = keyof typeof PART_WORDS;
const PART_WORDS = {
  year: "partYear",
  quarter: "partQuarter",
  month: "partMonth",
  week: "partWeek",
  day: "partDay",
  weekday: "partWeekday",
  hour: "partHour",
} as const;

/** `quarter([Order Date])` as "Order Date (quarter)". Any other name stays as it is. */
export function columnTitle(name: string): string {
  const [, part, quoted, column = quoted] = CALENDAR_PART.exec(name) ?? [];
  if (!part) return name;
  return fill(strings.partOfColumn, {
    column,
    part: strings[PART_WORDS[part.toLowerCase() as Part]],
  });
}

/** The function that a worked-out column ends with, such as `weekday`, whatever the column is called. */
export const outerFunction = (value?: Expression): string | undefined =>
  value?.kind === "call" ? value.name : undefined;
