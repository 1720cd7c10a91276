// One insert, update or delete, and how it is made in an array.
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/editor.js";
import { getField, isBlank, type Row, toText } from "../../data/table/values.js";

/** One change. `row` is the row as it was, and `changes` holds only the columns to set. */
export type Write =
  | { action: "add"; row?: undefined; changes: Row }
  | { action: "edit"; row: Row; changes: Row }
  | { action: "delete"; row: Row; changes?: undefined };

export interface Written {
  /** The row as it is now, or as it was before a delete. */
  row: Row;
  /** With local rows: all of them, in a new array. */
  data?: Row[];
  /** What the person must know, if the server did not store just what they entered. */
  caveat?: string;
  /**
   * Nothing was sent, because an earlier attempt has added the row with these values.
   * @internal
   */
  earlierChanges?: Row;
}

export interface WriteAttempt {
  /** Aborts when the person stops waiting. */
  signal?: AbortSignal;
  /** How the last attempt at this change failed, if it had reached the server. */
  earlier?: Error;
}

/** A write was sent, and is not on the server, is there in part, or may be there. */
export class WriteFailure extends Error {
  constructor(
    message: string,
    readonly outcome: "refused" | "partial" | "unknown",
  ) {
    super(message);
  }
}

const keyText = (row: Row, name: string): string => toText(getField(row, name));

/** The first of the key's columns that a row leaves empty. A list would be sent as several keys, or none. */
export function emptyIn(row: Row, key: readonly string[]): string | undefined {
  const isEmpty = (name: string) =>
    !keyText(row, name).trim() || Array.isArray(getField(row, name));
  return key.length === 0 ? "key" : key.find(isEmpty);
}

/** Whether two rows have the same key, and it is not empty. */
export function sameKey(a: Row, b: Row, key: readonly string[]): boolean {
  return key.every((name) => keyText(a, name) === keyText(b, name)) && !emptyIn(a, key);
}

/** A write went through, but to more rows than the one that was meant. */
export class TooManyChanged extends Error {}

export const sharedKey = (key: readonly string[]) =>
  new Error(fill(strings.sharedKey, { column: key.join("`, `") }));

/** Applies a write to a copy of `rows`. A row is found as the same object, its equal, or by its key. */
export function writeLocal(rows: readonly Row[], key: readonly string[], write: Write): Written {
  if (write.action === "add") {
    const row = { ...nextKey(rows, key), ...write.changes };
    if (rows.some((other) => sameKey(row, other, key))) throw sharedKey(key);
    return { row, data: [...rows, row] };
  }
  let at = rows.indexOf(write.row);
  const names = Object.keys(write.row);
  const isEqual = (other: Row) => names.every((n) => keyText(other, n) === keyText(write.row, n));
  if (at < 0)
    at = rows.findIndex((other) => isEqual(other) && Object.keys(other).length === names.length);
  if (at < 0) {
    const isIt = (other: Row) => sameKey(write.row, other, key);
    at = rows.findIndex(isIt);
    if (at < 0) throw new Error(strings.rowGone);
    if (rows.findLastIndex(isIt) !== at) throw sharedKey(key);
  }
  const row = write.changes ? { ...rows[at], ...write.changes } : rows[at];
  return { row, data: write.changes ? rows.with(at, row) : rows.toSpliced(at, 1) };
}

/** The next number, if the key is one column of whole numbers. */
function nextKey(rows: readonly Row[], [name, ...others]: readonly string[]): Row {
  if (name === undefined || others.length > 0) return {};
  const values = rows.map((row) => getField(row, name)).filter((value) => !isBlank(value));
  if (!values.every(Number.isSafeInteger)) return {};
  return { [name]: (values as number[]).reduce((max, id) => Math.max(max, id), 0) + 1 };
}
