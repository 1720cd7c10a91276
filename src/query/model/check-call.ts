// Makes a call of a function or an operator, if its arguments fit.
import { convert } from "../../data/expression/evaluate.js";
import { aggregatesIn, call, type Expression } from "../../data/expression/expression.js";
import { FUNCTIONS } from "../../data/expression/functions.js";
import { signatureOf, typeOf } from "../../data/expression/types.js";
import type { Column, ColumnType } from "../../data/table/column.js";
import { unknownName } from "../../data/table/names.js";
import { isNumeric } from "../../data/table/roles.js";
import type { Table } from "../../data/table/table.js";
import { isBlank, toText } from "../../data/table/values.js";
import { aggregateOf, AGGREGATES, isAggregateName, resultType } from "./aggregates.js";

/** The names that SQL and spreadsheets have for our functions. */
const OTHER_NAMES: Record<string, string> = {
  average: "avg",
  mean: "avg",
  count_distinct: "distinct",
  countdistinct: "distinct",
  nunique: "distinct",
  ifnull: "coalesce",
  isnull: "isblank",
  datediff: "days",
};

const NOUNS = { number: "a number", date: "a date", boolean: "true or false", text: "text" };

export const isAggregated = (expression: Expression): boolean =>
  aggregatesIn(expression).length > 0;

/** @param table Has the columns that the arguments read. */
export function checkedCall(name: string, args: Expression[], table: Table): Expression {
  if (isAggregateName(name)) return checkedAggregate(name, args, table);
  if (!Object.hasOwn(FUNCTIONS, name)) {
    const known = [
      ...Object.keys(AGGREGATES).filter(isAggregateName),
      ...Object.keys(FUNCTIONS).filter((one) => /^\w/.test(one)),
    ];
    throw unknownName(
      "function",
      name,
      Object.hasOwn(OTHER_NAMES, name) ? [OTHER_NAMES[name]] : known,
    );
  }
  const { takes, optional = 0, repeats } = FUNCTIONS[name];
  checkCount(name, args, takes.length - optional, repeats ? Infinity : takes.length);
  const isOrdering = (text: string) => /^[<>]/.test(text);
  if (isOrdering(name) && args[0].kind === "call" && isOrdering(args[0].name)) {
    throw new Error("Comparisons cannot be chained. Write `a < x and x < b`.");
  }
  const made = call(name, ...args);
  const { given, needs } = signatureOf(made, (column) => table.column(column).type);
  args.forEach((arg, at) => checkType(name, arg, given[at], needs[at], table));
  return made;
}

function checkedAggregate(name: string, args: Expression[], table: Table): Expression {
  checkCount(name, args, name === "count" ? 0 : 1, 1);
  const [of] = args;
  if (!of) return aggregateOf(name);
  if (isAggregated(of)) throw new Error(`\`${name}\` cannot hold another aggregate.`);
  const type = typeOf(of, (column) => table.column(column).type);
  const { takes } = AGGREGATES[name];
  if (takes === "numbers" || (takes === "quantities" && type !== "date")) {
    checkType(name, of, type, "number", table);
  }
  const isFigures =
    takes === "ordered" &&
    type === "text" &&
    of.kind === "column" &&
    isNumeric(table.column(of.name));
  return aggregateOf(name, of, isFigures ? undefined : resultType(name, type));
}

function checkCount(name: string, { length }: unknown[], least: number, most: number): void {
  if (length >= least && length <= most) return;
  const range =
    least === most ? least : most === Infinity ? `${least} or more` : `${least} or ${most}`;
  throw new Error(`\`${name}\` takes ${range} ${range === 1 ? "value" : "values"}, not ${length}.`);
}

/** Text will do for another type if some of it spells one. A date and a number never do for each other. */
function checkType(
  name: string,
  arg: Expression,
  given: ColumnType,
  needed: ColumnType,
  table: Table,
) {
  if (given === needed || needed === "text") return;
  let fits = given !== "date" && needed !== "date";
  if (given === "text") {
    const texts =
      arg.kind === "literal"
        ? [arg.value]
        : arg.kind === "column"
          ? firstValues(table.column(arg.name))
          : undefined;
    const spells = (text: unknown) => !Number.isNaN(convert("text", needed)(toText(text)));
    fits = !texts || texts.every(isBlank) || texts.some(spells);
  }
  if (fits) return;
  const subject =
    arg.kind === "column"
      ? `\`${arg.name}\``
      : arg.kind === "literal"
        ? `\`${arg.value}\``
        : "this";
  const fix =
    given === "date"
      ? " For the days between two dates, use `days(from, to)`."
      : needed === "date" && arg.kind === "literal"
        ? " Write a date as '2024-03-31'."
        : "";
  throw new Error(`\`${name}\` needs ${NOUNS[needed]}, but ${subject} is ${NOUNS[given]}.${fix}`);
}

function firstValues(column: Column): unknown[] {
  return Array.from({ length: Math.min(column.length, 1000) }, (_, row) => column.get(row));
}
