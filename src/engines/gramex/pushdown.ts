// One filter as conditions for Gramex. Where it cannot give just the right rows, it is asked for more.
import { DAY } from "../../data/table/values.js";
import type { SearchList } from "../../data/url/search.js";
import { escapePattern } from "../../io/base/markup.js";
import { readQuantity } from "../../query/filters/condition.js";
import type { Filter } from "../../query/filters/parse.js";
import { arrivesIntact } from "./arguments.js";
import { dateSpelling, largestIn, type ServerColumn, spellDate } from "./columns.js";
import type { ServerTable } from "./table.js";

/** Gramex's operators, each with its values. `*` is "contains, in any case". */
type Conditions = [operator: string, values: readonly string[]][];

export interface ServerFilter {
  conditions: Conditions;
  /** If false, the conditions keep all the right rows and some others, which the page must filter out. */
  isExact: boolean;
  /** Bounds that only keep out words and empty text. Any other bound on the same side does that too. */
  guards?: Conditions;
}

const exactly = (...conditions: Conditions): ServerFilter => ({ conditions, isExact: true });
const atMost = (...conditions: Conditions): ServerFilter => ({ conditions, isExact: false });

/** Gramex rounds the numbers in its JSON to ten decimals. */
export const ROUNDING = 5e-11;

/** @param filter A filter that `toCondition` accepts for its column, and that does not keep every row. */
export async function pushDown(
  filter: Filter,
  table: ServerTable,
  args?: SearchList,
  signal?: AbortSignal,
): Promise<ServerFilter> {
  const { operator, values, orBlank } = filter;
  const column = table.column(filter.column);
  const hasNull = () => table.mayHaveNull(column.name, args, signal);
  const hasEmpty = () => table.mayHaveEmpty(column.name, args, signal);

  if (values.length === 0) {
    if (!(await hasEmpty())) return exactly([operator, [""]]);
    if (operator === "") return atMost(["", [""]]);
    return !column.isText || (await hasNull()) ? atMost() : atMost(["<~", ["!"]]);
  }
  if (orBlank && ((await hasNull()) || (await hasEmpty()))) return atMost();
  // In SQL, NULL does not pass "is not" either.
  if (operator.startsWith("!") && table.backEnd === "sql" && (await hasNull())) return atMost();

  if (operator === "~" || operator === "!~") {
    if (column.type !== "text" || !column.isText) return atMost();
    return table.backEnd === "sql" ? likePattern(filter) : regularExpression(filter);
  }
  const isEquality = operator === "" || operator === "!";
  if (column.type === "boolean") {
    // With a blank among them, pandas holds booleans as objects that no text is equal to.
    if (!isEquality || table.backEnd === "pandas") return atMost();
    return exactly([operator, values.map((value) => value.toLowerCase())]);
  }
  if (column.type === "text") {
    // A server has an order of its own for text.
    if (!isEquality || !column.isText) return atMost();
    return values.every(arrivesIntact) ? exactly([operator, values]) : atMost();
  }

  const quantities = values.map((value) => readQuantity(column.type, value));
  if (quantities.some(Number.isNaN) || column.isMixed) return atMost();
  if (column.type === "number") {
    const isOpen = table.backEnd === "sql" && operator.startsWith(">");
    const guards: Conditions = isOpen ? [["<~", [largestIn(column)]]] : [];
    return { ...numbers(filter, quantities, column), guards };
  }
  if (column.isText) return spelledDates(filter, quantities, column);
  const format = await table.timeFormat(column.name, signal);
  if (format === "none" || operator === "!") return atMost();
  const { from, to, isExact } = interval(filter, quantities);
  // SQLite compares times as text, with or without microseconds. No stored time is on these bounds.
  const spell = (time: number) =>
    format === "epoch" ? String(time) : `${new Date(time).toISOString().slice(0, -1)}999`;
  const conditions: Conditions = [];
  if (from !== undefined) conditions.push([">", [spell(from - 1)]]);
  if (to !== undefined) conditions.push(["<~", [spell(to - 1)]]);
  return { conditions, isExact };
}

