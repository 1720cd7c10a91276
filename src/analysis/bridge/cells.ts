// Both sides' sums, brought together in one cell for each combination of values.
import { inChunks, type Steps } from "../../data/steps.js";
import { createCodes, type Dictionary, Encoder } from "../../data/table/dictionary.js";
import { spellsMonths } from "../../data/table/periods.js";
import { aggregateByCell, sortIntoCells, sortValues } from "../segments/cells.js";
import { toBands } from "./bands.js";
import type { BridgeGroup } from "./groups.js";
import type { BandedDimension, CellSums, SearchCells } from "./search/model.js";
import { type SideSums, SUMS } from "./sums.js";
import type { BridgeTerm } from "./types.js";

export interface BridgeDimension extends BandedDimension {
  group: BridgeGroup;
  unit?: BridgeTerm["unit"];
}

export interface BridgeCells extends SearchCells {
  dimensions: BridgeDimension[];
  /** For each side, the least and the greatest numerator of any row in each cell, or `NaN`. */
  extremes?: Float64Array[][];
}

/** One group's codes for the rows of both answers, the actual side's first. */
export function* toDimension(
  group: BridgeGroup,
  answers: readonly SideSums[],
  at: number,
  isBinned: boolean,
): Steps<BridgeDimension> {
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

  const [actualRows, expectedRows] = rowsByCode({ codes, values }, answers);
  yield;
  const isNumber = (code: number) => Number.isFinite(values[code]);
  const order = [...values.keys()].filter(isNumber);
  const numbers = Float64Array.from(order, (code) => values[code] as number);
  order.sort((a, b) => (values[a] as number) - (values[b] as number));
  yield;
  const weights = Float64Array.from(order, (code) => actualRows[code] + expectedRows[code]);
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
export function restatesSides(
  { codes, values, group }: BridgeDimension,
  answers: readonly SideSums[],
) {
  const [actual, expected] = rowsByCode({ codes, values }, answers);
  let [all, oneSided] = [0, 0];
  for (let code = 0; code < values.length; code++) {
    all += actual[code] + expected[code];
    if (!actual[code] || !expected[code]) oneSided += actual[code] + expected[code];
  }
  return oneSided === all || (group.isTime && oneSided > MAX_ONE_SIDED * all);
}

/** For each side, how many rows have each of a column's values. */
function rowsByCode({ codes, values }: Dictionary, answers: readonly SideSums[]): Float64Array[] {
  return answers.map(({ sums: [rows], length }, side) => {
    const [totals, start] = [new Float64Array(values.length), side * answers[0].length];
    for (let row = 0; row < length; row++) totals[codes[start + row]] += rows[row];
    return totals;
  });
}

/** Merges the two sides' answers into one table of cells. */
export function* buildCells(columns: readonly BridgeDimension[], answers: readonly SideSums[]) {
  const rows = answers[0].length + answers[1].length;
  const { length, dimensions, ...runs } = yield* sortIntoCells(columns, rows);
  const padded = new Float64Array(rows);
  /** Aggregates one side's numbers by cell. The other side's rows count as blanks. */
  function byCell(how: "sum" | "min" | "max", numbers: Float64Array, side: number) {
    padded.fill(NaN).set(numbers, side * answers[0].length);
    return aggregateByCell(how, padded, runs);
  }
  const cells: BridgeCells = { length, dimensions, sides: [] };
  const hasExtremes = answers.every(({ extremes }) => extremes);
  for (const [side, { sums, extremes }] of answers.entries()) {
    const totals = {} as CellSums;
    for (const [at, name] of SUMS.entries()) totals[name] = yield* byCell("sum", sums[at], side);
    cells.sides.push(totals);
    if (!hasExtremes) continue;
    const [least, greatest] = extremes!;
    (cells.extremes ??= []).push([
      yield* byCell("min", least, side),
      yield* byCell("max", greatest, side),
    ]);
  }
  return cells;
}
