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
