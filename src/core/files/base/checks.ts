import { MEGABYTE, type Reading } from "./reading.js";

/** Why a file that may well be sound is not read. Any other error from a decoder means damage. */
export class ReadRefusal extends RangeError {}

export function damaged({ subject }: Reading, format: string, cause?: unknown): Error {
  return new Error(`${subject} is a truncated or corrupt ${format} file.`, { cause });
}

/** Runs a step of decoding, and reports what goes wrong in it as damage to the file. */
export async function decoding<T>(
  reading: Reading,
  format: string,
  step: () => T | Promise<T>,
): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    reading.options.signal?.throwIfAborted();
    throw cause instanceof ReadRefusal ? cause : damaged(reading, format, cause);
  }
}

/** Throws unless something that the format guarantees holds. */
export function check(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

/** A count, size or offset from a file, checked to be a whole number from 0 to `most`. */
export function toCount(value: unknown, most = Number.MAX_SAFE_INTEGER): number {
  const count = Number(value);
  check(Number.isInteger(count) && count >= 0 && count <= most, "A count is out of range");
  return count;
}

/** A file may hold this many values, or four for each of its bytes if that is more. */
const MAX_VALUES = 50_000_000;

/** A value inside a list or an object takes the memory of this many cells, or more. */
export const NESTED_WEIGHT = 4;

export const maxBytesOf = ({ options }: Reading): number => options.maxBytes ?? 256 * MEGABYTE;

const maxValuesOf = ({ size }: Reading): number => Math.max(MAX_VALUES, 4 * size);

/** Throws if a file unpacks to `size` bytes, and that is too many. */
export function checkUnpacked(size: number, reading: Reading, advice = ""): void {
  const limit = maxBytesOf(reading);
  if (size <= limit) return;
  const amount = limit % MEGABYTE ? `${limit} bytes` : `${limit / MEGABYTE} MB`;
  throw new ReadRefusal(
    `${reading.subject} unpacks to more than the limit of ${amount} (\`maxBytes\`).${advice}`,
  );
}

export const PICK_COLUMNS = " Read fewer of its columns with `columns`.";

export function checkValueCount(count: number, reading: Reading): void {
  if (count <= maxValuesOf(reading)) return;
  const limit = Math.floor(maxValuesOf(reading) / 1e6);
  throw new ReadRefusal(
    `${reading.subject} unpacks to more than the limit of ${limit} million cells.${PICK_COLUMNS}`,
  );
}

export const MAX_DEPTH = 200;

export const tooDeep = ({ subject }: Reading): Error =>
  new ReadRefusal(`${subject} is nested past the limit of ${MAX_DEPTH} levels.`);

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
