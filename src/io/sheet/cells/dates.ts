import { parseIsoDate } from "../../../data/table/periods.js";
import { DAY } from "../../../data/table/values.js";

const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl"];

let months: Map<string, number> | undefined;

/** A month's number from 1, by its long or short name in any of `LANGUAGES`. */
function monthNumber(name: string): number | undefined {
  if (!months) {
    months = new Map(Object.entries({ sep: 9, sept: 9, mrz: 3 }));
    for (const language of LANGUAGES) {
      for (const month of ["long", "short"] as const) {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
        for (let at = 0; at < 12; at++) {
          months.set(format(Date.UTC(2000, at)).toLowerCase().replace(".", ""), at + 1);
        }
      }
    }
  }
  return months.get(name.toLowerCase());
}

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME =
  /(?:,? (?:at )?|T)(\d\d?):(\d\d)(:\d\d(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)? ?([+-]\d\d(?::?\d\d)?)?$/i;

type DateParts = [year: string, month: string | number | undefined, day?: string];

/** Each way to spell a day or a month, and where its parts are. */
const SPELLINGS: [RegExp, (match: string[], dayFirst: boolean) => DateParts][] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([, year, , month, day]) => [year, month, day]],
  [/^(\d{4})年(\d\d?)月(?:(\d\d?)日)?$/, ([, year, month, day]) => [year, month, day]],
  [
    // With a short year, `1.2.10` is more likely a version.
    /^(?!\d\.\d+\.\d\d$|\d+\.\d\.\d\d$)(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d)$/,
    ([, a, , b, year], dayFirst) => (dayFirst ? [year, b, a] : [year, a, b]),
  ],
  [
    /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)$/iu,
    ([, day, month, year]) => [year, monthNumber(month), day],
  ],
  [
    /^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/u,
    ([, month, day, year]) => [year, monthNumber(month), day],
  ],
  [
    /^(\d{4})[-/ ](\p{L}{3,})(?:[-/ ](\d\d?))?$/u,
    ([, year, month, day]) => [year, monthNumber(month), day],
  ],
  [/^(\p{L}{3,})\.?,?[-/ ](\d{4})$/u, ([, month, year]) => [year, monthNumber(month)]],
  [/^(\d\d)\/((?:19|20)\d\d)$/, ([, month, year]) => [year, month]],
];

/** Two-digit years below this are in the 2000s. */
const PIVOT = 50;
const MAX_LENGTH = 60;

const pad = (part: string | number): string => String(part).padStart(2, "0");

/** Epoch milliseconds for a date as people write it, or `NaN`. With no zone, a time is UTC. */
export function parseDate(text: string, dayFirst: boolean): number {
  if (text.length > MAX_LENGTH) return NaN;
  const iso = parseIsoDate(text);
  if (!Number.isNaN(iso)) return iso;
  const { parts, time } = splitDate(text, dayFirst);
  if (!parts) return NaN;
  const [year, month = 0, day = 1] = parts;
  const century = year.length > 2 ? "" : Number(year) < PIVOT ? "20" : "19";
  const date = `${century}${year}-${pad(month)}-${pad(day)}`;
  if (!time) return parseIsoDate(date);
  const [, hour, minute, seconds = "", half, zone = ""] = time;
  if (half && Number(hour) > 12) return NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  return parseIsoDate(`${date}T${pad(hours)}:${minute}${seconds}${zone}`);
}

function splitDate(text: string, dayFirst: boolean): { parts?: DateParts; time: string[] | null } {
  const spaced = text.replace(/\s+/g, " ").replace(WEEKDAY, "");
  const time = TIME.exec(spaced);
  const date = spaced.slice(0, time?.index);
  for (const [pattern, toParts] of SPELLINGS) {
    const match = pattern.exec(date);
    if (match) return { parts: toParts(match, dayFirst), time };
  }
  return { time };
}

/** Whether a date is spelled with no day, as `2025-01` and `Jan 2025` are. */
export function lacksDay(text: string): boolean {
  const { parts } = splitDate(text, true);
  return parts ? parts[2] === undefined : /^\d{4}-\d\d$/.test(text);
}

/** Whether a date has a two-digit year that could as well be in either century. */
export function hasDoubtfulCentury(text: string): boolean {
  if (text.length > MAX_LENGTH || /\d{4}/.test(text)) return false;
  return Math.abs(Number(splitDate(text, true).parts?.[0]) - PIVOT) <= 20;
}

/** The days between the two dates that workbooks count from. */
export const DAYS_TO_1904 = 1462;

/**
 * Epoch milliseconds for a number in a column of dates: a year, `20240301`, or Excel's count of
 * days.
 */
export function numberToDate(number: number): number {
  if (/^\d{4}$/.test(String(number))) return Date.UTC(number, 0);
  if (number >= 10_000 && number < 100_000)
    return Date.UTC(1899, 11, 30) + Math.round(number * DAY);
  return parseIsoDate(String(number).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
}

const SHORT_MONTH = /^(\p{L}{3,})\.?(?:[-/ ]| ?['’])(\d\d)$/u;

/** The month that `Jan-24` or `24-Jan` spells, if its number is a year and not a day, or `NaN`. */
export function parseShortMonth(text: string): number {
  const match = SHORT_MONTH.exec(text.replace(/^(\d\d)-(\p{L}+)$/u, "$2-$1"));
  return match ? parseDate(`1 ${match[1]} ${match[2]}`, true) : NaN;
}
