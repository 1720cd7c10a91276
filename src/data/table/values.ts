import { timeOf } from "./periods.js";

/** One record: a plain object whose keys are column names. */
export type Row = Record<string, unknown>;

/** Null, missing, empty text, `NaN` and an invalid date all mean "no value". */
export function isBlank(value: unknown): boolean {
  if (value == null || value === "") return true;
  if (typeof value === "number") return Number.isNaN(value);
  return value instanceof Date && Number.isNaN(value.getTime());
}

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** The finite number that a value stands for, else `NaN`. Dates give epoch milliseconds. */
export function toNumber(value: unknown): number {
  if (typeof value === "object") return value instanceof Date ? timeOf(value) : NaN;
  const convertible = typeof value === "string" ? DECIMAL.test(value) : typeof value !== "symbol";
  const number = convertible ? Number(value) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

/** The powers of ten that a double holds exactly. `10 ** n` may be a digit out. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export const DAY = 86_400_000;

/** A value as text that is the same in every locale and time zone, for keys, URLs and files. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (isBlank(value)) return "";
  if (value instanceof Date) {
    const time = timeOf(value);
    const text = new Date(time).toISOString();
    return time % DAY === 0 ? text.slice(0, text.indexOf("T")) : text;
  }
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Reads a field without mistaking `constructor` or `__proto__` for a value that every row has. */
export function getField(row: object, name: string): unknown {
  const value = (row as Row)[name];
  const mayBeInherited = typeof value === "function" || name === "__proto__";
  return mayBeInherited && !Object.hasOwn(row, name) ? undefined : value;
}

/** Writes a field, also one named `__proto__`, which assignment would treat as the prototype. */
export function setField(row: object, name: string, value: unknown): void {
  if (name !== "__proto__") (row as Row)[name] = value;
  else {
    Object.defineProperty(row, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}
