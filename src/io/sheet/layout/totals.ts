// Finds the rows that are totals of other rows, so that they are not counted twice.
import type { Pacer } from "../../../data/pacer.js";
import type { Reading } from "../../base/reading.js";
import { counted, listed, quote } from "../../base/wording.js";
import { filledIn, findRows, rowsFrom, type Sheet } from "./sheet.js";
import { countWeightedMeans, SumChecker, type SumComparison } from "./sums.js";
import { findSuspects, isTotalLabel, mayBeProduct, type Suspect } from "./total-labels.js";

/** Other figures that people put under a total. */
const STATISTIC = /^(average|avg|mean|median|count|min(imum)?|max(imum)?)\W*$/i;

/** How many earlier totals are tried as the start of what a total covers. */
const MAX_STARTS = 200;
const MAX_LABELS = 5;
/** How many rows of statistics may follow a total: mean, median, count, min, max and one more. */
const MAX_STATISTICS = 6;
/** The sum of more rows than this is no chance. A large file's excerpt has as many above each suspect. */
const MAX_CHANCE_ROWS = 12;

/**
 * Finds the rows that are labelled and laid out as totals and hold sums of others, and warns of
 * them.
 */
export async function findTotals(sheet: Sheet, reading: Reading): Promise<number[]> {
  const { options, pacer, warnings } = reading;
  if (options.keepTotals) return [];
  const earliest = Math.max(2, sheet.length - MAX_STATISTICS);
  let end = sheet.length;
  while (end > earliest && STATISTIC.test(filledIn(sheet, end - 1)[0])) end--;
  const suspects = await findSuspects(sheet, end, pacer);
  const statistics = rowsFrom(end, sheet.length);
  if (suspects.length === 0) return [];
  let { totals, others } = await checkSums(sheet, suspects, statistics, pacer);
  const chance = totals.length === 1 && mayBeChance(sheet, totals[0], end) ? totals : [];
  if (chance.length > 0) {
    const rest = suspects.filter(({ row }) => row !== chance[0].row);
    ({ totals, others } = await checkSums(sheet, rest, statistics, pacer));
  }
  // The sums left out every suspect, but a last total also covers a company that is called Total.
  const last = others.at(-1);
  if (last?.row === end - 1 && last.isMarked && others.length > 1) {
    const fewer = [...totals.filter((total) => !total.hasDetails), { ...last, isCategory: false }];
    const again = await checkSums(sheet, fewer, statistics, pacer);
    if (again.totals.at(-1)?.row === last.row)
      [totals, others] = [again.totals, others.slice(0, -1)];
  }

  const sums = totals.filter(({ isCategory }) => !isCategory);
  // "Total North" and "Total South" are no companies.
  if (sums.length > 1) for (const total of sums) total.mayBeName = false;
  const isAtEdge = ({ row }: Suspect) =>
    sums.length > 1 || [0, end - 1, sheet.lastGap - 1, sheet.lastGap].includes(row);
  const dropped = sums.filter((total) => isSetOff(total, isAtEdge(total)));
  const place = ({ row }: Suspect) => {
    if (row === end - 1) return "the last row";
    return row === 0 ? "the first row" : `row ${sheet.positionOf(row) + 1}`;
  };
  const firstCells = (rows: number[]) => listed(rows.map((row) => quote(filledIn(sheet, row)[0])));
  if (dropped.length === 1) {
    const label = dropped[0].label ? labelsOf(dropped) : "which has no label";
    warnings.push(
      `Left out ${place(dropped[0])}, ${label}: it is the sum of the others. Set \`keepTotals\` to keep it.`,
    );
  } else if (dropped.length > 1) {
    const count = counted(dropped.length, "row");
    warnings.push(
      `Left out ${count} that are sums of other rows: ${labelsOf(dropped)}. Set \`keepTotals\` to keep them.`,
    );
  }

  const categories = totals.filter(({ isCategory }) => isCategory);
  if (categories.length * 2 > suspects.filter(({ isCategory }) => isCategory).length) {
    warnings.push(
      `Kept the rows labelled ${labelsOf(categories)}, which are sums of other rows. ` +
        "Filter them out, or totals will count those rows twice. Set `keepTotals` if that is meant.",
    );
  }
  const warnOfKept = (kept: Suspect[], reason: string) => {
    if (kept.length === 0) return;
    const [rows, verb] =
      kept.length > 1 ? [counted(kept.length, "row"), "they are"] : [place(kept[0]), "it is"];
    warnings.push(
      `Kept ${rows}, ${labelsOf(kept)}, as data: ${verb} ${reason}. ` +
        "Set `keepTotals` if that is right, or `range` to leave out a total.",
    );
  };
  warnOfKept(
    others.filter(({ label, isCategory }) => !isCategory && isTotalLabel(label)),
    "not the sum of the others",
  );
  warnOfKept(
    [...chance, ...sums.filter((total) => !isSetOff(total, isAtEdge(total)))],
    "the sum of other rows, but laid out like them",
  );

  const headings = [...new Set(dropped.flatMap(({ heading }) => heading ?? []))];
  if (headings.length > 0) {
    warnings.push(
      `Left out ${counted(headings.length, "heading")} of those sections: ${firstCells(headings)}. Set \`keepTotals\` to keep them.`,
    );
  }
  const rows = [...headings, ...dropped.map(({ row }) => row)];
  if (statistics.length === 0 || rows.at(-1) !== end - 1) return rows;
  warnings.push(
    `Skipped ${counted(statistics.length, "line")} below the total: ${firstCells(statistics)}. Set \`keepTotals\` to keep them.`,
  );
  return [...rows, ...statistics];
}

