// Text in SQL as the page treats it: read as other types, folded for a search, and in natural order.
import type { ColumnType } from "../../data/table/column.js";
import { PLAIN_LETTERS, searchWords } from "../../data/table/text.js";
import { numbersSpelled, type Phrase, phrasesIn } from "../../query/filters/phrases.js";
import { allOf, anyOf, checkLength, type Value, when, type Writer } from "./writer.js";

/** The lengths keep it within a double's range, beyond which some databases fail. */
const DECIMAL =
  "^\\s*[+-]?([0-9]{1,200}([.][0-9]{0,200})?|[.][0-9]{1,200})([eE][+-]?[0-9]{1,2})?\\s*$";
const DAY = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
const CLOCK = "[T ][0-9]{1,2}:[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)? ?(Z|[+-][0-9]{2}:?([0-9]{2})?)?";

/** Runs of digits are padded to this length, so that they sort as numbers. */
const DIGITS = 24;

function parseNumber(writer: Writer, text: string): string {
  // The cast is outside, as a database may work out a branch for rows that do not take it.
  return writer.cast(when(writer.dialect.matches(text, DECIMAL), `trim(${text})`), "double");
}

function parseDate(writer: Writer, text: string): string {
  const { matches, parseTime, replaceAll } = writer.dialect;
  const month = replaceAll(text, "^([0-9]{4})$", "\\1-01");
  const day = replaceAll(month, "^([0-9]{4}-[0-9]{2})$", "\\1-01");
  const timed = replaceAll(day, "^(.{10}[T ][0-9]+:[0-9]+)($|[ Z+-])", "\\1:00\\2");
  return writer.cast(parseTime(when(matches(day, `^${DAY}(${CLOCK})?$`), timed)), "double");
}

function spell(writer: Writer, { sql, type, stored }: Value): string {
  if (type === "boolean") return when(`${sql} = 1`, "'true'", when(`${sql} = 0`, "'false'"));
  if (type === "date") {
    return writer.dialect.replaceAll(writer.dialect.spellTime(sql), "T00:00:00.000Z", "");
  }
  if (stored?.storage === "integer") return writer.cast(stored.sql, "text");
  return writer.dialect.replaceAll(writer.cast(`(${sql} + 0)`, "text"), "[.]0$", "");
}

/** A value as another type. What does not fit becomes a blank. */
export function converted(writer: Writer, value: Value, type: ColumnType): Value {
  const { sql, isWhole, stored } = value;
  if (value.type === type) return value;
  if (type === "text") {
    const text = spell(writer, value);
    return { type, sql: value.strays ? `coalesce(${value.strays}, ${text})` : text };
  }
  if (value.type !== "text") {
    if (type !== "boolean") return { type, sql, isWhole };
    return { type, sql: writer.truth(`${sql} <> 0`), isWhole: true };
  }
  if (type === "date") return { type, sql: parseDate(writer, sql), isWhole: true };
  if (type === "number") {
    const isId = stored?.storage === "integer";
    return { type, sql: isId ? writer.cast(stored.sql, "double") : parseNumber(writer, sql) };
  }
  const word = `lower(${sql})`;
  const truth = when(`${word} IN ('true', 'false')`, writer.truth(`${word} = 'true'`));
  return { type, sql: truth, isWhole: true };
}

/** In lower case and without accents. */
export function folded({ dialect }: Writer, text: string): string {
  const plain = Object.entries(PLAIN_LETTERS).reduce(
    (sql, [letter, spelling]) => `replace(${sql}, '${letter}', '${spelling}')`,
    dialect.withoutAccents(dialect.lower(text)),
  );
  return when(dialect.isAscii(text), `lower(${dialect.binary(text)})`, plain);
}

/** True for the rows in which `values` have every phrase of a search, as the page finds them. */
export function searching(writer: Writer, values: readonly Value[], search: string): string {
  const { dialect } = writer;
  const finding = (word: string) => {
    const [part, amounts] = [writer.bind("text", word), numbersSpelled(word)];
    // A database may take more marks for accents than the page does, so it folds both sides.
    const plain = /^[ -~]*$/.test(word) ? part : dialect.withoutAccents(part);
    const strays = values.flatMap(({ strays }): Value[] =>
      strays ? [{ type: "text", sql: strays }] : [],
    );
    return [...values, ...strays].flatMap(({ sql, type }) => {
      if (type === "text") return dialect.contains(folded(writer, sql), plain);
      if (type === "boolean" && /^(true|false)$/.test(word))
        return `${sql} = ${Number(word === "true")}`;
      return type === "number" && amounts.length > 0 ? writer.among(sql, "double", amounts) : [];
    });
  };
  const fitting = ({ date, ranges }: Phrase) =>
    values.flatMap((value) => {
      if (value.type !== "text" && value.type !== (date ? "date" : "number")) return [];
      if (date) return dialect.matches(converted(writer, value, "text").sql, date);
      const { sql } = converted(writer, value, "number");
      return ranges.map(({ sign, least, below }) => {
        const [from, to] = [least, below].map((bound) => writer.bind("double", sign * bound));
        return sign > 0
          ? `(${sql} >= ${from} AND ${sql} < ${to})`
          : `(${sql} <= ${from} AND ${sql} > ${to})`;
      });
    });
  const having = (phrase: Phrase): string => {
    const { parts } = phrase;
    const each = typeof parts === "string" ? finding(parts) : [allOf(parts.map(having))];
    return checkLength(anyOf([...each, ...fitting(phrase)]));
  };
  return allOf(phrasesIn(searchWords(search)).map(having));
}

/** What to sort text by: its number, with words after all numbers, and then its words. */
export function naturalKeys(writer: Writer, text: string): [string, string] {
  const { binary, matches, replaceAll } = writer.dialect;
  const padded = replaceAll(folded(writer, text), "([0-9]+)", `${"0".repeat(DIGITS)}\\1`);
  const words = replaceAll(padded, `0*([0-9]{${DIGITS},})`, "\\1");
  const last = when(`${text} IS NOT NULL`, writer.cast("1e308", "double"));
  return [
    `coalesce(${parseNumber(writer, text)}, ${last})`,
    binary(when(matches(text, DECIMAL), "''", words)),
  ];
}

/** Whether two texts are in natural order, or `NULL` if either is blank. */
export function inOrder(writer: Writer, a: string, sign: string, b: string): string {
  const holds = `(${naturalKeys(writer, a)}) ${sign} (${naturalKeys(writer, b)})`;
  return when(`${a} IS NOT NULL AND ${b} IS NOT NULL`, holds);
}
