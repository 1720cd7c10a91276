import type { Column } from "./column.js";
import { fold } from "./text.js";
import { toText } from "./values.js";

/** A key without case, accents, outer spaces or leading zeros. */
export function looseKey(text: string): string {
  return fold(text)
    .trim()
    .replace(/^0+(?=\d)/, "");
}

/** Finds values among some keys, exactly or else by `looseKey`. Equal keys form one group. */
export class KeyIndex {
  /** The number of groups. As a group, it stands for "no match". */
  readonly count: number;
  /** The group of each of `keys`. */
  readonly groups: Int32Array;
  readonly #exact = new Map<string, number>();
  #loose?: Map<string, number>;
  /** The group that each value was found in. New rows mostly bring the same keys again. */
  readonly #found = new Map<unknown, number>();
  readonly #byCode = new WeakMap<object, Int32Array>();

  constructor(readonly keys: readonly string[]) {
    const exact = this.#exact;
    this.groups = new Int32Array(keys.length);
    keys.forEach((key, index) => {
      if (!exact.has(key)) exact.set(key, exact.size);
      this.groups[index] = exact.get(key)!;
    });
    this.count = exact.size;
  }

  /** The group with exactly this key, else the only one whose key is loosely the same. */
  find(value: unknown): number {
    let group = this.#found.get(value);
    if (group !== undefined) return group;
    const key = toText(value);
    if (key.trim() === "") return this.count;
    group = this.#exact.get(key) ?? (this.#loose ??= this.#loosen()).get(looseKey(key));
    if (group !== undefined && typeof value !== "object") this.#found.set(value, group);
    return group ?? this.count;
  }

  /** Each row's group. */
  assign({ dictionary: { codes, values } }: Column): Int32Array {
    // Filtered tables share their list of values, so it is matched once.
    let groups = this.#byCode.get(values);
    groups ??= new Int32Array(values.map((value) => this.find(value)));
    this.#byCode.set(values, groups);
    const ids = new Int32Array(codes.length);
    for (let row = 0; row < ids.length; row++) ids[row] = groups[codes[row]];
    return ids;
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
