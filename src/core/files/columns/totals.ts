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

/** Other figures that people put under a total. */
const STATISTIC = /^(average|avg|mean|median|count|min(imum)?|max(imum)?)\W*$/i;

/**
 * Leaves out a last row that is labelled as a total and holds the sums of the rows above, along
 * with any notes or averages under it.
 */
export async function dropTotals(grid: Grid, reading: Reading): Promise<void> {
  const { columns, length } = grid;
  const textsIn = (row: number) => columns.map((cells) => toText(cells.get(row))).filter(Boolean);
  const labelledIn = (row: number) =>
    columns.find(
      (cells) => !cells.verbatim[cells.codes[row]] && LABEL.test(toText(cells.get(row))),
    );
  const isFooter = (row: number) => {
    const texts = textsIn(row);
    return texts.length === 1 ? columns[0].get(row) !== null : STATISTIC.test(texts[0]);
  };
  let row = length - 1;
  while (row > Math.max(0, length - FOOTER_ROWS) && isFooter(row)) row--;
  const labelled = row > 0 && labelledIn(row);
  // A label that other rows have too is a category.
  if (!labelled || labelled.counts[labelled.codes[row]] > 1) return;
  const label = toText(labelled.get(row));

  const verdicts: (Verdict | undefined)[] = [];
  for (const cells of columns) verdicts.push(await compareWithSum(cells, row, reading));
  const [matches, zeros, misses] = ["match", "zero", "miss"].map(
    (kind) => verdicts.filter((verdict) => verdict === kind).length,
  );
  // Beside its sums, a true total may have averages and shares.
  const isBare = BARE_LABEL.test(label);
  const isTotal = isBare ? matches > 0 || (zeros > 0 && misses === 0) : matches > misses && row > 1;
  if (isTotal) {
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

/** A sum of zero that matches is weak evidence, since a column may be all zeros. */
type Verdict = "match" | "zero" | "miss";

/** How a row's number, if it has one, compares with the sum of those above. */
async function compareWithSum(
  cells: Cells,
  row: number,
  reading: Reading,
): Promise<Verdict | undefined> {
  if (!/\d/.test(toText(cells.get(row)))) return undefined;
  let verdict: Verdict | undefined;
  for (const decimal of [".", ","] as const) {
    const { data } = await readNumbers(cells, row + 1, decimal, reading.pacer);
    if (Number.isNaN(data[row])) continue;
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
    if (Math.abs(sum - data[row]) <= rounding + size * 1e-9) return data[row] ? "match" : "zero";
    verdict = "miss";
  }
  return verdict;
}

function forgetRows(cells: Cells, from: number, to: number): void {
  for (let row = from; row < to; row++) {
    if (cells.isNumber(row)) cells.numberCount--;
    else if (cells.codes[row] > 0) cells.counts[cells.codes[row]]--;
  }
}
