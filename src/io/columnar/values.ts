import type { ColumnType } from "../../data/table/column.js";

/** Numbers or epoch milliseconds with `NaN` for a blank, or any cells with `null` for one. */
export type Decoded = Float64Array | unknown[];

/** Values as they appear inside a list or an object. */
export function toCells(values: Decoded, type: ColumnType): unknown[] {
  if (Array.isArray(values)) return values;
  return Array.from(values, (value) => {
    if (Number.isFinite(value)) return type === "date" ? new Date(value) : value;
    return Number.isNaN(value) ? null : String(value);
  });
}

/** The values at some places, where -1 gives a blank. */
export function gatherValues(values: Decoded, indexes: Int32Array): Decoded {
  if (Array.isArray(values)) return Array.from(indexes, (index) => values[index] ?? null);
  return new Float64Array(indexes).map((index) => (index < 0 ? NaN : values[index]));
}

/** Consecutive parts as one array. */
export function joinValues(parts: Decoded[], type: ColumnType): Decoded {
  if (parts.length === 1) return parts[0];
  if (parts.some(Array.isArray)) {
    return ([] as unknown[]).concat(...parts.map((part) => toCells(part, type)));
  }
  const joined = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts as Float64Array[]) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
