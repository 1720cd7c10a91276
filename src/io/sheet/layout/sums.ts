// Compares the figures of a row that may be a total with the sums of other rows.
import type { Pacer } from "../../../data/pacer.js";
import { isIdName, isPeriodName } from "../../../data/table/roles.js";
import { parseNumber } from "../cells/numbers.js";
import { readNumbers } from "../cells/parsed.js";
import { type OmittedFigures, type Sheet, textsIn } from "./sheet.js";

/** A column's figures under one decimal mark, as far as they bear on the rows that may be totals. */
interface ColumnSums {
  /** The figure in each row that may be a total. */
  values: Float64Array;
  /** The last figure before each such row. */
  previous: Float64Array;
  /** The running sum, and sum of absolute values, before each such row and at the end. */
  sums: Float64Array;
  sizes: Float64Array;
  /** The place of the last digit, such as 0.01. */
  unit: number;
  min: number;
  max: number;
}

/** Names of columns whose total is no sum: shares, rates, prices, averages and balances. */
const RATE_NAME =
  /%|\/|(\b|_)(per|pro|je|avg|mean|min|max|pct|rate|rank|age|yoy|ø)(\b|_)|average|median|ratio\b|share|percent|margin|growth|change|index|score|price|preis|prix|precio|anteil|quote|schnitt|taux|moyen|balance|saldo|distinct|unique/i;

/** Among more columns than this, some quotient would match by chance. */
const MAX_OPERANDS = 12;

/** How a row's figures compare with the sums of other rows. Each member counts columns. */
export interface SumComparison {
  matches: number;
  /** Matches with three or more significant digits, which seldom agree by chance. */
  precise: number;
  /** A sum of zero that matches is weak evidence, since a column may be all zeros. */
  zeros: number;
  /** Figures that are not sums, but are what a total has in their place, such as a mean. */
  excused: number;
  /** Excused figures that repeat the figure above, as a running balance does. */
  carried: number;
  /** Figures that are not sums, but lie among the column's values, as a weighted mean does. */
  between: number;
  /** Figures in `between` that are whole numbers, which a mean seldom is. */
  whole: number;
  misses: number;
  /**
   * Figures that are no sum, mean or quotient, excused or not: among their column's values, and outside
   * them. A total's percentage is seldom any of those, so it counts as one step less odd.
   */
  unexplained: number;
  outliers: number;
}

/**
 * Checks rows that may be totals against the sums of the rows between them. Such a row is named by
 * its position in the list of them, with -1 for the start of the sheet and its length for the end.
 */
export class SumChecker {
  /** For each column, one reading for each decimal mark. */
  readonly #columns: { readings: ColumnSums[]; isRate: boolean; isPercent: boolean }[] = [];

  /** @param rows The rows that may be totals, in order. The sums leave them out. */
  static async of(
    { columns, length, excerpt }: Sheet,
    rows: number[],
    pacer: Pacer,
  ): Promise<SumChecker> {
    const sums = new SumChecker();
    for (const [column, cells] of columns.entries()) {
      if (!rows.some((row) => /\d/.test(cells.textAt(row)))) continue;
      const readings: ColumnSums[] = [];
      for (const decimal of [".", ","] as const) {
        const { data } = await readNumbers(cells, length, decimal, pacer);
        const figures = await addUp(data, rows, pacer);
        // Where no suspect has a figure, the column's sums go unused.
        if (excerpt && !figures.values.every(Number.isNaN)) {
          const places = [...rows, length].map((row) => excerpt.places[row]);
          addOmitted(figures, await excerpt.addUp(column, decimal), places);
        }
        readings.push(figures);
      }
      const { name } = cells;
      const isPercent = rows.some((row) => cells.textAt(row).endsWith("%"));
      const isRate = isPercent || RATE_NAME.test(name) || isIdName(name) || isPeriodName(name);
      sums.#columns.push({ readings, isRate, isPercent });
    }
    return sums;
  }

