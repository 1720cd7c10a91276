// An expression, or an aggregate, as SQL.
import { convert } from "../../data/expression/evaluate.js";
import type { Aggregate, Call, Expression, Literal } from "../../data/expression/expression.js";
import { signatureOf, typeOf } from "../../data/expression/types.js";
import type { ColumnType } from "../../data/table/column.js";
import { AGGREGATES } from "../../query/model/aggregates.js";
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

  /** @param isRough The value's last digits do not matter, as it goes into a larger sum. */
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
    const count = (sql: string) => writer.cast(`count(${sql})`, "double");
    if (!of) return { type: "number", isWhole: true, sql: count(condition ? only("1") : "*") };
    const term = () => {
      const given = this.value(of, "number", true);
      return writer.dialect.widensSums ? writer.widened(given) : given;
    };
    const rule = AGGREGATES[name];
    const sql = rule.sql({
      dialect: writer.dialect.name,
      number: () => only(this.value(of, "number").sql),
      sum: () => {
        const { sql, stored, isWhole } = term();
        if (stored?.storage === "decimal")
          return writer.cast(`sum(${when(`${only(sql)} IS NOT NULL`, stored.sql)})`, "double");
        if (isWhole) return `sum(${only(sql)})`;
        return withoutNoise(writer, writer.dialect.sum(only(sql)), `sum(abs(${only(sql)}))`);
      },
      count: (what) => {
        if (what === "numbers") return count(only(term().sql));
        const value = this.value(of, undefined, what === "values");
        const cells = [what === "values" ? value.sql : identity(value), value.strays ?? []].flat();
        const counts = cells.map((one) =>
          count((what === "values" ? "" : "DISTINCT ") + only(one)),
        );
        return counts.length > 1 ? `(${counts.join(" + ")})` : counts[0];
      },
      firstText: (direction) => {
        if (type !== "text") return undefined;
        const { sql } = this.value(of, type);
        return writer.dialect.first(only(sql), naturalKeys(writer, sql), direction);
      },
    });
    // An aggregate that merges, as a sum or an extreme does, is whole if its argument is.
    const isWhole =
      rule.takes === "anything" || (!!rule.merge && type !== "text" && term().isWhole);
    return { type: type ?? "number", sql, isWhole };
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

/** SQL that is equal only for equal values. A double cannot hold every integer, and has two zeros. */
export function identity({ sql, type, stored }: Value): string {
  if (stored?.storage === "integer") return stored.sql;
  return type === "text" ? sql : `(${sql} + 0)`;
}
