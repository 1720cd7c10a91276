// Reads ranges of rows from unpacked vectors. Each offset is checked, and long ids stay exact.
import { Type, UnionMode, type UnionType } from "@uwdata/flechette";
import { type Row, setField, toText } from "../../../data/table/values.js";
import { check, toCount } from "../../base/checks.js";
import type { Block } from "../builder.js";
import { cut, type NumberArrayType, type ScalarType } from "../scalars.js";
import { type Decoded, gatherValues, toCells } from "../values.js";
import { type IsNull, nullsOf, numbersIn, offsetTypeOf, readFlat, readIndexes } from "./buffers.js";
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
