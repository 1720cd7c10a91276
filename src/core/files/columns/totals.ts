import { toText } from "../../table/values.js";
import type { Grid } from "../grid.js";
import type { Reading } from "../reading.js";
import { FOOTER_ROWS, TOTAL_WORD } from "../sheet.js";
import { counted, listed, quote } from "../wording.js";
import type { Cells } from "./cells.js";
import { readNumbers } from "./numbers.js";

const LABEL = new RegExp(
  `^[\\s*]*(grand |overall |sub-?)?(${TOTAL_WORD.source})(s|e?summe|ergebnis)?(?![\\p{L}\\d])`,
  "iu",
);
/** "Total Wine" may be a customer, but these can only be totals. */
const BARE_LABEL = new RegExp(`${LABEL.source}\\W*$`, "iu");

/**
 * Leaves out a last row that is labelled as a total and holds the sums of the rows above, along
 * with any notes under it.
 */
export async function dropTotals(grid: Grid, reading: Reading): Promise<void> {
  const { columns, length } = grid;
  const textsIn = (row: number) => columns.map((cells) => toText(cells.get(row))).filter(Boolean);
  let row = length - 1;
  const isNote = () => textsIn(row).length === 1 && columns[0].get(row) !== null;
  while (row > Math.max(0, length - FOOTER_ROWS) && isNote()) row--;
  if (row < 1) return;

  const labelled = columns.find(
    (cells) => !cells.verbatim[cells.codes[row]] && LABEL.test(toText(cells.get(row))),
  );
  // A label that other rows have too is a category.
  if (!labelled || labelled.counts[labelled.codes[row]] > 1) return;
  const label = toText(labelled.get(row));

  let [matches, misses] = [0, 0];
  for (const cells of columns) {
    const verdict = await holdsSum(cells, row, reading);
    if (verdict !== undefined) [matches, misses] = [matches + +verdict, misses + +!verdict];
  }
  // Beside its sums, a true total may have averages and shares.
  const isBare = BARE_LABEL.test(label);
  if (matches > 0 && (isBare || (matches >= misses && row > 1))) {
    const notes = Array.from({ length: length - row - 1 }, (_, at) => textsIn(row + 1 + at)[0]);
    reading.warnings.push(`Left out the last row, ${quote(label)}: it is the sum of the others.`);
    if (notes.length > 0) {
      const count = counted(notes.length, "line");
      reading.warnings.push(`Skipped ${count} below the total: ${listed(notes.map(quote))}.`);
    }
    for (const cells of columns) forgetRows(cells, row, length);
    grid.length = row;
  } else if (isBare && misses > 0) {
    reading.warnings.push(
      `Kept the last row, ${quote(label)}, as data: it is not the sum of the others.`,
    );
  }
}

/** Whether a row's number is the sum of those above. Nothing if it has none, or if it is 0. */
async function holdsSum(cells: Cells, row: number, reading: Reading): Promise<boolean | undefined> {
  if (!/\d/.test(toText(cells.get(row)))) return undefined;
  let verdict: boolean | undefined;
  for (const decimal of [".", ","] as const) {
    const { data } = await readNumbers(cells, row + 1, decimal, reading.pacer);
    if (!data[row]) continue;
    let [sum, size, decimals] = [0, 0, 0];
    await reading.pacer.inBlocks(row, (from, to) => {
      for (const value of data.subarray(from, to)) {
        if (Number.isNaN(value)) continue;
        sum += value;
        size += Math.abs(value);
        while (decimals < 6 && +value.toFixed(decimals) !== value) decimals++;
      }
    });
    // Each figure may have been rounded for display, after the total was taken.
    const rounding = Math.min(Math.sqrt(row) / 10 ** decimals, size / 200);
    if (Math.abs(sum - data[row]) <= rounding + size * 1e-9) return true;
    verdict = false;
  }
  return verdict;
}

function forgetRows(cells: Cells, from: number, to: number): void {
  for (let row = from; row < to; row++) {
    if (cells.isNumber(row)) cells.numberCount--;
    else if (cells.codes[row] > 0) cells.counts[cells.codes[row]]--;
  }
}
