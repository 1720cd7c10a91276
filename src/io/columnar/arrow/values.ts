// Reads ranges of rows from unpacked vectors. Each offset is checked, and long ids stay exact.
import {
  type DictionaryType,
  type Field,
  Type,
  UnionMode,
  type UnionType,
} from "@uwdata/flechette";
import { type Row, setField, toText } from "../../../data/table/values.js";
import { check, toCount } from "../../base/checks.js";
import type { Block } from "../builder.js";
import {
  checkRange,
  type ConvertAt,
  cut,
  type NumberArrayType,
  type ScalarType,
  toDoubles,
} from "../scalars.js";
import { type Decoded, gatherValues, toCells } from "../values.js";
import { scalarOf, storageOf } from "./types.js";
import type { Vector } from "./vectors.js";

export class ValueReader {
  /** The dictionaries as they stand, by id. */
  readonly dictionaries = new Map<number, Decoded>();

  /** @param spend Told how many values are read inside others, which may share them. */
  constructor(private readonly spend: (count: number) => void) {}

  /** Rows as a block, in which a dictionary stays a dictionary. */
  readBlock(vector: Vector, from: number, to: number, scalar: ScalarType): Block {
    const { type } = vector.field;
    if (type.typeId !== Type.Dictionary) return { values: this.read(vector, from, to, scalar) };
    const values = this.dictionaries.get(type.id) ?? [];
    return { values, indexes: readIndexes(vector, from, to, values.length) };
  }

  read(vector: Vector, from: number, to: number, scalar = scalarOf(vector.field)): Decoded {
    check(from >= 0 && from <= to && to <= vector.length, "An offset is out of range");
    const { type } = vector.field;
    const length = to - from;
    if (length === 0) return scalar.type === "text" ? [] : new Float64Array();
    if (type.typeId === Type.Null) return new Array<null>(length).fill(null);
    if (type.typeId === Type.Union) return this.#readUnion(vector, type, from, to);
    if (type.typeId === Type.RunEndEncoded) return this.#readRuns(vector, from, to);
    if (type.typeId === Type.Dictionary) {
      const { values, indexes } = this.readBlock(vector, from, to, scalar);
      return gatherValues(values, indexes!);
    }

    const isNull = nullsOf(vector, from);
    const values =
      "children" in type
        ? this.#readNested(vector, from, to, isNull)
        : readFlat(vector, from, to, isNull, scalar);
    const blank = Array.isArray(values) ? null : NaN;
    for (let at = 0; vector.hasNulls && at < length; at++) if (isNull(at)) values[at] = blank;
    return values;
  }

  #readCells(child: Vector, from: number, to: number): unknown[] {
    this.spend(toCount(to - from, child.length));
    const scalar = scalarOf(child.field);
    return toCells(this.read(child, from, to, scalar), scalar.type);
  }

  #readNested(vector: Vector, from: number, to: number, isNull: IsNull): unknown[] {
    const { field, buffers, children } = vector;
    const { type } = field;
    const rows = <T>(make: (at: number) => T) =>
      Array.from({ length: to - from }, (_, at) => make(at));
    if (type.typeId === Type.Struct) {
      const columns = children.map((child) => this.#readCells(child, from, to));
      return rows((at) => {
        const struct: Row = {};
        children.forEach(({ field }, index) => setField(struct, field.name, columns[index][at]));
        return struct;
      });
    }
    const [child] = children;
    if (type.typeId === Type.ListView || type.typeId === Type.LargeListView) {
      const [starts, sizes] = [1, 2].map((at) => numbersIn(buffers[at], type.offsets, from, to));
      return rows((at) => isNull(at) || this.#readCells(child, starts[at], starts[at] + sizes[at]));
    }

    const offsets =
      type.typeId === Type.FixedSizeList
        ? new Float64Array(to - from + 1).map((_, at) => (from + at) * type.stride)
        : numbersIn(buffers[1], offsetTypeOf(field), from, to + 1);
    const [start, end] = [offsets[0], offsets[to - from]];
    const lists = (items: unknown[]) =>
      rows((at) => {
        check(offsets[at] <= offsets[at + 1], "The offsets are out of order");
        return items.slice(offsets[at] - start, offsets[at + 1] - start);
      });
    if (type.typeId !== Type.Map) return lists(this.#readCells(child, start, end));
    const [keys, values] = child.children.map((half) => this.#readCells(half, start, end));
    const pairs = keys.map((key, at) => [toText(key), values[at]]);
    return lists(pairs).map((own) => Object.fromEntries(own as [string, unknown][]));
  }

  #readUnion({ buffers, children }: Vector, type: UnionType, from: number, to: number): unknown[] {
    const offsets = type.mode === UnionMode.Dense && numbersIn(buffers[1], Int32Array, from, to);
    return Array.from(cut(buffers[0], from, to), (id, at) => {
      const row = offsets ? offsets[at] : from + at;
      return this.#readCells(children[type.typeMap[id]], row, row + 1)[0];
    });
  }

  #readRuns({ children: [ends, values] }: Vector, from: number, to: number): Decoded {
    const Ends = storageOf(ends.field) as NumberArrayType;
    const endOf = (run: number) => numbersIn(ends.buffers[1], Ends, run, run + 1)[0];
    let first = 0;
    for (let last = ends.length; first < last;) {
      const middle = (first + last) >>> 1;
      if (endOf(middle) > from) last = middle;
      else first = middle + 1;
    }
    const indexes = new Int32Array(to - from);
    let count = 0;
    for (let row = from; row < to; count++) {
      const end = endOf(first + count);
      check(end > row, "The runs are out of order");
      indexes.fill(count, row - from, end - from);
      row = end;
    }
    return gatherValues(this.read(values, first, first + count), indexes);
  }
}

const NOTHING = new Uint8Array();

const bitAt = (bitmap: Uint8Array, at: number) => (bitmap[at >>> 3] >> (at & 7)) & 1;

/** Items of a buffer as doubles. The bytes are copied, since the buffer may not be aligned. */
export function numbersIn(buffer: Uint8Array, Items: NumberArrayType, from: number, to: number) {
  const width = Items.BYTES_PER_ELEMENT;
  return toDoubles(new Items(cut(buffer, from * width, to * width).slice().buffer));
}

const offsetTypeOf = ({ type }: Field) => (type as { offsets: NumberArrayType }).offsets;

/** Whether a row is blank, by its place in a range. What is stored for it may be anything. */
export type IsNull = (at: number) => boolean;

function nullsOf({ hasNulls, buffers: [bitmap], length }: Vector, from: number): IsNull {
  check(!hasNulls || 8 * bitmap.length >= length, "A bitmap is too short");
  return (at) => hasNulls && bitAt(bitmap, from + at) === 0;
}

/** Each row's position in a dictionary of `size` entries, or -1 for a blank. */
function readIndexes(vector: Vector, from: number, to: number, size: number) {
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
function readFlat(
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
