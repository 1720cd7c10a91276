/* eslint-disable no-control-regex -- Binary formats start with control characters. */
import type { Table } from "../data/table/table.js";
import type { Reading } from "./base/reading.js";
import type { Input } from "./bytes/input.js";

export interface FileContent {
  content: string | Uint8Array;
  /** The caller's input, whose media type may name the encoding. */
  input: Input;
  /** How many layers of gzip the content came out of. */
  layers?: number;
}

const SAVE_AS = "Save it as .xlsx or CSV.";

/** Files that people mistake for a table, by their first bytes. */
const UNREADABLE: [start: string, description: string][] = [
  ["\xD0\xCF\x11\xE0", `an old Excel file (.xls), or a workbook with a password. ${SAVE_AS}`],
  ["%PDF-", "a PDF document, not a table."],
  ["FEA1\0", "a Feather file of version 1. Save it again as version 2."],
  ["\x28\xB5\x2F\xFD", "compressed with Zstandard. Unpack it, or use gzip."],
  ["\xFD7zXZ", "compressed with xz. Unpack it, or use gzip."],
  ["SQLite format 3\0", `an SQLite database. ${SAVE_AS}`],
  ["\x89PNG", "an image, not a table."],
  ["\xFF\xD8\xFF", "an image, not a table."],
];

/** The binary formats, with the first bytes of each. An Arrow stream has no name at its start. */
const BINARY: [format: string, description: string, start: RegExp][] = [
  ["xlsx", "a workbook", /^PK\x03\x04/],
  ["parquet", "Parquet", /^PAR1[\0-\x08\x0E-\x1F]/],
  ["arrow", "Arrow", /^(ARROW1\0|\xFF{4})/],
];

/** The share of the work that unpacking gzip is taken to be. */
const UNPACKING = 0.2;

/** Tells the formats apart by their content, and reads with the reader that fits. */
export async function readAnyFormat(source: FileContent, reading: Reading): Promise<Table> {
  const { content } = source;
  const { subject, options } = reading;
  const isString = typeof content === "string";
  const start = isString ? content.slice(0, 16) : String.fromCharCode(...content.subarray(0, 16));
  const unreadable = UNREADABLE.find(([signature]) => start.startsWith(signature));
  if (unreadable) throw new Error(`${subject} is ${unreadable[1]}`);

  // A table's first name may be PARENT, but no zero byte follows it.
  if (/^PARE(\x15|[^]{0,3}\0)/.test(start)) {
    throw new Error(`${subject} is a Parquet file that is encrypted. Save it without encryption.`);
  }

  const isGzip = /^\x1F[\x8B\uFFFD]/.test(start);
  if (isGzip && !isString) return readGzipped(content, source, reading);
  const [format, description = isGzip && "gzip"] =
    BINARY.find(([, , pattern]) => pattern.test(start)) ??
    BINARY.find(([format]) => format === options.format) ??
    [];
  if (!description) return (await import("./text.js")).readText(content, source.input, reading);
  if (isString) throw new Error(`${subject} came as text, but ${description} must come as bytes.`);
  if (format === "parquet")
    return (await import("./columnar/parquet/read.js")).readParquet(content, reading);
  if (format === "arrow")
    return (await import("./columnar/arrow/read.js")).readArrow(content, reading);
  return (await import("./xlsx/read.js")).readWorkbook(content, reading);
}

async function readGzipped(
  bytes: Uint8Array,
  source: FileContent,
  reading: Reading,
): Promise<Table> {
  const { subject, options, advance } = reading;
  const { input, layers = 0 } = source;
  // A server may compress a file that is compressed already.
  if (layers === 2) throw new Error(`${subject} is compressed with gzip more than twice.`);
  const { readGzip } = await import("./bytes/gzip.js");
  const content = await readGzip(bytes, { ...reading, advance: (at) => advance(UNPACKING * at) });
  return readAnyFormat(
    { content, input, layers: layers + 1 },
    {
      ...reading,
      options: { ...options, name: options.name?.replace(/\.gz(?=\?|$)/i, "") },
      size: content.length,
      advance: (share) => advance(UNPACKING + (1 - UNPACKING) * share),
    },
  );
}
