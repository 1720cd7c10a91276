// Converters for Lit's `@property({ converter })`. None of them throws, because an exception while
// an attribute is set has nowhere to go. Text that does not parse is kept, and `parseList`,
// `parseJson` or the code that uses the value reports it during the update, as the element's error.

/** On when present, unless the text is "false". */
export const flag = (text: string | null): boolean => text !== null && text !== "false";

/** For a switch that is on by default: only the text "false" turns it off. */
export const unlessFalse = (text: string | null): boolean => text !== "false";

/** A number. Empty text is no value. */
export function numeric(text: string | null): number | string | undefined {
  if (!text?.trim()) return undefined;
  return Number.isNaN(Number(text)) ? text : Number(text);
}

/** A comma-separated list, or JSON. */
export const list = (text: string | null): unknown => orText(text, parseList);

/** JSON. */
export const json = (text: string | null): unknown => orText(text, parseJson);

function orText(text: string | null, parse: (text: string, name: string) => unknown): unknown {
  try {
    return text === null ? undefined : parse(text, "");
  } catch {
    return text;
  }
}

/** Whether text is meant as a JSON array or object. */
export const looksLikeJson = (text: string): boolean => /^\s*[[{]/.test(text);

/** Reads text as JSON, and passes any other value through. */
export function parseJson<T>(value: T | string | undefined, name: string): T | undefined {
  if (typeof value !== "string") return value ?? undefined;
  try {
    return value.trim() ? (JSON.parse(value) as T) : undefined;
  } catch (cause) {
    throw new SyntaxError(`\`${name}\` is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

/** Reads text as JSON or a comma-separated list, and passes any other value through. */
export function parseList<T>(
  value: T | string | undefined,
  name: string,
): T | string[] | undefined {
  if (typeof value !== "string") return value ?? undefined;
  // `[Net Sales]` starts as a JSON list does, and is a name.
  const isName = /^\s*\[(?!\s*(-?[\d.]+|true|false|null|)\s*\])[^"'{[\],]+\]/.test(value);
  if (looksLikeJson(value) && !isName) return parseJson(value, name);
  return splitList(value).flatMap((item) => item.trim() || []);
}

/** Splits at each comma that is outside parentheses and brackets. If those do not pair up, splits at every comma. */
function splitList(text: string): string[] {
  const items = [""];
  let [depth, isQuoted] = [0, false];
  for (const sign of text) {
    if (sign === "'" && depth > 0 && !/\[[^\]]*$/.test(items.at(-1)!)) isQuoted = !isQuoted;
    if (!isQuoted) depth += Number("([".includes(sign)) - Number(depth > 0 && ")]".includes(sign));
    if (sign === "," && depth === 0) items.push("");
    else items[items.length - 1] += sign;
  }
  return depth === 0 ? items : text.split(",");
}
