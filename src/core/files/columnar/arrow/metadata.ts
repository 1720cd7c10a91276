import { MessageHeader, Type } from "@uwdata/flechette/src/constants.js";
import { check, DEEPEST, Refusal, toCount, tooDeep } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";

/** Items in a vector of blocks: an offset, and two lengths. */
const BLOCK_SIZE = 24;

/**
 * Checks Arrow's metadata, which is FlatBuffers, before flechette decodes it. flechette trusts the
 * length of each vector, so one wrong byte could have it make billions of items.
 */
export class MetadataChecker {
  /** How many more items and characters there may be. Tables can share them. */
  #left: number;
  #view: DataView = new DataView(new ArrayBuffer(0));

  constructor(
    fileSize: number,
    private readonly reading: Reading,
  ) {
    this.#left = 4 * fileSize;
  }

  checkMessage(bytes: Uint8Array): void {
    const message = this.#open(bytes);
    const kind = this.#view.getUint8(this.#slot(message, 1));
    const header = this.#follow(message, 2);
    check(header, "A message has no header");
    if (kind === MessageHeader.Schema) this.#checkSchema(header);
    else this.#checkBatch(kind === MessageHeader.RecordBatch ? header : this.#follow(header, 1));
    this.#checkPairs(message, 4);
  }

  /** Returns where the schema is in the footer, and where each message is in the file. */
  checkFooter(bytes: Uint8Array): { schema: number; offsets: number[] } {
    const footer = this.#open(bytes);
    this.#checkSchema(this.#follow(footer, 1));
    const blocks = [...this.#items(footer, 2, BLOCK_SIZE), ...this.#items(footer, 3, BLOCK_SIZE)];
    const offsets = blocks.map((at) => toCount(this.#view.getBigInt64(at, true)));
    return { schema: this.#slot(footer, 1), offsets };
  }

  #checkSchema(schema: number): void {
    check(schema, "No schema");
    for (const field of this.#tables(schema, 1)) this.#checkField(field, 0);
    this.#checkPairs(schema, 2);
  }

  #checkField(field: number, depth: number): void {
    if (depth > DEEPEST) throw tooDeep(this.reading);
    this.#measure(field, 0, 1);
    const kind = this.#view.getUint8(this.#slot(field, 2));
    const type = this.#follow(field, 3);
    check(type, "A field has no type");
    if (kind === Type.Int && this.#view.getInt32(this.#slot(type, 0), true) === 128) {
      // Polars writes them, though Arrow has no such type.
      throw new Refusal(`${this.reading.subject} has 128-bit integers. Save them as decimals.`);
    }
    if (kind === Type.Union) this.#measure(type, 1, 4);
    if (kind === Type.Timestamp) this.#measure(type, 1, 1);
    for (const child of this.#tables(field, 5)) this.#checkField(child, depth + 1);
    this.#checkPairs(field, 6);
  }

  #checkBatch(batch: number): void {
    check(batch, "No batch");
    this.#measure(batch, 1, 16);
    this.#measure(batch, 2, 16);
    this.#measure(batch, 4, 8);
  }

  #checkPairs(table: number, index: number): void {
    for (const pair of this.#tables(table, index)) {
      this.#measure(pair, 0, 1);
      this.#measure(pair, 1, 1);
    }
  }

  /** Returns the place of the root table. */
  #open(bytes: Uint8Array): number {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return this.#view.getInt32(0, true);
  }

  /** The place of a table's field, or 0 if it is absent. */
  #slot(table: number, index: number): number {
    const view = this.#view;
    const directory = table - view.getInt32(table, true);
    const entry = 4 + 2 * index;
    const isListed = entry < view.getInt16(directory, true);
    const offset = isListed ? view.getInt16(directory + entry, true) : 0;
    return offset && toCount(table + offset, view.byteLength);
  }

  /** The place of the table, vector or text that a field points to, or 0. */
  #follow(table: number, index: number): number {
    const slot = this.#slot(table, index);
    return slot && this.#pointee(slot);
  }

  /** Pointers lead only forwards. */
  #pointee(at: number): number {
    const offset = this.#view.getInt32(at, true);
    check(offset > 0, "A pointer leads backwards");
    return at + offset;
  }

  /** The length of a vector whose items have `size` bytes each. */
  #measure(table: number, index: number, size: number): number {
    const vector = this.#follow(table, index);
    const room = (this.#view.byteLength - vector - 4) / size;
    const length = vector && toCount(this.#view.getInt32(vector, true), room);
    check((this.#left -= length * size) >= 0, "The metadata repeats itself");
    return length;
  }

  #items(table: number, index: number, size: number): number[] {
    const first = this.#follow(table, index) + 4;
    const length = this.#measure(table, index, size);
    return Array.from({ length }, (_, at) => first + at * size);
  }

  #tables(table: number, index: number): number[] {
    return this.#items(table, index, 4).map((at) => this.#pointee(at));
  }
}
