import { isFigure } from "../cells/kinds.js";
import type { Reading } from "../reading.js";
import { counted, listed, quote } from "../wording.js";
import { parseRange } from "./range.js";
import { REMARK } from "./remarks.js";
import { filledIn, rowsFrom, textsIn } from "./rows.js";
import type { Sheet } from "./sheet.js";
import { findSpreadNotes, showsNewSign } from "./spread-notes.js";
import { isTotalLabel } from "./total-labels.js";

/** More short rows than this at the end of a table are its data. */
export const LONGEST_FOOTER = 20;

const BALANCE = /^((closing|ending|opening) balance|kontostand|(end|anfangs)saldo|solde)\b/i;

/** Notes under the table, and the balance that a bank puts in place of a last date. */
export async function findFooter(sheet: Sheet, reading: Reading): Promise<number[]> {
  const { columns, length, lastGap } = sheet;
  const { options, pacer, warnings } = reading;
  const hasEnd = parseRange(options.range ?? ":")!.bottom < Infinity;
  if (columns.length < 2 || length < 2 || hasEnd) return [];
  const labelOf = (row: number) => textsIn(sheet, row)[0];
  const isLone = (row: number) => labelOf(row) !== "" && filledIn(sheet, row).length === 1;
  const isUnderFigures = (row: number) => isFigure(labelOf(0)) && !isFigure(labelOf(row));
  const isBalance = (row: number) => isUnderFigures(row) && BALANCE.test(labelOf(row));
  const limit = Math.max(1, length - LONGEST_FOOTER);
  let start = length;
  while (start > limit && (isLone(start - 1) || isBalance(start - 1))) start--;
  const spread = await findSpreadNotes(sheet, limit, pacer);
  if (spread === length && (start === length || isLone(start - 1))) return [];

  // A short row is data, so the footer starts with the first row that shows itself to be a note.
  const tail = rowsFrom(start, length);
  const apart = lastGap < start ? [] : tail.slice(lastGap - start);
  const areNotes =
    apart.some((row) => isUnderFigures(row) && labelOf(row).includes(" ")) ||
    (await showsNewSign(columns[0], apart.map(labelOf), start, pacer));
  const words = filledIn(sheet, start - 1).filter((text) => !isFigure(text));
  const isUnderTotal =
    words.length === 1 &&
    isTotalLabel(words[0]) &&
    tail.some((row) => row === lastGap || labelOf(row).includes(" "));
  const first = tail.find(
    (row) =>
      isUnderTotal || (areNotes && row === lastGap) || isBalance(row) || REMARK.test(labelOf(row)),
  );
  const show = (rows: number[]) =>
    listed(rows.map((row) => quote(filledIn(sheet, row).join(", "))));
  const rows = rowsFrom(Math.min(first ?? length, spread), length);
  if (rows.length > 0) {
    warnings.push(
      `Skipped ${counted(rows.length, "line")} below the table: ${show(rows)}. ` +
        "Set `range`, with a last row, to keep what is data.",
    );
  } else if (apart.some((row) => / .* /.test(labelOf(row)))) {
    warnings.push(
      `Kept ${counted(apart.length, "short row")} at the end as data: ${show(apart)}. ` +
        "Set `range` to leave out notes.",
    );
  }
  return rows;
}
