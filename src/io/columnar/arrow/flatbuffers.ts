import { check, toCount, viewOf } from "../../base/checks.js";

/** A table in FlatBuffers, the format of Arrow's metadata. Each pointer and length is checked. */
export class FlatTable {
  /** @param spend Told the size in bytes of each vector, since tables can share their vectors. */
  private constructor(
    readonly view: DataView,
    private readonly at: number,
    private readonly spend: (size: number) => void,
  ) {}

  static root(bytes: Uint8Array, spend: (size: number) => void): FlatTable {
    const view = viewOf(bytes);
    return new FlatTable(view, view.getInt32(0, true), spend);
  }

  /** An integer field. One that is absent is 0. */
  integer(field: number, type: "Uint8" | "Int16" | "Int32" | "BigInt64"): number {
    const slot = this.#slot(field);
    return slot && Number(this.view[`get${type}`](slot, true));
  }

  table(field: number): FlatTable | undefined {
    const slot = this.#slot(field);
    return slot ? this.#tableAt(slot) : undefined;
  }

  tables(field: number): FlatTable[] {
    return this.#items(field, 4).map((at) => this.#tableAt(at));
  }

  /** Of each struct in a vector, the 64-bit integer that is `offset` bytes into it. */
  longs(field: number, size: number, offset = 0): number[] {
    return this.#items(field, size).map((at) => Number(this.view.getBigInt64(at + offset, true)));
  }

  /** Where a vector or a string starts, and its length. Its items, of `size` bytes, must fit. */
  vector(field: number, size: number): { start: number; length: number } {
    const slot = this.#slot(field);
    if (!slot) return { start: 0, length: 0 };
    const start = this.#follow(slot) + 4;
    const room = (this.view.byteLength - start) / size;
    const length = toCount(this.view.getInt32(start - 4, true), room);
    this.spend(length * size);
    return { start, length };
  }

  #items(field: number, size: number): number[] {
    const { start, length } = this.vector(field, size);
    return Array.from({ length }, (_, at) => start + at * size);
  }

  /** The offset of a field, by the table's vtable, or 0 if the field is absent. */
  #slot(field: number): number {
    const { view, at } = this;
    const vtable = at - view.getInt32(at, true);
    const entry = 4 + 2 * field;
    const offset = entry < view.getInt16(vtable, true) ? view.getInt16(vtable + entry, true) : 0;
    return offset && toCount(at + offset, view.byteLength);
  }

  #tableAt(pointer: number): FlatTable {
    return new FlatTable(this.view, this.#follow(pointer), this.spend);
  }

  #follow(pointer: number): number {
    const offset = this.view.getInt32(pointer, true);
    check(offset > 0, "A pointer leads backwards");
    return pointer + offset;
  }
}