/**
 * Finds rows with "Grand total" past the last column, as Google Analytics writes. No sum is
 * checked.
 */
export async function findLabelledTotals(sheet: Sheet, reading: Reading): Promise<number[]> {
  const { columns, length } = sheet;
  const last = columns.at(-1)!;
  if (reading.options.keepTotals || last.name || !columns.at(-2)?.name) return [];
  const rows = await findRows(last, length, reading.pacer, isTotalLabel);
  if (rows.length === 0 || rows.length < last.filledCount || rows.length === length) return [];
  reading.warnings.push(
    `Left out ${counted(rows.length, "row")} with ${quote(last.textAt(rows[0]))} after the last column. Set \`keepTotals\` to keep totals.`,
  );
  return rows;
}

/** A row whose figures are the sums of others. */
type Total = Suspect & SumComparison & { count: number };

/**
 * Whether a row such as "Acme Total" may be a product whose one sum is chance. Such a row has a
 * price or a word of its own, and no blank that outweighs this.
 */
function mayBeChance(sheet: Sheet, total: Total, end: number): boolean {
  const { row, label, hasHoles, hasDetails, heading, count, matches, unexplained } = total;
  if (!mayBeProduct(label, sheet) || heading !== undefined) return false;
  if (matches !== 1 || count > MAX_CHANCE_ROWS) return false;
  // A ledger that goes on after its only subtotal is less likely than a payee called "Total Fitness".
  if (total.outliers > 0 || (total.mayBeName && total.carried > 0 && row < end - 1)) return true;
  if (hasHoles) return false;
  // "3 people" counts the rows.
  if (hasDetails && !filledIn(sheet, row).some((text) => text.startsWith(`${count} `))) return true;
  const summed = row > 0 ? rowsFrom(row - count, row) : rowsFrom(1, count + 1);
  return unexplained > countWeightedMeans(sheet, row, summed);
}

/**
 * Whether the layout agrees that a row is a total.
 * @param isAtEdge Whether the row is first, last, beside a blank row, or one of a series.
 */
function isSetOff(total: Total, isAtEdge: boolean): boolean {
  const { isReport, isMarked, hasHoles, hasDetails, mayBeName, matches, precise, excused } = total;
  if (isReport) return true;
  if (!hasDetails) return hasHoles || (isAtEdge && (!mayBeName || matches > 1 || precise > 0));
  if (!isMarked || !isAtEdge) return false;
  // One sum may be chance, in a row that is otherwise like the rest.
  return hasHoles || (matches > 1 && excused === 0);
}

/** The first few different labels. */
function labelsOf(suspects: Suspect[]): string {
  const labels = new Set<string>();
  for (const { label } of suspects) if (labels.add(label).size > MAX_LABELS) break;
  const shown = [...labels].map((label) => (label ? quote(label) : "with no label"));
  return shown.slice(0, MAX_LABELS).join(", ") + (labels.size > MAX_LABELS ? " and others" : "");
}

/** Sorts out the suspects that hold the sums of the rows above them, and those whose figures differ. */
async function checkSums(
  sheet: Sheet,
  suspects: Suspect[],
  statistics: number[],
  pacer: Pacer,
): Promise<{ totals: Total[]; others: Suspect[] }> {
  const rows = [...suspects.map(({ row }) => row), ...statistics];
  const sums = await SumChecker.of(sheet, rows, pacer);
  const totals: Total[] = [];
  const others: Suspect[] = [];
  /** The suspects that a later total may start after. */
  const starts = [-1];
  for (const [at, suspect] of suspects.entries()) {
    // A total in the first row can only be that of the rows below.
    const to = suspect.row > 0 ? at : rows.length;
    const check = (from: number) => {
      const start = from < 0 ? -1 : sheet.positionOf(rows[from]);
      const count = sheet.positionOf(rows[to] ?? sheet.length) - start - (to - from);
      return { count, ...sums.compare(at, from, to, count) };
    };
    const tried = [-1, ...starts.slice(suspect.isCategory ? -1 : -MAX_STARTS)];
    const start = tried.findLast((from) => isSum(suspect, check(from)));
    if (start !== undefined) {
      totals.push({ ...suspect, ...check(start) });
      while (starts.at(-1)! > start) starts.pop();
    } else if (check(-1).misses + check(-1).between + check(-1).excused > 0) others.push(suspect);
    if (start !== undefined || suspect.isMarked) starts.push(at);
    if (pacer.due) await pacer.pause();
  }
  return { totals, others };
}

/** Whether all of a row's figures that can be summed are sums. */
function isSum(suspect: Suspect, verdict: SumComparison & { count: number }): boolean {
  const { isMarked, isReport, hasHoles, hasDetails, row } = suspect;
  const { matches, zeros, excused, carried, between, whole, misses, count } = verdict;
  const others = excused + between;
  // Any one row has much in common with the next, such as its year.
  if (count < 2 && !(count === 1 && isMarked && row > 0 && others === 0)) return false;
  // A row that is plainly a total may have means that nothing in the file explains.
  const isPlain =
    isReport || (isMarked && !hasDetails && (hasHoles || (matches > between && whole === 0)));
  if (misses > 0 || (between > 0 && !isPlain)) return false;
  if (isMarked) return matches > 0 || (zeros > 0 && others === 0);
  // "Total sales" is no name, so a sum of three digits outweighs its margin.
  if (/^total /i.test(suspect.label) && !suspect.mayBeName && verdict.precise > 0) return true;
  return matches > others - (hasHoles && !hasDetails ? carried : 0);
}
