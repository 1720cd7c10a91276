import type { Pacer } from "../../data/pacer.js";

/** Text is handled in pieces of about this length, so that no one step takes long. */
export const PIECE = 2 ** 16;

/** Decodes UTF-8 in pieces, and keeps a byte-order mark. Undefined if the bytes are not UTF-8. */
export async function decodeUtf8(bytes: Uint8Array, pacer: Pacer): Promise<string[] | undefined> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const pieces: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    // Cutting between characters is several times quicker than the decoder's streaming mode.
    end = start + PIECE;
    while (end < start + PIECE + 3 && bytes[end] >> 6 === 0b10) end++;
    try {
      pieces.push(decoder.decode(bytes.subarray(start, end)));
    } catch {
      return undefined;
    }
    await pacer.pause();
  }
  return pieces;
}

export function splitText(text: string): string[] {
  const length = Math.ceil(text.length / PIECE);
  return Array.from({ length }, (_, at) => text.slice(at * PIECE, (at + 1) * PIECE));
}

export function isEncoding(label: unknown): label is string {
  try {
    return typeof label === "string" && Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
