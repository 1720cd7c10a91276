// The filters in a URL's query.
import { matchName } from "../../data/table/names.js";
import { BLANK_KEY, TABLE_KEYS } from "../../data/url/keys.js";
import type { SearchList } from "../../data/url/search.js";

/** Longest first, so that `a>~` is not read as the column `a>` and `~`. */
export const OPERATORS = ["", "!~", ">~", "<~", "!", ">", "<", "~"] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Filter {
  /** The key as it was given. */
  key: string;
  column: string;
  operator: Operator;
  /** Without empty values. With none left, `""` means "is not blank" and `"!"` means "is blank". */
  values: readonly string[];
  /** With the operator `""`: blanks pass too. */
  orBlank?: boolean;
}

/** Splits a key into a column and an operator. An exact name wins, then an exact one with a suffix. */
export function parseFilterKey(key: string, names: readonly string[]) {
  const exact = (name: string) => (names.includes(name) ? name : undefined);
  for (const find of [exact, (name: string) => matchName(name, names)]) {
    for (const operator of OPERATORS) {
      const column = key.endsWith(operator) && find(key.slice(0, key.length - operator.length));
      if (typeof column === "string") return { column, operator };
    }
  }
  return undefined;
}

/** The filters among `params` that name one of these columns. */
export function parseFilters(params: SearchList, names: readonly string[]): Filter[] {
  const filters: Filter[] = Object.entries(params).flatMap(([key, given]) => {
    const parsed = isReserved(key) || given.length === 0 ? undefined : parseFilterKey(key, names);
    return parsed ? [{ key, ...parsed, values: given.filter((value) => value !== "") }] : [];
  });
  for (const name of names.includes(BLANK_KEY) ? [] : new Set(params[BLANK_KEY])) {
    const column = matchName(name, names);
    if (column === undefined) continue;
    const picks = filters.filter((one) => one.column === column && isPick(one) && !one.operator);
    for (const pick of picks) pick.orBlank = true;
    if (picks.length === 0) filters.push({ key: BLANK_KEY, column, operator: "!", values: [] });
  }
  return filters;
}

/** Whether a filter picks values of its column: `column=a`, or `column!=` for blanks. */
export function isPick({ operator, values }: Pick<Filter, "operator" | "values">): boolean {
  return operator === "" ? values.length > 0 : operator === "!" && values.length === 0;
}

export const isReserved = (key: string): boolean => key === "_q" || TABLE_KEYS.includes(key);
