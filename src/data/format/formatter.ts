import { fill, strings } from "../strings/common.js";
import {
  monthAt,
  parseIsoDate,
  spellsMonths,
  timeOf,
  unitOf,
  weekdayLists,
} from "../table/periods.js";
import { DAY, isBlank, toText } from "../table/values.js";

/** Stands in a number's place when there is none. */
const DASH = "–";

/** A number with more decimals than this is taken for the result of a calculation. */
const MAX_DECIMALS = 6;

const cache = new Map<string, Formatter>();

/** Writes values for people to read, in one language. */
export class Formatter {
  readonly #numberFormats = new Map<string, Intl.NumberFormat>();
  readonly #dateFormats = new Map<string, Intl.DateTimeFormat>();

  private constructor(readonly locale: string | undefined) {}

  /** The formatter for a language tag. A missing or malformed tag means the system's language. */
  static for(language = ""): Formatter {
    let formatter = cache.get(language);
    if (!formatter) cache.set(language, (formatter = new Formatter(toLocale(language))));
    return formatter;
  }

  /** A number with a true minus sign. By default up to two decimals, or three digits if it is below 1. */
  number(value: number, options?: Intl.NumberFormatOptions): string {
    if (!Number.isFinite(value)) return DASH;
    options ??=
      Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
    const key = JSON.stringify(options);
    let format = this.#numberFormats.get(key);
    if (!format) {
      format = new Intl.NumberFormat(this.locale, { signDisplay: "negative", ...options });
      this.#numberFormats.set(key, format);
    }
    return format.format(value).replace("-", "−");
  }

  /** 0.28 as "28%". */
  percent(share: number): string {
    const digits = Math.abs(share) < 0.01 ? { maximumSignificantDigits: 1 } : {};
    return this.number(share, { style: "percent", ...digits });
  }

  /** A date at UTC midnight is a day, and reads as that day in every time zone. A time says "UTC". */
  date(value: Date, options?: Intl.DateTimeFormatOptions): string {
    const time = timeOf(value);
    if (!options) {
      const unit = unitOf(value);
      if (unit === "month") return this.date(value, { year: "numeric", month: "short" });
      if (unit === "year" || unit === "quarter") {
        const year = this.date(value, { year: "numeric" });
        const quarter = new Date(time).getUTCMonth() / 3 + 1;
        return unit === "year" ? year : fill(strings.quarter, { quarter, year });
      }
      if (time % DAY === 0) return this.date(value, { dateStyle: "medium" });
      return this.time(value);
    }
    const key = JSON.stringify(options);
    let format = this.#dateFormats.get(key);
    if (!format) {
      // Times are in UTC too: a time that a file gave without a zone then reads as it was written.
      format = new Intl.DateTimeFormat(this.locale, { timeZone: "UTC", ...options });
      this.#dateFormats.set(key, format);
    }
    return format.format(options.timeZone ? value : time);
  }

  /** A date with its time of day, even if that is midnight. */
  time(value: Date): string {
    return `${this.date(value, { dateStyle: "medium", timeStyle: "short" })} UTC`;
  }

  /** Any cell as a figure. A blank is a dash. */
  value(value: unknown): string {
    if (isBlank(value)) return DASH;
    if (typeof value === "number") return this.number(value);
    return value instanceof Date ? this.date(value) : toText(value);
  }

  /**
   * Any cell as the name of a category: a year or an id gets no separators and no rounding.
   * @param among The values of its column, which tell whether `2011-12` is a month.
   */
  label(value: unknown, among?: readonly unknown[]): string {
    if (typeof value === "string" && among && spellsMonths(among) && /^\d{4}-\d\d$/.test(value)) {
      const time = parseIsoDate(value);
      if (!Number.isNaN(time)) return this.date(monthAt(time));
    }
    if (typeof value !== "number") return this.value(value);
    // 5 January 1970 was a Monday.
    if (among && weekdayLists.has(among))
      return this.date(new Date((3 + value) * DAY), { weekday: "long" });
    return this.number(value, { useGrouping: false, maximumFractionDigits: 20 });
  }

