import { type Codes, createCodes, putCode } from "../../../data/table/dictionary.js";
import { POWERS_OF_TEN, toText } from "../../../data/table/values.js";
import { isInert } from "../../base/inert.js";
import { Distinct } from "./distinct.js";

/** Text that a file marks as text, so that it is not trimmed or read as a number. */
export class Verbatim {
  constructor(readonly text: string) {}
}

export const textOf = (cell: unknown): string =>
  cell instanceof Verbatim ? cell.text : toText(cell);

/** A cell's text, without the spaces around it or the apostrophe that made it inert. */
export function cleanText(cell: unknown): string {
  if (typeof cell !== "string") return textOf(cell);
  const text = cell.trim();
  return isInert(text) ? text.slice(1) : text;
}

/** Whether a character is ASCII, and past the space and the apostrophe that `set` takes off. */
const isBare = (code: number): boolean => code > 39 && code < 128;

/** The code, in place of a count of decimals, of a number that `String` spells as the file did. */
const SHORTEST = 254;
/** The code, in place of a count of decimals, of a number that the file did not store as text. */
export const TYPED = 255;

/**
 * One column's cells. Plain numbers go straight into a typed array, with enough kept to spell them
 * again if the column turns out to be text. Everything else is stored once for each distinct text,
 * so that finding the type is work for each value, not each row.
 */
export class RawCells {
  /** Each row's plain number, else `NaN`. Allocated when the first number turns up. */
  numbers?: Float64Array;
  numberCount = 0;
  /** For a row in `numbers`, its count of decimals. For any other, an index into `values`. */
  codes: Codes = new Uint8Array();
  readonly #distinct = new Distinct();
  /** Distinct values. The first is the blank. */
  readonly values = this.#distinct.values;
  /** How many rows hold each value. Blanks are not counted. */
  readonly counts: number[] = [0];
  /** Which values are marked as text. */
  readonly verbatim: boolean[] = [];
  /** Whether some value may not be data, such as the label of a total. */
  mayBeUntidy = false;

  /** The text of some removed cells, such as totals, which may still show the decimal mark. */
  removed: string[] = [];
  /** Set if each row stands for several equal cells of a file that is too large to hold. */
  sample?: { weights: readonly number[]; positions: readonly number[] };

  constructor(public name: string) {}

  /**
   * Gives each row a weight, the number of cells that it stands for. Call it once, after `set`.
   * @param positions Where in the file each row's value first turns up, for warnings.
   */
  weigh(weights: readonly number[], positions: readonly number[]): void {
    this.sample = { weights, positions };
    for (const [row, weight] of weights.entries()) {
      if (this.isNumber(row)) this.numberCount += weight - 1;
      else if (this.codes[row] > 0) this.counts[this.codes[row]] += weight - 1;
    }
  }

  /** Makes room for `length` rows. */
  reserve(length: number): void {
    const { codes, numbers } = this;
    if (length <= codes.length) return;
    this.codes = createCodes(Math.max(length, codes.length * 2), this.values.length);
    this.codes.set(codes);
    if (numbers) this.#createNumbers().set(numbers);
  }

  set(row: number, cell: unknown): void {
    if (typeof cell === "string") {
      const text = cell.trim();
      if (isInert(text)) this.set(row, new Verbatim(text.slice(1)));
      else if (!this.#setIfPlain(row, text, 0, text.length)) this.setValue(row, text);
    } else if (typeof cell === "number") this.#setNumber(row, cell, TYPED);
    else if (cell instanceof Verbatim) this.verbatim[this.setValue(row, cell.text)] = true;
    else if (cell != null) this.setValue(row, cell);
  }

  /** Like `set` with `text.slice(start, end)`, but most cells need no string to be made. */
  setSlice(row: number, text: string, start: number, end: number): void {
    if (start === end) return;
    if (!isBare(text.charCodeAt(start)) || !isBare(text.charCodeAt(end - 1))) {
      this.set(row, text.slice(start, end));
    } else if (!this.#setIfPlain(row, text, start, end)) {
      this.#setCode(row, this.#distinct.encodeSlice(text, start, end));
    }
  }

  /** Stores a value that is not to be taken as a plain number, and returns its code. */
  setValue(row: number, value: unknown): number {
    const text = toText(value);
    return this.#setCode(row, text ? this.#distinct.encode(text, value) : 0);
  }

  #setCode(row: number, code: number): number {
    this.codes = putCode(this.codes, row, code);
    if (code > 0) this.counts[code] = (this.counts[code] ?? 0) + 1;
    return code;
  }

  isNumber(row: number): boolean {
    return this.numbers !== undefined && !Number.isNaN(this.numbers[row]);
  }

  isVerbatim(row: number): boolean {
    return !this.isNumber(row) && Boolean(this.verbatim[this.codes[row]]);
  }

  /** How many rows are not blank. */
  get filledCount(): number {
    return this.counts.reduce((sum, count) => sum + count, this.numberCount);
  }

  textAt(row: number): string {
    return toText(this.get(row));
  }

  /** A row's cell as the file had it. */
  get(row: number): unknown {
    const code = this.codes[row];
    if (!this.isNumber(row)) return this.values[code];
    const number = this.numbers![row];
    return code === TYPED ? number : code === SHORTEST ? String(number) : number.toFixed(code);
  }

  /**
   * Stores text such as `-12.50` as a number, with no leading zero and no more digits than a double
   * keeps.
   */
  #setIfPlain(row: number, text: string, from: number, end: number): boolean {
    const isNegative = text[from] === "-";
    const start = isNegative ? from + 1 : from;
    let point = end;
    let digits = 0;
    for (let at = start; at < end; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === -2 && point === end && at < end - 1) point = at;
      else return false;
    }
    const whole = point - start;
    if (whole === 0 || (whole > 1 && text[start] === "0") || (isNegative && !digits)) return false;
    const decimals = Math.max(0, end - point - 1);
    // Both sides of the division are exact, so it rounds as parsing would.
    if (whole + decimals <= 15) {
      this.#setNumber(row, (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals], decimals);
    } else {
      const spelling = text.slice(from, end);
      if (decimals === 0 || String(+spelling) !== spelling) return false;
      this.#setNumber(row, +spelling, SHORTEST);
    }
    return true;
  }

  #setNumber(row: number, number: number, decimals: number): void {
    (this.numbers ?? this.#createNumbers())[row] = number;
    this.codes[row] = decimals;
    this.numberCount++;
  }

  #createNumbers(): Float64Array {
    return (this.numbers = new Float64Array(this.codes.length).fill(NaN));
  }
}
