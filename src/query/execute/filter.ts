// Predicates as loops over a batch of rows. None branches on the data, which a processor could only guess at.
import { evaluate } from "../../data/expression/evaluate.js";
import { keyOf } from "../../data/expression/expression.js";
import { inChunks, type Steps } from "../../data/steps.js";
import { CodedColumn, type Column } from "../../data/table/column.js";
import type { Codes, Dictionary } from "../../data/table/dictionary.js";
import { fillRange } from "../../data/table/order.js";
import type { Table } from "../../data/table/table.js";
import { fold, searchWords } from "../../data/table/text.js";
import { toNumber, toText } from "../../data/table/values.js";
import { conditionOn } from "../filters/condition.js";
import { numbersSpelled, type Phrase, phrasesIn } from "../filters/phrases.js";
import { type Comparison, isSearch, type Predicate } from "../model/query.js";

/** Moves the rows that pass to the front of the first `size`, and gives how many there are. */
export type BatchFilter = (rows: Int32Array, size: number) => number;

/** How many filters' rows to keep: enough for a dashboard's views, each of which may leave out a filter of its own. */
const MAX_KEPT = 4;
const matches = new WeakMap<Table, Map<string, Int32Array>>();

/** The rows that pass. They are kept, since a table asks again for each page and each order. */
export function* matchingRows(table: Table, where: readonly Predicate[]): Steps<Int32Array> {
  const known = matches.get(table) ?? new Map<string, Int32Array>();
  matches.set(table, known);
  if (known.has(keyOf(where))) return known.get(keyOf(where))!;

  const filter = yield* toBatchFilter(table, where);
  const rows = new Int32Array(table.length);
  let count = 0;
  yield* inChunks(0, table.length, (from, to) => {
    const batch = rows.subarray(count);
    count += filter(batch, fillRange(batch, from, to));
  });
  const kept = rows.slice(0, count);
  known.set(keyOf(where), kept);
  if (known.size > MAX_KEPT) known.delete(known.keys().next().value!);
  return kept;
}

export function* toBatchFilter(table: Table, predicates: readonly Predicate[]): Steps<BatchFilter> {
  const steps: BatchFilter[] = [];
  const ranges: Ranges = new Map();
  for (const predicate of predicates) {
    if (!isSearch(predicate)) {
      const step = yield* comparing(evaluate(table, predicate.of), predicate, ranges);
      if (step) steps.push(step);
      continue;
    }
    const columns = predicate.in.map((value) => evaluate(table, value));
    for (const phrase of phrasesIn(searchWords(predicate.search))) {
      const test = yield* having(columns, phrase);
      steps.push((rows, size) => keepIf(rows, size, test));
    }
  }
  return (rows, size) => steps.reduce((left, step) => step(rows, left), size);
}

/** For each column that has bounds, the least and the greatest number that pass. */
type Ranges = Map<Column, Float64Array>;

/** Undefined if every row passes, or if the comparison only tightens a range that is tested already. */
function* comparing(
  column: Column,
  comparison: Comparison,
  ranges: Ranges,
): Steps<BatchFilter | undefined> {
  const { of, operator } = comparison;
  const key = (of.kind === "column" ? of.name : "value") + operator;
  const condition = conditionOn(column, { ...comparison, key });
  if (!condition) return undefined;
  const { passes, passesNumber, bound } = condition;
  if (passesNumber && !(column instanceof CodedColumn)) {
    const numbers = yield* column.build("numbers");
    if (!bound) return (rows, size) => keepIf(rows, size, (row) => passesNumber(numbers[row]));
    const isKnown = ranges.has(column);
    const range = ranges.get(column) ?? Float64Array.of(-Infinity, Infinity);
    ranges.set(column, range);
    const end = bound.isIncluded ? bound.at : nextNumber(bound.at, bound.sign);
    if (bound.sign > 0) range[0] = Math.max(range[0], end);
    else range[1] = Math.min(range[1], end);
    return isKnown ? undefined : (rows, size) => keepWithin(rows, size, numbers, range);
  }
  if (isMostlyDistinct(column))
    return (rows, size) => keepIf(rows, size, (row) => passes(column.get(row)));
  const { codes, values } = yield* column.build("dictionary");
  const passing = Uint8Array.from(values, (value) => Number(passes(value)));
  return (rows, size) => keepCodes(rows, size, codes, passing);
}

const SAMPLE_SIZE = 2048;
const verdicts = new WeakMap<Column, boolean>();

