// The first rows of a file, and what they show of its columns.
import type { Reading } from "../../base/reading.js";
import { textOf } from "../cells/cells.js";
import { type CellKind, isFigureKind, kindOf } from "../cells/kinds.js";
import { type Area, parseRange } from "./range.js";
import { SAMPLE_ROWS } from "./sheet.js";

/** A row that is not blank. */
export interface Line {
  /** The row's number from 1, as in a spreadsheet. */
  number: number;
  cells: readonly unknown[];
  /** The trimmed text of each cell, and its kind, in the columns that are judged. */
  texts: string[];
  kinds: CellKind[];
  /** The first cell that holds something, the place after the last, and how many do. */
  start: number;
  end: number;
  filled: number;
}

/** What separated text shows beyond its cells. A workbook has none of this. */
export interface Clues {
  /** Whether the first cell is in quotes. */
  isQuoted: boolean;
  /** Whether the separator is a comma, which numbers and names may hold too. */
  hasCommas: boolean;
  mayBeExport: boolean;
}

/** How many columns are judged. More would tell nothing new, and make a very wide file slow. */
const JUDGED_COLUMNS = 64;

/** A line drawn with characters, as in a printed report or a Markdown table. */
export const RULE = /^[:+]?(-{2}|={3}|_{3})[-=_+:| ]*$/;

export const isRule = ({ texts }: Line): boolean => texts.every((text) => !text || RULE.test(text));

export const isFilled = (cell: unknown): boolean => /\S/.test(textOf(cell));

/** Gathers the first lines that the options `range` and `header` leave in play. */
export class Sample {
  readonly area: Area;
  /** The rows that `header` names, in order. Undefined if the header is to be found. */
  headerRows?: number[];
  readonly lines: Line[] = [];
  isFull = false;

  constructor(readonly reading: Reading) {
    const { header, range } = reading.options;
    this.area = parseRange(range ?? ":")!;
    if (header == null) return;
    this.headerRows = header ? [...new Set([header].flat())].sort((a, b) => a - b) : [];
    this.area.top = Math.max(this.area.top, (this.headerRows.at(-1) ?? 0) + 1);
  }

  add(number: number, row: readonly unknown[]): void {
    const { top, bottom, left, right } = this.area;
    const isInside = number >= top && number <= bottom;
    const cells = isInside || this.headerRows?.includes(number) ? row.slice(left, right) : [];
    if (cells.some(isFilled)) this.lines.push(this.#describe(number, Array.from(cells)));
    this.isFull = number >= bottom || (isInside && this.lines.length >= SAMPLE_ROWS);
  }

  #describe(number: number, cells: unknown[]): Line {
    const missing = this.reading.options.missing?.map(String);
    const texts = cells.slice(0, JUDGED_COLUMNS).map((cell) => textOf(cell).trim());
    return {
      number,
      cells,
      texts,
      kinds: texts.map((text) => (text && missing?.includes(text) ? "mark" : kindOf(text))),
      start: cells.findIndex(isFilled),
      end: cells.findLastIndex(isFilled) + 1,
      filled: cells.filter(isFilled).length,
    };
  }
}

/** The shape of some lines, taken as the rows of a table. */
export interface Body {
  lines: Line[];
  /** The median start of the lines, and the end that accounts for the most cells. */
  start: number;
  end: number;
  /** The kind of each column that mostly holds numbers or dates, or turns to them for good. */
  kinds: Map<number, CellKind>;
}

export function describeBody(lines: Line[]): Body {
  const start = lines.map((line) => line.start).sort((a, b) => a - b)[lines.length >> 1] ?? 0;
  const end = weightedMode(lines.map((line) => [line.end, line.end - start])) ?? 0;
  const kinds = new Map<number, CellKind>();
  for (let at = 0; at < JUDGED_COLUMNS && lines.some((line) => line.end > at); at++) {
    const counts = { blank: 0, mark: 0, number: 0, date: 0, word: 0 };
    for (const line of lines) counts[line.kinds[at] ?? "blank"]++;
    const kind = counts.date > counts.number ? "date" : "number";
    const figures = counts.number + counts.date;
    // Notes may outnumber the rows of a short table under them.
    const isTail =
      figures > 1 && lines.slice(-figures).every((line) => isFigureKind(line.kinds[at]));
    if (figures > 0 && (figures >= counts.word || isTail)) kinds.set(at, kind);
  }
  return { lines, start, end, kinds };
}

/** The value with the greatest total weight, and of equals the last to turn up. */
export function weightedMode(entries: [value: number, weight: number][]): number | undefined {
  const totals = new Map<number, number>();
  for (const [value, weight] of entries) totals.set(value, (totals.get(value) ?? 0) + weight);
  return [...totals].sort((a, b) => a[1] - b[1]).at(-1)?.[0];
}

/** How many of a line's cells are words in columns of figures, as names are. */
export const wordsOverFigures = (line: Line, { kinds }: Body): number =>
  [...kinds.keys()].filter((at) => line.kinds[at] === "word").length;

export const hasFigures = ({ kinds }: Line): boolean => kinds.some(isFigureKind);

/** Whether a line reaches across a table, and has a cell for most of its columns. */
export function spans(line: Line, { start, end }: Body): boolean {
  const isIndexed = line.start === start + 1 && line.filled === line.end - line.start;
  return line.end >= end && (isIndexed || line.filled * 2 > end - start);
}
