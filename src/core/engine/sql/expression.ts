// An expression, or a function of a group, as SQL.
import { convert } from "../../expression/evaluate.js";
import type { Aggregate, Call, Expression, Literal } from "../../expression/expression.js";
import { signatureOf, typeOf } from "../../expression/types.js";
import type { ColumnType } from "../../table/column.js";
import { SQL_FUNCTIONS, withoutNoise } from "./functions.js";
import { converted, naturalKeys } from "./text.js";
import { checkLength, type Value, when, type Writer } from "./writer.js";

/** Writes expressions over some columns: the table's, or those of an inner statement. */
export class Compiler {
  constructor(
    readonly writer: Writer,
    private readonly column: (name: string) => Value,
  ) {}

  typeOf(expression: Expression): ColumnType {
    return typeOf(expression, (name) => this.column(name).type);
  }

  /** @param isRough Its last digits do not matter, as it goes into a larger sum. */
  value(expression: Expression, wanted = this.typeOf(expression), isRough = false): Value {
    if (expression.kind === "literal") return this.#literal(expression, wanted);
    const value =
      expression.kind === "column"
        ? this.column(expression.name)
        : this.#call(expression as Call, isRough);
    const result = converted(this.writer, value, wanted);
    checkLength(result.sql);
    return result;
  }

  /** @param condition Only the rows that pass it count. */
  aggregate({ name, of, type }: Aggregate, condition?: string): Value {
    const { writer } = this;
    const only = (sql: string) => (condition ? when(condition, sql) : sql);
    const count = (sql: string): Value => {
      return { type: "number", sql: writer.cast(`count(${sql})`, "double"), isWhole: true };
    };
    if (!of) return count(condition ? only("1") : "*");
    if (name === "count" || name === "distinct") {
      const value = this.value(of, undefined, name === "count");
      const counts = [
        name === "count" ? value.sql : identity(value),
        ...(value.strays ? [value.strays] : []),
      ].map((sql) => count(`${name === "distinct" ? "DISTINCT " : ""}${only(sql)}`));
      return value.strays
        ? { ...counts[0], sql: `(${counts[0].sql} + ${counts[1].sql})` }
        : counts[0];
    }
    if (type === "text") {
      const { sql } = this.value(of, type);
      const keys = naturalKeys(writer, sql);
      return { type, sql: writer.dialect.first(only(sql), keys, name === "min" ? 1 : -1) };
    }

    const isPicked = name === "min" || name === "max" || name === "median";
    const given = this.value(of, "number", !isPicked);
    const value = !isPicked && writer.dialect.widensSums ? writer.widened(given) : given;
    const [sql, gives] = [only(value.sql), type ?? "number"] as const;
    if (name === "numbers") return count(sql);
    if (name === "median") return { type: gives, sql: writer.dialect.median(sql) };
    if (isPicked) return { type: gives, sql: `${name}(${sql})`, isWhole: value.isWhole };

    let sum = `sum(${sql})`;
    if (value.stored?.storage === "decimal") {
      const exact = when(`${sql} IS NOT NULL`, value.stored.sql);
      sum = writer.cast(`sum(${exact})`, "double");
    } else if (!value.isWhole) {
      sum = withoutNoise(writer, writer.dialect.sum(sql), `sum(abs(${sql}))`);
    }
    if (name === "avg") return { type: gives, sql: `(${sum} / nullif(count(${sql}), 0))` };
    const total = name === "total" ? `coalesce(${sum}, 0)` : sum;
    return { type: "number", sql: total, isWhole: value.isWhole };
  }

  #literal(literal: Literal, type: ColumnType): Value {
    const given = typeof literal.value === "boolean" ? Number(literal.value) : literal.value;
    const value = convert(this.typeOf(literal), type)(given);
    const bound = type === "text" ? "text" : "double";
    const isBlank = value === "" || Number.isNaN(value);
    const sql = isBlank ? this.writer.cast("NULL", bound) : this.writer.bind(bound, value);
    return { type, sql, isWhole: Number.isInteger(value) };
  }

  #call(call: Call, isRough: boolean): Value {
    const { name } = call;
    const { needs, gives } = signatureOf(call, (column) => this.column(column).type);
    const isSum = name === "+" || name === "-";
    const passesOn = isRough && /^([*/]|negate|abs|if|coalesce)$/.test(name);
    const args = call.args.map((arg, at) =>
      this.value(arg, needs[at], isSum || (passesOn && needs[at] !== "boolean")),
    );
    const sql = checkLength(SQL_FUNCTIONS[name](this.writer, args));
    const isWhole =
      /^(days|weekday|hour)$/.test(name) ||
      (name === "round" && args.length === 1) ||
      gives === "boolean" ||
      gives === "date" ||
      (name !== "/" && args.every((arg) => arg.isWhole));
    if (!isSum || isWhole || isRough) return { type: gives, sql, isWhole };
    // A run of sums loses its noise once, at the end: each time repeats the terms in the statement.
    const sizes = termsOf(call).map((term) => `abs(${this.value(term, "number", true).sql})`);
    return { type: gives, sql: withoutNoise(this.writer, sql, `(${sizes.join(" + ")})`) };
  }
}

const termsOf = (value: Expression): Expression[] =>
  value.kind === "call" && /^[-+]$/.test(value.name) ? value.args.flatMap(termsOf) : [value];

/** What is equal for equal values only. A double cannot hold every integer, and has two zeros. */
export function identity({ sql, type, stored }: Value): string {
  if (stored?.storage === "integer") return stored.sql;
  return type === "text" ? sql : `(${sql} + 0)`;
}
