const ISO_DATE =
  /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-])(\d\d):?([0-5]\d)?)?)?)?$/;

/** Epoch milliseconds for a month, day or time in ISO 8601, else `NaN`. With no zone, it is UTC. */
export function parseIsoDate(text: string): number {
  const match = ISO_DATE.exec(text);
  if (!match) return NaN;
  const [, year, month, day = 1, hour = 0, minute = 0, second = 0, fraction = ""] = match;
  const [sign, zoneHours = 0, zoneMinutes = 0] = match.slice(8);
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  // `Date` would roll 30 February over into March.
  if (date.getUTCMonth() !== +month - 1 || +hour > 24 || +minute > 59 || +second > 60) return NaN;
  const offset = (+zoneHours * 60 + +zoneMinutes) * (sign === "-" ? -1 : 1);
  return date.setUTCHours(+hour, +minute - offset, +second, +fraction.padEnd(3, "0").slice(0, 3));
}

/** A date in a query, where a year alone stands for its first day. */
export const parseQueryDate = (text: string): number =>
  parseIsoDate(text.replace(/^\d{4}$/, "$&-01"));
