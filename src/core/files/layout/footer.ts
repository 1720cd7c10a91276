import { isFigure, kindOf } from "../cells/kinds.js";
import type { Reading } from "../reading.js";
import { counted, listed, quote } from "../wording.js";
import { parseRange } from "./range.js";
import { FACT, NOTE_SIGNS, REMARK, shows } from "./remarks.js";
import { filledIn, findRows, textsIn } from "./rows.js";
import type { Sheet } from "./sheet.js";
import { isTotalLabel } from "./total-labels.js";

/** More short rows than this at the end of a table are its data. */
export const LONGEST_FOOTER = 20;

/** A cell that opens the notes. */
const TITLE = /^(notes?|sources?):?$/i;
const BALANCE = /^((closing|ending|opening) balance|kontostand|(end|anfangs)saldo|solde)\b/i;

/** Notes under the table, and the balance that a bank puts in place of a last date. */
export async function findFooter(sheet: Sheet, reading: Reading): Promise<number[]> {
  const { columns, length, lastGap } = sheet;
  const { options, warnings } = reading;
  const hasEnd = parseRange(options.range ?? ":")!.bottom < Infinity;
  if (columns.length < 2 || length < 2 || hasEnd) return [];
  const labelOf = (row: number) => textsIn(sheet, row)[0];
  const isLone = (row: number) => labelOf(row) !== "" && filledIn(sheet, row).length === 1;
  const isUnderFigures = (row: number) => isFigure(labelOf(0)) && !isFigure(labelOf(row));
  const isBalance = (row: number) => isUnderFigures(row) && BALANCE.test(labelOf(row));
  const limit = Math.max(1, length - LONGEST_FOOTER);
  let start = length;
  while (start > limit && (isLone(start - 1) || isBalance(start - 1))) start--;
  const spread = await findSpreadNotes(sheet, limit, reading);
  if (spread === length && (start === length || isLone(start - 1))) return [];

  // A short row is data, so the footer starts with the first row that shows itself to be a note.
  const tail = rowsFrom(start, length);
  const apart = lastGap < start ? [] : tail.slice(lastGap - start);
  const areNotes =
    apart.some((row) => isUnderFigures(row) && labelOf(row).includes(" ")) ||
    (await showNewSign(
      sheet,
      apart.map((row) => [labelOf(row)]),
      start,
      reading,
    ));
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

const rowsFrom = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, at) => start + at);

/** Whether a cell of some rows has a sign of a note that its column never has before `end`. */
async function showNewSign(sheet: Sheet, texts: string[][], end: number, { pacer }: Reading) {
  for (const [at, cells] of sheet.columns.entries()) {
    for (const sign of NOTE_SIGNS) {
      if (!texts.some((row) => shows(sign, row[at] ?? ""))) continue;
      if ((await findRows(cells, end, pacer, (text) => shows(sign, text))).length === 0)
        return true;
    }
  }
  return false;
}

/**
 * The row at which notes start that are spread over several cells, or else the sheet's length. Such
 * rows are not laid out as the table's are, and are worded as notes.
 * @param limit The first row that may be one.
 */
async function findSpreadNotes(sheet: Sheet, limit: number, reading: Reading): Promise<number> {
  const { columns, length, lastGap } = sheet;
  const top = rowsFrom(0, Math.min(LONGEST_FOOTER, length >> 1)).map((row) => textsIn(sheet, row));
  const mostly = (test: (text: string) => boolean) =>
    [...columns.keys()].filter((at) => top.filter((row) => test(row[at])).length * 2 > top.length);
  const [figures, filled] = [mostly(isFigure), mostly(Boolean)];
  // A note may be numbered, so figures in the first column count only if there are no others.
  const amounts = figures.filter((at) => at > filled[0] || figures.length === 1);
  const listsFacts = top.some((texts) => FACT.test(texts[filled[0]] ?? ""));
  const isFact = (label: string) => !listsFacts && (FACT.test(label) || TITLE.test(label));
  const hasHoles = (texts: string[]) =>
    texts.some((text, at) => (text ? !columns[at].name : filled.includes(at)));

  const isMisfit = (row: number) => {
    const texts = textsIn(sheet, row);
    const label = texts.find(Boolean) ?? "";
    // "Exported on" has a date beside it, and "Version" a number.
    const mayBeFact = hasHoles(texts) || (lastGap >= limit && row >= lastGap);
    if (mayBeFact && (isFact(label) || REMARK.test(label))) return true;
    return figures.length > 0 ? !amounts.some((at) => isFigure(texts[at])) : hasHoles(texts);
  };
  let start = length;
  while (start > limit && isMisfit(start - 1)) start--;

  const isProse = (texts: string[]) =>
    figures.some((at) => texts[at]) &&
    texts.every((text) => !text || (text.includes(" ") && !isFigure(text)));
  const lacksOnlyAmounts = (texts: string[]) =>
    filled.every((at) => (figures.includes(at) ? kindOf(texts[at]) !== "word" : texts[at]));
  for (const row of rowsFrom(start, length)) {
    const rest = rowsFrom(row, length).map((one) => textsIn(sheet, one));
    // Notes of one cell each are judged by `findFooter`.
    if (rest.every((texts) => !texts.slice(1).some(Boolean))) break;
    const upToLabel = rest[0].slice(0, rest[0].findIndex(Boolean) + 1);
    const label = upToLabel.at(-1) ?? "";
    if (REMARK.test(label) || (TITLE.test(label) && !listsFacts)) return row;
    if (row === lastGap) {
      if (isFact(label) || rest.some(isProse)) return row;
      if (await showNewSign(sheet, rest, row, reading)) return row;
    } else if (!lacksOnlyAmounts(rest[0])) {
      if (await showNewSign(sheet, [upToLabel], row, reading)) return row;
    }
  }
  return length;
}
