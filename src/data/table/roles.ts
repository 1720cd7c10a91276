import type { Column } from "./column.js";
import { countByGroup } from "./dictionary.js";
import type { Table } from "./table.js";
import { isBlank, toNumber } from "./values.js";

/** Splits `orderID` and `order_id` alike into lower-case words. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}\p{N}#]+/u)
    .filter(Boolean);

const ID_WORDS = new Set("id uuid guid key code zip zipcode pin fips sku no index #".split(" "));
const PERIOD_WORDS = new Set("year yr fy quarter month week day hour".split(" "));
const POSITION_WORDS = new Set("latitude longitude lat lon lng".split(" "));

/** Whether a name such as `id`, `Order No` or `zip_code` says that its values are identifiers. */
export const isIdName = (name: string): boolean => ID_WORDS.has(wordsOf(name).at(-1) ?? "");

/** Whether a name such as `year` or `Fiscal Quarter` says that its numbers are calendar periods. */
export function isPeriodName(name: string): boolean {
  const parts = wordsOf(name);
  return PERIOD_WORDS.has(parts.at(-1) ?? "") && !parts.includes("per");
}

export const isPositionName = (name: string): boolean =>
  POSITION_WORDS.has(wordsOf(name).at(-1) ?? "");

/** Whether every value is a number, if only as text, and at least one is there. */
export function isNumeric(column: Column): boolean {
  if (column.type !== "text") return column.type === "number";
  let found = false;
  // Most text columns give themselves away in their first row.
  for (let row = 0; row < column.length; row++) {
    const value = column.get(row);
    if (isBlank(value)) continue;
    if (Number.isNaN(toNumber(value))) return false;
    found = true;
  }
  return found;
}

/** Columns that it makes sense to add up: numbers that are not ids, periods or coordinates. */
export function measureNames(table: Table): string[] {
  return table.names.filter((name) => {
    if (isIdName(name) || isPeriodName(name)) return false;
    if (isPositionName(name)) return false;
    const column = table.column(name);
    return column.type === "number" || (isNumeric(column) && !looksLikeCodes(column));
  });
}

/** Digits kept as text for their leading zeros or their length. */
export function looksLikeCodes({ dictionary }: Column): boolean {
  return dictionary.values.some((value) => /^(0\d|\+\d|\d{16})/.test(String(value)));
}

/** How many different values the rows hold. */
export function distinctCount({ dictionary }: Column): number {
  const sizes = countByGroup(dictionary.codes, dictionary.values.length);
  return sizes.reduce((count, size) => count + Math.sign(size), 0);
}

/** Columns that it makes sense to group by: categories whose values repeat. */
export function categoryNames(table: Table): string[] {
  const measures = new Set(measureNames(table));
  const candidates = table.names.filter((name) => {
    if (measures.has(name) || isIdName(name)) return false;
    return table.column(name).type !== "number" || isPeriodName(name);
  });
  const repeating = candidates.filter((name) => {
    const distinct = distinctCount(table.column(name));
    return distinct > 1 && distinct <= table.length / 2;
  });
  return repeating.length > 0 ? repeating : candidates;
}
