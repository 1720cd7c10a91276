import type { Pacer } from "../../data/pacer.js";
import type { ColumnType } from "../../data/table/column.js";

export type ReadFormat = "csv" | "tsv" | "json" | "jsonl" | "xlsx" | "parquet" | "arrow";

export interface ReadOptions {
  /** The file's name, for messages. By default, that of a `File`. */
  name?: string;
  /** By default, the content decides. */
  format?: ReadFormat;
  /** A label that `TextDecoder` knows, such as "windows-1251". A byte-order mark wins over it. */
  encoding?: string;
  /** What separates the cells of a line. By default, whichever of `,` `;` `|` and tab fits. */
  delimiter?: string;
  /** The decimal mark. By default, each column's values decide. */
  decimal?: "." | ",";
  /** Whether 01/02/2024 is in February. By default, each column's values decide. */
  dayFirst?: boolean;
  /** A workbook's sheet, by name or by position from 1. In a JSON object, the key of the rows. */
  sheet?: string | number;
  /** The number of the row of names, from 1 at the top of the file; several to join; or `false`. */
  header?: number | readonly number[] | false;
  /** The cells to read, such as "B4:H90", "B:H" or "4:90". By default, all. */
  range?: string;
  /** Whether rows that hold the sums of other rows stay in the table. Default `false`. */
  keepTotals?: boolean;
  /** Marks for "no value", in any column. By default, those such as `..` among numbers and dates. */
  missing?: readonly (string | number)[];
  /** The columns to read, in this order. By default, all of them. */
  columns?: readonly string[];
  /** The type to read a column as, by its name. */
  types?: Record<string, ColumnType>;
  /** The largest file to accept, in bytes, also when gzip, Parquet or Arrow is unpacked. Default 256 MB. */
  maxBytes?: number;
  /** Stops the work. The promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the work advances. */
  onProgress?: (progress: Progress) => void;
}

/** `loaded` climbs to `total`, the file's size in bytes, over both its download and its parsing. */
export interface Progress {
  loaded: number;
  /** Missing while the size is not known. */
  total?: number;
}

/** What the steps of one call to `readTable` share. */
export interface Reading {
  /** How a message names the file, at the start of a sentence. */
  readonly subject: string;
  readonly options: ReadOptions;
  readonly pacer: Pacer;
  readonly warnings: string[];
  /** The size of the content in bytes, once it is known. */
  size: number;
  /** The delimiter, if the file has one. A semicolon hints at a decimal comma. */
  delimiter?: string;
  /** Reports the share of the parsing that is done, from 0 to 1. */
  advance(share: number): void;
}

export const MEGABYTE = 2 ** 20;
export const MAX_COLUMNS = 10_000;

export const tooManyColumns = ({ subject }: Reading): Error =>
  new RangeError(`${subject} has more than the limit of 10,000 columns.`);

/** How many times `mark` occurs in `text` before `end`. */
export function countOf(mark: string, text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0 && at < end; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

export const maxBytesOf = ({ options }: Reading): number => options.maxBytes ?? 256 * MEGABYTE;

/** The end of a message about `maxBytes`, such as "the limit of 256 MB (`maxBytes`)." */
export function describeLimit(reading: Reading): string {
  const limit = maxBytesOf(reading);
  return `the limit of ${limit % MEGABYTE ? `${limit} bytes` : `${limit / MEGABYTE} MB`} (\`maxBytes\`).`;
}
