import { checkKeys } from "../../data/table/check-keys.js";

export interface Limits {
  /** The size of a query's JSON. Default 262,144. */
  bytes: number;
  /** How many fields, arguments, predicates and values a query may have in all. Default 5,000. */
  parts: number;
  /** How deeply an expression may nest. Default 60. */
  depth: number;
  /** The rows or groups in one answer. Default 300,000. */
  rows: number;
  /** Rows times columns in one answer. Default 5,000,000. */
  cells: number;
  /** The time for one request, with its wait for a connection. Default 30,000. */
  milliseconds: number;
  /** How many statements run at once. Default 4. */
  connections: number;
  /** How many requests may wait for a connection. Default 1,000. */
  waiting: number;
}

const DEFAULTS: Limits = {
  bytes: 262_144,
  parts: 5000,
  depth: 60,
  rows: 300_000,
  cells: 5_000_000,
  milliseconds: 30_000,
  connections: 4,
  waiting: 1000,
};

export function toLimits(given: Partial<Limits> = {}): Limits {
  checkKeys(given, "limit", Object.keys(DEFAULTS));
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = (limits[name] = given[name] ?? DEFAULTS[name]);
    // A timer cannot wait for longer than this.
    if (Number.isInteger(value) && value > 0 && value < 2 ** 31) continue;
    throw new RangeError(
      `\`limits.${name}\` must be a whole number from 1 to 2³¹ − 1, not ${value}.`,
    );
  }
  return limits;
}
