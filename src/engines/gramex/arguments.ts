// What Gramex does to a request's keys and values before it looks at them, and how to get past that.
import { type SearchList, toRecord } from "../../data/url/search.js";

/** Keys that Gramex obeys. Some change the request's method, and some sign in as another user. */
const COMMAND = /^_|^(x-?http-?method(-?override)?|x-?method-?override|gramex-?(otp|key)|next)$/;

/** Servers and proxies differ in how they read case, underscores and spaces. */
const isCommand = (key: string): boolean =>
  COMMAND.test(
    key
      .toLowerCase()
      .replace(/[\s\p{Cc}]/gu, "")
      .replace(/(?!^)[_.]/g, "-"),
  );

/**
 * The keys of a link that may go on to an endpoint. One with a colon belongs to a namespace.
 * @param allowed The only keys to pass on, if the author has listed them.
 */
export function forwardable(args: SearchList, allowed?: readonly string[]): SearchList {
  const passes = (key: string) =>
    !isCommand(key) && !key.includes(":") && (allowed?.includes(key) ?? true);
  return toRecord(Object.entries(args).filter(([key]) => passes(key)));
}

/** Whether a value reaches the data as it is. Gramex trims it, and blanks out control characters. */
export const arrivesIntact = (text: string): boolean => !/^\s|\s$|[^\P{Cc}\t-\r]/u.test(text);

/** Keys that are commands even in the data's namespace. */
const CONTROLS = ["_sort", "_limit", "_offset", "_c", "_by", "_format", "_download", "_meta"];

const OPERATORS = ["", "!", ">", ">~", "<", "<~", "~", "!~", "*", "!*"];

/**
 * The key for a column and an operator. Undefined if the server would take it for something else.
 * Gramex reads what is before a colon as a namespace, and calls that of the table `data`.
 */
export function keyFor(
  column: string,
  operator: string,
  names: readonly string[],
): string | undefined {
  const key = column + operator;
  const isRival = (name: string) =>
    name !== column && key.startsWith(name) && OPERATORS.includes(key.slice(name.length));
  if (CONTROLS.includes(key) || (operator && names.some(isRival))) return undefined;
  return key.includes(":") || isCommand(key) ? `data:${key}` : key;
}
