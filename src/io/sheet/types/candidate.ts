// A column whose type is being worked out, and whether a type fits it.
import type { ColumnType } from "../../../data/table/column.js";
import type { Reading } from "../../base/reading.js";
import { counted, listed, quote } from "../../base/wording.js";
import type { RawCells } from "../cells/cells.js";
import { isErrorValue, isMissing, isNoValueMark } from "../cells/kinds.js";
import { clearCells, forEachValue, type Parsed } from "../cells/parsed.js";

export interface RawColumn {
  cells: RawCells;
  length: number;
  /** The type that the `types` option gives the column. */
  forced?: ColumnType;
  /** Whether the format has types of its own, so that text which spells a number is meant as text. */
  isStrict: boolean;
  from1904: boolean;
  /** The marks that mean "no value" if the column holds figures, and how many rows have each. */
  marks: Map<string, number>;
  /** How many rows have a mark, or a spreadsheet's error. Such rows do not count against a type. */
  excused: number;
  /** The type that came nearest to fitting, if any was near. */
  nearest?: { type: ColumnType; parsed: Parsed };
  reading: Reading;
}

export async function findMarks(candidate: RawColumn): Promise<void> {
  const { cells, isStrict, marks, reading } = candidate;
  const mayGuess = !isStrict && !reading.options.missing;
  await forEachValue(cells, reading.pacer, (text, count) => {
    if (isMissing(text)) return;
    if (mayGuess && isNoValueMark(text)) marks.set(text, count);
    if (marks.has(text) || isErrorValue(text)) candidate.excused += count;
  });
}

/**
 * Whether strays, the cells that did not parse, are a minority and at most max(2, 20% of values).
 */
export function fits({ excused }: RawColumn, parsed: Parsed): boolean {
  const { read } = parsed;
  const strays = parsed.strays - excused;
  return read > strays && strays <= Math.max(2, (read + parsed.strays) / 5);
}

/** Notes a type that does not fit, in case none does and this one was near. */
export function reject(candidate: RawColumn, type: ColumnType, parsed: Parsed): undefined {
  const { read, strayTexts } = parsed;
  const strays = parsed.strays - candidate.excused;
  // One or two words in most of the rows may be marks for no value, as "TBD" is.
  const isNear = read > 1 && (read >= strays || (strayTexts <= 2 && read * 10 >= strays));
  if (isNear && read > (candidate.nearest?.parsed.read ?? 0)) {
    candidate.nearest = { type, parsed };
  }
}

export async function warnOfNearest(candidate: RawColumn): Promise<void> {
  if (!candidate.nearest) return;
  const { type, parsed } = candidate.nearest;
  const strays = await findStrays(candidate, parsed);
  candidate.reading.warnings.push(
    `Kept \`${candidate.cells.name}\` as text: it has ${counted(parsed.read, type)}, but also ` +
      `${examplesOf(strays, candidate)}. Set \`missing\` to the marks for no value, or \`types\`.`,
  );
}

/** Blanks the marks for no value, and returns the text of the other unread cells, by row. */
export async function keepStrays(
  candidate: RawColumn,
  parsed: Parsed,
  type: ColumnType,
): Promise<Map<number, string> | undefined> {
  const { cells, length, marks, reading } = candidate;
  if (parsed.strays === 0) return undefined;
  if (marks.size > 0 && type !== "boolean") {
    await clearCells(cells, length, reading.pacer, (text) => marks.has(text));
    const count = [...marks.values()].reduce((sum, rows) => sum + rows);
    reading.warnings.push(
      `Read ${listed([...marks.keys()].map(quote))} in \`${cells.name}\` as no value, in ` +
        `${counted(count, "row")}. Set \`missing\` to the marks that mean that.`,
    );
  }
  const strays = await findStrays(candidate, parsed);
  if (strays.size === 0) return undefined;
  const count = countOf(strays, cells);
  const what = count === 1 ? `that is not a ${type}` : `that are not ${type}s`;
  reading.warnings.push(
    `\`${cells.name}\` has ${counted(count, "value")} ${what}: ${examplesOf(strays, candidate)}. ` +
      "Set `missing` to the marks for no value, or `types`.",
  );
  return strays;
}

async function findStrays(
  { cells, length, reading }: RawColumn,
  { data }: Parsed,
): Promise<Map<number, string>> {
  const strays = new Map<number, string>();
  await reading.pacer.inBlocks(length, (from, to) => {
    for (let row = from; row < to; row++) {
      if (!Number.isNaN(data[row])) continue;
      const text = cells.textAt(row);
      if (!isMissing(text.trim())) strays.set(row, text);
    }
  });
  return strays;
}

function examplesOf(strays: Map<number, string>, { cells, isStrict }: RawColumn): string {
  const examples: string[] = [];
  for (const [row, text] of strays) {
    const isMarked = !isStrict && cells.isVerbatim(row);
    const example = `${quote(text)} in row ${(cells.sample?.positions[row] ?? row) + 1}${isMarked ? " (marked as text)" : ""}`;
    if (examples.push(example) === 3) break;
  }
  return listed(examples, countOf(strays, cells));
}

function countOf(strays: Map<number, string>, { sample }: RawCells): number {
  return sample
    ? [...strays.keys()].reduce((sum, row) => sum + sample.weights[row], 0)
    : strays.size;
}
