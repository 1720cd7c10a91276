// Lists of values in a request, which stand for what only the page knows, and their limits.
import type { Expression } from "../../data/expression/expression.js";
import type { Buckets, Comparison } from "../model/query.js";

/** The handler's default limit is 5,000 parts for a whole query, and buckets may list each value twice. */
export const MAX_LISTED = 2000;

/** Each branch of a `CASE` takes a parameter, and ClickHouse takes at most 1,000 of those. */
const MAX_BRANCHES = 400;

/** A quarter of the handler's default limit on a query's bytes, as a character may take several. */
const MAX_CHARACTERS = 65_000;

export type NumberedBuckets = Exclude<Buckets, { except: unknown }>;

export function fitsRequest(buckets: NumberedBuckets): boolean {
  if ("edges" in buckets) {
    // Evenly spaced edges, as those of weeks are, need no branches.
    const { edges } = buckets;
    const uneven = edges.filter((edge, at) => edge - edges[at - 1] !== edges[at + 1] - edge);
    return edges.length <= MAX_LISTED && uneven.length <= MAX_BRANCHES;
  }
  const values = buckets.lists.flat();
  const text = values.join();
  const isShort = values.length <= MAX_LISTED && text.length <= MAX_CHARACTERS;
  return isShort && buckets.lists.length <= MAX_BRANCHES && !text.includes("\0");
}

/**
 * Filters that between them keep the rows that have one of the `passing` values. There is one, unless
 * both those values and the others are more than `size`.
 * @param all Every value that `of` has. Here and in `passing`, `""` is a blank.
 */
export function pickOf(
  of: Expression,
  passing: readonly string[],
  all: readonly string[],
  size: number,
): Comparison[][] {
  const isIn = (values: string[], orBlank?: boolean): Comparison => ({
    of,
    operator: "",
    values,
    orBlank,
  });
  const isNotIn = (values: string[]): Comparison => ({ of, operator: "!", values });
  const [isFilled, isBlank] = [isIn([]), isNotIn([])];
  const passes = new Set(passing);
  const [wanted, others] = [passing, all.filter((value) => !passes.has(value))].map((values) =>
    values.filter(Boolean),
  );
  if (wanted.length === 0) return [passes.has("") ? [isBlank] : [isBlank, isFilled]];
  if (wanted.length > size && others.length <= size) {
    return [
      [...(others.length > 0 ? [isNotIn(others)] : []), ...(passes.has("") ? [] : [isFilled])],
    ];
  }
  return Array.from({ length: Math.ceil(wanted.length / size) }, (_, at) => [
    isIn(wanted.slice(at * size, (at + 1) * size), at === 0 && passes.has("")),
  ]);
}
