import { toText } from "../../table/values.js";
import type { Pacer } from "../../pacer.js";
import type { Cells } from "./cells.js";
import { isMissing } from "./missing.js";

/** A column read one way, such as numbers with decimal commas. */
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
 * Reads the first `length` rows.
 * @param fromText Called once for each distinct value. `NaN` means that it is not readable.
 * @param fromNumber Called for each row with a plain number.
 */
export async function parseCells(
  cells: Cells,
  length: number,
  pacer: Pacer,
  fromText: (text: string, code: number) => number,
  fromNumber: (row: number) => number = () => NaN,
): Promise<Parsed> {
  const { values, counts, codes } = cells;
  const weights = cells.sample?.weights;
  const byCode = new Float64Array(values.length).fill(NaN);
  const blanks = new Uint8Array(values.length);
  let strayTexts = 0;
  const parseValues = (from: number, to: number) => {
    for (let code = from; code < to; code++) {
      const text = toText(values[code]).replace(INVISIBLE, "").trim();
      if (counts[code] === 0 || isMissing(text)) blanks[code] = 1;
      else if (Number.isNaN((byCode[code] = fromText(text, code)))) strayTexts++;
    }
  };
  await pacer.inBlocks(values.length, parseValues, 1024);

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
export interface Disagreement {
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
  { values, counts }: Cells,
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
