import { createIn } from "../shared/create.js";
import { define } from "../shared/define.js";
import { G1Dropdown } from "./g1-dropdown.js";

define("g1-dropdown", G1Dropdown);

declare global {
  interface HTMLElementTagNameMap {
    "g1-dropdown": G1Dropdown;
  }
}

export type DropdownOptions = Partial<Omit<G1Dropdown, keyof HTMLElement>> & {
  /** The same as `src`. */
  url?: string;
  /** The same as `valueKey`. */
  value_key?: string;
  /** The same as `labelKey`. */
  label_key?: string;
};

/** Puts a `<g1-dropdown>` with these properties in an element. `dispose()` removes it. */
export function dropdown(
  container: string | Element,
  { url: src, value_key: valueKey, label_key: labelKey, ...options }: DropdownOptions = {},
): G1Dropdown & { dispose(): void } {
  return createIn(container, "g1-dropdown", { src, valueKey, labelKey, ...options });
}

export type { DropdownChangeEvent, G1DropdownEvents } from "./g1-dropdown.js";
export { G1Dropdown };
