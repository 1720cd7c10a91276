import { isBlank, toNumber, toText } from "./values.js";
const NOT_ASCII = /[^\0-\x7f]/;

/** Letters that Unicode does not split into a base and an accent. */
export const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
};

/** Text in lower case and without accents, for searching and sorting. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter]);
}

/** The words of a search, folded. */
export function searchWords(search: string): string[] {
  return fold(search).split(/\s+/).filter(Boolean);
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const lower = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);

/**
 * Natural order, ignoring case and accents: "item 2" comes before "Item 10". It is the same in
 * every locale, so a shared URL shows the same page, and far quicker than a numeric `Intl.Collator`.
 */
export function compareText(a: string, b: string, folded = false): number {
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(j);
    if (!folded && (x | y) > 127) return compareText(fold(a), fold(b), true);
    if (isDigit(x) && isDigit(y)) {
      while (a.charCodeAt(i) === 48) i++;
      while (b.charCodeAt(j) === 48) j++;
      // The longer run of digits is the larger. Between equal lengths, the first difference decides.
      let difference = 0;
      while (isDigit(a.charCodeAt(i)) && isDigit(b.charCodeAt(j))) {
        difference ||= a.charCodeAt(i) - b.charCodeAt(j);
        i++;
        j++;
      }
      const longer = Number(isDigit(a.charCodeAt(i))) - Number(isDigit(b.charCodeAt(j)));
      if (longer || difference) return longer || difference;
    } else {
      if (lower(x) !== lower(y)) return lower(x) - lower(y);
      i++;
      j++;
    }
  }
  return a.length - i - (b.length - j);
}

/**
 * The order of any two cells: numbers (also as text) and dates by value, then other text.
 * Blanks come last in either direction.
 * @param direction 1 for ascending, −1 for descending.
 */
export function compareValues(a: unknown, b: unknown, direction = 1): number {
  const blanks = Number(isBlank(a)) - Number(isBlank(b));
  if (blanks !== 0 || isBlank(a)) return blanks;
  const x = toNumber(a);
  const y = toNumber(b);
  const words = Number(Number.isNaN(x)) - Number(Number.isNaN(y));
  if (words !== 0) return direction * words;
  // Long ids that differ may be the same double.
  const isInexact = x === y && typeof a === typeof b && Math.abs(x) > Number.MAX_SAFE_INTEGER;
  if (isInexact) return direction * Math.sign(x) * compareText(toText(a), toText(b)) || 0;
  return direction * (Number.isNaN(x) ? compareText(toText(a), toText(b)) : x - y);
}
