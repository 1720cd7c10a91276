import Papa from "papaparse";
import type { Split } from "./csv.js";
import { quotedCells } from "./dialect.js";
import { countOf } from "./reading.js";

/** Splits text that starts at the start of a row, and that may have quoted cells. */
export function splitQuoted(source: string, delimiter: string, newline: "\r" | "\n"): Split {
  // Papa Parse takes a quote after a space for part of the text.
  const text = source.includes(' "') ? source.replace(quotedCells(delimiter), "$1$2") : source;
  // A cut right after a closing quote would look like a fault, so only whole lines are parsed.
  const lines = text.slice(0, text.lastIndexOf(newline) + 1);
  const parser = new Papa.Parser({ delimiter, newline });
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(lines, 0, true);
  const fault = errors.length > 0 ? countOf(newline, text, errors[0].index) : undefined;
  return { rows: data, rest: text.slice(meta.cursor), fault };
}
