import { check, checkUnpacked, decoding, ReadRefusal, viewOf } from "../base/checks.js";
import { maxBytesOf, type Reading } from "../base/reading.js";
import { crc32 } from "./crc32.js";
import { joinChunks } from "./input.js";

/** Deflate packs at most about 1,000 to 1, so a step of this size stays small when unpacked. */
const STEP = 2 ** 14;

/**
 * Unpacks gzip a piece at a time. Throws if the data is damaged, and in a browser also if it has
 * several members.
 * @param take Given each piece, and the share of the input that is done.
 */
async function gunzip(
  input: Uint8Array,
  take: (piece: Uint8Array, share: number) => Promise<void>,
): Promise<void> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let at = 0;
  const write = async () => {
    for (; at < input.length; at += STEP) await writer.write(input.slice(at, at + STEP));
    await writer.close();
  };
  // A failure to write also fails the reader.
  write().catch(() => {});
  try {
    for (let next; !(next = await reader.read()).done;) {
      await take(next.value, Math.min(1, at / input.length));
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Unpacks gzip whose size is known. */
export async function gunzipBlock(
  input: Uint8Array,
  size: number,
  pause: () => Promise<void>,
): Promise<Uint8Array> {
  const output = new Uint8Array(size);
  let length = 0;
  await gunzip(input, (piece) => {
    check(length + piece.length <= size, "The data is larger than it says");
    output.set(piece, length);
    length += piece.length;
    return pause();
  });
  return output.subarray(0, length);
}

type Unpacker = typeof gunzip;

/** The content of a gzip file. The limit on a file's size applies to that content. */
export function readGzip(bytes: Uint8Array, reading: Reading): Promise<Uint8Array> {
  return decoding(reading, "gzip", () =>
    collect(gunzip, bytes, reading).catch((error: unknown) => {
      reading.options.signal?.throwIfAborted();
      if (error instanceof ReadRefusal) throw error;
      return collect(gunzipMembers, bytes, { ...reading, advance() {} });
    }),
  );
}

async function collect(unpack: Unpacker, bytes: Uint8Array, reading: Reading): Promise<Uint8Array> {
  // The last four bytes are the size, unless the file is cut short. To tell which it is, a file
  // that says it is too large is unpacked up to the limit, and none of it is kept.
  const isTooLarge = viewOf(bytes).getUint32(bytes.length - 4, true) > maxBytesOf(reading);
  const pieces: Uint8Array[] = [];
  let size = 0;
  await unpack(bytes, (piece, share) => {
    checkUnpacked((size += piece.length), reading);
    if (!isTooLarge) pieces.push(piece);
    if (reading.pacer.due) reading.advance(share);
    return reading.pacer.pause();
  });
  check(!isTooLarge, "The size is wrong");
  return joinChunks(pieces, size, reading);
}

/** Unpacks concatenated gzip files, such as logs, which a browser's own unpacker refuses. */
const gunzipMembers: Unpacker = async (bytes, take) => {
  const { Gunzip } = await import("fflate");
  const pieces: Uint8Array[] = [];
  let crc = 0;
  const checkMember = (end: number) => {
    check(viewOf(bytes).getInt32(end - 8, true) === crc, "Wrong checksum");
    crc = 0;
  };
  const unpacker = new Gunzip((piece) => {
    crc = crc32(piece, crc);
    pieces.push(piece);
  });
  unpacker.onmember = checkMember;
  for (let at = 0; at < bytes.length; at += 4096) {
    unpacker.push(bytes.subarray(at, at + 4096), at + 4096 >= bytes.length);
    for (const piece of pieces.splice(0)) await take(piece, at / bytes.length);
  }
  checkMember(bytes.length);
};
