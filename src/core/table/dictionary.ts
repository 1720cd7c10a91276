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
