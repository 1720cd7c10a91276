// Numbers as a person types them. A browser's own number field follows the browser's language and
// not the page's, and drops what it does not expect: `1,5` becomes 15.
import { toNumber } from "../table/values.js";

/** The signs of a language: its ten digits, its decimal mark and its separator of thousands. */
function signsOf(locale: string | undefined) {
  const format = new Intl.NumberFormat(locale);
  const parts = format.formatToParts(1234567.5);
  const sign = (type: string) => parts.find((part) => part.type === type)?.value;
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return { digits, decimal: sign("decimal") ?? ".", group: sign("group") ?? "," };
}

/**
 * Typed text as plain decimal text, such as `-1234.5`, or nothing if it is not a number in this
 * language. Separators must be where the language puts them, so in German `1.5` is not 15.
 */
export function readTypedNumber(typed: string, locale?: string): string | undefined {
  const { digits, decimal, group } = signsOf(locale);
  const plain = (text: string) =>
    [...text.replace(/\p{Cf}/gu, "").trim()]
      .map((sign) => (digits.includes(sign) ? digits.indexOf(sign) : sign))
      .join("")
      .replace(/\s/g, " ")
      .replaceAll("’", "'")
      .replaceAll("−", "-");
  const separator = /\s/.test(group) ? " " : plain(group);
  // A keyboard may have no key for the language's own mark.
  const hasPoint = separator !== "." && !plain(typed).includes(decimal);
  const [whole, fraction, ...more] = plain(typed).split(hasPoint ? "." : decimal);
  const [, sign, integer] = /^([+-]?)(.*)$/s.exec(whole)!;
  const ungrouped = integer.replaceAll(separator, "");
  if (ungrouped !== integer) {
    if (!/^\d+$/.test(ungrouped)) return undefined;
    const grouped = new Intl.NumberFormat(locale, { useGrouping: true }).format(BigInt(ungrouped));
    if (plain(grouped) !== integer) return undefined;
  }
  const text = sign + ungrouped + (fraction === undefined ? "" : `.${fraction}`);
  return more.length > 0 || Number.isNaN(toNumber(text)) ? undefined : text;
}

/** Plain decimal text as it would be typed in a language, with every digit kept. */
export function toTypedNumber(text: string, locale?: string): string {
  return text.replace(".", signsOf(locale).decimal);
}
