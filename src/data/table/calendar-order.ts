import { fold } from "./text.js";

/** More distinct values than this are not the names of twelve months, however they are spelled. */
const MAX_SPELLINGS = 100;

const plain = (name: string): string => fold(name).replaceAll(".", "").trim();

/** The full and the short name of each weekday from Monday, or of each month. */
function namesOf(unit: "weekday" | "month", locale: string | undefined): string[][] {
  const formats = ["long", "short"].map(
    (width) => new Intl.DateTimeFormat(locale, { [unit]: width, calendar: "gregory" }),
  );
  // 1 January 2024 was a Monday.
  const dateOf = (at: number) =>
    unit === "month" ? new Date(2024, at) : new Date(2024, 0, at + 1);
  return Array.from({ length: unit === "month" ? 12 : 7 }, (_, at) =>
    formats.map((format) => plain(format.format(dateOf(at)))),
  );
}

const calendars = new Map<string | undefined, string[][][]>();

/**
 * A comparator for values that are all names of weekdays, or all of months, in English or in the
 * given language. Any other values get none. Weeks start on Monday, and a blank comes last.
 */
export function calendarOrder(
  values: readonly unknown[],
  locale?: string,
): ((a: unknown, b: unknown) => number) | undefined {
  if (values.length > MAX_SPELLINGS) return undefined;
  const texts = values.filter((value) => value !== null);
  if (!texts.every((value) => typeof value === "string")) return undefined;
  for (const language of new Set([locale, "en"])) {
    if (!calendars.has(language)) {
      calendars.set(language, [namesOf("weekday", language), namesOf("month", language)]);
    }
    for (const names of calendars.get(language)!) {
      // "Sept" and "Thurs" are neither name, but start the full one.
      const placeOf = (text: string) =>
        names.findIndex(([full, short]) => {
          return text === full || text === short || (text.length > 2 && full.startsWith(text));
        });
      if (texts.some((text) => placeOf(plain(text)) < 0)) continue;
      const rank = (value: unknown) => (value === null ? names.length : placeOf(plain(`${value}`)));
      return (a, b) => rank(a) - rank(b);
    }
  }
  return undefined;
}
