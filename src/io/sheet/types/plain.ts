// The first look at a column, which settles plain numbers, plain text and ISO dates.
import type { Pacer } from "../../../data/pacer.js";
import { CodedColumn, type Column, NumericColumn } from "../../../data/table/column.js";
import { parseIsoDate } from "../../../data/table/periods.js";
import type { RawCells } from "../cells/cells.js";
import { BLANK_WORD } from "../cells/kinds.js";
import { isTellingName, MAY_BE_TYPED, MAY_BE_UNTIDY } from "../cells/words.js";

/** A column with no more words than this may be figures with marks for "no value". */
const MAX_MARKS = 8;

/** What a first look makes of a column: plain numbers, plainly text, or the time of each ISO date. */
export type FirstLook = "number" | "text" | Float64Array | undefined;

export async function lookAt(cells: RawCells, pacer: Pacer): Promise<FirstLook> {
  const { values, counts, numbers, numberCount, verbatim } = cells;
  if (numbers && values.length === 1 && !isTellingName(cells.name, numbers)) return "number";

  const times = new Float64Array(values.length);
  let [typed, dates, words, blanks, distinctWords] = [numberCount, 0, 0, 0, 0];
  await pacer.inBlocks(values.length, (from, to) => {
    for (let code = from; code < to; code++) {
      const text = String(values[code]);
      const count = counts[code];
      // `2011-12` may be a month or a fiscal year.
      times[code] = verbatim[code] || text.length < 8 ? NaN : parseIsoDate(text);
      if (!Number.isNaN(times[code])) dates += count;
      else {
        if (MAY_BE_TYPED.test(text)) typed += count;
        else if (BLANK_WORD.test(text)) blanks += count;
        else if (count > 0) [words, distinctWords] = [words + count, distinctWords + 1];
        cells.mayBeUntidy ||= MAY_BE_UNTIDY.test(text);
      }
    }
  });
  const figures = typed + dates;
  if (figures === 0 || (figures < words && distinctWords > MAX_MARKS)) return "text";
  return typed + words + blanks > 0 ? undefined : times;
}

/**
 * Builds a column as the first look found it, or else as text. `cells` cannot be used afterwards.
 */
export async function toPlainColumn(
  cells: RawCells,
  look: FirstLook,
  length: number,
  pacer: Pacer,
): Promise<Column> {
  const { codes, numbers, values } = cells;
  await pacer.pause();
  if (look === "number") return new NumericColumn("number", numbers!.slice(0, length));
  if (look instanceof Float64Array) {
    const data = new Float64Array(length);
    await pacer.inBlocks(length, (from, to) => {
      for (let row = from; row < to; row++) data[row] = look[codes[row]];
    });
    return new NumericColumn("date", data);
  }
  await pacer.inBlocks(numbers ? length : 0, (from, to) => {
    for (let row = from; row < to; row++) {
      if (cells.isNumber(row)) cells.setValue(row, cells.get(row));
    }
  });
  return new CodedColumn("text", { codes: cells.codes.slice(0, length), values });
}
