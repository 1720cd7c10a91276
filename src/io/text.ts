// Tells the formats of text apart: separated values, JSON and our own HTML.
import type { Table } from "../data/table/table.js";
import type { Reading } from "./base/reading.js";
import type { Input } from "./bytes/input.js";
import { decodeUtf8, splitText } from "./bytes/text.js";
import { readCsv } from "./csv/read.js";
import type { CellGrid } from "./sheet/cells/grid.js";
import { toTable } from "./sheet/types/build.js";

// A header may be `<DATE>,<OPEN>` or `[id],[name]`, so the first character alone does not decide.
const MARKUP =
  /^<(!doctype|!--|\?xml|(html|head|body|title|meta|link|script|style|table|div|span|center|pre|p|br|h\d|svg)[\s/>])/i;
const JSON_START =
  /^(\[\s*([[\]{"']|$|(-?[\d.]+|null|true|false)\s*(,|\]\s*$))|\{(?![^\n":]*\}[,;\t|]))/;

/** Comments or a code fence above JSON. Such a file should get JSON's error, not be read as CSV. */
const COMMENTS = /^((\/\/|```).*\s+)+/;

/** @param head The start of the text, from its first character that is not a space. */
export function formatOf(head: string): "html" | "json" | "csv" {
  if (MARKUP.test(head)) return "html";
  return JSON_START.test(head.replace(COMMENTS, "")) ? "json" : "csv";
}

/** @param input Where the content came from, which may name its encoding. */
export async function readText(
  content: string | Uint8Array,
  input: Input,
  reading: Reading,
): Promise<Table> {
  const pieces =
    typeof content === "string" ? splitText(content) : await decodeText(content, input, reading);
  return toTable(await readCells(pieces, reading), reading);
}

export async function decodeText(
  bytes: Uint8Array,
  input: Input,
  reading: Reading,
): Promise<string[]> {
  // UTF-16 and nearly every binary format have a zero byte early on.
  const mayBeUtf8 = !reading.options.encoding && !bytes.subarray(0, 1024).includes(0);
  const pieces = mayBeUtf8 && (await decodeUtf8(bytes, reading.pacer));
  if (pieces) return pieces;
  const type = input instanceof Response ? input.headers.get("content-type") : (input as Blob).type;
  const { decodeAs, findEncoding } = await import("./bytes/encodings.js");
  return decodeAs(await findEncoding(bytes, type ?? "", reading), bytes, reading);
}

async function readCells(pieces: string[], reading: Reading): Promise<CellGrid> {
  const { options } = reading;
  const [doubt] = reading.warnings;
  const head = (pieces.find((piece) => /\S/.test(piece)) ?? "").trimStart();
  const format = formatOf(head);
  if (format === "html") return (await import("./html/read.js")).readHtml(pieces, head, reading);
  const isJson = (options.format ?? format).startsWith("json");
  try {
    if (isJson && head) return await (await import("./json/read.js")).readJson(pieces, reading);
    return await readCsv(pieces, reading);
  } catch (error) {
    // In the wrong encoding, part of a character can pass for a separator or an escape.
    if (doubt && error instanceof Error && !options.signal?.aborted) error.message += ` ${doubt}`;
    throw error;
  }
}
