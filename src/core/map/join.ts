import type { Feature } from "geojson";
import type { Column } from "../table/column.js";
import { countByGroup } from "../table/group.js";
import { matchName, unknownName } from "../table/names.js";
import { getField, toText } from "../table/values.js";

/** A key without case, accents, outer spaces or leading zeros. */
export function looseKey(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .trim()
    .toLowerCase()
    .replace(/^0+(?=\d)/, "");
}

/** The names of all the features' properties. */
export function propertyNames(features: readonly Feature[]): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name in properties) names.add(name);
  return [...names];
}

/**
 * Each feature's key, as text.
 * @param mapKey A property, or "id". Default: the property named like `dataKey`, else the id.
 */
export function featureKeys(features: readonly Feature[], mapKey?: string, dataKey = ""): string[] {
  const names = propertyNames(features);
  if (!names.includes("id") && features.some(({ id }) => id != null)) names.push("id");
  const name = matchName(mapKey ?? dataKey, names) ?? (mapKey ? undefined : matchName("id", names));
  if (name === undefined && features.length > 0) {
    throw unknownName("shape property", mapKey ?? "id", names);
  }
  return features.map(({ id, properties }) => {
    return toText(getField(properties ?? {}, name!) ?? (name === "id" ? id : undefined));
  });
}

/** Matches rows to features. Features with one key form a group, and share its rows. */
export class Join {
  /** The number of groups. As a group, it stands for "no match". */
  readonly count: number;
  /** Each feature's group. */
  readonly groups: Int32Array;
  /** For each group, how the rows spell its key. Last come the keys that found no feature. */
  readonly spellings: string[][];
  readonly #exact = new Map<string, number>();
  #loose?: Map<string, number>;
  readonly #byCode = new WeakMap<object, Int32Array>();

  /** @param rowKeys The key column, before any filter. */
  constructor(featureKeys: readonly string[], rowKeys: Column) {
    const exact = this.#exact;
    this.groups = Int32Array.from(featureKeys, (key) => {
      if (!exact.has(key)) exact.set(key, exact.size);
      return exact.get(key)!;
    });
    this.count = exact.size;
    this.spellings = Array.from({ length: this.count + 1 }, () => []);
    const { codes, values } = rowKeys.dictionary;
    const groups = this.#groupsOf(values);
    countByGroup(codes, values.length).forEach((size, code) => {
      if (size > 0) this.spellings[groups[code]].push(toText(values[code]));
    });
  }

  /** The group with exactly this key, else the only one whose key is loosely the same. */
  find(key: string): number {
    if (key.trim() === "") return this.count;
    return (
      this.#exact.get(key) ?? (this.#loose ??= this.#loosen()).get(looseKey(key)) ?? this.count
    );
  }

  /** Each row's group. */
  assign({ dictionary: { codes, values } }: Column): Int32Array {
    const groups = this.#groupsOf(values);
    const ids = new Int32Array(codes.length);
    for (let row = 0; row < ids.length; row++) ids[row] = groups[codes[row]];
    return ids;
  }

  /** How the rows spell a feature's key. The list is empty if the feature has no row. */
  keysOf(feature: number): readonly string[] {
    return this.spellings[this.groups[feature]];
  }

  /** Filtered tables share their list of values, so it is matched once. */
  #groupsOf(values: readonly unknown[]): Int32Array {
    let groups = this.#byCode.get(values);
    groups ??= Int32Array.from(values, (value) => this.find(toText(value)));
    this.#byCode.set(values, groups);
    return groups;
  }

  #loosen(): Map<string, number> {
    const loose = new Map<string, number>();
    for (const [key, group] of this.#exact) {
      const text = looseKey(key);
      loose.set(text, loose.has(text) ? this.count : group);
    }
    return loose;
  }
}
