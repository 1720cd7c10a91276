import Papa from "papaparse";
import { CodedColumn, type Column, NumericColumn } from "../table/column.js";
import { Encoder } from "../table/dictionary.js";
import { Table } from "../table/table.js";

export interface ReadOptions {
  /** The file's name, for messages. */
  name?: string;
  signal?: AbortSignal;
  /** Told how many bytes have been read, and how many there are if that is known. */
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  loaded: number;
  total?: number;
}

/** Reads CSV, TSV or a JSON array of objects into a `Table`. */
export async function readTable(
  input: string | Uint8Array | ArrayBuffer | Blob | Response,
  { name = "The file", signal, onProgress }: ReadOptions = {},
): Promise<Table> {
  const response = input instanceof Response ? input : new Response(input as BodyInit);
  const bytes = await response.arrayBuffer();
  signal?.throwIfAborted();
  onProgress?.({ loaded: bytes.byteLength, total: bytes.byteLength });
  const text = new TextDecoder().decode(bytes);
  if (text.trim() === "") throw new Error(`${name} is empty.`);
  if (text.trimStart().startsWith("[")) return Table.from(JSON.parse(text));

  const { data, errors } = Papa.parse<string[]>(text, { skipEmptyLines: true });
  const broken = errors.find(({ type }) => type === "Quotes");
  if (broken) throw new Error(`${name} has an unclosed quote in row ${broken.row! + 1}.`);
  const [header, ...records] = data;
  const columns = header.map((title, at) => [title, toColumn(records, at)] as const);
  return Table.fromColumns(new Map(columns), records.length);
}

function toColumn(records: string[][], at: number): Column {
  const encoder = new Encoder();
  const codes = Int32Array.from(records, (record) => encoder.encode(record[at]));
  const text = new CodedColumn("text", { codes, values: encoder.values });
  return text.findStrays() ? text : new NumericColumn("number", text.numbers);
}
