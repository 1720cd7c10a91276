// Both sides' sums, brought together in one cell for each combination of values.
import { sortIntoCells, sortValues } from "../causes/cube.js";
import { inChunks, type Steps } from "../steps.js";
import { aggregate } from "../table/aggregate.js";
import { type Codes, createCodes, type Dictionary, Encoder } from "../table/dictionary.js";
import { spellsMonths } from "../table/periods.js";
import { type Bands, toBands } from "./bands.js";
import type { Group } from "./groups.js";
import { type SideSums, SUMS } from "./sums.js";
import type { BridgeTerm } from "./types.js";

/** A column whose first codes are its bands, if it has any. Blanks and words come after those. */
export interface Dimension extends Dictionary {
  group: Group;
  bands: Bands;
  unit?: BridgeTerm["unit"];
}

export type Side = Record<(typeof SUMS)[number], Float64Array>;

export interface Cells {
  length: number;
  dimensions: Dimension[];
  /** The actual side, then the expected one. */
  sides: Side[];
  /** For each side, the least and the greatest numerator of any row in each cell, or `NaN`. */
  extremes?: Float64Array[][];
}

/** One group's codes for the rows of both answers, the actual side's first. */
export function* toDimension(
  group: Group,
  answers: readonly SideSums[],
  at: number,
  isBinned: boolean,
): Steps<Dimension> {
  const encoder = new Encoder();
  const codes = new Int32Array(answers[0].length + answers[1].length);
  for (const [side, { keys, length }] of answers.entries()) {
    const start = side * answers[0].length;
    yield* inChunks(0, length, (from, to) => {
      for (let row = from; row < to; row++) codes[start + row] = encoder.encode(keys[at].get(row));
    });
  }
  const { values } = encoder;
  if (!group.isOrdered) {
    const unit = spellsMonths(values) ? "month" : undefined;
    const bands = { starts: [], areSingle: true };
    return { group, bands, unit, ...(yield* sortValues({ codes, values })) };
  }

  const rows = new Float64Array(values.length);
  for (const [side, { sums, length }] of answers.entries()) {
    for (let row = 0; row < length; row++) {
      rows[codes[side * answers[0].length + row]] += sums[0][row];
    }
  }
  yield;
  const isNumber = (code: number) => Number.isFinite(values[code]);
  const order = [...values.keys()].filter(isNumber);
  const numbers = Float64Array.from(order, (code) => values[code] as number);
  order.sort((a, b) => (values[a] as number) - (values[b] as number));
  yield;
  const weights = Float64Array.from(order, (code) => rows[code]);
  const bands = toBands(numbers.sort(), weights, !isBinned);
  const recoded = new Int32Array(values.length);
  for (let rank = 0, band = 0; rank < order.length; rank++) {
    while (numbers[rank] >= bands.starts[band + 1]) band++;
    recoded[order[rank]] = band;
  }
  const listed: unknown[] = [...bands.starts];
  for (const code of values.keys())
    if (!isNumber(code)) recoded[code] = listed.push(values[code]) - 1;
  const banded = createCodes(codes.length, listed.length);
  for (let row = 0; row < codes.length; row++) banded[row] = recoded[codes[row]];
  const { value } = group;
  const unit = value.kind === "call" && value.name === "weekday" ? "weekday" : undefined;
  return { group, bands, unit, codes: banded, values: listed };
}

/** A calendar column restates the sides if this part of the rows have a value that one side lacks. */
const MAX_ONE_SIDED = 1 / 4;

/** Whether a column only tells the sides apart, as the year does when two are compared. */
export function restatesSides({ codes, values, group }: Dimension, answers: readonly SideSums[]) {
  const [actual, expected] = answers.map(({ sums, length }, side) => {
    return rowsByCode(codes.subarray(side * answers[0].length), sums[0], length, values.length);
  });
  let [all, oneSided] = [0, 0];
  for (let code = 0; code < values.length; code++) {
    all += actual[code] + expected[code];
    if (!actual[code] || !expected[code]) oneSided += actual[code] + expected[code];
  }
  return oneSided === all || (group.isTime && oneSided > MAX_ONE_SIDED * all);
}

function rowsByCode(codes: Codes, rows: Float64Array, length: number, count: number) {
  const totals = new Float64Array(count);
  for (let row = 0; row < length; row++) totals[codes[row]] += rows[row];
  return totals;
}

export function* buildCells(columns: readonly Dimension[], answers: readonly SideSums[]) {
  const rows = answers[0].length + answers[1].length;
  const { length, dimensions, order, starts } = yield* sortIntoCells(columns, rows);
  const cellOf = new Int32Array(rows);
  yield* inChunks(0, length, (from, to) => {
    for (let cell = from; cell < to; cell++) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) cellOf[order[at]] = cell;
    }
  });
  /** One side's numbers, by cell. */
  function* gathered(
    how: "sum" | "min" | "max",
    numbers: Float64Array,
    side: number,
  ): Steps<Float64Array> {
    yield;
    const ids = side === 0 ? cellOf.subarray(0, numbers.length) : cellOf.subarray(-numbers.length);
    const totals = aggregate(how, numbers, ids, length);
    const results = new Float64Array(length);
    yield* inChunks(0, length, (from, to) => {
      for (let cell = from; cell < to; cell++) results[cell] = totals.get(cell);
    });
    return results;
  }
  const cells: Cells = { length, dimensions, sides: [] };
  const hasExtremes = answers.every(({ extremes }) => extremes);
  for (const [side, { sums, extremes }] of answers.entries()) {
    const totals = {} as Side;
    for (const [at, name] of SUMS.entries()) totals[name] = yield* gathered("sum", sums[at], side);
    cells.sides.push(totals);
    if (!hasExtremes) continue;
    const [least, greatest] = extremes!;
    (cells.extremes ??= []).push([
      yield* gathered("min", least, side),
      yield* gathered("max", greatest, side),
    ]);
  }
  return cells;
}
