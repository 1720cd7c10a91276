import { checkKeys } from "../table/names.js";
import { causesStrings } from "./causes.js";
import { commonStrings } from "./common.js";
import { dropdownStrings } from "./dropdown.js";
import { mapStrings } from "./map.js";
import { radarStrings } from "./radar.js";
import { tableStrings } from "./table.js";
import { treeStrings } from "./tree.js";

const table = {
  ...commonStrings,
  ...treeStrings,
  ...causesStrings,
  ...dropdownStrings,
  ...tableStrings,
  ...radarStrings,
  ...mapStrings,
};

export type Strings = typeof table;

/** Every word that the interface shows. `{name}` marks a place for a value. */
export const strings: Readonly<Strings> = table;

const listeners = new Set<() => void>();

/** Replaces some of the interface's words, for example to translate it. Elements redraw. */
export function setStrings(changes: Partial<Strings>): void {
  checkKeys(changes, "string", Object.keys(table));
  Object.assign(table, changes);
  for (const listener of listeners) listener();
}

/** Calls `listener` after each `setStrings`, until the returned function is called. */
export function onStringsChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Puts values in a string's `{name}` places. */
export function fill(text: string, values: Readonly<Record<string, string | number>>): string {
  return text.replace(/\{(\w+)\}/g, (place, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : place,
  );
}
