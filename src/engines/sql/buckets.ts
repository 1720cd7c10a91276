// A group key's buckets as SQL.
import type { GroupKey } from "../../query/model/query.js";
import type { Compiler } from "./expression.js";
import { conditionFor } from "./predicate.js";
import { anyOf, checkLength, type Value, when } from "./writer.js";

export function keyValue(rows: Compiler, { value, buckets }: GroupKey): Value {
  if (!buckets) return rows.value(value);
  const { writer } = rows;
  const numbered = (sql: string): Value => {
    return { type: "number", isWhole: true, sql: writer.cast(sql, "double") };
  };
  if ("edges" in buckets) {
    const { edges } = buckets;
    const { sql } = rows.value(value, "number");
    // A binary search for a bucket from `low` to `high`, which ends in a division where edges are evenly spaced.
    const search = (low: number, high: number): string => {
      if (low === high) return String(low);
      const around = edges.slice(Math.max(0, low - 1), high + 1);
      const step = around[1] - around[0];
      const isEven = around.every(
        (edge, at) => Number.isSafeInteger(edge) && edge === around[0] + at * step,
      );
      if (low > 0 && high < edges.length && step > 0 && isEven) {
        const [start, width] = [around[0], step].map((one) => writer.bind("double", one));
        return `${low} + floor((${sql} - ${start}) / ${width})`;
      }
      const middle = (low + high) >> 1;
      const edge = writer.bind("double", edges[middle]);
      return when(`${sql} < ${edge}`, search(low, middle), search(middle + 1, high));
    };
    return numbered(when(`${sql} IS NOT NULL`, search(0, edges.length)));
  }

  const isIn = (list: readonly string[]) => {
    const values = list.filter(Boolean);
    if (list.length === 0) return anyOf([]);
    const operator = values.length > 0 ? "" : "!";
    return conditionFor(rows, {
      of: value,
      operator,
      values,
      orBlank: list.includes("") && !operator,
    });
  };
  if ("except" in buckets) {
    const { type, sql, strays } = rows.value(value);
    const unlisted = (text: string) => when(isIn(buckets.except), "NULL", text);
    return { type, sql: unlisted(sql), strays: strays && unlisted(strays) };
  }
  const cases = buckets.lists.map((list, at) => `WHEN ${isIn(list)} THEN ${at}`);
  const { length } = cases;
  return numbered(length > 0 ? checkLength(`CASE ${cases.join(" ")} ELSE ${length} END`) : "0");
}
