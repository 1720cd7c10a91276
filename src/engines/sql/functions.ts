// Each function of a row in SQL. They give what those in expression/functions.ts give.
import { DAY } from "../../data/table/values.js";
import { inOrder } from "./text.js";
import { checkLength, type Value, when, type Writer } from "./writer.js";

type SqlFunction = (writer: Writer, args: Value[]) => string;

/** As `withoutNoise` in the page: 0.1 + 0.2 is 0.3. */
export function withoutNoise(writer: Writer, sum: string, magnitude: string): string {
  const digits = `least(22, greatest(0, 14 - floor(log10(${magnitude} + 1e-300))))`;
  const scale = `power(${writer.cast("10", "double")}, ${digits})`;
  const rounded = `(floor(${sum} * ${scale} + 0.5) / ${scale})`;
  return when(`abs(${rounded} - ${sum}) <= ${magnitude} * ${Number.EPSILON}`, rounded, sum);
}

/** A little more, so that what is only short of a whole number by noise rounds down to it. */
const nudged = (sql: string) => `(${sql} + least(abs(${sql}) * ${2 * Number.EPSILON}, 0.25))`;

const dayOf = ({ sql }: Value) => `floor(${sql} / ${DAY})`;

/** Day 4 was a Monday. */
const mondayOf = (time: Value) => `(floor((${dayOf(time)} - 4) / 7) * 7 + 4)`;

const infix =
  (sign: string): SqlFunction =>
  (_, [a, b]) =>
    `(${a.sql} ${sign} ${b.sql})`;

const comparison =
  (sign: string): SqlFunction =>
  (writer, [a, b]) => {
    const isNatural = a.type === "text" && sign !== "=" && sign !== "<>";
    const key = a.collationKey ?? b.collationKey ?? String;
    return writer.truth(
      isNatural ? inOrder(writer, a.sql, sign, b.sql) : `${key(a.sql)} ${sign} ${key(b.sql)}`,
    );
  };

const startOf =
  (unit: string): SqlFunction =>
  (writer, [time]) =>
    writer.cast(writer.dialect.startOf(unit, time.sql), "double");

const round: SqlFunction = (writer, [{ sql }, digits]) => {
  const away = (size: string) => `sign(${sql}) * floor(${nudged(size)} + 0.5)`;
  if (!digits) return `(${away(`abs(${sql})`)})`;
  const scale = `power(${writer.cast("10", "double")}, floor(abs(${digits.sql})))`;
  return when(
    `${digits.sql} < 0`,
    `${away(`(abs(${sql}) / ${scale})`)} * ${scale}`,
    `${away(`(abs(${sql}) * ${scale})`)} / ${scale}`,
  );
};

const bin: SqlFunction = (writer, [value, width]) => {
  const quotient = `(${value.sql} / ${when(`${width.sql} > 0`, width.sql)})`;
  const isExact = value.isWhole && width.isWhole;
  const start = checkLength(`(floor(${isExact ? quotient : nudged(quotient)}) * ${width.sql})`);
  return width.isWhole ? start : withoutNoise(writer, start, `(2 * abs(${start}))`);
};

export const SQL_FUNCTIONS: Readonly<Record<string, SqlFunction>> = {
  "+": infix("+"),
  "-": infix("-"),
  "*": infix("*"),
  "/": (_, [a, b]) => `(${a.sql} / ${when(`${b.sql} <> 0`, b.sql)})`,
  negate: (_, [a]) => `(0 - ${a.sql})`,
  "(date)": (_, [a]) => `floor(${a.sql} + 0.5)`,
  "==": comparison("="),
  "!=": comparison("<>"),
  "<": comparison("<"),
  "<=": comparison("<="),
  ">": comparison(">"),
  ">=": comparison(">="),
  // SQL's own AND and OR can give an answer when one side is blank.
  and: infix("*"),
  or: (writer, [a, b]) => writer.truth(`${a.sql} + ${b.sql} > 0`),
  not: (_, [a]) => `(1 - ${a.sql})`,

  if: (_, [test, then, otherwise]) =>
    when(`${test.sql} = 1`, then.sql, otherwise && when(`${test.sql} = 0`, otherwise.sql)),
  coalesce: (_, args) => `coalesce(${args.map(({ sql }) => sql)})`,
  isblank: (writer, [a]) => writer.truth(`${a.sql} IS NULL`),
  abs: (_, [a]) => `abs(${a.sql})`,
  round,
  bin,
  concat(_, args) {
    const joined = `(${args.map(({ sql }) => `coalesce(${sql}, '')`).join(" || ")})`;
    return when(`${joined} <> ''`, joined);
  },
  lower: ({ dialect }, [a]) => dialect.lower(a.sql),
  upper: ({ dialect }, [a]) => dialect.upper(a.sql),
  days: (_, [from, to]) => `(${dayOf(to)} - ${dayOf(from)})`,

  year: startOf("year"),
  quarter: startOf("quarter"),
  month: startOf("month"),
  week: (_, [time]) => `(${mondayOf(time)} * ${DAY})`,
  day: (_, [time]) => `(${dayOf(time)} * ${DAY})`,
  weekday: (_, [time]) => `(${dayOf(time)} - ${mondayOf(time)} + 1)`,
  hour: (_, [time]) => `(floor(${time.sql} / 3600000) - ${dayOf(time)} * 24)`,
};
