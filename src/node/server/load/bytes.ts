// Streams a file that may be compressed, and searches it without holding it.
import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { MEGABYTE } from "../../../io/base/reading.js";
import { PIECE } from "../../../io/bytes/text.js";

const [LINE_FEED, RETURN] = [10, 13];
const PACKED = /\.(gz|zst)$/i;

/** How many chunks with other bytes than ASCII the choice of an encoding rests on. */
const MAX_EVIDENCE = 4;

/** A file's content in chunks, from an offset in that content. */
export async function* chunksOf(
  path: string,
  signal: AbortSignal,
  from = 0,
): AsyncGenerator<Buffer> {
  const isPacked = PACKED.test(path);
  const file = createReadStream(path, { highWaterMark: MEGABYTE, start: isPacked ? 0 : from });
  let content: AsyncIterable<Buffer> = file;
  // A failure of either stream ends the loop below with its error.
  if (/\.gz$/i.test(path))
    content = pipeline(file, createGunzip({ chunkSize: MEGABYTE }), () => {});
  else if (isPacked) content = unpackZstd(file);
  let skip = isPacked ? from : 0;
  try {
    for await (const chunk of content) {
      signal.throwIfAborted();
      if (skip < chunk.length) yield chunk.subarray(skip);
      skip = Math.max(0, skip - chunk.length);
    }
  } catch (cause) {
    signal.throwIfAborted();
    throw new Error(`\`${path}\` cannot be read: ${(cause as Error).message}.`, { cause });
  } finally {
    file.destroy();
  }
}

async function* unpackZstd(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const pieces: Buffer[] = [];
  const unpacker = new (await import("fzstd")).Decompress((piece) =>
    pieces.push(Buffer.from(piece)),
  );
  for await (const chunk of packed) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      unpacker.push(chunk.subarray(at, at + PIECE));
      yield* pieces.splice(0);
    }
  }
  unpacker.push(new Uint8Array(), true);
  yield* pieces;
}

/** The start of a file's content: at least `size` bytes of it, or all. */
export async function headOf(path: string, size: number, signal: AbortSignal) {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf(path, signal)) {
    if (length >= size) return { bytes: Buffer.concat(chunks), isWhole: false };
    length += chunks[chunks.push(chunk) - 1].length;
  }
  return { bytes: Buffer.concat(chunks), isWhole: true };
}

/** A file's text, in pieces as the page's reader cuts it. */
export async function* piecesOf(
  chunks: AsyncIterable<Buffer>,
  encoding: string,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { ignoreBOM: encoding === "utf-8" });
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      yield decoder.decode(chunk.subarray(at, at + PIECE), { stream: true });
    }
  }
  const rest = decoder.decode();
  if (rest) yield rest;
}

/** The file in parts that each end where a line's text does, so that no character or run of line breaks is cut. */
async function* partsOf(path: string, signal: AbortSignal, from = 0): AsyncGenerator<Buffer> {
  let rest: Buffer[] = [];
  for await (const chunk of chunksOf(path, signal, from)) {
    const lastBreak = Math.max(chunk.lastIndexOf(LINE_FEED), chunk.lastIndexOf(RETURN));
    const end = endOfText(chunk, lastBreak + 1);
    if (end > 0) {
      yield Buffer.concat([...rest, chunk.subarray(0, end)]);
      rest = [];
    }
    rest.push(chunk.subarray(end));
  }
  yield Buffer.concat(rest);
}

/** Where the line breaks start that come just before `end`. */
function endOfText(bytes: Buffer, end: number): number {
  while (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN) end--;
  return end;
}

/**
 * The bytes to choose a file's encoding by: its start, and with `isThorough` also some later parts
 * that are not ASCII, among them the first that is not UTF-8.
 */
export async function evidenceOf(
  path: string,
  isThorough: boolean,
  signal: AbortSignal,
): Promise<Buffer> {
  const parts: Buffer[] = [];
  let [isValid, size] = [true, 0];
  for await (const part of partsOf(path, signal)) {
    const isTelling = !isAscii(part) && (parts.length < MAX_EVIDENCE || (isValid && !isUtf8(part)));
    if (size < MEGABYTE || isTelling) parts.push(part);
    isValid &&= isUtf8(part);
    size += part.length;
    if (isThorough ? !isValid && parts.length >= MAX_EVIDENCE : size > 2 * MEGABYTE) break;
  }
  return Buffer.concat(parts);
}

/**
 * The offset of the last empty line that has more text after it. Unless `isThorough`, only the last
 * megabyte of an uncompressed file is searched.
 */
export async function findEmptyLine(path: string, isThorough: boolean, signal: AbortSignal) {
  const isSeekable = !isThorough && !PACKED.test(path);
  let offset = isSeekable ? Math.max(0, (await stat(path)).size - MEGABYTE) : 0;
  let found: number | undefined;
  for await (const part of partsOf(path, signal, offset)) {
    const text = part.subarray(0, endOfText(part, part.length));
    const at = Math.max(text.lastIndexOf("\n\n"), text.lastIndexOf("\n\r\n"));
    if (at >= 0) found = offset + at + 1;
    offset += part.length;
  }
  return found;
}
