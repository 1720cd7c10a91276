import { parseDate, parseShortMonth } from "./dates.js";
import { parseNumber } from "./numbers.js";

/** What a cell looks like, taken alone. A "mark" stands for no value. */
export type CellKind = "blank" | "mark" | "number" | "date" | "word";

/** Digits with only signs around them: an amount, a day or a time. */
const FIGURE = /^[^\p{L}\d]{0,3}\d[^\p{L}]*$/u;

/** No number or date is longer, and so a long text costs nothing to judge. */
const MAX_FIGURE_LENGTH = 60;

export function kindOf(text: string): CellKind {
  if (!text) return "blank";
  if (text.length > MAX_FIGURE_LENGTH) return "word";
  if (isMissing(text) || isNoValueMark(text) || isErrorValue(text)) return "mark";
  if (!/\d/.test(text)) return "word";
  if (isNumeral(text)) return "number";
  const times = [parseDate(text, true), parseDate(text, false), parseShortMonth(text)];
  return times.some(Number.isFinite) ? "date" : FIGURE.test(text) ? "number" : "word";
}

/** Whether text spells a number, with either decimal mark. */
export const isNumeral = (text: string): boolean =>
  Number.isFinite(parseNumber(text, ".")) || Number.isFinite(parseNumber(text, ","));

export const isFigureKind = (kind?: CellKind): boolean => kind === "number" || kind === "date";

export const isFigure = (text: string): boolean => isFigureKind(kindOf(text));

/** Words for "no value", which say nothing of a column's type. */
export const BLANK_WORD = /^(#?n\/?a|n\.a\.|na[nt]|null|none|\\N)$/i;

/** A dash, as accountants write it, or the date of zeros that SAP and MySQL write. */
const BLANK_MARK = /^(\p{Sc}?\s*[-–—]\s*\p{Sc}?|00[./]00[./]0000|0000-00-00( 00:00:00)?|\s*)$/u;

/** Whether text can only mean "no value". */
export const isMissing = (text: string): boolean =>
  text.length < 20 && (BLANK_WORD.test(text) || BLANK_MARK.test(text));

/**
 * What statistical offices print for a figure that is unknown or withheld: dots and other signs,
 * Eurostat's colon with its flags, a code in brackets such as `[c]` or `(D)`, or an abbreviation.
 */
const NO_VALUE_MARK =
  /^([-–—.…·•:*/?_†‡#~x×]{1,4}|\.( \.)+|: ?[a-z]{1,3}|\[[a-z]{1,3}\]|\(([a-z]|na|[-.:*])\)|n[./]? ?[adprs]\.?|k\. ?a\.?|s[./] ?[do]\.?|н\/д|nil|missing|suppressed)$/i;

/** Whether text probably means "no value", given that the cells around it are figures. */
export const isNoValueMark = (text: string): boolean => NO_VALUE_MARK.test(text);

/** Whether text is a spreadsheet's error, such as `#DIV/0!`, in any of its languages. */
export const isErrorValue = (text: string): boolean =>
  /^(#[¡¿]?\p{Lu}[\p{Lu}/_.0]+[!?]|#N[/.]?[ABDV]|#{3,}|Err:\d{3})$/u.test(text);
