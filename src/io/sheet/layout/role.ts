// Whether the line at the top of a table holds names, or is its first row.
import { Verbatim } from "../cells/cells.js";
import { type CellKind, isFigureKind } from "../cells/kinds.js";
import { parseNumber } from "../cells/numbers.js";
import { type Body, type Clues, type Line, wordsOverFigures } from "./lines.js";

/** A year, or a band such as `18-24`, `65+` or `<5`. Like a date, it may head a column. */
const PERIOD = /^(19|20)\d\d([-/]\d{2,4})?$|^\d+\s?[-–]\s?\d+$|^\d+\+$|^[<>]/;

/** The positions of a line's numbers, other than periods and those that are marked as text. */
export const amountsIn = ({ kinds, texts, cells }: Line): number[] =>
  [...kinds.keys()].filter(
    (at) => kinds[at] === "number" && !PERIOD.test(texts[at]) && !(cells[at] instanceof Verbatim),
  );

/** A "doubtful" line is taken for names, with a warning. */
export type Role = "names" | "data" | "doubtful";

/** @param mayBeExport Whether the file may come from `writeTable`, which always writes names. */
export function roleOf(line: Line, body: Body, mayBeExport?: boolean): Role {
  if (line.cells.every((cell) => cell instanceof Verbatim)) return "names";
  const amounts = amountsIn(line);
  const isOver = (test: (at: number, kind: CellKind) => boolean) =>
    [...body.kinds].some(([at, kind]) => line.kinds[at] === kind && test(at, kind));
  const fitsIn = sharesForm(line, body) || isOver((_, kind) => kind === "date");
  const isOverYears = isOver(
    (at) =>
      body.lines.length > 1 && [line, ...body.lines].every(({ texts }) => PERIOD.test(texts[at])),
  );
  if (wordsOverFigures(line, body) > 0) {
    const hasAmounts = amounts.length > 0 && !isCount(line, amounts);
    return hasAmounts || fitsIn || isOverYears ? "doubtful" : "names";
  }
  if (amounts.length === 0) {
    if (fitsIn || lacksFigures(line, body)) return mayBeExport ? "doubtful" : "data";
    return isOverYears ? "doubtful" : "names";
  }
  const hasDate = line.kinds.some(
    (kind, at) => kind === "date" && (body.kinds.get(at) ?? kind) === kind,
  );
  // Some banks write no header. A day beside an amount is one of their rows.
  if (hasDate && (body.lines.length === 0 || [...body.kinds.values()].includes("date")))
    return "data";

  const isUsual = (test: (line: Line, at: number[]) => boolean) =>
    body.lines.filter((other) => test(other, amounts)).length * 2 > body.lines.length;
  if (isCount(line, amounts) && !isUsual(isCount)) return "names";
  const hasDecimals = (text = "") => /[.,]\d/.test(text);
  const isAlike = (at: number) =>
    isFigureKind(body.kinds.get(at)) &&
    body.lines.some(({ texts }) => hasDecimals(texts[at]) === hasDecimals(line.texts[at]));
  const isData =
    body.lines.length > 1 &&
    amounts.filter(isAlike).length * 2 > amounts.length &&
    !(isScale(line, amounts) && !isUsual(rises));
  return isData && !mayBeExport ? "data" : "doubtful";
}

/** Whether a line has a mark such as `N/A` over figures. One short mark, such as `x`, may be a name. */
function lacksFigures({ kinds, texts }: Line, body: Body): boolean {
  const marks = [...body.kinds.keys()].filter((at) => kinds[at] === "mark").map((at) => texts[at]);
  return marks.some(
    (mark, at) => /^#?n[/.]a\.?$|^nan$|^\.\.+$/i.test(mark) || marks.indexOf(mark) < at,
  );
}

/** The form of a value that nobody would choose as a name, such as `true`, an address or `A-001`. */
function formOf(text = ""): string | undefined {
  if (/^(true|false)$/i.test(text)) return "boolean";
  if (/^[^\s@]+@[^\s@]+$/.test(text)) return "email";
  return /^\p{L}\D*\d\d+$/u.test(text) ? text.replace(/\d/g, "0") : undefined;
}

/** Whether one of a line's cells has such a form, and so has all of the column under it. */
const sharesForm = ({ texts }: Line, { lines }: Body): boolean =>
  lines.length > 1 &&
  texts
    .map((text) => formOf(text))
    .some((form, at) => form && lines.every((line) => formOf(line.texts[at]) === form));

const numbersAt = ({ texts }: Line, positions: number[]): number[] =>
  positions.map((at) => parseNumber((texts[at] ?? "").replace(",", "."), "."));

/** Whether numbers run 1, 2, 3, 4 or, as pandas names columns, 0, 1. */
function isCount(line: Line, positions: number[]): boolean {
  const numbers = numbersAt(line, positions);
  const isLong = numbers.length > (line.texts[positions[0]] === "0" ? 1 : 3);
  return isLong && numbers.every((number, at) => number === numbers[0] + at);
}

const rises = (line: Line, positions: number[]): boolean =>
  numbersAt(line, positions).every((number, at, all) => at === 0 || number > all[at - 1]);

/** Whether numbers rise as doses or sizes do. Two rise by chance, so they must also be round. */
const isScale = (line: Line, positions: number[]): boolean =>
  positions.length > 1 &&
  rises(line, positions) &&
  (positions.length > 2 || positions.every((at) => /^(\d|\d+[05]|0[.,]\d+)$/.test(line.texts[at])));

/** Whether every row has one more cell than the header, and starts with a label of its own. */
export function lacksRowLabel(line: Line, { lines }: Body, clues?: Clues): boolean {
  const isSplitAt = (at: number, pattern: RegExp) =>
    lines.every(({ cells }) => pattern.test(`${cells[at - 1]}\n${cells[at]}`));
  // A comma in a number or a name gives one more cell too. R's quotes rule that out.
  const maySplit = line.texts.some((_, at) => isSplitAt(at + 1, /\n |\d\n\d{2,3}(\.\d+)?$/));
  return (
    clues !== undefined &&
    lines.length > 1 &&
    line.filled === line.cells.length &&
    lines.every(({ cells, start }) => cells.length === line.cells.length + 1 && start === 0) &&
    lines.some(({ end, cells }) => end === cells.length) &&
    new Set(lines.map(({ texts }) => texts[0])).size === lines.length &&
    (clues.isQuoted || (line.filled > 1 && !(clues.hasCommas && maySplit)))
  );
}
