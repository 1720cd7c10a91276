import { parseList } from "../../controllers/attributes.js";
import type { Formatter } from "../../core/format/formatter.js";
import { fill } from "../../core/strings/common.js";
import { strings } from "../../core/strings/dropdown.js";
import { toValues } from "../../core/url/search.js";
import type { Catalogue } from "./choices.js";

const MAX_NAMES_SHOWN = 2;

/** What a script or attribute gave as `value`, as a list of text. */
export function toSelection(value: unknown, multiple: boolean): string[] {
  if (typeof value !== "string" || !multiple) return value === "" ? [] : toValues(value);
  try {
    return toValues(parseList(value, "value"));
  } catch {
    return [value]; // It only looked like JSON, as "[none]" does.
  }
}

/** A multiple selection after a click on one option. */
export function afterPick(values: readonly string[], value: string): string[] {
  return values.includes(value) ? values.filter((other) => other !== value) : [...values, value];
}

/** The selection in a few words. A value that has no option, or none yet, stands for itself. */
export function summarise(
  values: readonly string[],
  catalogue: Catalogue | undefined,
  format: Formatter,
): string {
  if (values.length > MAX_NAMES_SHOWN) {
    return fill(strings.selectedCount, { count: format.number(values.length) });
  }
  const labelOf = (value: string) => catalogue?.labels[catalogue.codeOf(value) ?? -1];
  return values.map((value) => labelOf(value) || value || strings.blank).join(", ");
}