/** Whether listing a long column's values would cost more than testing each row, as with names. */
function isMostlyDistinct(column: Column): boolean {
  const step = Math.floor(column.length / SAMPLE_SIZE);
  if (step < 4) return false;
  if (!verdicts.has(column)) {
    const sample = Array.from({ length: SAMPLE_SIZE }, (_, at) => toText(column.get(at * step)));
    verdicts.set(column, new Set(sample).size > 0.95 * SAMPLE_SIZE);
  }
  return verdicts.get(column)!;
}

function keepCodes(rows: Int32Array, size: number, codes: Codes, passing: Uint8Array): number {
  let kept = 0;
  for (let at = 0; at < size; at++) {
    const row = (rows[kept] = rows[at]);
    kept += passing[codes[row]];
  }
  return kept;
}

function keepWithin(
  rows: Int32Array,
  size: number,
  numbers: Float64Array,
  range: Float64Array,
): number {
  const least = range[0];
  const most = range[1];
  let kept = 0;
  for (let at = 0; at < size; at++) {
    const value = numbers[(rows[kept] = rows[at])];
    kept += +(value >= least) & +(value <= most);
  }
  return kept;
}

/** The nearest double above (1) or below (−1) a number. */
function nextNumber(number: number, sign: number): number {
  if (number === 0) return sign * Number.MIN_VALUE;
  const double = Float64Array.of(number);
  new BigInt64Array(double.buffer)[0] += BigInt(sign * Math.sign(number));
  return double[0];
}

function keepIf(rows: Int32Array, size: number, test: (row: number) => boolean): number {
  let kept = 0;
  for (let at = 0; at < size; at++) kept += +test((rows[kept] = rows[at]));
  return kept;
}

type RowMatcher = (row: number) => boolean;

function* having(columns: readonly Column[], phrase: Phrase): Steps<RowMatcher> {
  const parts: RowMatcher[] = [];
  if (typeof phrase.parts === "string") parts.push(yield* finding(columns, phrase.parts));
  else for (const part of phrase.parts) parts.push(yield* having(columns, part));
  const cells = yield* fitting(columns, phrase);
  if (cells.length === 0 && parts.length === 1) return parts[0];
  return (row) => parts.every((has) => has(row)) || cells.some((fits) => fits(row));
}

const foldedValues = new WeakMap<Dictionary["values"], string[]>();

function* finding(columns: readonly Column[], word: string): Steps<RowMatcher> {
  const texts: { codes: Codes; holds: Uint8Array }[] = [];
  const amounts: Float64Array[] = [];
  const spelled = numbersSpelled(word);
  for (const column of columns) {
    if (column.type === "number" && spelled.length > 0)
      amounts.push(yield* column.build("numbers"));
    const isTruth = column.type === "boolean" && /^(true|false)$/.test(word);
    // Among numbers or dates, only a stray such as "Pending" is searched as text.
    const isAll = column.type === "text" || isTruth;
    if (!isAll && (column.type === "boolean" || !column.findStrays())) continue;
    const { codes, values } = yield* column.build("dictionary");
    const folded = foldedValues.get(values) ?? values.map((value) => fold(toText(value)));
    foldedValues.set(values, folded);
    const holds = Uint8Array.from(folded, (text, code) =>
      Number(text.includes(word) && (isAll || typeof values[code] === "string")),
    );
    if (holds.includes(1)) texts.push({ codes, holds });
  }
  return (row) =>
    texts.some(({ codes, holds }) => holds[codes[row]]) ||
    amounts.some((numbers) => spelled.includes(numbers[row]));
}

/** A test for each column in which a cell could be a phrase's date or figure. Text can spell either. */
function* fitting(columns: readonly Column[], { date, ranges }: Phrase): Steps<RowMatcher[]> {
  const pattern = date ? new RegExp(date) : undefined;
  const isInRange = (value: number) =>
    ranges.some(({ sign, least, below }) => sign * value >= least && sign * value < below);
  const tests: RowMatcher[] = [];
  for (const column of pattern || ranges.length > 0 ? columns : []) {
    if (column.type === "text" || (column.type === "date" && pattern)) {
      const { codes, values } = yield* column.build("dictionary");
      const fits = (value: unknown) =>
        pattern ? pattern.test(toText(value)) : isInRange(toNumber(value));
      const passing = Uint8Array.from(values, (value) => Number(fits(value)));
      if (passing.includes(1)) tests.push((row) => passing[codes[row]] === 1);
    } else if (column.type === "number" && ranges.length > 0) {
      const numbers = yield* column.build("numbers");
      tests.push((row) => isInRange(numbers[row]));
    }
  }
  return tests;
}
