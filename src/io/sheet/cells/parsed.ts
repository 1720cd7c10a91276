import type { Pacer } from "../../../data/pacer.js";
import { toText } from "../../../data/table/values.js";
import { type RawCells, TYPED } from "./cells.js";
import { isMissing } from "./kinds.js";
import { type Decimal, parseNumber } from "./numbers.js";

/** A column parsed under one assumption, such as numbers with decimal commas. */
export interface Parsed {
  /** Each row's value, or `NaN`. */
  data: Float64Array;
  /** How many rows have a value. */
  read: number;
  /** How many rows have text that could not be read, and that does not stand for a blank. */
  strays: number;
  /** How many different texts those rows have, plain numbers aside. */
  strayTexts: number;
}

/** Marks of direction and zero-width spaces, which come with figures copied from a page. */
const INVISIBLE = /[\u200B\u200E\u200F\u202A-\u202E]/g;

/**
 * Parses the first `length` rows of a column.
 * @param fromText Called once for each distinct value. `NaN` means that it is not readable.
 * @param fromNumber Called for each row with a plain number.
 */
export async function parseCells(
  cells: RawCells,
  length: number,
  pacer: Pacer,
  fromText: (text: string, code: number) => number,
  fromNumber: (row: number) => number = () => NaN,
): Promise<Parsed> {
  const { values, codes } = cells;
  const weights = cells.sample?.weights;
  const byCode = new Float64Array(values.length).fill(NaN);
  const blanks = new Uint8Array(values.length).fill(1);
  let strayTexts = 0;
  await forEachValue(cells, pacer, (stored, _, code) => {
    const text = stored.replace(INVISIBLE, "").trim();
    if (isMissing(text)) return;
    blanks[code] = 0;
    if (Number.isNaN((byCode[code] = fromText(text, code)))) strayTexts++;
  });

  const parsed = { data: new Float64Array(length), read: 0, strays: 0, strayTexts };
  await pacer.inBlocks(length, (from, to) => {
    for (let row = from; row < to; row++) {
      const isNumber = cells.isNumber(row);
      const value = (parsed.data[row] = isNumber ? fromNumber(row) : byCode[codes[row]]);
      const weight = weights ? weights[row] : 1;
      if (!Number.isNaN(value)) parsed.read += weight;
      else if (isNumber || !blanks[codes[row]]) parsed.strays += weight;
    }
  });
  return parsed;
}

/** The first row of each kind of disagreement between two ways to read a column, or -1. */
interface Disagreement {
  onlyFirst: number;
  onlySecond: number;
  /** Both have a value, but not the same. */
  different: number;
}

export async function compare(first: Parsed, second: Parsed, pacer: Pacer): Promise<Disagreement> {
  const found = { onlyFirst: -1, onlySecond: -1, different: -1 };
  await pacer.inBlocks(first.data.length, (from, to) => {
    for (let row = from; row < to; row++) {
      const a = first.data[row];
      const b = second.data[row];
      if (Object.is(a, b)) continue;
      const kind = Number.isNaN(b) ? "onlyFirst" : Number.isNaN(a) ? "onlySecond" : "different";
      if (found[kind] < 0) found[kind] = row;
    }
  });
  return found;
}

/** The first distinct value, among those that some row holds, that passes a test. */
export async function findValue(
  { values, counts }: RawCells,
  pacer: Pacer,
  test: (text: string, code: number) => boolean,
): Promise<string | undefined> {
  for (let code = 1; code < values.length; code++) {
    const text = toText(values[code]);
    if (counts[code] > 0 && test(text, code)) return text;
    if (code % 1024 === 0) await pacer.pause();
  }
  return undefined;
}

/** @param keepsVerbatim Whether text that is marked as text goes unread. */
export function readNumbers(
  cells: RawCells,
  length: number,
  decimal: Decimal,
  pacer: Pacer,
  keepsVerbatim = false,
): Promise<Parsed> {
  const { numbers, codes } = cells;
  const fromNumber = (row: number): number => {
    const number = numbers![row];
    if (decimal === "." || codes[row] === 0 || codes[row] === TYPED) return number;
    // With a decimal comma, a point can only set off the thousands.
    const isGrouped = codes[row] === 3 && Math.abs(number) >= 1 && Math.abs(number) < 1000;
    return isGrouped ? Math.round(number * 1000) : NaN;
  };
  const fromText = (text: string, code: number): number =>
    keepsVerbatim && cells.verbatim[code] ? NaN : parseNumber(text, decimal);
  return parseCells(cells, length, pacer, fromText, fromNumber);
}

/** Visits each distinct value that some row holds, with how many rows do. */
export function forEachValue(
  { values, counts }: RawCells,
  pacer: Pacer,
  visit: (text: string, count: number, code: number) => void,
): Promise<void> {
  return pacer.inBlocks(
    values.length,
    (from, to) => {
      for (let code = from; code < to; code++) {
        if (counts[code] > 0) visit(toText(values[code]), counts[code], code);
      }
    },
    1024,
  );
}

/** Empties the cells whose text passes `isMark`, and those that hold one of `numbers`. */
export async function clearCells(
  cells: RawCells,
  length: number,
  pacer: Pacer,
  isMark: (text: string) => boolean,
  numbers: readonly number[] = [],
): Promise<void> {
  const { codes, counts } = cells;
  const isCleared = new Uint8Array(counts.length);
  await forEachValue(cells, pacer, (text, _, code) => {
    if (isMark(text)) [isCleared[code], counts[code]] = [1, 0];
  });
  await pacer.inBlocks(length, (from, to) => {
    for (let row = from; row < to; row++) {
      const isNumber = cells.isNumber(row);
      if (isNumber ? !numbers.includes(cells.numbers![row]) : !isCleared[codes[row]]) continue;
      codes[row] = 0;
      if (isNumber) [cells.numbers![row], cells.numberCount] = [NaN, cells.numberCount - 1];
    }
  });
}
