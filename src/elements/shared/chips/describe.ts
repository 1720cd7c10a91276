// The filters that are on, in words.
import { fieldTitle } from "../../../data/expression/title.js";
import {
  detectType,
  hasTimes,
  outerFunction,
  type SpelledColumn,
  speller,
  toDate,
} from "../../../data/format/cell-text.js";
import type { Formatter } from "../../../data/format/formatter.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/filters.js";
import { isMonth, mark, monthAt, spellsMonths, unitOf } from "../../../data/table/periods.js";
import { DAY, isBlank, toNumber, toText } from "../../../data/table/values.js";
import { BLANK_KEY } from "../../../data/url/keys.js";
import { type SearchChanges, toRecord } from "../../../data/url/search.js";
import type { Dataset } from "../../../query/dataset.js";
import { asWholeDay, wholePeriod } from "../../../query/filters/days.js";
import type { Filter, Operator } from "../../../query/filters/parse.js";
import { isOnSides } from "../../../query/sides.js";
import { toPredicates } from "../../../query/url-filters.js";

/** A filter with more values than this is one chip. */
const MAX_CHIPS = 3;

const SAMPLE_ROWS = 100;

const MONTHS = { year: 12, quarter: 3, month: 1 };

export function operatorLabel(operator: Operator, type?: string): string {
  const isDate = type === "date";
  return {
    "": strings.is,
    "!": strings.isNot,
    "~": strings.contains,
    "!~": strings.lacks,
    ">": isDate ? strings.after : ">",
    ">~": isDate ? strings.onOrAfter : "≥",
    "<": isDate ? strings.before : "<",
    "<~": isDate ? strings.onOrBefore : "≤",
  }[operator];
}

export interface Chip {
  /** The column, the operator and the value. */
  words: string[];
  /** The values to delete from the URL to undo the chip. */
  keys: SearchChanges;
  /** The tooltip of a chip that is not a filter. Such a chip sets its `keys`, and does not delete them. */
  label?: string;
  /** Why the filter narrows only the views of rows, if it does. */
  caveat?: string;
}

/** The changes to the URL that remove these filters. */
export function clearing(filters: readonly Filter[]): SearchChanges {
  const keys = filters.flatMap(({ key, orBlank }) => (orBlank ? [key, BLANK_KEY] : key));
  return toRecord(keys.map((key) => [key, null]));
}

export function filterChips(
  filters: readonly Filter[],
  dataset: Dataset,
  columns: readonly SpelledColumn[],
  format: Formatter,
): Chip[] {
  return filters.flatMap((filter) => {
    const column =
      columns.find(({ name }) => name === filter.column) ?? spelled(dataset, filter.column, format);
    const bounds = boundsOf(filter.column, filters);
    if (filter === bounds?.[1]) return [];
    const chips =
      filter === bounds?.[0]
        ? [describeRange(bounds, column, format)]
        : describe(filter, column, format);
    return chips.map((chip) => ({ ...chip, caveat: caveatOf(filter, dataset) }));
  });
}

/** A column of the data, for a filter on one that the element does not show. */
function spelled(
  { schema, fields }: Dataset,
  name: string,
  format: Formatter,
): SpelledColumn | undefined {
  if (!schema.names.includes(name)) return undefined;
  const source = schema.column(name);
  const length = Math.min(SAMPLE_ROWS, source.length);
  const values = Array.from({ length }, (_, row) => source.toCell(source.get(row))).filter(
    (value) => !isBlank(value),
  );
  const type = source.type === "date" ? "date" : detectType(name, values);
  const column = { name, type, values, source, part: outerFunction(fields.get(name)) };
  const title = fields.has(name) ? fieldTitle(name) : name;
  return { ...column, title, spell: speller(format, { ...column, isKey: false }) };
}

function caveatOf(filter: Filter, dataset: Dataset): string | undefined {
  const { comparison, schema } = dataset;
  // A table's filter may be on a total of its groups.
  if (!comparison || !schema.names.includes(filter.column)) return undefined;
  if (!isOnSides(dataset, toPredicates(dataset, [filter])[0])) return undefined;
  const [actual, expected] = comparison.labels;
  return fill(strings.rowsOnlyReason, { actual, expected });
}

/** A column's lower and upper bound, if it has just one of each. */
function boundsOf(name: string, filters: readonly Filter[]): Filter[] | undefined {
  const ends = [">", "<"].map((sign) =>
    filters.filter(({ column, operator }) => column === name && operator.startsWith(sign)),
  );
  const isRange = ends.every((end) => end.flatMap(({ values }) => values).length === 1);
  return isRange ? ends.map((end) => end.find(({ values }) => values.length > 0)!) : undefined;
}

