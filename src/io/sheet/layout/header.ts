// Chooses the header row. Each line near the top is tried, and the one of least cost wins: cost =
// the header's own penalties + stray words in columns of figures + the notes skipped above it.
import type { Reading } from "../../base/reading.js";
import { counted, listed, quote } from "../../base/wording.js";
import { Verbatim } from "../cells/cells.js";
import { countGroupRows, partsOf, type Spans } from "./groups.js";
import {
  type Body,
  type Clues,
  describeBody,
  isRule,
  type Line,
  type Sample,
  spans,
  wordsOverFigures,
} from "./lines.js";
import { costOfNotes, isScattered, readsAsNote } from "./notes.js";
import { lacksRowLabel, roleOf } from "./role.js";

export interface SheetHeader {
  /** The lines of names. There are none if the table has no header. */
  lines: Line[];
  /** The lines above the header, unless the `header` option has ruled them out. */
  notes: Line[];
  /** The number of the first row of data. */
  firstRow: number;
  body: Body;
  /** Whether each row starts with a label that the header has no cell for, as R writes it. */
  hasRowNames: boolean;
  /** Whether the header could as well be a row of data. */
  isDoubtful?: boolean;
}

/**
 * The penalty for each flaw of a header. The unit is one row with a word among a column's figures.
 */
const COST = {
  /** There is no header, or the header is a cell short. */
  unusualHeader: 0.4,
  /** The header reads as a note, or has amounts or values of its columns for names. */
  oddNames: 1,
  /** The header leaves much of the table unnamed. */
  fewNames: 1.5,
  /** The header is one cell, over a wider table. */
  title: 4,
};

/**
 * The cap on the cost of stray words. With more, a column is simply mixed, and no row is skipped.
 */
const MAX_STRAYS = 4;

/** The header must be in the first half of the sample, so that there are rows to judge it by. */
const MAX_NOTES = 50;

export function findHeader(sample: Sample, clues?: Clues): SheetHeader {
  const { lines, headerRows, area } = sample;
  if (headerRows || lines.length === 0) {
    const names = lines.filter(({ number }) => number < area.top);
    const absent = headerRows?.find((row) => !names.some(({ number }) => number === row));
    if (absent)
      throw new Error(`${sample.reading.subject} has no names in row ${absent} (\`header\`).`);
    const body = describeBody(lines.slice(names.length));
    const hasRowNames = names.length === 1 && lacksRowLabel(names[0], body, clues);
    return { lines: names, notes: [], firstRow: area.top, body, hasRowNames };
  }

  const candidates = lines.filter((line, at) => at === 0 || !isRule(line));
  // Every candidate is judged by the same columns: those that hold figures further down.
  const lower = describeBody(candidates.slice(Math.max(1, candidates.length >> 1)));
  let best = { header: undefined as SheetHeader | undefined, cost: Infinity };
  for (const [at, line] of candidates.slice(0, MAX_NOTES).entries()) {
    const tried = tryHeader(candidates, at, lower, clues);
    if (tried.cost < best.cost) best = tried;
    // No later line can beat a cost of 0, unless this one is a `name,value` pair among notes.
    if (best.cost <= 0 && line.filled > 2) break;
  }
  return best.header!;
}

/** The table that starts at a line, and its cost. */
function tryHeader(
  lines: Line[],
  at: number,
  lower: Body,
  clues?: Clues,
): { header: SheetHeader; cost: number } {
  const last = at + countGroupRows(lines, at);
  const [line, notes] = [lines[last], lines.slice(0, at)];
  const body = describeBody(lines.slice(last + 1));
  const role = last > at ? "names" : roleOf(line, body, at === 0 && clues?.mayBeExport);
  const hasRowNames = role === "names" && last === at && lacksRowLabel(line, body, clues);
  const header: SheetHeader = {
    lines: role === "data" ? [] : lines.slice(at, last + 1),
    notes,
    firstRow: role === "data" ? line.number : line.number + 1,
    body,
    hasRowNames,
    isDoubtful: role === "doubtful",
  };

  const isOdd =
    role === "doubtful" ||
    readsAsNote(line, body) ||
    (isScattered(line, body) && isSetApart(lines, last)) ||
    (role === "names" && recurs(line, body));
  let cost = isOdd ? COST.oddNames : 0;
  if (role === "data" || hasRowNames) cost += COST.unusualHeader;
  else if (last === at && !spans(line, body)) cost += line.filled > 1 ? COST.fewNames : COST.title;
  // Two columns of stray words in one row are far less likely than one, but more add little.
  const strays = body.lines.reduce(
    (sum, row) => sum + Math.min(2, wordsOverFigures(row, lower)),
    0,
  );
  cost += Math.min(strays, MAX_STRAYS) + costOfNotes({ lines, at, role, body, clues });
  return { header, cost };
}

/** Whether a blank row follows a line, or the few lines that go with it. */
const isSetApart = (lines: Line[], at: number): boolean =>
  lines.slice(at + 1, at + 4).some(({ number }, index) => number > lines[at].number + index + 1);

/** Whether a word of a line turns up again in its column, other than in a repeat of the whole line. */
function recurs({ texts, kinds }: Line, { lines }: Body): boolean {
  return lines.some(
    (other) =>
      texts.some((text, at) => kinds[at] === "word" && text === other.texts[at]) &&
      texts.some((text, at) => text && text !== other.texts[at]),
  );
}

/** The names that a header gives. Whatever was a guess about it gets a warning. */
export function nameColumns(header: SheetHeader, reading: Reading, spans?: Spans): unknown[] {
  const { lines, hasRowNames } = header;
  const { options, delimiter = "", warnings } = reading;
  const show = ({ texts }: Line) => quote(texts.filter(Boolean).join(`${delimiter.trim()} `));
  const notes = header.notes.filter((line) => !isRule(line));
  if (notes.length > 0) {
    warnings.push(
      `Skipped ${counted(notes.length, "line")} above the ${lines[0] ? "header" : "table"}: ` +
        `${listed(notes.map(show))}. Set \`header\` to the number of the row of names, if it is another.`,
    );
  }
  if (header.isDoubtful) {
    warnings.push(
      `Took ${show(lines[0])} as the header, though it looks like a row of data. ` +
        `Set \`header\` to ${lines[0].number} or false.`,
    );
  }
  if (lines.length > 1) {
    const names = partsOf(lines, spans).map((parts) => parts.join(" "));
    if (options.header == null) {
      const rows = lines.map(({ number }) => number).join(", ");
      const example = names.findLast((name) => name.includes(" ")) ?? "";
      warnings.push(
        `Joined rows ${rows} into names such as ${quote(example)}. Set \`header\` to choose the rows.`,
      );
    }
    return names.map((name) => new Verbatim(name));
  }
  const names = lines[0]?.cells.slice(0, lines[0].end) ?? [];
  if (!hasRowNames) return names;
  warnings.push(
    "The header is one cell short, so the first column was taken for the names of the rows. " +
      "If it is not, set `header` or `delimiter`.",
  );
  return ["Column 1", ...names];
}
