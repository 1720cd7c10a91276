import { toText } from "../../../data/table/values.js";

/** A random seed for the hash, so that no file can be made in which all values collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

const RECENT = 256;

/**
 * A dictionary encoder, which gives each distinct text a code from 1. Its hash table uses open
 * addressing, because a `Map` is slow to hash slices, stalls as it grows, and stops at 2^24 keys.
 */
export class Distinct {
  /** The first value seen with each text, by code. Code 0 is the blank. */
  readonly values: unknown[] = [null];
  /** Pairs of a hash and a code. At most half are in use, and a code of 0 marks a free one. */
  #slots = new Int32Array(16);
  /** Recent codes, by a text's length and a few of its characters. */
  readonly #recent = new Int32Array(RECENT);

  /** The code of a slice of text. A cache of recent codes spares most slices from being hashed. */
  encodeSlice(text: string, start: number, end: number): number {
    const key =
      (end - start) * 97 +
      text.charCodeAt(start) * 31 +
      text.charCodeAt((start + end) >> 1) * 7 +
      text.charCodeAt(end - 1);
    const slice = text.slice(start, end);
    const code = this.#recent[key % RECENT];
    return this.values[code] === slice
      ? code
      : (this.#recent[key % RECENT] = this.encode(slice, slice));
  }

  /** @param value What to keep if the text is new. */
  encode(text: string, value: unknown): number {
    // FNV-1a, with the high bits folded into the low ones that pick the slot.
    let hash = SEED;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
    hash ^= hash >>> 15;

    const slots = this.#slots;
    const mask = slots.length - 2;
    let at = hash & mask;
    for (; slots[at + 1] > 0; at = (at + 2) & mask) {
      const code = slots[at + 1];
      if (slots[at] === hash && toText(this.values[code]) === text) return code;
    }
    const code = this.values.push(value === text ? detach(text) : value) - 1;
    slots[at] = hash;
    slots[at + 1] = code;
    if (code * 4 > slots.length) this.#grow();
    return code;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = old[from] & mask;
      while (slots[at + 1] > 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

/** A copy of some text. A slice would keep alive the whole text that it was cut from. */
export const detach = (text: string): string => ` ${text}`.slice(1);
