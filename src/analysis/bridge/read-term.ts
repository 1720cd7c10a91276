// The reverse of `writeTerm`. This file loads only for a link to a step that the bridge does not
// have.
import { parseIsoDate, spellsMonths, weekdayLists } from "../../data/table/periods.js";
import type { Table } from "../../data/table/table.js";
import { toText } from "../../data/table/values.js";
import type { BridgeTerm } from "./types.js";

/** Parses a term such as `city:Oslo`. Undefined if the text fits none of the schema's columns. */
export function readTerm(text: string, schema: Table): BridgeTerm | undefined {
  // A column's name may have a colon too.
  const [column] = schema.names
    .filter((name) => text.startsWith(`${name}:`))
    .sort((a, b) => b.length - a.length);
  if (column === undefined) return undefined;
  const written = text.slice(column.length + 1);
  if (!written) return { column, value: null };

  const cells = schema.column(column);
  const { values } = cells.dictionary;
  if (cells.type === "number") {
    const term = { column, ...(weekdayLists.has(values) && { unit: "weekday" as const }) };
    const [, from, isOpen, end] = /^(.*?)\.\.(<?)(.*)$/.exec(written) ?? [];
    const parts =
      from === undefined ? { value: written } : { from, [isOpen ? "below" : "to"]: end };
    const numbers = Object.entries(parts).flatMap(([key, part]) =>
      part ? [[key, Number(part)] as const] : [],
    );
    const isValid = numbers.length > 0 && numbers.every(([, number]) => Number.isFinite(number));
    return isValid ? { ...term, ...Object.fromEntries(numbers) } : undefined;
  }
  // A server's schema has only a sample of the values.
  const value = values.find((one) => toText(one) === written) ?? written;
  if (cells.type === "date" && Number.isNaN(parseIsoDate(written))) return undefined;
  if (cells.type === "boolean" && !/^(true|false)$/.test(written)) return undefined;
  const isInAnother = (name: string) =>
    name !== column &&
    schema.column(name).type === "text" &&
    schema.column(name).dictionary.values.includes(value);
  return {
    column,
    value,
    ...(cells.type === "text" && spellsMonths(values) && { unit: "month" }),
    ...(schema.names.some(isInAnother) && { isAmbiguous: true }),
  };
}
