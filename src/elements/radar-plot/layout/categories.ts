import { calendarOrder } from "../../../data/table/calendar-order.js";
import type { Column } from "../../../data/table/column.js";
import { countByGroup } from "../../../data/table/dictionary.js";
import { groupRows } from "../../../data/table/group.js";
import { compareValues } from "../../../data/table/text.js";
import { isBlank, toNumber, toText } from "../../../data/table/values.js";

/** Values in the order to show them, or a function that picks them from each value's count. */
export type CategoryList =
  readonly unknown[] | { pick(counter: Map<unknown, number>): Iterable<unknown> }["pick"];

/** A column's categories. A blank is the category `null`. */
export function listCategories(
  column: Column,
  wanted: CategoryList | undefined,
  name: string,
  locale?: string,
): unknown[] {
  let listed: unknown = wanted;
  if (wanted == null) listed = inNaturalOrder([...countValues(column).keys()], locale);
  else if (typeof wanted === "function") listed = wanted(countValues(column));
  if (typeof listed !== "object" || listed === null || !(Symbol.iterator in listed)) {
    throw new TypeError(`\`${name}\` must be a list, or a function that returns one.`);
  }
  const values = [...(listed as Iterable<unknown>)].map((value) =>
    isBlank(value) ? null : column.toCell(value),
  );
  return [...new Map(values.map((value) => [toText(value), value])).values()];
}

/** For each row, the position of its value among `categories`, or −1. So 1 matches "1". */
export function positionsIn(categories: readonly unknown[], { dictionary }: Column): Int32Array {
  const byText = new Map(categories.map((value, index) => [toText(value), index]));
  const byCode = dictionary.values.map((value) => byText.get(toText(value)) ?? -1);
  return new Int32Array(dictionary.codes).map((code) => byCode[code]);
}

/** In order of first appearance. */
function countValues({ dictionary, length }: Column): Map<unknown, number> {
  const { ids, count, levels } = groupRows([dictionary], length);
  const valueOf = (id: number) => dictionary.values[dictionary.codes[levels[0].firstRows[id]]];
  return new Map([...countByGroup(ids, count)].map((size, id) => [valueOf(id), size]));
}

/**
 * Sorts numbers, dates, weekdays, months and names that differ only in a number, such as "Band 2".
 * Other text keeps its order, as the alphabet would spoil "low, medium, high". The blank goes last.
 */
function inNaturalOrder(values: unknown[], locale?: string): unknown[] {
  const filled = values.filter((value) => value !== null);
  const patternOf = (value: unknown) =>
    Number.isNaN(toNumber(value)) ? toText(value).replace(/\d+/g, "0") : "";
  const byDate = calendarOrder(filled, locale);
  if (byDate) filled.sort(byDate);
  else if (new Set(filled.map(patternOf)).size === 1) filled.sort(compareValues);
  return filled.length < values.length ? [...filled, null] : filled;
}
