// Inserts, updates and deletes one row, on a server or in an array.
import { HttpError } from "../files/fetch.js";
import { parseFilterKey, TABLE_KEYS } from "../query/parse.js";
import { fill, strings } from "../strings/index.js";
import { getField, isBlank, type Row, toText } from "../table/values.js";
import { toRecord } from "../url/search.js";
import { url } from "../url/url.js";
import { Endpoint } from "./endpoint.js";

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
}

const keyText = (row: Row, name: string): string => toText(getField(row, name));

/** The first of the key's columns that a row leaves empty. A list would be sent as several keys, or none. */
function emptyIn(row: Row, key: readonly string[]): string | undefined {
  const isEmpty = (name: string) =>
    !keyText(row, name).trim() || Array.isArray(getField(row, name));
  return key.length === 0 ? "key" : key.find(isEmpty);
}

/** Whether two rows have the same key, and it is not empty. */
export function sameKey(a: Row, b: Row, key: readonly string[]): boolean {
  return key.every((name) => keyText(a, name) === keyText(b, name)) && !emptyIn(a, key);
}

const sharedKey = (key: readonly string[]) =>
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
  return { [name]: (values as number[]).reduce((most, id) => Math.max(most, id), 0) + 1 };
}

/**
 * Sends a write, once, and resolves only if the server confirms it.
 * @param names The table's columns.
 */
export async function writeRemote(
  source: Endpoint,
  { key, names }: { key: readonly string[]; names: readonly string[] },
  { action, row, changes }: Write,
): Promise<Written> {
  // A server takes an empty key to mean every row.
  const empty = emptyIn(row ?? changes, key);
  if (empty && row) throw new Error(fill(strings.emptyKey, { column: empty }));

  const endpoint = withoutQuery(source, names);
  const identity = toRecord(key.map((name) => [name, getField(row ?? changes, name)]));
  // A server changes every row that has the key, and over a file it lets a key be added twice.
  const matches = empty ? 0 : await countMatches(endpoint, identity);
  if (matches > (row ? 1 : 0)) throw sharedKey(key);

  const response = await (action === "delete"
    ? send(endpoint, "DELETE", endpoint.address(identity))
    : send(endpoint, row ? "PUT" : "POST", endpoint.src, { ...changes, ...(row && identity) }));
  const answer: { data?: { inserted?: Row[] } } | undefined = await response.json().catch(() => {});
  const count = response.headers.get("count-data");
  // A login page also answers 200. Another origin may hide the header, but not the body.
  if (count === null && !answer?.data) throw new Error(strings.unconfirmed);
  if (count === null ? row && matches === 0 : Number(count) === 0) {
    throw new Error(row ? strings.rowGone : strings.unconfirmed);
  }
  return { row: { ...row, ...changes, ...answer?.data?.inserted?.[0] } };
}

/** Drops the filters and paging in `src`: a write would take `?city=Oslo` as a value to set. */
function withoutQuery(endpoint: Endpoint, names: readonly string[]): Endpoint {
  const dropped = Object.keys(url.parse(endpoint.src).searchList).filter(
    (key) => TABLE_KEYS.includes(key) || parseFilterKey(key, names),
  );
  const src = endpoint.address(toRecord(dropped.map((key) => [key, null])));
  return new Endpoint(src, endpoint.fetchOptions);
}

async function countMatches(endpoint: Endpoint, identity: Row): Promise<number> {
  const { rows } = await endpoint.read({ ...identity, _limit: 2 }).catch((cause: unknown) => {
    throw cause instanceof HttpError ? refusal(cause) : new Error(strings.unconfirmed, { cause });
  });
  return rows.length;
}

async function send({ fetchOptions }: Endpoint, method: string, address: string, values?: Row) {
  const headers = new Headers(fetchOptions.headers);
  headers.set("x-requested-with", "XMLHttpRequest");
  // The server does not read a body whose type has a charset.
  if (values) headers.set("content-type", "application/json");
  else headers.delete("content-type");
  const lists = Object.entries(values ?? {}).map(([name, value]) => [name, [toJson(value)]]);
  const body = values && JSON.stringify(Object.fromEntries(lists));
  const response = await fetch(address, { ...fetchOptions, method, headers, body }).catch(
    (cause: unknown) => Promise.reject(new Error(strings.unconfirmed, { cause })),
  );
  if (!response.ok) throw refusal(response);
  return response;
}

/** A blank is `null`: empty text in a number column is a server error. */
function toJson(value: unknown): unknown {
  if (isBlank(value)) return null;
  return typeof value === "number" || typeof value === "boolean" ? value : toText(value);
}

function refusal({ status, statusText = "" }: { status: number; statusText?: string }): Error {
  const message = fill(strings.serverRefused, { status: `${status} ${statusText}`.trim() });
  return Object.assign(new Error(message), { status });
}