function regularExpression({ operator, values }: Filter): ServerFilter {
  const escape = (sign: string) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const patterns = values.map((value) => escapePattern(value).replace(/[\s\p{Cc}]/gu, escape));
  return exactly([operator.replace("~", "*"), patterns]);
}

/**
 * LIKE has no escape here, several values must all match, and SQLite knows the case of ASCII alone.
 * So each character that is in doubt becomes the wildcard for one character.
 */
function likePattern({ operator, values: [value, ...others] }: Filter): ServerFilter {
  if (others.length > 0) return atMost();
  const isInDoubt = /^\s|\s$|[%_\\[\p{Cc}]|(?![a-zA-Z])\p{Cased}/gu;
  if (value.search(isInDoubt) < 0) return exactly([operator.replace("~", "*"), [value]]);
  return operator === "~" ? atMost(["*", [value.replace(isInDoubt, "_")]]) : atMost();
}

function numbers({ operator, values }: Filter, quantities: number[], column: ServerColumn) {
  const mayBeIntegers = column.examples.every((value) => Number.isInteger(Number(value)));
  const isEquality = operator === "" || operator === "!";
  if (mayBeIntegers ? quantities.every(Number.isInteger) : !isEquality) {
    // A long id keeps all of its digits.
    const spell = (value: string, at: number) => (/^-?\d+$/.test(value) ? value : quantities[at]);
    return exactly([operator, values.map(spell).map(String)]);
  }
  if (operator === "!") return atMost();

  // A column of integers refuses a fraction, and a fraction that we were sent has been rounded.
  const [least, most] = [Math.min(...quantities), Math.max(...quantities)];
  const slack = ROUNDING + 2 * Number.EPSILON * Math.max(-least, most);
  const from = mayBeIntegers ? Math.floor(least) : least - slack;
  const to = mayBeIntegers ? Math.ceil(most) : most + slack;
  const conditions: Conditions = [];
  if (!operator.startsWith("<")) conditions.push([">~", [String(from)]]);
  if (!operator.startsWith(">")) conditions.push(["<~", [String(to)]]);
  return { conditions, isExact: !mayBeIntegers && least === most };
}

/** The milliseconds that a filter keeps, from `from` up to but not including `to`. */
function interval({ operator }: Filter, times: number[]) {
  const [first, last] = [Math.min(...times), Math.max(...times)];
  return {
    from: operator.startsWith("<") ? undefined : first + Number(operator === ">"),
    to: operator.startsWith(">") ? undefined : last + Number(operator !== "<"),
    isExact: operator !== "" || first === last,
  };
}

/** ISO text sorts as its times do, if it has no zone and all of it has the same separator. */
function spelledDates(filter: Filter, times: number[], column: ServerColumn): ServerFilter {
  const { operator } = filter;
  const { hasTimes, separator, zone } = dateSpelling(column);
  if ((operator === "" || operator === "!") && !hasTimes && times.every((t) => t % DAY === 0)) {
    return exactly([operator, times.map((time) => spellDate(column, time))]);
  }
  if (operator === "!") return atMost();

  const wanted = interval(filter, times);
  let { isExact } = wanted;
  const spell = (time: number, side: -1 | 1) => {
    const hasOffsets = zone.length > 1;
    if (hasOffsets || (time % DAY !== 0 && (zone || !separator))) {
      const day = side < 0 ? Math.floor(time / DAY) : Math.ceil(time / DAY);
      [time, isExact] = [(day + side * Number(hasOffsets)) * DAY, false];
    }
    // Without its trailing zeros, a bound sorts before every spelling of that same time.
    const text = new Date(time).toISOString().replace(/(((T00:00)?:00)?\.000|0*)Z/, "");
    return text.replace("T", separator ?? "");
  };
  const conditions: Conditions = [];
  if (wanted.from !== undefined) conditions.push([">~", [spell(wanted.from, -1)]]);
  if (wanted.to !== undefined) conditions.push(["<", [spell(wanted.to, 1)]]);
  return {
    conditions,
    isExact,
    guards: [
      [">~", ["0001"]],
      ["<", ["9999-99"]],
    ],
  };
}
