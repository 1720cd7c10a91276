// What the stored values of Parquet and Arrow mean. Each function gives the `Scalar` for one type.
import type { ColumnType } from "../../data/table/column.js";
import { DAY, POWERS_OF_TEN } from "../../data/table/values.js";
import { check } from "../base/checks.js";
import { JsonScanner } from "../json/scanner.js";
import type { Decoded } from "./values.js";

/** Values as a file stores them. */
export type Stored = ArrayLike<number> | ArrayLike<bigint> | ArrayLike<boolean> | Uint8Array[];

export interface ScalarType {
  readonly type: ColumnType;
  /**
   * Gives a new array. Numbers come as a `Float64Array`, unless one is a long id, which is text.
   */
  convert(stored: Stored): Decoded;
  /** For values that are bytes: converts one where it lies, which saves making a view of each. */
  convertAt?: ConvertAt;
}

export type ConvertAt = (buffer: Uint8Array, start: number, end: number) => unknown;

export interface NumberArrayType {
  new (buffer: ArrayBuffer): ArrayLike<number> | ArrayLike<bigint>;
  BYTES_PER_ELEMENT: number;
}

export function checkRange({ length }: Uint8Array, start: number, end: number): void {
  check(start >= 0 && start <= end && end <= length, "A buffer is too short");
}

/** A range of a buffer, which must lie within it. */
export function cut(buffer: Uint8Array, start: number, end: number): Uint8Array {
  checkRange(buffer, start, end);
  return buffer.subarray(start, end);
}

/** An integer of 16 digits is an id, as it is in a CSV file. */
export const LONG_ID = 1e15;
/** How far from 1970 a `Date` reaches, in milliseconds. */
const LAST_TIME = 8.64e15;

const isWide = (stored: Stored): stored is BigInt64Array | BigUint64Array =>
  stored instanceof BigInt64Array || stored instanceof BigUint64Array;

/**
 * Numbers of any width, divided and rounded down. Working on 32-bit halves avoids slow `BigInt`s.
 */
export function toDoubles(stored: Stored, divisor = 1): Float64Array {
  if (!isWide(stored)) {
    // A plain array may hold `bigint`s.
    const numbers = Array.isArray(stored)
      ? Float64Array.from(stored, Number)
      : new Float64Array(stored as ArrayLike<number>);
    return divisor === 1 ? numbers : numbers.map((number) => Math.floor(number / divisor));
  }
  const halves = new Uint32Array(stored.buffer, stored.byteOffset, 2 * stored.length);
  const isSigned = stored instanceof BigInt64Array;
  const numbers = new Float64Array(stored.length);
  for (let at = 0; at < numbers.length; at++) {
    // Long division, which is exact for a divisor of up to 2^21.
    const high = isSigned ? halves[2 * at + 1] | 0 : halves[2 * at + 1];
    const quotient = Math.floor(high / divisor);
    const rest = (high - quotient * divisor) * 2 ** 32 + halves[2 * at];
    numbers[at] = quotient * 2 ** 32 + Math.floor(rest / divisor);
  }
  return numbers;
}

/** A scalar whose values are converted one at a time. */
export function eachValue<T>(
  convert: (stored: T) => unknown,
  type: ColumnType = "text",
): ScalarType {
  return { type, convert: (stored) => Array.from(stored as ArrayLike<T>, convert) };
}

/** A scalar whose stored values first take another form. */
export function after<T>(
  prepare: (stored: T) => Stored,
  { type, convert }: ScalarType,
): ScalarType {
  return { type, convert: (stored) => convert(prepare(stored as T)) };
}

export const float: ScalarType = { type: "number", convert: (stored) => toDoubles(stored) };

export const boolean = eachValue(Boolean, "boolean");

export const integer: ScalarType = {
  type: "number",
  convert(stored) {
    const numbers = toDoubles(stored);
    let at = 0;
    while (at < numbers.length && Math.abs(numbers[at]) < LONG_ID) at++;
    if (at === numbers.length) return numbers;
    return Array.from(numbers, (number, at) =>
      Math.abs(number) < LONG_ID ? number : String(stored[at]),
    );
  },
};

/** Integers that stand for themselves divided by 10 to the power of `scale`. */
export function decimal(scale: number): ScalarType {
  if (scale === 0) return integer;
  const power = POWERS_OF_TEN[scale];
  return {
    type: "number",
    convert: (stored) =>
      toDoubles(stored).map(
        // Dividing gives the nearest double only if both sides are exact.
        (number, at) =>
          power && Math.abs(number) < 2 ** 53 ? number / power : Number(`${stored[at]}e${-scale}`),
      ),
  };
}

