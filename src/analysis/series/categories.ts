// The largest categories, and "Other".
import type { Expression } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/chart.js";
import { fill } from "../../data/strings/common.js";
import { calendarOrder } from "../../data/table/calendar-order.js";
import { compareValues } from "../../data/table/text.js";
import { isBlank } from "../../data/table/values.js";
import { isAdditive } from "../../query/model/aggregates.js";
import type { CubeKey, TopValues } from "../../query/model/query.js";
import type { MeasureSides } from "../../query/sides.js";
import type { Group } from "./chart.js";
import { type ChartGrouping, RANK } from "./totals.js";

export interface CategoryOptions {
  formatter: Formatter;
  limit: number;
  /** Categories that are shown however small they are, so that the person can unpick them. */
  picked?: readonly string[];
  /** Puts the categories in their own order, as a line needs. */
  isInOrder?: boolean;
}

/**
 * A key for the largest values. A measure that adds up ranks by its size, so that a large loss does not
 * hide in "Other".
 * @param otherwise What any other measure ranks by.
 */
export function topKey(
  value: Expression,
  { measures }: MeasureSides,
  otherwise: string,
  { limit: count, picked }: Pick<CategoryOptions, "limit" | "picked">,
): Omit<CubeKey, "name"> {
  const first = isAdditive(measures[0].value) ? RANK.size : otherwise;
  const rank = measures.length > 1 ? [first, RANK.expectedSize] : [first];
  return { value, top: { count, picked, rank } };
}

/** A group for each of the top values in order of rank, and one for the rest if there are any. */
export function topGroups({ values, among, rest }: TopValues, formatter: Formatter): Group[] {
  const groups: Group[] = values.map((key) => ({
    key,
    label: () => (isBlank(key) ? strings.blank : formatter.label(key, among)),
  }));
  const label = () => fill(strings.otherCount, { count: formatter.number(rest) });
  return rest > 0 ? [...groups, { key: strings.otherGroups, label, isOther: true }] : groups;
}

export const byCategory = (
  key: Omit<CubeKey, "name">,
  options: CategoryOptions,
): ChartGrouping => ({
  keys: [key],
  traits: { kind: "category" },
  place(top, { value, expected }) {
    const { formatter, isInOrder } = options;
    const { values } = top;
    const sign = value.some((one) => one > 0) ? 1 : -1;
    const score = (at: number) => (Number.isNaN(value[at]) ? -Number.MAX_VALUE : sign * value[at]);
    const before = (at: number) => Math.abs(expected?.[at] ?? 0) || 0;
    const compare = (isInOrder && calendarOrder(values, formatter.locale)) || compareValues;
    const byValue = (a: number, b: number) => score(b) - score(a) || before(b) - before(a);
    const order = [...values.keys()].sort(
      (a, b) => (isInOrder ? 0 : byValue(a, b)) || compare(values[a], values[b]),
    );
    const ranked = topGroups(top, formatter);
    const groupOf = [...ranked.keys()];
    order.forEach((at, group) => (groupOf[at] = group));
    return { groups: ranked.map((other, at) => ranked[order[at]] ?? other), groupOf: [groupOf] };
  },
});
