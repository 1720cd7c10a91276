// Makes the names of columns unique, and applies the options that name columns.
import type { ColumnType } from "../../data/table/column.js";
import { matchName, unknownName } from "../../data/table/names.js";
import type { Reading } from "./reading.js";
import { counted, listed } from "./wording.js";

/** The columns that `columns` asks for, in its order. By default, every column. */
export function pickColumns<T extends { name: string }>(
  columns: readonly T[],
  { options }: Reading,
): T[] {
  if (!options.columns || columns.length === 0) return [...columns];
  const byName = new Map(columns.map((column) => [column.name, column]));
  const names = [...byName.keys()];
  const picked = new Set(options.columns.map((wanted) => resolve(wanted, names, "columns")));
  return Array.from(picked, (name) => byName.get(name)!);
}

/** The types that `types` gives, by the real name of each column. */
export function resolveTypes(
  columns: readonly { name: string }[],
  { options }: Reading,
): Map<string, ColumnType> {
  const names = columns.map(({ name }) => name);
  const entries = Object.entries(names.length > 0 ? (options.types ?? {}) : {});
  return new Map(entries.map(([wanted, type]) => [resolve(wanted, names, "types"), type]));
}

function resolve(wanted: string, names: string[], option: string): string {
  const name = matchName(wanted, names);
  if (name !== undefined) return name;
  throw new Error(`In \`${option}\`: ${unknownName("column", wanted, names).message}`);
}

/** Makes names unique, with a warning: a second `a` becomes `a 2`, and a blank `Column 3`. */
export function renameColumns(columns: { name: string }[], { options, warnings }: Reading): void {
  const taken = new Set(columns.map(({ name }) => name));
  const lastSuffix = new Map<string, number>();
  const [repeated, unnamed]: string[][] = [[], []];
  for (const [at, cells] of columns.entries()) {
    const { name } = cells;
    if (name && !lastSuffix.has(name)) {
      lastSuffix.set(name, 1);
      continue;
    }
    let suffix = name ? lastSuffix.get(name)! : at;
    do cells.name = `${name || "Column"} ${++suffix}`;
    while (taken.has(cells.name));
    taken.add(cells.name);
    lastSuffix.set(name, suffix);
    (name ? repeated : unnamed).push(`\`${cells.name}\``);
  }

  for (const [names, problem] of [
    [repeated, "with a repeated header"],
    [unnamed, "with no header"],
  ] as const) {
    if (names.length === 0 || options.header === false) continue;
    const remedy =
      names.length === columns.length
        ? " Set `header` to the number of the row of names, or to false."
        : "";
    warnings.push(
      `Renamed ${counted(names.length, "column")} ${problem}: ${listed(names)}.${remedy}`,
    );
  }
}
