// How DuckDB gets the cells of one file as text: from the file itself, or from a tidy copy of it.
import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { MEGABYTE, type Reading } from "../../../io/base/reading.js";
import { PIECE } from "../../../io/bytes/text.js";
import type { RawCells } from "../../../io/sheet/cells/cells.js";
import type { Session } from "./session.js";
import { literal } from "./sql.js";

/** One of the files that were given. */
export interface TextFile {
  path: string;
  reading: Reading;
  /** The file's content, if that is too small to be worth leaving to DuckDB. */
  bytes?: Buffer;
}

/** How to read the files. After DuckDB fails, one flag changes and the load starts again. */
export interface Approach {
  /** Short rows are padded. DuckDB cannot do that and also read line breaks in quotes. */
  pads: boolean;
  /** The encoding is judged by the whole file, not by its start. */
  isThorough: boolean;
  /** The reader splits the file, and throws its own errors. DuckDB reads a copy. */
  copies: boolean;
  /** What DuckDB last failed with. */
  failure?: string;
}

export interface Scan {
  file: TextFile;
  /** The path of the file itself, or of its copy. */
  path: string;
  /** A name for each of the scan's columns. A column with no header has "". */
  names: string[];
  /** The table function and its options. Files that agree in these and in `names` are read together. */
  reader: "read_csv" | "read_json";
  options: string;
  /** Set if the reader has taken out all that is not data: for each column, some texts of what that was. */
  removed?: string[][];
  /** Whether the file is known to have no rows. */
  isEmpty?: boolean;
  /** How many rows the reader has seen. With mixed line ends, DuckDB may silently find fewer. */
  minRows?: number;
  /** How many rows follow the last empty line, which DuckDB skips without a trace. */
  countRowsAfterGap?(isThorough: boolean): Promise<number | undefined>;
}

/** Thrown if DuckDB cannot split a file, or may have done so in another way than the reader. */
export class SplitMismatch extends Error {}

/** The options of `read_csv`, under which DuckDB guesses nothing and fails on what does not fit. */
export function csvOptions(width: number, delimiter: string, more: string): string {
  const columns = Array.from({ length: width }, (_, at) => `c${at}: 'VARCHAR'`);
  return `auto_detect = false, header = false, strict_mode = true, quote = '"', escape = '"',
    delim = ${literal(delimiter)}, columns = {${columns}}, ${more}`;
}

/** A row of a copy. Every copy has at least two columns, so that a blank row is not an empty line. */
export function toLine(cells: readonly string[], width: number): string {
  const quoted = cells.map((cell) =>
    /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell,
  );
  return `${quoted.join()}${",".repeat(Math.max(2, width) - Math.max(1, cells.length))}\n`;
}

/** Writes a copy, from batches of `toLine`s. */
export async function writeCopy(
  file: TextFile,
  { folder, signal }: Session,
  names: string[],
  batches: AsyncIterable<string> | Iterable<string>,
): Promise<Scan> {
  const path = join(folder, `${randomUUID()}.csv`);
  let longest = 0;
  async function* measured() {
    for await (const batch of batches) {
      longest = Math.max(longest, Buffer.byteLength(batch));
      yield batch;
    }
  }
  await pipeline(measured, createWriteStream(path), { signal });
  const limit = 2 * MEGABYTE * Math.ceil((longest + 1) / (2 * MEGABYTE));
  const more = `new_line = '\\n', max_line_size = ${limit}`;
  const options = csvOptions(Math.max(2, names.length), ",", more);
  return { file, path, names, reader: "read_csv", options };
}

/** Writes a copy of a file that the reader has read whole. An unnamed column with no cells may be missing from `columns`. */
export async function copyCells(
  file: TextFile,
  session: Session,
  { columns, length }: { columns: (RawCells | undefined)[]; length: number },
  spell: (cells: RawCells, row: number) => string,
): Promise<Scan> {
  function* batches() {
    let batch = "";
    for (let row = 0; row < length; row++) {
      const texts = columns.map((cells) => (cells ? spell(cells, row) : ""));
      batch += toLine(texts, columns.length);
      if (batch.length < PIECE) continue;
      yield batch;
      batch = "";
    }
    yield batch;
  }
  const names = columns.map((cells) => cells?.name ?? "");
  const scan = await writeCopy(file, session, names, batches());
  return { ...scan, isEmpty: length === 0, removed: columns.map((cells) => cells?.removed ?? []) };
}
