import { isBlank, toText } from "./values.js";

/** Most columns have few distinct values, and a byte a row is enough for them. */
export type Codes = Uint8Array | Uint16Array | Int32Array;

/** The narrowest array that holds codes for `distinct` values. */
export function createCodes(length: number, distinct: number): Codes {
  if (distinct <= 2 ** 8) return new Uint8Array(length);
  return distinct <= 2 ** 16 ? new Uint16Array(length) : new Int32Array(length);
}

/** Writes a code, and returns the array to use from now on: a wider copy if it did not fit. */
export function putCode(codes: Codes, row: number, code: number): Codes {
  codes[row] = code;
  if (codes[row] === code) return codes;
  const wider = createCodes(codes.length, code + 1);
  wider.set(codes);
  wider[row] = code;
  return wider;
}

/** A column as small integers: row `i` holds `values[codes[i]]`. Some values may go unused. */
export interface Dictionary {
  readonly codes: Codes;
  /** Distinct values. Every kind of blank is the one value `null`. */
  readonly values: readonly unknown[];
}

/** Gives each distinct value a code. Values with the same text, like 1 and "1", share one. */
export class Encoder {
  readonly values: unknown[] = [];
  readonly #codes = new Map<unknown, number>();
  readonly #dateCodes = new Map<number, number>();

  encode(value: unknown): number {
    return this.#codes.get(value) ?? this.#encodeUnseen(value);
  }

  #encodeUnseen(value: unknown): number {
    if (value instanceof Date) return this.#encodeDate(value);
    const code = this.#encodeByText(value);
    if (typeof value !== "string") this.#codes.set(value, code);
    return code;
  }

  /** Equal dates are different objects, so they are looked up by their time. */
  #encodeDate(date: Date): number {
    let code = this.#dateCodes.get(date.getTime());
    if (code === undefined) this.#dateCodes.set(date.getTime(), (code = this.#encodeByText(date)));
    return code;
  }

  #encodeByText(value: unknown): number {
    const text = toText(value);
    let code = text === value ? undefined : this.#codes.get(text);
    if (code === undefined) {
      code = this.values.push(isBlank(value) ? null : value) - 1;
      this.#codes.set(text, code);
    }
    return code;
  }
}

/** The array itself if it has `length` entries, else a copy that is at least twice as long. */
export function withRoom<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (array.length >= length) return array;
  const larger = new (array.constructor as new (length: number) => T)(
    Math.max(length, 2 * array.length),
  );
  larger.set(array);
  return larger;
}

/** Where to look first for a pair of integers, among slots whose number is a power of two. */
export const hash = (a: number, b: number, { length }: Int32Array): number =>
  Math.imul(Math.imul(a, 0x85ebca6b) ^ b, 0x9e3779b1) >>> (Math.clz32(length) + 1);

const RECENT = 2048;

/** Gives each distinct number a code, in order of first appearance. A `Map` is several times slower. */
export class NumberEncoder {
  count = 0;
  /** The first row with each code. */
  firstRows: Int32Array = new Int32Array(1);
  #slots = new Int32Array(2);
  /** The last number with each remainder, and its code. Small integers seldom need the slots. */
  readonly #recent = new Float64Array(RECENT).fill(NaN);
  readonly #recentCodes = new Int32Array(RECENT);
  /** The two halves of each row's number. */
  readonly #words: Int32Array;

  constructor(private readonly numbers: Float64Array) {
    this.#words = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
  }

  /** Writes the codes of some rows, and returns the array to use from now on. */
  encode(codes: Codes, from: number, to: number): Codes {
    const { numbers } = this;
    const [recent, recentCodes] = [this.#recent, this.#recentCodes];
    for (let row = from; row < to; row++) {
      const at = numbers[row] & (RECENT - 1);
      if (recent[at] !== numbers[row]) {
        recent[at] = numbers[row];
        recentCodes[at] = this.#codeOf(row);
        codes = putCode(codes, row, recentCodes[at]);
      } else codes[row] = recentCodes[at];
    }
    return codes;
  }

  #codeOf(row: number): number {
    if (2 * this.count + 2 > this.#slots.length) this.#grow();
    const slot = this.#find(row);
    if (this.#slots[slot] === 0) {
      this.firstRows[this.count] = row;
      this.#slots[slot] = ++this.count;
    }
    return this.#slots[slot] - 1;
  }

  #find(row: number): number {
    const { numbers, firstRows } = this;
    const slots = this.#slots;
    const value = numbers[row];
    // Zero and NaN each have more than one pattern of bits.
    let slot = value
      ? hash(this.#words[2 * row], this.#words[2 * row + 1] ^ (value | 0), slots)
      : 0;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = numbers[firstRows[slots[slot] - 1]];
      if (other === value || (other !== other && value !== value)) break;
    }
    return slot;
  }

  #grow(): void {
    this.#slots = new Int32Array(4 * this.#slots.length);
    this.firstRows = withRoom(this.firstRows, this.#slots.length / 2);
    for (let code = 0; code < this.count; code++) {
      this.#slots[this.#find(this.firstRows[code])] = code + 1;
    }
  }
}

/** How many entries of `ids` name each group. */
export function countByGroup(ids: Codes, count: number): Int32Array {
  const sizes = new Int32Array(count);
  for (let index = 0; index < ids.length; index++) sizes[ids[index]]++;
  return sizes;
}