/** @param unit How many milliseconds one step of the stored integers is. */
export function timestamp(unit: number): ScalarType {
  const [factor, divisor] = unit < 1 ? [1, Math.round(1 / unit)] : [unit, 1];
  return {
    type: "date",
    convert(stored) {
      const times = toDoubles(stored, divisor);
      for (let at = 0; at < times.length; at++) {
        times[at] *= factor;
        if (Math.abs(times[at]) > LAST_TIME) times[at] *= Infinity;
      }
      return times;
    },
  };
}

export const date = timestamp(DAY);

/** A length of time, in seconds. @param digits How many decimals of a second are stored. */
export const duration = (digits: number): ScalarType => (digits ? decimal(digits) : float);

/** A time of day, as text such as `10:30:00.25`. @param digits As for `duration`. */
export function time(digits: number): ScalarType {
  return eachValue((stored: number | bigint) => {
    const seconds = Math.floor(Number(stored) / POWERS_OF_TEN[digits]);
    const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60]
      .map((part) => String(Math.floor(part)).padStart(2, "0"))
      .join(":");
    const fraction = String(Number(stored) % POWERS_OF_TEN[digits]).padStart(digits, "0");
    return clock + `.${fraction}`.replace(/\.?0*$/, "");
  });
}

/** Months and days have no fixed length, so an interval is text, as ISO 8601 writes it. */
export function spellInterval(months: number, days: number, seconds: number): string {
  const calendar = (months ? `${months}M` : "") + (days ? `${days}D` : "");
  return seconds || !calendar ? `P${calendar}T${seconds}S` : `P${calendar}`;
}

/** Half-precision floats, from their bits. */
export const half: ScalarType = {
  type: "number",
  convert: (stored) =>
    toDoubles(stored).map((bits) => {
      const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
      const sign = bits >> 15 ? -1 : 1;
      if (exponent === 31) return fraction ? NaN : sign * Infinity;
      return sign * (exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction);
    }),
};

const strict = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => HEX[byte]).join("");

export const text: ScalarType = {
  ...eachValue((bytes: Uint8Array) => decodeText(bytes, 0, bytes.length)),
  convertAt: decodeText,
};

/** Some writers store text as plain bytes, so bytes that spell text are text. Others are hex. */
export function spellBytes(bytes: Uint8Array): string {
  try {
    const hasControl = bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32));
    if (!hasControl) return strict.decode(bytes);
  } catch {
    // Not UTF-8.
  }
  return `0x${toHex(bytes)}`;
}

export const binary = eachValue(spellBytes);

export const uuid = eachValue((bytes: Uint8Array) =>
  toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
);

/** The value that JSON text spells. Text that is not JSON stays as it is. */
export const json = eachValue((bytes: Uint8Array) => {
  const source = decodeText(bytes, 0, bytes.length);
  try {
    const scanner = new JsonScanner([source], "");
    const value = scanner.value();
    return scanner.peek() ? source : value;
  } catch {
    return source;
  }
});

/** The signed integer that bytes spell, with the most significant first. */
export function toBigInt(bytes: Uint8Array): bigint {
  let number = (bytes[0] << 24) >> 24;
  for (let at = 1; at < bytes.length; at++) number = number * 256 + bytes[at];
  if (Math.abs(number) < 2 ** 52) return BigInt(number);
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${toHex(bytes)}`));
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to this many bytes, a call to `TextDecoder` costs more than a look in the cache. */
const SHORT = 32;
/** A cache of short texts, by a hash of their bytes. Even plain-encoded columns often repeat. */
const recent = new Array<string>(4096).fill("");

/** The text that some of a buffer's bytes spell in UTF-8. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length > SHORT) return decoder.decode(bytes.subarray(start, end));
  let hash = 0;
  let bits = 0;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    bits |= bytes[at];
  }
  // Only in ASCII are bytes the same as characters.
  if (bits > 127) return decoder.decode(bytes.subarray(start, end));
  const slot = hash >>> 20;
  const known = recent[slot];
  let same = 0;
  while (same < known.length && known.charCodeAt(same) === bytes[start + same]) same++;
  if (same === length && known.length === length) return known;
  return (recent[slot] = decoder.decode(bytes.subarray(start, end)));
}
