import { unknownName } from "../table/names.js";

const NAMED: Record<string, Intl.NumberFormatOptions> = {
  number: {},
  integer: { maximumFractionDigits: 0 },
  compact: { notation: "compact" },
  percent: { style: "percent" },
};

/** A measure's `format`: a name, a currency code, or options for `Intl` as an object or JSON. */
export function toFormat(format?: string | Intl.NumberFormatOptions) {
  if (!format) return undefined;
  if (typeof format === "string" && !format.trimStart().startsWith("{")) {
    if (Object.hasOwn(NAMED, format)) return NAMED[format];
    if (/^[A-Z]{3}$/.test(format)) return { style: "currency", currency: format } as const;
    throw unknownName("format", format, [...Object.keys(NAMED), "USD", "EUR"]);
  }
  try {
    const options: Intl.NumberFormatOptions =
      typeof format === "string" ? JSON.parse(format) : format;
    new Intl.NumberFormat("en", options);
    return options;
  } catch (cause) {
    throw new RangeError(`\`format\` cannot be used: ${(cause as Error).message}`, { cause });
  }
}
