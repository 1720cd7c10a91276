import { parseIsoDate } from "./periods.js";
import { type Data, Table } from "./table.js";
import { getField, setField, toNumber } from "./values.js";

export type ValueType = "number" | "string" | "date" | "boolean" | "null" | "mixed";

export interface TypesOptions {
  /** Judges text by what it spells: "1" is a number and "2014-04-04" a date. Default `false`. */
  convert?: boolean;
  /** How many rows to look at. Default 1000. */
  limit?: number;
  /** Values to pass over. Default `[null, undefined]`. */
  ignore?: readonly unknown[];
}

/**
 * The type of each column, by name: the one that all its values share, `"null"` if it has none,
 * and otherwise `"mixed"`, or `"string"` with `convert`. The data is not changed.
 */
export function types(
  data: Data,
  { convert = false, limit = 1000, ignore = [null, undefined] }: TypesOptions = {},
): Record<string, ValueType> {
  if (!(limit >= 0)) throw new RangeError(`\`limit\` must be a number of rows, not ${limit}.`);
  const sample = Table.from(Array.isArray(data) ? data.slice(0, limit) : data);
  const length = Math.min(sample.length, limit);
  const rows = Array.from({ length }, (_, index) => sample.row(index));
  const ignored = new Set(ignore);
  const result: Record<string, ValueType> = {};
  for (const name of sample.names) {
    const values = rows.map((row) => getField(row, name)).filter((value) => !ignored.has(value));
    const [type = "null", ...others] = new Set(values.map(convert ? spelledType : typeOf));
    const isShared = others.length === 0 && type !== "mixed";
    setField(result, name, isShared ? type : convert ? "string" : "mixed");
  }
  return result;
}

function typeOf(value: unknown): ValueType {
  if (value == null) return "null";
  if (value instanceof Date) return "date";
  const type = typeof value;
  if (type === "bigint") return "number";
  return type === "number" || type === "string" || type === "boolean" ? type : "mixed";
}

function spelledType(value: unknown): ValueType {
  if (typeof value !== "string") return typeOf(value);
  if (!Number.isNaN(toNumber(value))) return "number";
  if (/^(true|false)$/i.test(value)) return "boolean";
  return isDate(value.trim()) ? "date" : "string";
}

const MONTH = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;

/** `Date.parse` alone also takes "Room 12", so the text must first have the parts of a date. */
function isDate(text: string): boolean {
  if (/^\d{4}-\d\d(-\d\d|$)/.test(text)) return !Number.isNaN(parseIsoDate(text));
  const hasParts = /^\d+\/\d+\/\d+/.test(text) || (MONTH.test(text) && /\d\W.*\d{4}/.test(text));
  return hasParts && !Number.isNaN(Date.parse(text));
}
