// The pieces that every statement is made of. As in the page, a value is text or a double: a date is
// epoch milliseconds, and true is 1. Every kind of blank is NULL.
import type { ColumnType } from "../../data/table/column.js";
import type {
  CollationKey,
  Dialect,
  Parameter,
  ParameterType,
  SqlColumn,
  Storage,
} from "./dialect.js";
import { Refusal } from "./wire.js";

export interface Value {
  sql: string;
  type: ColumnType;
  /** The value has no fraction, and so no rounding error to remove. */
  isWhole?: boolean;
  /** The column that the value is read from. Indexes and statistics help only with conditions on that. */
  stored?: { sql: string; storage: Storage };
  collationKey?: CollationKey;
  /** The text of a cell that is no number or date, in a column of those. `sql` is then `NULL`. */
  strays?: string;
}

export interface Statement {
  sql: string;
  parameters: Parameter[];
}

/** Some functions repeat their arguments, so a short expression can make a very long statement. */
const LONGEST = 200_000;

/** No name can hold this character, so it marks the places of parameters. */
const MARK = "\0";

export function checkLength(sql: string): string {
  if (sql.length <= LONGEST) return sql;
  throw new Refusal("The query is too complex for the database. Simplify its expressions.", 413);
}

export const when = (condition: string, then: string, otherwise?: string): string =>
  checkLength(`CASE WHEN ${condition} THEN ${then}${otherwise ? ` ELSE ${otherwise}` : ""} END`);

export const anyOf = (conditions: readonly string[]): string =>
  conditions.length > 0 ? `(${conditions.join(" OR ")})` : "(1 = 0)";

export const allOf = (conditions: readonly string[]): string =>
  conditions.length > 0 ? `(${conditions.join(" AND ")})` : "(1 = 1)";

/** Writes one statement, and collects the values that are bound to it. */
export class Writer {
  /** Each parameter's number, by its JSON. */
  readonly #ids = new Map<string, number>();

  constructor(readonly dialect: Dialect) {}

  bind(type: ParameterType, value: Parameter["value"]): string {
    const key = JSON.stringify({ type, value });
    if (!this.#ids.has(key)) this.#ids.set(key, this.#ids.size);
    return MARK + this.#ids.get(key) + MARK;
  }

  among(
    sql: string,
    type: ParameterType,
    values: readonly (string | number)[],
    key?: CollationKey,
  ): string {
    if (values.length === 0) return anyOf([]);
    if (key) return `${key(sql)} IN (${values.map((value) => key(this.bind(type, value)))})`;
    if (this.dialect.bindsLists) return `${sql} IN ${this.bind(type, values)}`;
    return `${sql} IN (${values.map((value) => this.bind(type, value))})`;
  }

  cast(sql: string, type: ParameterType): string {
    return `CAST(${sql} AS ${this.dialect.types[type]})`;
  }

  /** A condition as 1, 0 or `NULL`. */
  truth(condition: string): string {
    return this.cast(this.dialect.fromCondition(`(${condition})`), "double");
  }

  read({
    name,
    storage,
    type,
    collationKey,
    strays,
    sql = this.dialect.quote(name),
  }: SqlColumn): Value {
    const stored = { sql, storage };
    if (type === "text") {
      const text = this.cast(sql, "text");
      if (storage === "integer") return { type, stored, sql: text };
      return { type, stored, collationKey, sql: when(`${text} <> ''`, text) };
    }
    if (storage === "boolean") return { type, stored, isWhole: true, sql: this.truth(sql) };
    const double = this.cast(storage === "date" ? this.dialect.toEpoch(sql) : sql, "double");
    const isWhole = storage === "integer" || storage === "date";
    // A cast would turn the 0.1 that was stored in 32 bits into 0.10000000149. Its text is "0.1".
    const shown = storage === "single" ? this.cast(this.cast(sql, "text"), "double") : double;
    const value = isWhole ? double : when(this.dialect.isFinite(double), shown);
    return { type, stored, isWhole, strays, sql: value };
  }

  /** A column of 32-bit floats as the exact doubles that they are. Any other value stays as it is. */
  widened(value: Value): Value {
    if (value.stored?.storage !== "single" || value.type !== "number") return value;
    return this.read({ name: "", type: "number", storage: "float", sql: value.stored.sql });
  }

  /** Numbers the parameters that the statement has kept, since a database refuses any other. */
  finish(marked: string): Statement {
    const known = [...this.#ids.keys()];
    const parameters: Parameter[] = [];
    const places = new Map<string, number>();
    const pieces = checkLength(marked)
      .split(MARK)
      .map((piece, at) => {
        if (at % 2 === 0) return piece;
        if (!places.has(piece)) places.set(piece, parameters.push(JSON.parse(known[+piece])));
        return this.dialect.placeholder(places.get(piece)!, parameters[places.get(piece)! - 1]);
      });
    return { sql: pieces.join(""), parameters };
  }
}
