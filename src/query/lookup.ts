// Columns of a second table, found by a key.
import type { LookupTable } from "../data/expression/expression.js";
import type { Steps } from "../data/steps.js";
import { KeyIndex } from "../data/table/key-index.js";
import { orderBy } from "../data/table/order.js";
import type { Table } from "../data/table/table.js";
import { toText } from "../data/table/values.js";
import { ask, COUNT, type Dataset } from "./dataset.js";

export interface LookupDefinition {
  rows: Table;
  /** The key in the main table: a column or an expression. */
  match: string;
  /** The key in `rows`. Default: the same name. */
  to?: string;
  /** Default: all that the main table has no column of the same name for. */
  columns?: readonly string[];
}

const MAX_NAMED = 5;
let tableCount = 0;

/** @param taken The main table's columns. */
export function lookupIn({ rows, match, to, columns }: LookupDefinition, taken: readonly string[]) {
  if (!match) throw new Error("A lookup needs `match`, the column to look up.");
  const key = rows.resolve(to || match);
  const keys = Array.from({ length: rows.length }, (_, row) => toText(rows.column(key).get(row)));
  const index = new KeyIndex(keys);
  const rowOf = new Int32Array(index.count + 1).fill(-1);
  index.groups.forEach((group, row) => {
    if (rowOf[group] >= 0 && keys[row].trim()) {
      throw new Error(
        `A lookup needs one row for each \`${key}\`, but \`${keys[row]}\` is repeated.`,
      );
    }
    rowOf[group] = row;
  });
  const id = ++tableCount;
  const table: LookupTable = {
    column: (name) => rows.column(name),
    find: (value) => rowOf[index.find(value)],
    toJSON: () => id,
  };
  const others = () => rows.names.filter((name) => name !== key && !taken.includes(name));
  return { table, columns: columns?.length ? columns.map((name) => rows.resolve(name)) : others() };
}

/** A warning for each lookup that has no row for some keys. Their rows are kept, with blanks. */
export function* describeUnmatched(dataset: Dataset, signal?: AbortSignal): Steps<string[]> {
  const warnings: string[] = [];
  const seen = new Set<LookupTable>();
  for (const lookup of dataset.fields.values()) {
    if (lookup.kind !== "lookup" || seen.has(lookup.table)) continue;
    seen.add(lookup.table);
    const by = [{ name: "key", value: lookup.key }];
    const { table } = yield* ask(dataset, { by, measures: [COUNT] }, signal);
    const [keys, { numbers: counts }] = [table.column("key"), table.column(COUNT.name)];
    const missing = [...orderBy(counts, -1)].filter((at) => lookup.table.find(keys.get(at)) < 0);
    if (missing.length === 0) continue;
    const rows = missing.reduce((sum, at) => sum + counts[at], 0);
    const named = missing
      .slice(0, MAX_NAMED)
      .map((at) => `\`${toText(keys.get(at)) || "(blank)"}\``);
    if (missing.length > MAX_NAMED) named.push(`and ${missing.length - MAX_NAMED} more`);
    const subject = lookup.key.kind === "column" ? `\`${lookup.key.name}\`` : "key";
    const amount = rows === 1 ? "1 row has" : `${rows.toLocaleString("en")} rows have`;
    warnings.push(`${amount} no match for the ${subject} in the lookup: ${named.join(", ")}.`);
  }
  return warnings;
}
