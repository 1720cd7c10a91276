// What the compiler needs to know about a database and its table.
import type { ColumnType } from "../../data/table/column.js";
import type { SqlOperand } from "../../query/model/aggregates.js";

/**
 * How a column is stored. `single` is a 32-bit float. `other` is anything that is shown as its text,
 * such as a UUID or a list.
 */
export type Storage =
  "integer" | "decimal" | "float" | "single" | "boolean" | "date" | "text" | "other";

/** Maps text to a key that is equal wherever the database takes the texts to be equal. Both are SQL. */
export type CollationKey = (text: string) => string;

export type ParameterType = "text" | "double" | "integer";

export interface Parameter {
  type: ParameterType;
  /** An integer is given as its digits. A list is given only to a dialect that `bindsLists`. */
  value: string | number | readonly (string | number)[];
}

/** Where SQL differs between databases. Arguments and results are pieces of SQL. */
export interface Dialect {
  name: SqlOperand["dialect"];
  quote(name: string): string;
  /** @param place From 1. */
  placeholder(place: number, parameter: Parameter): string;
  /** Whether the values after `IN` are one parameter. */
  bindsLists?: boolean;
  /** The types for `CAST`, each of which takes `NULL`. */
  types: Record<ParameterType, string>;
  /** A condition as 1, 0 or `NULL`, of any type of number. */
  fromCondition(condition: string): string;
  isFinite(double: string): string;
  /** A stored date or time as whole milliseconds since 1970 in UTC. */
  toEpoch(stored: string): string;
  /** Milliseconds, as an integer, in a form that stored dates and times can be compared with. */
  fromEpoch(integer: string): string;
  /** The time at which a year, quarter or month starts. Both times are epoch milliseconds. */
  startOf(unit: string, time: string): string;
  /** As `2024-03-31T09:30:00.000Z`. */
  spellTime(time: string): string;
  /** Epoch milliseconds from text that has the form of an ISO date. */
  parseTime(text: string): string;
  lower(text: string): string;
  upper(text: string): string;
  withoutAccents(text: string): string;
  isAscii(text: string): string;
  contains(text: string, part: string): string;
  /** The pattern and the replacement are not SQL, and never come from a query. */
  matches(text: string, pattern: string): string;
  replaceAll(text: string, pattern: string, replacement: string): string;
  /** Text that compares by its code points, whatever the database's collation is. */
  binary(text: string): string;
  /** Whether the database's own sum of 32-bit floats adds them as doubles, binary error and all. */
  widensSums?: boolean;
  /** The most accurate sum of doubles. */
  sum(double: string): string;

  /** The value in a group, other than `NULL`, that has the least (1) or greatest (−1) keys. */
  first(value: string, keys: readonly string[], direction: number): string;
}

export interface SqlColumn {
  name: string;
  storage: Storage;
  /** The column is an integer of at most 32 bits, so it holds no long ids. */
  isNarrow?: boolean;
  /** SQL for the column's value as `storage`, if its quoted name does not. */
  sql?: string;
  /** SQL for the text of a cell that is no number or date, in a column of those. `sql` is then `NULL`. */
  strays?: string;
  /** For text whose equality is not that of its code points, such as PostgreSQL's `citext`. */
  collationKey?: CollationKey;
  /** The type that the page sees. Integers are text if they are ids that a double cannot hold. */
  type: ColumnType;
}

export interface SqlTable {
  dialect: Dialect;
  /** The SQL that follows `FROM`. */
  from: string;
  columns: readonly SqlColumn[];
  /** A number that grows from each row to the next, if the rows have an order. */
  position?: string;
  /** What to sort by so that pages never overlap. Default: `position`, or else every column. */
  order?: readonly string[];
}

export const doubleQuoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const direct = (direction: number): string => (direction < 0 ? "DESC" : "ASC");
