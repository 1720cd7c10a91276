// Predicates as SQL conditions. They keep the rows that query/condition.ts keeps.
import type { ColumnType } from "../../data/table/column.js";
import { readQuantity, toCondition } from "../../query/filters/condition.js";
import { type Comparison, isSearch, type Predicate } from "../../query/model/query.js";
import type { Compiler } from "./expression.js";
import { converted, inOrder, searching } from "./text.js";
import { Refusal } from "./wire.js";
import { allOf, anyOf, checkLength, type Value, when, type Writer } from "./writer.js";

/** Every database's dates reach from 1900 to the end of 2299. */
const STORABLE_TIMES = [Date.UTC(1900, 0), Date.UTC(2299, 11)];

/** A comparison on text that may spell numbers or times throughout, and then compares as those. */
export interface TypedComparison extends Comparison {
  readAs?: ColumnType;
}

/** True for the rows that pass. For the others it is false or `NULL`. */
export function conditionFor(compiler: Compiler, predicate: Predicate): string {
  if (!isSearch(predicate)) return checkLength(comparing(compiler, predicate));
  const values = predicate.in.map((subject) => compiler.value(subject));
  return checkLength(searching(compiler.writer, values, predicate.search));
}

const isInt64 = (text: string) =>
  /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);

const not = (condition: string) => `${when(condition, "0", "1")} = 1`;

/** The number that a 32-bit column would store for some text. */
function asSingle(text: string): string {
  const single = Math.fround(readQuantity("number", text));
  return Number.isFinite(single) ? String(single) : text;
}

function comparing(compiler: Compiler, comparison: TypedComparison): string {
  const { writer } = compiler;
  const { of, operator, orBlank, readAs } = comparison;
  const given = compiler.value(of, readAs);
  const value = /^!?~/.test(operator) ? given : writer.widened(given);
  const values = value === given ? comparison.values : comparison.values.map(asSingle);
  const bound = boundOf({ ...comparison, values }, value);
  const cell = value.strays
    ? `coalesce(${value.strays}, ${when(`${value.sql} IS NOT NULL`, "''")})`
    : value.sql;
  const isBlank = `${cell} IS NULL`;
  if (operator === "" || operator === "!") {
    if (values.length === 0) return operator ? isBlank : `${cell} IS NOT NULL`;
    const picked = picking(writer, value, values);
    return orBlank ? anyOf([picked, isBlank]) : operator ? not(picked) : picked;
  }
  if (values.length === 0) return allOf([]);
  if (bound) return beyond(writer, value, bound);

  const { sql } = converted(writer, value, "text");
  if (operator === "~" || operator === "!~") {
    const { contains, lower } = writer.dialect;
    const has = (part: string) => contains(lower(sql), lower(writer.bind("text", part)));
    return operator === "~" ? anyOf(values.map(has)) : not(anyOf(values.map(has)));
  }
  const sign = operator.replace("~", "=");
  const holds = (text: string) =>
    value.stored?.storage === "integer" && isInt64(text)
      ? `${value.stored.sql} ${sign} ${writer.bind("integer", text)}`
      : inOrder(writer, sql, sign, compiler.value({ kind: "literal", value: text }).sql);
  return anyOf(values.map(holds));
}

/** Also refuses values that do not fit the type. */
function boundOf(comparison: Comparison, { type, strays }: Value) {
  const { of, operator } = comparison;
  const key = (of.kind === "column" ? of.name : "value") + operator;
  try {
    return toCondition({ ...comparison, key }, type, () => strays !== undefined)?.bound;
  } catch (error) {
    throw new Refusal((error as Error).message);
  }
}

function picking(writer: Writer, value: Value, values: readonly string[]): string {
  const { sql, type, stored, collationKey, strays } = value;
  if (strays) {
    const isWord = (text: string) => Number.isNaN(readQuantity(type, text));
    const others = picking(
      writer,
      { ...value, strays: undefined },
      values.filter((text) => !isWord(text)),
    );
    return anyOf([others, writer.among(strays, "text", values.filter(isWord))]);
  }
  if (stored?.storage === "integer") {
    const spell = (text: string) =>
      type === "text" || /^-?[1-9]\d*$/.test(text) ? text : String(readQuantity(type, text));
    const digits = values.map(spell).filter((text) => /^(0|-?[1-9]\d*)$/.test(text));
    return digits.every(isInt64)
      ? writer.among(stored.sql, "integer", digits)
      : writer.among(writer.cast(stored.sql, "text"), "text", digits);
  }
  if (type === "text")
    return writer.among(stored?.storage === "text" ? stored.sql : sql, type, values, collationKey);
  const read = (text: string) =>
    type === "boolean" ? Number(/true/i.test(text)) : readQuantity(type, text);
  return writer.among(`(${sql} + 0)`, "double", values.map(read));
}

function beyond(
  writer: Writer,
  { sql, stored }: Value,
  { sign, at, isIncluded }: { sign: number; at: number; isIncluded: boolean },
): string {
  const exact = `${sql} ${sign > 0 ? ">" : "<"}${isIncluded ? "=" : ""} ${writer.bind("double", at)}`;
  // The first whole number that is above the bound, or that is not below it.
  const edge = sign > 0 === isIncluded ? Math.ceil(at) : Math.floor(at) + 1;
  const side = sign > 0 ? ">=" : "<";
  if (!stored || !Number.isSafeInteger(edge)) return exact;
  const integer = writer.bind("integer", String(edge));
  if (stored.storage === "integer") return `${stored.sql} ${side} ${integer}`;
  if (stored.storage === "float") {
    return allOf([`${stored.sql} ${sign > 0 ? ">=" : "<="} ${writer.bind("double", at)}`, exact]);
  }
  if (stored.storage !== "date" || edge < STORABLE_TIMES[0] || edge > STORABLE_TIMES[1])
    return exact;
  return allOf([`${stored.sql} ${side} ${writer.dialect.fromEpoch(integer)}`, exact]);
}
