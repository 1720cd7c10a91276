// Parses numbers as people write them: with group separators, currencies, signs and percent.

export type Decimal = "." | ",";

// Only codes that are not also words: "TOP 10" is no amount of Tongan paʻanga.
const CODES =
  "USD|EUR|GBP|INR|JPY|CNY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|SGD|HKD|AED|KRW|RUB";
const CURRENCY = new RegExp(
  `(?:US|AU|CA|NZ|HK|MX|[ACRS])?\\p{Sc}|${CODES}|Rs\\.?|kr\\.?|zł|Kč`,
  "u",
);

/** What may stand before and after the digits, once the currency is reduced to `¤`. */
const AFFIXES =
  /^([-+(]?) ?(¤?) ?([-+(]?) ?([\d.,][\d.,' ]*?)(e[-+]?\d+)? ?([%¤]?) ?([-)]?) ?(¤?)$/i;

/** Digits in no groups, in threes, or the Indian way, and then any decimals. */
const digitsWith = (decimal: string, group: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${group}' ])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3})(?:[${decimal}](\\d*))?$`,
  );
const DIGITS = { ".": digitsWith(".", ","), ",": digitsWith(",", ".") };

const SIMPLE = { ".": /^-?\d{1,20}(\.\d+)?$/, ",": /^-?\d{1,20}(,\d+)?$/ };

/** Other minus signs, spaces and apostrophes, and the full-width forms. */
const VARIANTS = /[−–’\uFF01-\uFF5E]|\s{2,}|[^\S ]/g;

function simplify(variant: string): string {
  if (variant === "−" || variant === "–") return "-";
  return variant === "’" ? "'" : variant.trim().normalize("NFKC") || " ";
}

const MAX_LENGTH = 400;

/** The number that text spells, given the decimal mark, or `NaN`. */
export function parseNumber(text: string, decimal: Decimal): number {
  if (SIMPLE[decimal].test(text)) return Number(text.replace(",", ".")) + 0;
  if (text.length > MAX_LENGTH || !/\p{Nd}/u.test(text)) return NaN;
  const affixes = AFFIXES.exec(text.replace(VARIANTS, simplify).replace(CURRENCY, "¤"));
  if (!affixes) return NaN;
  const [, outer, , inner, body, exponent = "e0", unit, trailing] = affixes;
  const sign = outer + inner + trailing;
  const digits = DIGITS[decimal].exec(body);
  if (!digits || !["", "+", "-", "()"].includes(sign)) return NaN;
  // Moving the exponent keeps 7% at exactly 0.07, which dividing would not.
  const power = Number(exponent.slice(1)) - (unit === "%" ? 2 : 0);
  const size = Number(`${digits[1].replace(/\D/g, "")}.${digits[3] ?? ""}e${power}`);
  if (!Number.isFinite(size)) return NaN;
  return sign === "-" || sign === "()" ? 0 - size : size;
}

export const currencyOf = (text: string): string | undefined => CURRENCY.exec(text)?.[0];

/** Digits that name something: with a leading zero, too many to count with, or a phone number. */
export function isIdentifier(text: string): boolean {
  return /^(0\d+|-?\d{16,}|\+\d{8,}|\+\d{1,3}( \d{2,4}){3,})$/.test(text);
}
