import { countOf, MAX_COLUMNS, type Reading, tooManyColumns } from "../base/reading.js";

export interface CsvDialect {
  delimiter: string;
  newline: "\r" | "\n";
}

const QUOTE = 34;
const SPACE = 32;
const RETURN = 13;

/** Steps through the rows of separated text. Gives the offsets of cells, and makes no strings. */
export class CsvSplitter {
  /** The text from the current row on, and perhaps some rows before it. */
  text = "";
  /** How many cells the current row has. */
  count = 0;
  /** Where each cell starts and ends, inside any quotes. A start of `~at` means doubled quotes. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** Why `next` stopped at a row that more text would not mend. */
  fault?: "quote" | "width";
  /** Where the current row starts, and where the next one does. */
  #start = 0;
  #end = 0;
  /** The number of the line that `text` starts on. */
  #line = 1;
  #isWhole = false;
  /** The last delimiter and newline found, so that no stretch of text is searched twice. */
  #nextDelimiter = -1;
  #nextNewline = -1;
  /** How much more text to wait for. Doubling it keeps a huge cell from taking quadratic time. */
  #wanted = 0;
  /** The pieces that have come during that wait. */
  #held: string[] = [];

  constructor(readonly dialect: CsvDialect) {}

  /** The number of the line that the current row starts on. */
  get line(): number {
    return this.#line + countOf(this.dialect.newline, this.text, this.#start);
  }

  /** Adds the next piece of the file, once `next` has used up the one before. */
  feed(piece: string, isLast: boolean): void {
    this.#held.push(piece);
    this.#wanted = isLast ? 0 : Math.max(0, this.#wanted - piece.length);
    if (this.#wanted > 0) return;
    if (this.#end > 0) [this.#line, this.text] = [this.line, this.text.slice(this.#end)];
    // Unlike `+`, `join` makes a flat string, whose characters are quicker to reach.
    this.text = [this.text, ...this.#held, isLast ? this.dialect.newline : ""].join("");
    this.#held = [];
    this.#start = this.#end = 0;
    this.#nextDelimiter = this.#nextNewline = -1;
    this.#isWhole = isLast;
  }

  /** Moves to the next row. Returns whether all of one has been fed. */
  next(): boolean {
    const { text, starts, ends } = this;
    if (this.#wanted > 0) return false;
    const { delimiter, newline } = this.dialect;
    const lineEnd = newline.charCodeAt(0);
    // Some programs pad a row with empty cells far past its last.
    for (let at = (this.#start = this.#end), count = 0; count < 2 * MAX_COLUMNS; count++) {
      let end = this.#endOfCell(at);
      starts[count] = at;
      ends[count] = end > at && text.charCodeAt(end - 1) === RETURN ? end - 1 : end;
      while (at < end && text.charCodeAt(at) === SPACE) at++;
      if (at < end && text.charCodeAt(at) === QUOTE) end = this.#takeQuoted(count, at, end);
      if (end === text.length) {
        this.#wanted = end - this.#start;
        return false;
      }
      if (text.charCodeAt(end) === lineEnd) {
        this.#end = end + 1;
        this.count = count + 1;
        return true;
      }
      at = end + delimiter.length;
    }
    this.fault = "width";
    return false;
  }

  cell(at: number): string {
    const start = this.starts[at];
    const text = this.text.slice(start < 0 ? ~start : start, this.ends[at]);
    return start < 0 ? text.replaceAll('""', '"') : text;
  }

  get cells(): string[] {
    return Array.from({ length: this.count }, (_, at) => this.cell(at));
  }

  /** The place of the next delimiter or newline, or else the end of the text. */
  #endOfCell(at: number): number {
    const { text } = this;
    const { delimiter, newline } = this.dialect;
    if (this.#nextDelimiter < at) this.#nextDelimiter = find(text, delimiter, at);
    if (this.#nextNewline < at) this.#nextNewline = find(text, newline, at);
    return Math.min(this.#nextDelimiter, this.#nextNewline);
  }

  /**
   * Reads a cell that starts with a quote, and returns where it ends.
   * @param plainEnd Where it ends if that quote is part of its text, as in `"Up" (remastered)`.
   */
  #takeQuoted(cell: number, open: number, plainEnd: number): number {
    const { text } = this;
    const first = text.indexOf('"', open + 1);
    let close = first;
    while (close > 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    const end = close < 0 ? text.length : this.#endOfCell(close + 1);
    if (end === text.length && !this.#isWhole) return end;
    if (close > 0 && (end === close + 1 || !text.slice(close + 1, end).trim())) {
      this.starts[cell] = close > first ? ~(open + 1) : open + 1;
      this.ends[cell] = close;
      return end;
    }
    // Files with tabs are often written with no quoting at all.
    const isPaired = text.slice(open, plainEnd).split('"').length % 2 > 0;
    this.#nextDelimiter = this.#nextNewline = -1;
    if (isPaired || this.dialect.delimiter === "\t") return plainEnd;
    this.fault = "quote";
    return text.length;
  }
}

/** The place of the next `mark`, or else the end of the text. */
function find(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}

/** The error for a row that cannot be split or, with no `fault`, that is longer than the header. */
export function badRow({ fault, line, dialect }: CsvSplitter, reading: Reading): Error {
  if (fault === "width") return tooManyColumns(reading);
  const problem = fault
    ? `an unclosed quote on line ${line}. Inside quotes, write a quote as "".`
    : `more cells on line ${line} than in its header. Put quotes around text that contains ` +
      `${JSON.stringify(dialect.delimiter)}, or set \`delimiter\`, \`header\` or \`range\`.`;
  return new Error(`${reading.subject} has ${problem}`);
}
