// How a workbook spells text, days and the place of a cell.
import { escapeMarkup, unescapeMarkup } from "../base/markup.js";

/** The serial number of 1 January 1970, in a workbook that counts days from 1900. */
export const UNIX_EPOCH = 25_569;

/** The serial number of 1 March 1900. Before it, Excel counts a leap day that never was. */
export const FIRST_TRUE_DAY = 61;

/**
 * A character that XML cannot hold is written as `_x0001_`, and so is an underscore that could
 * start one.
 */
export function escapeText(text: string): string {
  const escaped = text.replace(
    /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]|_(?=x[\da-f]{4})/giu,
    (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  return escapeMarkup(escaped);
}

export function unescapeText(xml: string): string {
  // XML reads any line end as a line feed. A true carriage return is escaped.
  return unescapeMarkup(xml.replace(/\r\n?/g, "\n")).replace(
    /_x([\da-fA-F]{4})_/g,
    (_, code: string) => String.fromCharCode(parseInt(code, 16)),
  );
}

/** 0 is "A" and 26 is "AA". */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}
