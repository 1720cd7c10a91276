// Reads ranges of rows from the buffers of one vector, and checks each offset that it follows.
import { type DictionaryType, type Field, Type } from "@uwdata/flechette";
import { check, toCount } from "../../base/checks.js";
import {
  checkRange,
  type ConvertAt,
  cut,
  type NumberArrayType,
  type ScalarType,
  toDoubles,
} from "../scalars.js";
import type { Decoded } from "../values.js";
import { storageOf } from "./types.js";
import type { Vector } from "./vectors.js";

const NOTHING = new Uint8Array();

const bitAt = (bitmap: Uint8Array, at: number) => (bitmap[at >>> 3] >> (at & 7)) & 1;

/** Items of a buffer as doubles. The bytes are copied, since the buffer may not be aligned. */
export function numbersIn(buffer: Uint8Array, Items: NumberArrayType, from: number, to: number) {
  const width = Items.BYTES_PER_ELEMENT;
  return toDoubles(new Items(cut(buffer, from * width, to * width).slice().buffer));
}

export const offsetTypeOf = ({ type }: Field) => (type as { offsets: NumberArrayType }).offsets;

/** Whether a row is blank, by its place in a range. What is stored for it may be anything. */
export type IsNull = (at: number) => boolean;

export function nullsOf({ hasNulls, buffers: [bitmap], length }: Vector, from: number): IsNull {
  check(!hasNulls || 8 * bitmap.length >= length, "A bitmap is too short");
  return (at) => hasNulls && bitAt(bitmap, from + at) === 0;
}

/** Each row's position in a dictionary of `size` entries, or -1 for a blank. */
export function readIndexes(vector: Vector, from: number, to: number, size: number) {
  const type = vector.field.type as DictionaryType;
  const keys = numbersIn(vector.buffers[1], type.indices.values, from, to);
  const isNull = nullsOf(vector, from);
  const indexes = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) {
    indexes[at] = isNull(at) ? -1 : toCount(keys[at], size - 1);
  }
  return indexes;
}

/** The values of a type with no children. The values of blank rows mean nothing. */
export function readFlat(
  vector: Vector,
  from: number,
  to: number,
  isNull: IsNull,
  scalar: ScalarType,
): Decoded {
  const { field, buffers, hasNulls } = vector;
  const [, data] = buffers;
  const length = to - from;
  if (field.type.typeId === Type.Bool) {
    check(8 * data.length >= to, "A buffer is too short");
    return scalar.convert(new Uint8Array(length).map((_, at) => bitAt(data, from + at)));
  }

  const Items = storageOf(field);
  if (typeof Items === "function") {
    const width = Items.BYTES_PER_ELEMENT;
    const bytes = cut(data, from * width, to * width).slice();
    for (let at = 0; hasNulls && at < length; at++) {
      if (isNull(at)) bytes.fill(0, at * width, (at + 1) * width);
    }
    return scalar.convert(new Items(bytes.buffer));
  }

  const { convertAt = cut } = scalar;
  const readRow = bytesReader(vector, from, to, (buffer, start, end) => {
    checkRange(buffer, start, end);
    return convertAt(buffer, start, end);
  });
  const rows = [];
  for (let at = 0; at < length; at++) rows.push(isNull(at) ? NOTHING : readRow(at));
  return scalar.convertAt ? rows : scalar.convert(rows as Uint8Array[]);
}

/** A function that hands the bytes of a row, by its place in a range, to `take`. */
function bytesReader({ field, buffers }: Vector, from: number, to: number, take: ConvertAt) {
  const [, data, ...rest] = buffers;
  const width = storageOf(field);
  if (typeof width === "number") {
    return (at: number) => take(data, (from + at) * width, (from + at + 1) * width);
  }
  if (field.type.typeId !== Type.Utf8View && field.type.typeId !== Type.BinaryView) {
    const offsets = numbersIn(data, offsetTypeOf(field), from, to + 1);
    return (at: number) => take(rest[0], offsets[at], offsets[at + 1]);
  }
  // A view is a length and up to 12 bytes, or else a length, a prefix, a buffer and an offset.
  const words = numbersIn(data, Int32Array, 4 * from, 4 * to);
  return (at: number) => {
    const size = words[4 * at];
    const start = size <= 12 ? 16 * (from + at) + 4 : words[4 * at + 3];
    return take(size <= 12 ? data : rest[words[4 * at + 2]], start, start + size);
  };
}
