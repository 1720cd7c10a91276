import { fill } from "../strings/common.js";
import { strings } from "../strings/scope.js";

const DATE_PART =
  /^\s*(year|quarter|month|week|day|weekday|hour)\(\s*(?:\[((?:[^\]]|\]\])+)\]|([\p{L}\p{N}_]+))\s*\)\s*$/iu;

/** What a reader calls a column or an expression: "Order Date (quarter)" for `quarter([Order Date])`. */
export function fieldTitle(name: string): string {
  const [, part, quoted, bare] = DATE_PART.exec(name) ?? [];
  if (!part) return name;
  const column = bare ?? quoted.replaceAll("]]", "]");
  return fill(strings[`${part.toLowerCase() as "year"}Of`], { column });
}
