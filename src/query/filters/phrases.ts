// The dates and rounded figures in a search, as a table shows them. A link finds the same rows in
// every language, so a phrase stands for all that it could mean in any.
import { fold } from "../../data/table/text.js";
import { toNumber } from "../../data/table/values.js";

/** Some words of a search. A row has them if one cell fits them all together, or if it has each part. */
export interface Phrase {
  /** A single word, or a phrase for each of several. */
  parts: string | Phrase[];
  /** A regular expression for a date as ISO text. It holds nothing of the search but digits. */
  date?: string;
  /** Numbers whose size is from `least` to just under `below`. */
  ranges: { sign: number; least: number; below: number }[];
}

/** The most words in one phrase, as in "8 de nov. de 2019, 9:30 AM UTC". */
const MAX_WORDS = 8;

const LANGUAGES = "en en-GB en-IN de fr es pt it nl sv da nb pl cs ro tr id ru uk el hi".split(" ");

const CLOCK = /,? (?:a |as |at )?(\d\d?):(\d\d)(?: ?([ap])\.? ?m\.?)?(?: utc)?$/;
const CURRENCY = "[a-z]{0,3}\\p{Sc}[a-z]{0,2}|usd|eur|gbp|chf|inr|kr\\.?|zl";
const FIGURE = new RegExp(
  `^([-−]?)(?:(${CURRENCY}) ?)?([-−]?)(\\d[\\d.,' ’]*\\d|\\d) ?(%|${CURRENCY})?$`,
  "u",
);

let months: Set<string>[] | undefined;

/** The numbers of the months that a word names. */
function monthsNamed(word: string): number[] {
  if (!months) {
    const formats = LANGUAGES.flatMap((language) =>
      (["short", "long"] as const).map(
        (month) => new Intl.DateTimeFormat(language, { month, day: "numeric", timeZone: "UTC" }),
      ),
    );
    const nameIn = (format: Intl.DateTimeFormat, month: number) =>
      format.formatToParts(Date.UTC(2001, month)).find(({ type }) => type === "month")!.value;
    months = Array.from(
      { length: 12 },
      (_, month) => new Set(formats.map((one) => fold(nameIn(one, month)).replace(".", ""))),
    );
  }
  return months.flatMap((names, at) => (names.has(word) ? at + 1 : []));
}

/**
 * A search as phrases, all of which a row must have. The longest are picked out first.
 * @param words From `searchWords`.
 */
export function phrasesIn(words: readonly string[], size = MAX_WORDS): Phrase[] {
  if (size === 1) return words.map((word) => toPhrase(word, word));
  for (let at = 0; at + size <= words.length; at++) {
    const some = words.slice(at, at + size);
    const phrase = toPhrase(some.join(" "), phrasesIn(some, 1));
    if (!phrase.date && phrase.ranges.length === 0) continue;
    const [before, after] = [words.slice(0, at), words.slice(at + size)];
    return [...phrasesIn(before, size - 1), phrase, ...phrasesIn(after, size)];
  }
  return phrasesIn(words, size - 1);
}

function toPhrase(text: string, parts: Phrase["parts"]): Phrase {
  return { parts, date: readDate(text), ranges: readFigure(text) };
}

/** A year or a month's name alone is an ordinary word. */
function readDate(phrase: string): string | undefined {
  const [clock = "", hour, minute, half] = CLOCK.exec(phrase) ?? [];
  const text = phrase
    .slice(0, phrase.length - clock.length)
    .replace(/ de | г\.$| р\.$/g, " ")
    .trim();
  const two = (number: number | string) => String(Number(number)).padStart(2, "0");
  const time =
    clock && `[T ]${two(half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : hour)}:${minute}`;
  const day = (year: string, month: number | string, date: string) =>
    `^${year}-${two(month)}-${two(date)}${time || "($|[T ])"}`;
  const within = (year: string, months: number[]) => `^${year}-(${months.map(two).join("|")})($|-)`;

  let found = /^(\d{4})(?:[-/年]|\. ?)(\d\d?)(?:[-/月]|\. ?)(\d\d?)[.日]?$/.exec(text);
  if (found) return day(found[1], found[2], found[3]);
  if ((found = /^(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4})$/.exec(text))) {
    const [, first, separator, second, year] = found;
    return day(year, second, first) + (separator === "/" ? `|${day(year, first, second)}` : "");
  }
  if ((found = /^q([1-4]) (\d{4})$/.exec(text))) {
    return within(
      found[2],
      [2, 1, 0].map((back) => 3 * Number(found![1]) - back),
    );
  }
  found = /^(?:(\d\d?)\.?[ -])?([\p{L}\p{M}]{2,})\.?(?: (\d\d?))?,?(?:[ -](\d{4}))?$/u.exec(text);
  const [, before, name, after, year] = found ?? [];
  const date = before ?? after;
  const named = (date ?? year) && !(before && after) ? monthsNamed(name) : [];
  if (named.length === 0) return undefined;
  return date
    ? named.map((month) => day(year ?? "[0-9]{4}", month, date)).join("|")
    : within(year, named);
}

/** A figure with two decimals, four or more, or a unit may have been rounded. Any other is exact. */
function readFigure(text: string): Phrase["ranges"] {
  const [, minus, currency, lateMinus, figure, unit] = FIGURE.exec(text) ?? [];
  const hasUnit = !!(currency ?? unit);
  if (!figure || (!hasUnit && /^\d+$/.test(figure))) return [];
  const readings = [
    /^(\d+|\d{1,3}(?:[,' ’]\d\d\d?)*[,' ’]\d{3})(?:\.(\d+))?$/,
    /^(\d+|\d{1,3}(?:[. ]\d{3})+)(?:,(\d+))?$/,
  ];
  return readings.flatMap((reading) => {
    const [, whole, fraction = ""] = reading.exec(figure) ?? [];
    if (!whole) return [];
    // The bounds are put together as text, so that 1.005 is on the side that `Intl` puts it.
    const digits = BigInt(whole.replace(/\D/g, "") + fraction) * 10n;
    const scale = -fraction.length - 1 - (unit === "%" ? 2 : 0);
    const at = (offset: bigint) => Number(`${digits + offset}e${scale}`);
    const isRounded = hasUnit || fraction.length === 2 || fraction.length > 3;
    const [least, below] = isRounded ? [at(-5n), at(5n)] : [at(0n), at(0n) * (1 + Number.EPSILON)];
    return Number.isFinite(below) ? { sign: minus || lateMinus ? -1 : 1, least, below } : [];
  });
}

/** A link finds the same rows in every language, so both 1,234.5 and 1.234,5 are that number. */
export function numbersSpelled(word: string): number[] {
  const text = word.replace("−", "-");
  const withPoint = text.replace(/,(?=\d{3}(\D|$))/g, "");
  const withComma = text.replace(/\.(?=\d{3}(\D|$))/g, "").replace(",", ".");
  return [withPoint, withComma].map(toNumber).filter(Number.isFinite);
}
