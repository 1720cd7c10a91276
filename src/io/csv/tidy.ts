// A shortcut for a small CSV file that leaves nothing to guess, so that its page need not download
// the whole reader. The result is the whole reader's table, or undefined.
import { CodedColumn, type Column, NumericColumn } from "../../data/table/column.js";
import { createCodes, Encoder } from "../../data/table/dictionary.js";
import { parseIsoDate } from "../../data/table/periods.js";
import { Table } from "../../data/table/table.js";
import { MAX_COLUMNS, MEGABYTE, type Reading } from "../base/reading.js";
import { isTellingName, MAY_BE_TYPED, MAY_BE_UNTIDY } from "../sheet/cells/words.js";
import { MonthColumn } from "../sheet/types/months.js";

/** Past this size, the whole reader's speed is worth more than its download. */
const MAX_BYTES = MEGABYTE;

/** Words in quotes, and what stands for a comma in them while the line is split. */
const QUOTED = /(?<=^|[,\n])"(\p{L}[^"\n]*)(?<!\s)"(?=$|[,\n])/gu;
const COMMA = "\uE000";

/**
 * What the shortcut leaves to the whole reader: other quotes, other separators, bytes that are not
 * text, padding, and a blank to start a row.
 */
const UNUSUAL = /[";|\uFFFD]|[^\P{Cc}\n]|[,\n](?:'|[^\S\n])|\s[,\n]/u;
/** A word that is unlike any value, and unlike the label of a note. */
const NAME = /^(?!true|false|n[/.]a|nan$|.*(\d\d|[@:=]))[\p{L}_]/iu;
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

export async function readTidyCsv(
  content: string | Uint8Array,
  { pacer, advance }: Reading,
): Promise<Table | undefined> {
  if (content.length > MAX_BYTES) return;
  const raw = typeof content === "string" ? content : new TextDecoder().decode(content);
  const text = raw
    .replaceAll("\r\n", "\n")
    .trimEnd()
    .replace(QUOTED, (_, words: string) => words.replaceAll(",", COMMA));
  if (raw.includes(COMMA) || UNUSUAL.test(text)) return;
  const [header, ...lines] = text.split("\n");
  const cellsOf = (line: string) => line.split(",").map((cell) => cell.replaceAll(COMMA, ","));
  const names = cellsOf(header);
  const width = new Set(names).size;
  const { length } = lines;
  const isHeader = width > 1 && width <= MAX_COLUMNS && names.every((name) => NAME.test(name));
  // Short rows would make room for cells that the file does not have.
  if (!isHeader || width < names.length || !length || width * length > text.length) return;
  // A last row with a blank may be a note.
  if (/,(,|$)/.test(lines[length - 1])) return;

  const encoders = names.map(() => new Encoder());
  const codes = names.map(() => createCodes(length, length));
  for (const [row, line] of lines.entries()) {
    const cells = cellsOf(line);
    if (cells.length !== width) return;
    cells.forEach((cell, at) => (codes[at][row] = encoders[at].encode(cell)));
    if (row % 256 > 0) continue;
    advance(row / length);
    await pacer.pause();
  }

  const columns = new Map<string, Column>();
  for (const [at, name] of names.entries()) {
    const { values } = encoders[at];
    const texts = values.filter(Boolean) as string[];
    const parseWith = (parse: (text: string) => number): Float64Array | undefined => {
      if (texts.some((text) => Number.isNaN(parse(text)))) return;
      const byCode = values.map((text) => (text ? parse(text as string) : NaN));
      return new Float64Array(codes[at]).map((code) => byCode[code]);
    };
    let data: Float64Array | undefined;
    let column: Column;
    if (!texts.some((text) => MAY_BE_TYPED.test(text) || MAY_BE_UNTIDY.test(text))) {
      column = new CodedColumn("text", { codes: codes[at], values });
    } else if ((data = parseWith(toNumber)) && !isTellingName(name, data)) {
      column = new NumericColumn("number", data);
    } else if ((data = parseWith(toDay))) column = new NumericColumn("date", data);
    else if ((data = parseWith(toMonth))) column = new MonthColumn("date", data);
    else return;
    columns.set(name, column);
    await pacer.pause();
  }
  return Table.fromColumns(columns, length, []);
}

const toNumber = (text: string): number => (NUMBER.test(text) ? +text + 0 : NaN);

const toDay = (text: string): number => (text.length > 7 ? parseIsoDate(text) : NaN);

/** `2011-12` may be a fiscal year. */
const toMonth = (text: string): number =>
  text.length > 7 || +text.slice(2, 4) + 1 === +text.slice(5) ? NaN : parseIsoDate(text);
