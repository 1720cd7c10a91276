// Checks for binary formats: damage, and the limits on what a small file may unpack to.
import { describeLimit, maxBytesOf, type Reading } from "./reading.js";

/** Refuses a file that may be undamaged. Any other error from a decoder means damage. */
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

/** A count, size or offset from a file, checked to be a whole number from 0 to `max`. */
export function toCount(value: unknown, max = Number.MAX_SAFE_INTEGER): number {
  const count = Number(value);
  check(Number.isInteger(count) && count >= 0 && count <= max, "A count is out of range");
  return count;
}

/** A file may hold this many values, or four for each of its bytes if that is more. */
const MAX_VALUES = 50_000_000;

/** A value inside a list or an object takes the memory of this many cells, or more. */
export const NESTED_WEIGHT = 4;

const maxValuesOf = ({ size }: Reading): number => Math.max(MAX_VALUES, 4 * size);

/** Throws if a file unpacks to `size` bytes, and that is too many. */
export function checkUnpacked(size: number, reading: Reading, advice = ""): void {
  if (size <= maxBytesOf(reading)) return;
  throw new ReadRefusal(
    `${reading.subject} unpacks to more than ${describeLimit(reading)}${advice}`,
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

/** How many lists and objects may be inside one another in a cell. */
export const MAX_DEPTH = 200;

export const tooDeep = ({ subject }: Pick<Reading, "subject">): Error =>
  new ReadRefusal(`${subject} is nested past the limit of ${MAX_DEPTH} levels.`);

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
