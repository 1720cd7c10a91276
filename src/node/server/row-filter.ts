import { column } from "../../data/expression/expression.js";
import { toText } from "../../data/table/values.js";
import { Refusal } from "../../engines/sql/wire.js";
import { parseFilters } from "../../query/filters/parse.js";
import type { Predicate } from "../../query/model/query.js";

type FilterValue = string | number | bigint | boolean | Date;

/** Filters with the URL's keys, such as `{ region: ["West", "East"], "date>~": "2024-01-01" }`. */
export type RowFilter = Readonly<Record<string, FilterValue | readonly FilterValue[]>>;

/**
 * A row filter's predicates. A link ignores a key with no value or no column, but here that would
 * show a user everyone's rows, so it is an error.
 */
export function toFixedPredicates(filter: unknown, names: readonly string[]): Predicate[] {
  if (filter == null) throw new Refusal("You may not see these rows.", 403);
  const prototype = typeof filter === "object" && Object.getPrototypeOf(filter);
  if (prototype !== Object.prototype && prototype !== null) {
    throw new TypeError('`where` must give an object such as `{ region: "West" }`.');
  }
  return Object.entries(filter).map(([key, given]) => {
    const values = [given].flat().map(toText);
    const [parsed] = parseFilters({ [key]: ["1"] }, names);
    if (!parsed) throw new TypeError(`\`where\` gave \`${key}\`, which names no column.`);
    if (values.length === 0 || values.some((value) => value === "" || value.includes("\0"))) {
      throw new Refusal("You may not see these rows.", 403);
    }
    return { of: column(parsed.column), operator: parsed.operator, values };
  });
}
