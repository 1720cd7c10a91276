// Chooses the character encoding of a text file, and decodes it.
import type { Pacer } from "../../data/pacer.js";
import { countOf, type Reading } from "../base/reading.js";
import { quote } from "../base/wording.js";
import { decodeUtf8, isEncoding, PIECE } from "./text.js";

const BYTE_ORDER_MARKS = {
  "utf-8": [0xef, 0xbb, 0xbf],
  "utf-32le": [0xff, 0xfe, 0, 0],
  "utf-32be": [0, 0, 0xfe, 0xff],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
};

const ADVICE = 'Set `encoding`, such as "windows-1251" or "shift_jis", or save the file as UTF-8.';

/** The encoding of text that shows no other. */
export const FALLBACK = "windows-1252";

/**
 * Chooses by the first that applies: the byte-order mark, the option, UTF-16 or UTF-8 if the bytes
 * are that, and the charset in `mediaType`. Undefined if none does.
 */
export async function findEncoding(
  bytes: Uint8Array,
  mediaType: string,
  { subject, options, pacer }: Reading,
): Promise<string | undefined> {
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) =>
    mark.every((byte, at) => bytes[at] === byte),
  )?.[0];
  if (marked?.startsWith("utf-32")) throw new Error(`${subject} is in UTF-32. Save it as UTF-8.`);
  const charset = /charset="?([\w:.-]+)/i.exec(mediaType)?.[1];
  const declared = isEncoding(charset) ? new TextDecoder(charset).encoding : undefined;

  let encoding = marked ?? options.encoding ?? findUtf16(bytes);
  if (declared?.startsWith("utf-16")) encoding ??= declared;
  if (!encoding) {
    if (isBinary(bytes)) throw new Error(`${subject} is a binary file, not a table.`);
    // Servers declare a charset without looking, and other text is hardly ever valid UTF-8.
    if (await decodeUtf8(bytes, pacer)) return "utf-8";
    if (declared !== "utf-8") encoding = declared;
    if (!encoding && (await isMostlyUtf8(bytes, pacer))) encoding = "utf-8";
  }
  return encoding;
}

/** Decodes text in pieces, with a warning if the result looks wrong. */
export async function decodeAs(
  encoding: string | undefined,
  bytes: Uint8Array,
  { subject, pacer, warnings }: Reading,
): Promise<string[]> {
  const pieces = await toPieces(encoding ?? FALLBACK, bytes, pacer);
  const odd = await findWord(pieces, encoding ? /\uFFFD/ : NOT_WESTERN, pacer);
  if (odd) {
    const problem = encoding
      ? `has bytes that are not valid ${encoding}, on line ${odd.line}`
      : `is not UTF-8, and does not look Western European either: line ${odd.line} has`;
    warnings.push(`${subject} ${problem}${encoding ? ":" : ""} ${quote(odd.word)}. ${ADVICE}`);
  }
  return pieces;
}

async function toPieces(encoding: string, bytes: Uint8Array, pacer: Pacer): Promise<string[]> {
  const decoder = new TextDecoder(encoding);
  const pieces: string[] = [];
  const decodePiece = (from: number, to: number) =>
    pieces.push(decoder.decode(bytes.subarray(from, to), { stream: true }));
  await pacer.inBlocks(bytes.length, decodePiece, PIECE);
  const rest = decoder.decode();
  return rest ? [...pieces, rest] : pieces;
}

/** Separators, digits and line ends have a zero byte in UTF-16, always on the same side. */
function findUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, head.length / 20)) return undefined;
  return odd > even * 8 ? "utf-16le" : even > odd * 8 ? "utf-16be" : undefined;
}

function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 4096);
  // Some programs pad the end of a text file with zeros.
  const text = head.subarray(0, head.findLastIndex((byte) => byte !== 0) + 1);
  const controls = text.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > Math.max(2, text.length / 50) || (text.length === 0 && head.length > 0);
}

/** Whether bytes are UTF-8 with some damage, such as a cell that was cut in mid-character. */
async function isMostlyUtf8(bytes: Uint8Array, pacer: Pacer): Promise<boolean> {
  const decoder = new TextDecoder();
  let [valid, invalid] = [0, 0];
  const count = (from: number, to: number) => {
    const text = decoder.decode(bytes.subarray(from, to), { stream: true });
    invalid += countOf("\uFFFD", text);
    valid += text.match(/[\x80-\uFFFC]/g)?.length ?? 0;
  };
  await pacer.inBlocks(bytes.length, count, PIECE);
  return valid > invalid;
}

/**
 * What other code pages look like when read as Windows-1252: long runs of accented letters
 * (Cyrillic, Greek, Arabic, East Asian), unused bytes, and symbols or capitals inside a word
 * (Central European, Mac and DOS).
 */
const NOT_WESTERN =
  /[\xC0-\xFF]{4}|(?<![a-zA-Z])[\xC0-\xFF]{3}(?![a-zA-Z])|[^\0-\x7F\xA0]{5}|[\x81\x8D\x8F\x90\x9D]|[a-zA-Z][¡-¬¯±³µ¶¸¹¼-¿÷ƒ‚„†‡ˆ‰‹˜][a-z]|[a-z][ŠŒŽŸ]|[ƒ‚][^\s\d]|(?<![\w\xC0-\xFF])[£¥¯][a-z\xE0-\xFF]{3}/;

/** The first word that matches, and its line. */
async function findWord(
  pieces: string[],
  pattern: RegExp,
  pacer: Pacer,
): Promise<{ word: string; line: number } | undefined> {
  let line = 1;
  for (const piece of pieces) {
    const at = piece.search(pattern);
    line += countOf("\n", piece, at < 0 ? undefined : at);
    if (at >= 0) {
      const before = /[^\s,;|"]*$/.exec(piece.slice(Math.max(0, at - 20), at))![0];
      return { word: before + /^[^\r\n\t,;|"]*/.exec(piece.slice(at, at + 20))![0], line };
    }
    await pacer.pause();
  }
  return undefined;
}
