import { unknownName } from "./names.js";

/** Throws unless `value` is an object with no other keys than these. */
export function checkKeys(value: unknown, kind: string, keys: readonly string[]): void {
  if (typeof value !== "object" || value === null) {
    throw new TypeError(`Expected an object of ${kind}s, not \`${String(value)}\`.`);
  }
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined) throw unknownName(kind, stray, keys);
}
