// Whether the figures of a short table are the totals of a longer one.
import type { Table } from "../../table/table.js";
import { toText } from "../../table/values.js";

/** Two tables of nearly one length, such as invoices and their payments, may have one sum and both be data. */
const MIN_ROWS_PER_GROUP = 3;

const sum = (numbers: Float64Array | number[]): number =>
  (numbers as number[]).reduce((total, number) => total + (number || 0), 0);

const numbersOf = (table: Table): Float64Array[] =>
  table.columns.flatMap(({ name, type }) =>
    type === "number" ? [table.column(name).numbers] : [],
  );

/**
 * Whether the sum of some column of `details` is the sum of a column of `summary`, of all its
 * columns as in a cross-tab, or one of its cells. A sum of one or two significant digits may agree
 * by chance, so the summary's rows must then be groups of the details as well.
 */
export function addsUp(summary: Table, details: Table): boolean {
  const figures = numbersOf(summary);
  const sums = figures.map(sum);
  const totals = [...sums, sum(sums)];
  const isGrouped = labelsAreGroups(summary, details);
  const isByColumn = isGrouped && details.names.includes(summary.names[0]);
  const isAlike = String(summary.names) === String(details.names);
  if (!isByColumn && (isAlike || details.length < summary.length * MIN_ROWS_PER_GROUP))
    return false;
  const isIn = (values: number[], total: number) =>
    values.some((value) => Math.abs(value - total) <= Math.abs(total) * 1e-5);
  if (isGrouped && isIn(totals, details.length)) return true;
  const cells = figures.flatMap((numbers) => [...numbers]);
  return numbersOf(details)
    .map(sum)
    .some((total) =>
      +total.toPrecision(2) === total
        ? isGrouped && total !== 0 && isIn(totals, total)
        : isIn(totals, total) || (summary.columns.length === 2 && isIn(cells, total)),
    );
}

/** Whether a summary's names or labels mention a column of the details, or are the values of one. */
export function refersTo(summary: Table, details: Table): boolean {
  const labels = summary.column(summary.names[0]).dictionary.values.map(toText);
  const toWords = (text: string) => ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, " ")} `;
  const words = toWords([...summary.names, ...labels].join(" "));
  return (
    details.names.some((name) => words.includes(toWords(name))) || labelsAreGroups(summary, details)
  );
}

/** Whether the summary's first column has just the values of some column of the details. */
function labelsAreGroups(summary: Table, details: Table): boolean {
  const valuesOf = (table: Table, name: string) => table.column(name).dictionary.values;
  const labels = new Set(valuesOf(summary, summary.names[0]).map(toText)).add("");
  return details.columns.some(
    ({ name, type }) =>
      type === "text" && valuesOf(details, name).every((value) => labels.has(toText(value))),
  );
}
