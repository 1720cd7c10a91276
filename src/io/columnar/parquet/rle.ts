import type { DataReader } from "hyparquet";
import { check, viewOf } from "../../base/checks.js";

/** An unsigned integer of up to five bytes, which hold seven bits each. */
export function readVarint(reader: DataReader): number {
  let value = 0;
  for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
    check(scale < 2 ** 35, "A number is too long");
    byte = reader.view.getUint8(reader.offset++);
    value += (byte & 127) * scale;
  }
  return value;
}

/**
 * Reads Parquet's mix of repeated and bit-packed integers, a block at a time. hyparquet's reader
 * takes a whole page at once, and trusts the length of a run.
 */
export class RleDecoder {
  readonly #reader: DataReader;
  /** How many values are left in this run. */
  #left = 0;
  /** The value that this run repeats, or -1 if it is bit-packed. */
  #repeated = -1;
  /** The place of the next packed value, in bits. */
  #bit = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly width: number,
  ) {
    check(width <= 31, "Bad bit width");
    this.#reader = { view: viewOf(bytes), offset: 0 };
  }

  /** The next `count` values, each of which must be under `limit`. */
  read(count: number, limit: number): Int32Array {
    const values = new Int32Array(count);
    // With no bits, every value is 0, and some writers store no run.
    let largest = count > 0 ? 0 : -1;
    for (let from = this.width ? 0 : count; from < count;) {
      while (this.#left === 0) this.#startRun();
      const to = Math.min(count, from + this.#left);
      if (this.#repeated >= 0) values.fill(this.#repeated, from, to);
      const max = this.#repeated >= 0 ? this.#repeated : this.#unpack(values, from, to);
      largest = Math.max(largest, max);
      this.#left -= to - from;
      from = to;
    }
    check(largest < limit, "A level or an index is out of range");
    return values;
  }

  /** Reads the next `count` levels, and returns how many of them are the `deepest`. */
  count(count: number, deepest: number): number {
    if (this.width === 0) return count;
    while (this.#left === 0) this.#startRun();
    if (this.#repeated === deepest && this.#left >= count) {
      this.#left -= count;
      return count;
    }
    let found = 0;
    const levels = this.read(count, deepest + 1);
    for (let at = 0; at < count; at++) if (levels[at] === deepest) found++;
    return found;
  }

  #startRun(): void {
    const [{ width }, reader] = [this, this.#reader];
    const header = readVarint(reader);
    const length = Math.floor(header / 2);
    if (header % 2) {
      [this.#left, this.#repeated, this.#bit] = [8 * length, -1, 8 * reader.offset];
      reader.offset += length * width;
      return;
    }
    [this.#left, this.#repeated] = [length, 0];
    for (let shift = 0; shift < width; shift += 8) {
      this.#repeated += reader.view.getUint8(reader.offset++) * 2 ** shift;
    }
  }

  /** Returns the largest of the values. */
  #unpack(values: Int32Array, from: number, to: number): number {
    const { bytes, width } = this;
    const mask = (2 ** width - 1) | 0;
    let at = Math.floor(this.#bit / 8);
    let shift = this.#bit % 8;
    this.#bit += (to - from) * width;
    check(this.#bit <= 8 * bytes.length, "The runs end early");
    let largest = 0;
    for (let index = from; index < to; index++) {
      let value = bytes[at] >> shift;
      for (let have = 8 - shift, next = at + 1; have < width; have += 8) {
        value |= bytes[next++] << have;
      }
      values[index] = value &= mask;
      if (value > largest) largest = value;
      at += (shift + width) >> 3;
      shift = (shift + width) & 7;
    }
    return largest;
  }
}
