// The type of an expression, and the types that a call converts its arguments to.
import type { ColumnType } from "../table/column.js";
import type { Call, Expression } from "./expression.js";
import { FUNCTIONS } from "./functions.js";

/** Gives a column's type by its name. */
export type ColumnTypes = (name: string) => ColumnType;

export function typeOf(expression: Expression, typeOfColumn: ColumnTypes): ColumnType {
  switch (expression.kind) {
    case "column":
      return typeOfColumn(expression.name);
    case "lookup":
      return expression.table.column(expression.name).type;
    case "literal": {
      const type = typeof expression.value;
      return type === "string" ? "text" : (type as ColumnType);
    }
    case "aggregate":
      return expression.type ?? "number";
    case "call":
      return signatureOf(expression, typeOfColumn).gives;
  }
}

/** The types that a call's arguments have, those that it needs, and the one that it gives. */
export function signatureOf({ name, args }: Call, typeOfColumn: ColumnTypes) {
  const { takes, gives } = FUNCTIONS[name];
  const given = args.map((arg) => typeOf(arg, typeOfColumn));
  const wanted = args.map((_, at) => takes[Math.min(at, takes.length - 1)]);
  // Empty text is a blank of any type.
  const isBlank = (arg: Expression) => arg.kind === "literal" && arg.value === "";
  const types = new Set(given.filter((_, at) => wanted[at] === "same" && !isBlank(args[at])));
  // Text that is compared with something else is read as that. As a result, anything can be text.
  const isWords = (arg: Expression, at: number) =>
    given[at] === "text" && wanted[at] === "same" && !isBlank(arg) && !spellsDate(arg);
  const isText =
    gives === "same" && (args.some(isWords) || (types.has("text") && !types.has("date")));
  const same = isText ? "text" : (ORDER.find((type) => types.has(type)) ?? "text");
  const needs = wanted.map((type, at) =>
    type === "same" ? same : type === "any" ? given[at] : type,
  );
  return { given, needs, gives: gives === "same" ? same : gives };
}

const ORDER = ["date", "number", "boolean"] as const;

const spellsDate = (arg: Expression): boolean =>
  arg.kind === "literal" && /^\d{4}-\d\d/.test(String(arg.value));
