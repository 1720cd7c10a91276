// Finds the notes under a table, and tells them from rows of data that are incomplete.
import type { Pacer } from "../../../data/pacer.js";
import type { Reading } from "../../base/reading.js";
import { counted, listed, quote } from "../../base/wording.js";
import type { RawCells } from "../cells/cells.js";
import { isFigure, kindOf } from "../cells/kinds.js";
import { parseRange } from "./range.js";
import { filledIn, findRows, rowsFrom, type Sheet, textsIn } from "./sheet.js";
import { isTotalLabel } from "./total-labels.js";
import { FACT, hasRemark, NOTE_SIGNS, REMARK, shows } from "./vocabulary.js";

/** More short rows than this at the end of a table are its data. */
export const MAX_FOOTER_ROWS = 20;

const BALANCE = /^((closing|ending|opening) balance|kontostand|(end|anfangs)saldo|solde)\b/i;

/** Finds notes under the table, and the balance that a bank puts in place of a last date. */
export async function findFooter(sheet: Sheet, reading: Reading): Promise<number[]> {
  const { columns, length, lastGap } = sheet;
  const { options, pacer, warnings } = reading;
  const hasEnd = parseRange(options.range ?? ":")!.bottom < Infinity;
  if (columns.length < 2 || length < 2 || hasEnd) return [];
  const labelOf = (row: number) => textsIn(sheet, row)[0];
  const isLone = (row: number) => labelOf(row) !== "" && filledIn(sheet, row).length === 1;
  const isUnderFigures = (row: number) => isFigure(labelOf(0)) && !isFigure(labelOf(row));
  const isBalance = (row: number) => isUnderFigures(row) && BALANCE.test(labelOf(row));
  const limit = Math.max(1, length - MAX_FOOTER_ROWS);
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

// Notes of several cells each, which are harder to tell from data.

/** How many rows at the top, and above the notes, show what data is like. A large file's excerpt has both. */
const [TOP_ROWS, NEAR_ROWS] = [20, 15];

/** How many clues (see `countClues`) the first note needs. A later one needs any at all. */
const CLUES_TO_OPEN = 2;

const TITLE = /^(notes?|sources?):?$/i;
/** How a fact's label ends if it cannot be a value: "Prepared by" or "Project:", but not "Project". */
const LEAD_IN = /( (by|on|at|am|von)|:)$/i;
/** A word in lower case after the first, which a sentence has and a name lacks. */
const PHRASE = / \p{Ll}/u;

/** Whether one of some texts has a sign of a note that a column never has before `end`. */
async function showsNewSign(cells: RawCells, texts: string[], end: number, pacer: Pacer) {
  for (const sign of NOTE_SIGNS.filter((sign) => texts.some((text) => shows(sign, text)))) {
    if ((await findRows(cells, end, pacer, (text) => shows(sign, text))).length === 0) return true;
  }
  return false;
}

/**
 * The row at which notes of several cells start, or else the sheet's length.
 * @param limit The first row that may be one.
 */
async function findSpreadNotes(sheet: Sheet, limit: number, pacer: Pacer): Promise<number> {
  const { length, lastGap } = sheet;
  const describe = describerOf(sheet, limit);
  let start = length;
  while (start > limit && !describe(start - 1).isData) start--;
  const tail = rowsFrom(start, length).map(describe);
  // Notes of one cell each are judged by `findFooter`.
  const lastSpread = tail.findLast(({ isLone }) => !isLone)?.row;
  if (lastSpread === undefined) return length;

  const known = [
    ...rowsFrom(0, Math.min(TOP_ROWS, start)),
    ...rowsFrom(Math.max(0, limit - NEAR_ROWS), start),
  ].map((row) => textsIn(sheet, row));
  let first = length;
  for (const ending of tail.toReversed()) {
    const { row, texts, isLone, isLeadIn } = ending;
    const isKnown = texts.some(
      (text, at) => /word|date/.test(kindOf(text)) && known.some((other) => other[at] === text),
    );
    if (isKnown && !isLeadIn) break;
    const clues = await countClues(sheet, ending, start, pacer);
    if (clues === 0 && !isLone) break;
    const isHeading = isLone && row === lastGap && row === first - 1 && first < length;
    if (isHeading || (clues >= CLUES_TO_OPEN && row <= lastSpread)) first = row;
  }
  return first;
}

/** One of a sheet's last rows, compared with its first rows. */
interface TailRow {
  row: number;
  texts: string[];
  /** Whether the row is data, however it is worded. */
  isData: boolean;
  hasAmount: boolean;
  /** Whether the row has only a first cell. */
  isLone: boolean;
  /** Whether a blank row sets the row off from the table. */
  isApart: boolean;
  /** Whether the row has a word among figures, a cell under no name, or no first cell. */
  isMisfit: boolean;
  /** Whether the row lacks nothing but its figures, which may not be in yet. */
  lacksOnlyFigures: boolean;
  /** Whether the row's label is one such as "Source", and whether that label cannot be a value. */
  isFact: boolean;
  isLeadIn: boolean;
}

function describerOf(sheet: Sheet, limit: number): (row: number) => TailRow {
  const { columns, length, lastGap } = sheet;
  const top = rowsFrom(0, Math.min(TOP_ROWS, length >> 1)).map((row) => textsIn(sheet, row));
  const mostly = (test: (text: string) => boolean) =>
    [...columns.keys()].filter((at) => top.filter((row) => test(row[at])).length * 2 > top.length);
  const [figures, filled] = [mostly(isFigure), mostly(Boolean)];
  const dates = mostly((text) => kindOf(text) === "date");
  // A note may be numbered, so figures in the first column count only if there are no others.
  const amounts = figures.filter((at) => at > filled[0] || figures.length === 1);
  const listsFacts = top.some((texts) => FACT.test(texts[filled[0]] ?? ""));

  return (row) => {
    const texts = textsIn(sheet, row);
    const kinds = texts.map(kindOf);
    const label = texts.find(Boolean) ?? "";
    const isApart = lastGap >= limit && row >= lastGap;
    const isFact = REMARK.test(label) || (!listsFacts && (FACT.test(label) || TITLE.test(label)));
    const hasHoles = filled.some((at) => !texts[at]);
    const hasStray = texts.some(
      (text, at) =>
        (text && !columns[at].name && !filled.includes(at)) ||
        (figures.includes(at) && kinds[at] === "word"),
    );
    const hasAmount = amounts.some((at) => kinds[at] === "number" && !dates.includes(at));
    const hasFigure = amounts.some((at) => isFigure(texts[at]));
    return {
      row,
      texts,
      // Among notes that are set apart, "Version" may have a number. "Exported on" has a date anywhere.
      isData: hasAmount
        ? !(isFact && isApart && hasHoles)
        : (hasFigure && !isFact) || !(hasHoles || hasStray || isApart),
      hasAmount,
      isLone: !texts.slice(1).some(Boolean),
      isApart,
      isMisfit: hasStray || (filled.length > 0 && !texts[filled[0]]),
      lacksOnlyFigures: !hasStray && filled.every((at) => texts[at] || figures.includes(at)),
      isFact,
      isLeadIn: isFact && (LEAD_IN.test(label) || (REMARK.test(label) && label.includes(":"))),
    };
  };
}

/**
 * The evidence that a row is a note: one clue for each cell that is worded as one, and one for its
 * layout.
 * @param end Where the rows that are surely data end.
 */
async function countClues(sheet: Sheet, ending: TailRow, end: number, pacer: Pacer) {
  const { texts, hasAmount, isLone, isApart, isMisfit, lacksOnlyFigures, isFact } = ending;
  if (hasAmount) return 1;
  if (ending.isLeadIn) return CLUES_TO_OPEN;
  const labelAt = texts.findIndex(Boolean);
  let wording = Number(isFact);
  for (const [at, cells] of sheet.columns.entries()) {
    const text = texts[at];
    if ((isFact && at === labelAt) || !(await showsNewSign(cells, [text], end, pacer))) continue;
    // The stop in "Omega Inc." and the colon in "Dune: Part Two" are half a clue.
    const isName = !PHRASE.test(text) && !hasRemark([text.replace(/\.$|:(?= )/g, ",")]);
    wording += isName ? 0.5 : 1;
  }
  if (isLone) return wording * CLUES_TO_OPEN;
  if (isMisfit && texts.every((text) => !text || PHRASE.test(text))) wording ||= 1;
  if (lacksOnlyFigures && !isFact) return isApart ? wording : Math.min(wording, 1);
  return wording + Number(isMisfit || isApart || (TITLE.test(texts[labelAt]) && !lacksOnlyFigures));
}
