import { isBlank, toNumber, toText } from "./values.js";

let collator: Intl.Collator | undefined;

/** Natural order, ignoring case: "item 2" comes before "Item 10". The same in every locale. */
export function compareText(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true, sensitivity: "accent" });
  return collator.compare(a, b);
}

/**
 * The order of any two cells: numbers (also as text) and dates by value, then other text.
 * Blanks come last in either direction.
 * @param direction 1 for ascending, −1 for descending.
 */
export function compareValues(a: unknown, b: unknown, direction = 1): number {
  const blanks = Number(isBlank(a)) - Number(isBlank(b));
  if (blanks !== 0 || isBlank(a)) return blanks;
  const [x, y] = [toNumber(a), toNumber(b)];
  const words = Number(Number.isNaN(x)) - Number(Number.isNaN(y));
  if (words !== 0) return direction * words;
  return direction * (Number.isNaN(x) ? compareText(toText(a), toText(b)) : x - y);
}
