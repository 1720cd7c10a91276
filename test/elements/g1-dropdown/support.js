import "../../../src/elements/g1-dropdown/index.ts";
import { click, part, parts, textOf } from "../../support/browser.js";

export const COLOURS = ["Red", "Green", "Blue"];

export const open = (dropdown) => click(part(dropdown, "input"));
export const shown = (dropdown) => part(dropdown, "input").value;
export const options = (dropdown) => parts(dropdown, "option").map(textOf);

export function pick(dropdown, label) {
  return click(parts(dropdown, "option").find((option) => option.title === label));
}
