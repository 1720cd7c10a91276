// The keys of the URL's language that name no column.

/** Keys that shape a table's page. Other elements pay them no heed. */
export const TABLE_KEYS: readonly string[] = ["_sort", "_offset", "_limit", "_c", "_by"];

/** Names a column whose blanks are picked as well as the values of `column=`. */
export const BLANK_KEY = "_blank";

/** Names a key that was cleared, so that a control does not put its default back. It filters nothing. */
export const CLEARED_KEY = "_cleared";

/** A value in a query that cannot be used. It carries what to remove from the URL to mend it. */
export class QueryError extends Error {
  /** @param expected What would fit, such as "a number". */
  constructor(
    readonly key: string,
    readonly value: string,
    expected: string,
  ) {
    super(`Cannot use \`${key}=${value.slice(0, 80)}\`: the value must be ${expected}.`);
  }
}
