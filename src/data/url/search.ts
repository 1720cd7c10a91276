import { toText } from "../table/values.js";

/** A query string's keys, each with all of its values. */
export type SearchList = Readonly<Record<string, readonly string[]>>;

/** New values by key: one, a list, or `null` to remove the key. */
export type SearchChanges = Readonly<Record<string, unknown>>;

export type UpdateMode = "add" | "del" | "toggle" | "";

export const UPDATE_MODES: readonly string[] = ["add", "del", "toggle"];

/** An object with no inherited keys, so that `constructor` and `__proto__` are keys like any other. */
export function toRecord<Value>(
  entries: Iterable<readonly [string, Value]>,
): Record<string, Value> {
  const record: Record<string, Value> = Object.create(null);
  for (const [key, value] of entries) record[key] = value;
  return record;
}

/** Decodes a key or value. An escape that is not valid, as in `50%`, stays as it was typed. */
function decode(text: string): string {
  return text.replaceAll("+", " ").replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Encodes a key or value. A colon stays readable for namespaces. Half a surrogate pair cannot be encoded. */
function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd")).replaceAll("%3A", ":");
}

/** Reads a query string that has no leading `?`. */
export function parseSearch(search: string): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const pair of search.split("&").filter(Boolean)) {
    const [name, ...rest] = pair.split("=");
    const key = decode(name);
    if (!lists.has(key)) lists.set(key, []);
    lists.get(key)!.push(decode(rest.join("=")));
  }
  return lists;
}

export function formatSearch(lists: Iterable<readonly [string, readonly string[]]>): string {
  return [...lists]
    .flatMap(([key, values]) => values.map((value) => `${encode(key)}=${encode(value)}`))
    .join("&");
}

/** One value or a list as a list of text. `null` is no values. */
export function toValues(value: unknown): string[] {
  return value == null ? [] : (Array.isArray(value) ? value : [value]).map(toText);
}

/** A key's values after a change. With no value or an empty one, `del` removes them all. */
export function changeValues(old: readonly string[], change: unknown, mode = ""): string[] {
  const values = toValues(change);
  if (change == null || !UPDATE_MODES.includes(mode)) return values;
  if (mode === "add") return [...old, ...values];
  const [present, named] = [new Set(old), new Set(values)];
  const kept = old.filter((value) => !named.has(value));
  if (mode === "del") return values.length === 1 && values[0] === "" ? [] : kept;
  return [...kept, ...values.filter((value) => !present.has(value))];
}

export function sameValues(a: readonly string[] = [], b: readonly string[] = []): boolean {
  return a.length === b.length && a.every((value, at) => value === b[at]);
}
