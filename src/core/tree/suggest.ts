import { categoryNames, distinctCount, measureNames } from "../table/roles.js";
import type { Table } from "../table/table.js";

const MAX_GROUPS = 3;
const MAX_METRICS = 3;
const READABLE_CHILDREN = 50;

/** The first few categories, preferring those with few enough values to read through. */
export function suggestGroups(table: Table, names = categoryNames(table)): string[] {
  const readable = names.filter((name) => distinctCount(table.column(name)) <= READABLE_CHILDREN);
  return (readable.length > 0 ? readable : names).slice(0, MAX_GROUPS);
}

/** The first few measures that are not groups, or else a count of rows. */
export function suggestMetrics(table: Table, groups: readonly string[]): string[] {
  const grouped = groups.map((name) => table.find(name));
  const names = measureNames(table).filter((name) => !grouped.includes(name));
  return names.length > 0 ? names.slice(0, MAX_METRICS) : ["rows:count"];
}