function describeRange(
  bounds: readonly Filter[],
  column: SpelledColumn | undefined,
  format: Formatter,
): Chip {
  const title = column?.title || bounds[0].column;
  const keys = toRecord(bounds.map(({ key }) => [key, ""]));
  const [lower, upper] = bounds.map(({ operator, values: [value] }) =>
    sayCondition(column, ...includingLastDay(column, operator, value), format),
  );
  const isClosed =
    lower[0] === operatorLabel(">~", column?.type) &&
    upper[0] === operatorLabel("<~", column?.type);
  const [from, to] = [lower[1], upper[1]];
  if (isClosed) {
    const range = from === to ? from : fill(strings.between, { from, to });
    return { words: [title, strings.is, range], keys };
  }
  const both = fill(strings.bothBounds, { lower: from, upper: upper.join(" ") });
  return { words: [title, lower[0], both], keys };
}

/** A range that stops before 1 April reads better as one that goes to 31 March. */
function includingLastDay(
  column: SpelledColumn | undefined,
  operator: Operator,
  value: string,
): [Operator, string] {
  const isDays = column?.type === "date" && !periodOf(column) && !spellsMonths(column.values);
  if (!isDays || operator !== "<" || !asWholeDay(operator, value)) return [operator, value];
  return wholePeriod("<~", toText(new Date(Number(toDate(value)) - DAY)).slice(0, 10))[0];
}

/** What each of a column's dates stands for, if that is more than a day. */
function periodOf({ values, part }: SpelledColumn) {
  const unit =
    (["year", "quarter", "month"] as const).find((one) => one === part) ?? unitOf(values[0]);
  return unit === "day" ? undefined : unit;
}

function describe(filter: Filter, column: SpelledColumn | undefined, format: Formatter): Chip[] {
  const { key, column: name, operator, values, orBlank } = filter;
  const title = column?.title || name;
  const blanks = { words: [title, strings.isBlank], keys: { [BLANK_KEY]: name } };
  if (values.length === 0) {
    if (key === BLANK_KEY) return [blanks];
    const state = operator === "" ? strings.isNotBlank : operator === "!" && strings.isBlank;
    return state ? [{ words: [title, state], keys: { [key]: "" } }] : [];
  }
  const say = (value: string) => sayCondition(column, operator, value, format);
  const chips = values.slice(0, MAX_CHIPS).map((value) => {
    return { words: [title, ...say(value)], keys: { [key]: value } };
  });
  if (values.length > MAX_CHIPS) {
    const [label, first] = say(values[0]);
    const words = [title, label, `${first} +${format.number(values.length - 1)}`];
    chips.splice(0, MAX_CHIPS, { words, keys: { [key]: "" } });
  }
  return orBlank ? [...chips, blanks] : chips;
}

/** An operator and a value in words. Among times, a day that stands for its midnight says so. */
function sayCondition(
  column: SpelledColumn | undefined,
  operator: Operator,
  value: string,
  format: Formatter,
): string[] {
  const label = operatorLabel(operator, column?.type);
  const isContains = /^!?~/.test(operator);
  if (column && spellsMonths(column.values) && !isContains) return [label, column.spell(value)];
  if (column?.part === "weekday" && /^[1-7]$/.test(value)) {
    return [label, column.spell(Number(value))];
  }
  if (column?.type === "number" && !isContains && /^-?\d*\.\d+$/.test(value)) {
    return [label, format.label(Number(value))];
  }
  const date = /^(-?\d{5,}|\d{4}-\d\d-.*)$/.test(value) && toDate(toNumber(value) || value);
  if (column?.type !== "date" || !date) return [label, value];
  const unit = periodOf(column);
  // Only the first day of a month stands for it. Another is a date to compare its first day with.
  if (unit && unit !== "week" && !isContains) {
    const isStart = isMonth(monthAt(+date)) && date.getUTCMonth() % MONTHS[unit] === 0;
    return [label, isStart ? column.spell(mark(date, unit, +date)) : format.date(date)];
  }
  const [said, day] = asWholeDay(operator, toText(date)) ?? [];
  if (said !== undefined) return [operatorLabel(said, "date"), column.spell(day)];
  const isMidnight = date.getTime() % DAY === 0 && hasTimes(column);
  return [label, isMidnight ? format.time(date) : column.spell(toNumber(value) || value)];
}