  /**
   * Writes a column of a measure's figures, in its own format if it has one.
   * @param isGap The figures are differences, which for percentages are in points.
   */
  measure(
    extent: Extent,
    format?: Intl.NumberFormatOptions,
    isGap = false,
  ): (value: unknown) => string {
    if (!format) return this.column(extent);
    const options = withDecimals(format, extent);
    return (value) => {
      if (typeof value !== "number" || !Number.isFinite(value)) return this.value(value);
      if (!isGap || format.style !== "percent") return this.number(value, options);
      return fill(strings.points, {
        value: this.number(100 * value, { ...options, style: "decimal" }),
      });
    };
  }

  /** One figure of a measure, in a sentence. */
  figure(value: unknown, format?: Intl.NumberFormatOptions, isGap = false): string {
    return format
      ? this.measure(
          measureExtent(1, () => value),
          format,
          isGap,
        )(value)
      : this.value(value);
  }

  /** One figure of a comparison, which is rounded to a whole number from 1,000 up. */
  rounded(value: unknown, format?: Intl.NumberFormatOptions, isGap = false): string {
    const isLarge = !format && typeof value === "number" && Math.abs(value) >= 1000;
    return this.figure(isLarge ? Math.round(value) : value, format, isGap);
  }

  /**
   * Writes a column of figures with the same number of decimals, so that they line up.
   * @param extent From `measureExtent`.
   * @param isExact The figures are data, not sums, so they are rounded only if they are very long.
   */
  column({ largest, decimals }: Extent, isExact = false): (value: unknown) => string {
    const exact = decimals <= MAX_DECIMALS ? decimals : largest < 1 ? 4 : 2;
    const digits = isExact ? exact : usefulDecimals(largest, decimals);
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    return (value) => {
      if (typeof value !== "number") return this.value(value);
      // Zero has no decimals, and an author's function can leave rounding noise in its place.
      if (!isExact && Math.abs(value) <= largest * 1e-15) return this.number(0);
      // A small figure among large ones keeps a digit, so that it is not mistaken for zero.
      const vanishes = value && Math.abs(value) < 0.5 / 10 ** digits;
      return this.number(value, vanishes ? { maximumSignificantDigits: isExact ? 3 : 1 } : options);
    };
  }
}

/** A format with the decimals that suit a column, unless it has its own. */
function withDecimals(format: Intl.NumberFormatOptions, { largest, decimals }: Extent) {
  if (Object.keys(format).some((key) => key.endsWith("Digits"))) return format;
  const { style, notation } = format;
  let digits;
  if (notation === "compact") digits = largest < 1000 && decimals === 0 ? 0 : 1;
  else if (style === "percent")
    digits = largest >= 0.01 || !largest ? 1 : Math.min(20, -1 - Math.floor(Math.log10(largest)));
  else if (style === "currency" && largest < 10_000 && decimals > 0) return format;
  else digits = style === "currency" ? 0 : usefulDecimals(largest, decimals);
  return { ...format, minimumFractionDigits: digits, maximumFractionDigits: digits };
}

function usefulDecimals(largest: number, decimals: number): number {
  const useful = largest >= 10_000 ? 0 : largest >= 1 ? 2 : 2 - Math.floor(Math.log10(largest));
  return Math.min(useful, decimals, 20);
}

function toLocale(language: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(language.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}

/** The range of some numbers, always including 0. */
export interface Extent {
  min: number;
  max: number;
  /** The largest size, whatever its sign. */
  largest: number;
  /** The fewest decimals that write them all, or `Infinity` if that is more than six. */
  decimals: number;
}

/** Whether a number is whole, but for the rounding error of floating point. */
const isWhole = (value: number) => Math.abs(value - Math.round(value)) <= Math.abs(value) * 1e-14;

/** Measures `count` values, passing over any that is not a finite number. */
export function measureExtent(count: number, valueAt: (index: number) => unknown): Extent {
  let [min, max, decimals] = [0, 0, 0];
  for (let index = 0; index < count; index++) {
    const value = valueAt(index);
    if (typeof value !== "number" || !Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    while (decimals <= MAX_DECIMALS && !isWhole(value * 10 ** decimals)) decimals++;
  }
  if (decimals > MAX_DECIMALS) decimals = Infinity;
  return { min, max, largest: Math.max(-min, max), decimals };
}
