import { compareText } from "./text.js";
import { isBlank, toNumber, toText } from "./values.js";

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
  return direction * (Number.isNaN(x) ? compareText(toText(a), toText(b)) : x - y);
}
