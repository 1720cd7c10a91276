import { Inflate } from "fflate";
import { viewOf } from "../base/checks.js";
import { MEGABYTE, type Reading } from "../base/reading.js";
import { crc32 } from "../bytes/crc32.js";

const MAX_UNPACKED = 1024 * MEGABYTE;

/** Deflate's best ratio of compression. */
const MAX_PACKING = 1032;
/** A step of this many packed bytes stays small when unpacked. */
const STEP = 4096;

const END_MARK = 0x06054b50;
const ENTRY_MARK = 0x02014b50;
/** Stands in for a size or an offset that is given in 64 bits elsewhere. */
const WIDE = 0xffffffff;

interface ZipEntry {
  isDeflated: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

/**
 * A ZIP file whose parts are unpacked a piece at a time. fflate's own reader either unpacks a part
 * whole or passes over the directory, which is where the sizes can be checked in advance.
 */
export class Archive {
  readonly #entries = new Map<string, ZipEntry>();
  readonly #view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly reading: Reading,
  ) {
    this.#view = viewOf(bytes);
    this.#guard(() => this.#readDirectory());
    let unpacked = 0;
    for (const { size } of this.#entries.values()) unpacked += size;
    if (unpacked > MAX_UNPACKED) {
      throw new RangeError(`${reading.subject} unpacks to more than the limit of 1 GB.`);
    }
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  /** A part's size in bytes, unpacked. */
  sizeOf(path: string): number {
    return this.#entries.get(path.toLowerCase())?.size ?? 0;
  }

  damaged(cause?: unknown): Error {
    return new Error(`${this.reading.subject} is not a whole, undamaged .xlsx workbook.`, {
      cause,
    });
  }

  /** A part's text in pieces, each with the share of the part that is done. */
  async *read(path: string): AsyncGenerator<[text: string, share: number]> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry?.size) throw this.damaged();
    const { offset, packedSize, size, isDeflated } = entry;
    const start = this.#guard(() => offset + 30 + this.#u16(offset + 26) + this.#u16(offset + 28));
    const packed = this.bytes.subarray(start, start + packedSize);
    if (size > packed.length * MAX_PACKING) throw this.damaged();

    const decoder = new TextDecoder();
    const chunks: Uint8Array[] = [];
    const inflater = new Inflate((chunk) => chunks.push(chunk));
    let [unpacked, checksum] = [0, 0];
    for (let at = 0; at < packed.length; at += STEP) {
      const step = packed.subarray(at, at + STEP);
      if (isDeflated) this.#guard(() => inflater.push(step, at + STEP >= packed.length));
      else chunks.push(step);
      for (const chunk of chunks.splice(0)) {
        for (let from = 0; from < chunk.length; from += 16 * STEP) {
          const piece = chunk.subarray(from, from + 16 * STEP);
          // The limit was checked against the directory, so a part must not outgrow its entry.
          if ((unpacked += piece.length) > size) throw this.damaged();
          checksum = crc32(piece, checksum);
          yield [decoder.decode(piece, { stream: true }), unpacked / size];
          await this.reading.pacer.pause();
        }
      }
    }
    if (unpacked < size || checksum !== entry.checksum) throw this.damaged();
  }

  #readDirectory(): void {
    let end = this.bytes.length - 22;
    const earliest = end - 0xffff;
    while (this.#u32(end) !== END_MARK) if (--end < earliest) throw new Error("No directory");
    let at = this.#u32(end + 16);
    if (at === WIDE) at = this.#u64(this.#u64(end - 12) + 48);

    let count = 0;
    for (; this.#u32(at) === ENTRY_MARK; count++) {
      const extras = at + 46 + this.#u16(at + 28);
      const name = this.#name(at + 46, this.#u16(at + 28));
      const fields = [24, 20, 42].map((field) => this.#u32(at + field));
      const [size, packedSize, offset] = fields.includes(WIDE)
        ? this.#widen(fields, extras)
        : fields;
      const isDeflated = this.#u16(at + 10) !== 0;
      const entry = { isDeflated, checksum: this.#u32(at + 16) | 0, size, packedSize, offset };
      // A part that went missing could be the styles, and then dates would pass for numbers.
      if (name !== this.#name(offset + 30, this.#u16(offset + 26))) throw new Error("Wrong name");
      this.#entries.set(name, entry);
      at = extras + this.#u16(at + 30) + this.#u16(at + 32);
    }
    const stated = this.#u16(end + 10);
    if (count < stated && stated !== 0xffff) throw new Error("Short directory");
  }

  #name(at: number, length: number): string {
    const name = new TextDecoder().decode(this.bytes.subarray(at, at + length));
    return name.toLowerCase().replaceAll("\\", "/");
  }

  /** Replaces each `WIDE` field with its value from the ZIP64 record, whose id is 1. */
  #widen(fields: number[], extras: number): number[] {
    let at = extras;
    while (this.#u16(at) !== 1) at += 4 + this.#u16(at + 2);
    at -= 4;
    return fields.map((field) => (field === WIDE ? this.#u64((at += 8)) : field));
  }

  #guard<T>(step: () => T): T {
    try {
      return step();
    } catch (cause) {
      throw this.damaged(cause);
    }
  }

  #u16(at: number): number {
    return this.#view.getUint16(at, true);
  }

  #u32(at: number): number {
    return this.#view.getUint32(at, true);
  }

  #u64(at: number): number {
    return Number(this.#view.getBigUint64(at, true));
  }
}
