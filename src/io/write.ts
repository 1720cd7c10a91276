import { Pacer } from "../data/pacer.js";
import { unknownName } from "../data/table/names.js";
import { type Data, Table } from "../data/table/table.js";
import { toText } from "../data/table/values.js";
import { type Export, type ExportValue, spellNumber, writeRows } from "./base/export.js";
import { makeInert } from "./base/inert.js";

export type WriteFormat = "csv" | "json" | "html" | "xlsx";

export interface WriteOptions {
  /** The columns to write, in order. By default, all. */
  columns?: readonly string[];
  /** Stops the work. The promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

const WRITERS: Record<WriteFormat, (source: Export) => Promise<Blob>> = {
  csv: writeCsv,
  json: writeJson,
  html: async (source) => (await import("./html/write.js")).writeHtml(source),
  xlsx: async (source) => (await import("./xlsx/write.js")).writeWorkbook(source),
};

export const isWriteFormat = (name: string): name is WriteFormat => Object.hasOwn(WRITERS, name);

/** Writes rows as a file that `readTable` reads back, and in which no text is a formula. */
export async function writeTable(
  data: Data,
  format: WriteFormat,
  { columns, signal }: WriteOptions = {},
): Promise<Blob> {
  if (!isWriteFormat(format)) {
    throw unknownName("format", String(format), Object.keys(WRITERS));
  }
  signal?.throwIfAborted();
  const table = Table.from(data);
  const names = columns ? [...new Set(columns.map((name) => table.resolve(name)))] : table.names;
  return WRITERS[format]({
    names,
    columns: names.map((name) => table.column(name)),
    length: table.length,
    pacer: new Pacer(signal),
  });
}

async function writeCsv(source: Export): Promise<Blob> {
  const toLine = (values: readonly ExportValue[]) => `${values.map(toCsvCell).join(",")}\r\n`;
  const parts: BlobPart[] = ["\uFEFF", toLine(source.names)];
  await writeRows(source, toLine, (text) => parts.push(new Blob([text])));
  return new Blob(parts, { type: "text/csv;charset=utf-8" });
}

/** Also quotes what a reader could take for another separator, or the start of another format. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s[{<]|^sep=/i;

function toCsvCell(value: ExportValue): string {
  if (typeof value === "number") return spellNumber(value, 1e15);
  const text = makeInert(toText(value));
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function writeJson(source: Export): Promise<Blob> {
  // Each row is put together as text: an object would move keys such as "2024" to the front.
  const keys = source.names.map((name) => `${JSON.stringify(name)}:`);
  const toLine = (values: ExportValue[], row: number) => {
    const fields = values.map((value, at) => keys[at] + toJsonValue(value));
    return `${row > 0 ? "," : ""}\n{${fields.join(",")}}`;
  };
  const parts: BlobPart[] = ["["];
  await writeRows(source, toLine, (text) => parts.push(new Blob([text])));
  return new Blob([...parts, "\n]\n"], { type: "application/json" });
}

function toJsonValue(value: ExportValue): string {
  if (typeof value === "number") return spellNumber(value, 2 ** 53);
  return JSON.stringify(value instanceof Date ? toText(value) : value);
}