  /** Compares a row with the sum of the `count` rows between two others. */
  compare(total: number, from: number, to: number, count: number): SumComparison {
    const verdict = {
      matches: 0,
      precise: 0,
      zeros: 0,
      excused: 0,
      unexplained: 0,
      outliers: 0,
      carried: 0,
      between: 0,
      whole: 0,
      misses: 0,
    };
    for (const { readings, isRate, isPercent } of this.#columns) {
      const read = readings.filter(({ values }) => !Number.isNaN(values[total]));
      const match = read.find(({ values, sums, sizes, unit }) => {
        const size = sizes[to] - (sizes[from] ?? 0);
        // Each figure may have been rounded for display after the total was taken. The tolerance is
        // min(√count × unit, 0.5% of the absolute sum), plus floating-point error.
        const rounding = Math.min(Math.sqrt(count) * unit, size / 200) + sizes[to] * 1e-12;
        return Math.abs(sums[to] - (sums[from] ?? 0) - values[total]) <= rounding;
      });
      if (match) {
        const value = match.values[total];
        verdict[value ? "matches" : "zeros"]++;
        if (+value.toPrecision(2) !== value) verdict.precise++;
      } else if (read.length > 0) {
        const isMean = read.some(({ values, sums, unit }) => {
          const mean = (sums[to] - (sums[from] ?? 0)) / count;
          return Math.abs(mean - values[total]) <= unit / 2 || values[total] === count;
        });
        const among = read.find(
          ({ values, min, max }) => values[total] >= min && values[total] <= max,
        );
        const isExplained = isMean || (among && this.#isQuotient(total, among));
        const isCarried = read.some(({ values, previous }) => values[total] === previous[total]);
        const isExcused = isRate || isExplained || isCarried;
        if (isCarried) verdict.carried++;
        if (!isExplained && !(among && isPercent))
          verdict[among || isPercent ? "unexplained" : "outliers"]++;
        verdict[isExcused ? "excused" : among ? "between" : "misses"]++;
        if (!isExcused && Number.isInteger(among?.values[total])) verdict.whole++;
      }
    }
    return verdict;
  }

  /** Whether a row's figure is one of its other figures over another, perhaps as a percentage. */
  #isQuotient(row: number, { values, unit }: ColumnSums): boolean {
    const others = this.#columns
      .slice(0, MAX_OPERANDS)
      .flatMap(({ readings }) => readings.map((figures) => figures.values[row]))
      .filter((value) => value && value !== values[row]);
    const isNear = (quotient: number) =>
      Math.abs(quotient - values[row]) <= Math.min(unit / 2, Math.abs(quotient) / 100);
    return others.some((a) =>
      others.some((b) => a !== b && (isNear(a / b) || isNear((100 * a) / b))),
    );
  }
}

/**
 * How many of a row's figures, other than percentages, are weighted means of some other rows:
 * Σ(value × weight) / Σ weight, where the weights are a column that the row sums.
 */
export function countWeightedMeans(sheet: Sheet, total: number, rows: number[]): number {
  const lines = [total, ...rows].map((row) => textsIn(sheet, row).slice(0, MAX_OPERANDS));
  const add = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);
  const counts = ([".", ","] as const).map((decimal) => {
    const columns = lines[0].map((_, at) => lines.map((texts) => parseNumber(texts[at], decimal)));
    const weights = columns.find(([sum, ...parts]) => Math.abs(add(parts) / sum - 1) < 0.005);
    if (!weights) return 0;
    return columns.filter(([mean, ...values], at) => {
      if (lines[0][at].endsWith("%")) return false;
      const places = lines.map(
        (texts) => /^\d*/.exec(texts[at].split(decimal)[1] ?? "")![0].length,
      );
      const exact = add(values.map((value, row) => value * weights[row + 1])) / weights[0];
      return Math.abs(exact - mean) <= 10 ** -Math.max(...places) / 2;
    }).length;
  });
  return Math.max(...counts);
}

/** @param places The places in the excerpt of the rows that may be totals, and of the end. */
function addOmitted(figures: ColumnSums, omitted: OmittedFigures, places: number[]): void {
  for (const [at, place] of places.entries()) {
    figures.sums[at] += omitted.sums[place];
    figures.sizes[at] += omitted.sizes[place];
  }
  figures.min = Math.min(figures.min, omitted.min);
  figures.max = Math.max(figures.max, omitted.max);
}

async function addUp(data: Float64Array, rows: number[], pacer: Pacer): Promise<ColumnSums> {
  const [values, previous, sums, sizes] = [0, 0, 1, 1].map(
    (more) => new Float64Array(rows.length + more),
  );
  let [sum, size, decimals, next, last] = [0, 0, 0, 0, NaN];
  let [min, max] = [Infinity, -Infinity];
  await pacer.inBlocks(data.length, (from, to) => {
    for (let row = from; row < to; row++) {
      const value = data[row];
      if (row === rows[next]) {
        values[next] = value;
        previous[next] = last;
        sums[next] = sum;
        sizes[next++] = size;
      } else if (!Number.isNaN(value)) {
        sum += last = value;
        min = Math.min(min, value);
        max = Math.max(max, value);
        size += Math.abs(value);
        while (decimals < 6 && +value.toFixed(decimals) !== value) decimals++;
      }
    }
  });
  [sums[next], sizes[next]] = [sum, size];
  return { values, previous, sums, sizes, unit: 10 ** -decimals, min, max };
}
