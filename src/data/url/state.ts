// The rules for keeping a dashboard's state in a query string.
import { matchName } from "../table/names.js";
import { BLANK_KEY } from "./keys.js";
import {
  changeValues,
  sameValues,
  type SearchChanges,
  type SearchList,
  toRecord,
  toValues,
} from "./search.js";
import { modeFor, type Url } from "./url.js";

/** The keys as a namespace sees them: `name:key` becomes `key`, and wins over a plain `key`. */
export function inNamespace(params: SearchList, namespace?: string): SearchList {
  if (!namespace) return params;
  const prefix = `${namespace}:`;
  const entries = Object.entries(params);
  const isOwn = ([key]: [string, unknown]) => key.startsWith(prefix);
  return toRecord([
    ...entries.filter((entry) => !isOwn(entry)),
    ...entries.filter(isOwn).map(([key, values]) => [key.slice(prefix.length), values] as const),
  ]);
}

/** A key without its namespace, if that is the given one. */
export function plainKey(key: string, namespace?: string): string {
  return namespace && key.startsWith(`${namespace}:`) ? key.slice(namespace.length + 1) : key;
}

export interface StateChange {
  /** `add`, `del` or `toggle`, or one for each key. Default: replace. */
  mode?: string;
  namespace?: string;
  /** Also drops every key that has no value. */
  removeEmpty?: boolean;
}

/** Keys whose change leaves a table on the same page. */
const KEEPS_PAGE =
  /(^|:)(_offset|_c|_cleared|_measures?|_(rank|cause|without|groups|levels|find)(\..+)?)$/;
const NAMESPACE = /^[\w-]+:/;

/** Applies changes to an address. Changing which rows match sends tables back to their first page. */
export function changeState(from: Url, changes: SearchChanges, options: StateChange = {}): Url {
  const { mode = "", namespace, removeEmpty } = options;
  const seen = inNamespace(from.searchList, namespace);
  const writes = new Map<string, readonly string[]>();
  const write = (key: string, values: readonly string[]) => {
    if (sameValues(values, seen[key])) return;
    writes.set(namespace && !NAMESPACE.test(key) ? `${namespace}:${key}` : key, values);
    // Otherwise a plain key would show through again once the namespace's own is gone.
    if (values.length === 0) writes.set(key, values);
  };
  // The values of one link go on together, and go off only if all of them are on.
  const isOn = (given: string, value: string) =>
    !!seen[plainKey(given, namespace)]?.includes(value);
  const turnsOn = Object.entries(changes).some(
    ([given, change]) =>
      modeFor(given, mode) === "toggle" &&
      toValues(change).some((value) => !isOn(given, value) && (value || !removeEmpty)),
  );
  const replaced: string[] = [];
  for (const [given, change] of Object.entries(changes)) {
    const key = plainKey(given, namespace);
    if (!modeFor(given, mode) || change == null) replaced.push(key);
    const skipsOn = turnsOn && change != null && modeFor(given, mode) === "toggle";
    const values = skipsOn ? toValues(change).filter((value) => !isOn(given, value)) : change;
    write(key, changeValues(seen[key] ?? [], values, modeFor(given, mode)));
  }
  // A link to `?city=Lima` replaces the whole pick, of which the blanks may be a part.
  if (seen[BLANK_KEY] && !Object.hasOwn(changes, BLANK_KEY)) {
    write(
      BLANK_KEY,
      seen[BLANK_KEY].filter((name) => !matchName(name, replaced)),
    );
  }

  const moved = [...writes.keys()].filter((key) => !KEEPS_PAGE.test(key));
  for (const key of Object.keys(from.searchList)) {
    const [, prefix = ""] = /^(.*:|)_offset$/.exec(key) ?? [];
    const affects = (other: string) => !NAMESPACE.test(other) || other.startsWith(prefix);
    const isSet = Object.hasOwn(changes, key) || Object.hasOwn(changes, plainKey(key, namespace));
    if (key === `${prefix}_offset` && !isSet && moved.some(affects)) writes.set(key, []);
  }

  const changed = writes.size > 0 ? from.update(toRecord(writes)) : from;
  if (!removeEmpty) return changed;
  const entries = Object.entries(changed.searchList);
  return changed.update(toRecord(entries.map(([key, values]) => [key, values.filter(Boolean)])));
}
