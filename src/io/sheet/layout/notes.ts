// The cost of skipping the lines above a header: low for notes, and high for rows of the table.
import { isFigure } from "../cells/kinds.js";
import {
  type Body,
  type Clues,
  describeBody,
  hasFigures,
  isRule,
  type Line,
  spans,
  wordsOverFigures,
} from "./lines.js";
import { amountsIn, type Role } from "./role.js";
import { FACT, hasRemark, namesAmount } from "./vocabulary.js";

/** The cost of skipping a line. The unit is one row with a word among a column's figures. */
const COST = {
  /** Twenty plain notes cost less than one stray word. */
  note: 0.02,
  likelyNote: 0.5,
  /** The line may itself be a header, so it takes several stray words to skip it. */
  possibleNames: 1.75,
  /** The line looks like part of the table. Nothing outweighs this. */
  lostRow: 6,
  /**
   * A bonus for a whole block of facts about the file, which would otherwise make as good a table.
   */
  facts: -0.1,
};

/** A table that may start at `lines[at]`. */
interface HeaderTrial {
  lines: Line[];
  at: number;
  /** The role of the line at `at`, and the rows under it. */
  role: Role;
  body: Body;
  clues?: Clues;
}

/** The cost of skipping all lines above a table. */
export function costOfNotes(trial: HeaderTrial): number {
  if (areFacts(trial)) return COST.facts;
  let sum = 0;
  for (let index = 0; index < trial.at; index++) sum += noteCost(index, trial);
  return sum;
}

/** Whether the lines above a table are `name,value` pairs about it. */
function areFacts({ lines, at, role, body }: HeaderTrial): boolean {
  const first = lines[at];
  const pairs = lines.slice(0, at).filter(({ filled }) => filled > 1);
  const isBlock = pairs.length > 0 && pairs.every(({ filled }) => filled === 2);
  if (!isBlock || role !== "names" || first.filled < 2 || body.lines.length === 0) return false;
  const keys = pairs.map(({ texts, start }) => texts[start] ?? "");
  const known = new Set(keys.filter((key) => FACT.test(key))).size;
  const names = wordsOverFigures(first, body);
  const isApart = first.number > lines[at - 1].number + 1;
  if (namesFiguresAlone(first, pairs, body)) return true;
  if (pairs.length < 2) return false;
  if (known > 1 && known * 2 >= keys.length) {
    return isApart || first.filled > 2 || (names > 0 && FACT.test(keys[0]));
  }
  // Words cannot be the first cells of a table that starts with a column of figures.
  const areLabels = body.kinds.has(first.start) && !keys.some(isFigure);
  return areLabels && (names > 1 || isApart) && keys.length <= body.lines.length * 2;
}

/** Whether a line has a name such as `qty` over clean figures, and the pairs above it are no table. */
function namesFiguresAlone(line: Line, pairs: Line[], body: Body): boolean {
  const hasName = ({ texts }: Line) => [...body.kinds.keys()].some((at) => namesAmount(texts[at]));
  const [top, ...rest] = pairs;
  return (
    hasName(line) &&
    !hasFigures(line) &&
    (FACT.test(top.texts[top.start] ?? "") || (rest.length > 0 && !hasName(top))) &&
    rest.filter(hasFigures).length * 2 <= pairs.length &&
    body.lines.every((row) => wordsOverFigures(row, body) === 0)
  );
}

/** A label such as `Account:` before its value, or a comment. */
const LABEL = /:$|^(#|\/\/)\s*\S.* /;

/** Whether a line is a label and its value, or a sentence that only its commas have split. */
export function readsAsNote({ texts, cells, start, end }: Line, body: Body): boolean {
  const hasSpaces = (row: readonly unknown[]) => /^ \S/.test(String(row[start + 1] ?? ""));
  const isLabel = LABEL.test(texts[start] ?? "") && !texts[start + 1]?.endsWith(":");
  const isSentence = hasSpaces(cells) && !body.lines.some((line) => hasSpaces(line.cells));
  return isLabel || (isSentence && end !== body.end && body.lines.length > 0);
}

/** Whether a line has remarks in cells that do not line up with the table's columns. */
export function isScattered({ texts, start, end }: Line, body: Body): boolean {
  const skipsColumn = texts.some(
    (text, at) => !text && at > start && at < end && body.lines.at(-1)?.texts[at],
  );
  return skipsColumn && hasRemark(texts);
}

/** Whether a line's cells are the parts of one sentence: phrases, of which only the first has a capital. */
function isSplitSentence({ texts, start, end }: Line): boolean {
  const [first, ...rest] = texts.slice(start, end);
  return (
    /^\p{Lu}.* /u.test(first) && rest.length > 0 && rest.every((text) => /^\p{Ll}.* /u.test(text))
  );
}

function noteCost(index: number, { lines, at, role, body, clues }: HeaderTrial): number {
  const [note, first] = [lines[index], lines[at]];
  const width = Math.max(body.end, first.end) - Math.min(body.start, first.start);
  const isShort = width > 1 && note.filled * 2 <= width && !(index === 0 && spans(note, body));
  if (isRule(note) || (isShort && (note.filled === 1 || note.end < body.end))) return COST.note;
  if (body.lines.length === 0) return COST.lostRow;
  if (readsAsNote(note, body)) return COST.note;

  // Words across the table, with no other names under them, are its header.
  if (role !== "names" && note.end === first.end && !hasFigures(note)) return COST.lostRow;

  const isGapBefore = (line: number) => lines[line].number > lines[line - 1].number + 1;
  let next = index + 1;
  while (next <= at && !isGapBefore(next)) next++;
  const fits = note.end === first.end;
  // With no gap, only names that stand out from their columns can show that a line is a note.
  const standsOut = wordsOverFigures(first, body) > 0 && !first.kinds.includes("mark");
  const namesAll = role === "names" && first.filled >= body.end - body.start;
  const isWider = note.end > Math.max(first.end, body.end);
  const isOffTable =
    isScattered(note, body) ||
    (isWider && (FACT.test(note.texts[note.start] ?? "") || hasRemark(note.texts))) ||
    isSplitSentence(note);
  const isApart = next <= at && !(fits && isGapBefore(at + 1));
  // A block that a blank row sets apart is notes, unless it is a table to rival this one.
  const block = isApart ? describeBody(lines.slice(index + 1, next)) : undefined;
  const isTable =
    block &&
    wordsOverFigures(note, block) > 0 &&
    block.lines.length >= (fits ? 2 : body.lines.length + 2) &&
    block.lines.every((line) => wordsOverFigures(line, block) === 0);
  if (isTable) return COST.lostRow;
  if (namesAll && (next <= at || standsOut) && isOffTable) return COST.note;
  if (isApart) return fits && (note.filled > 2 || !hasFigures(note)) ? COST.likelyNote : COST.note;

  if (!standsOut) return COST.lostRow;
  // Separated text may leave out empty cells at the end of a row, and a workbook always does.
  const longest = Math.max(first.cells.length, ...body.lines.map(({ cells }) => cells.length));
  if (note.end < first.end || note.end > longest + (clues ? 0 : 1)) return COST.likelyNote;
  if (!spans(note, body) || amountsIn(note).length > 0) return COST.likelyNote;
  if (note.filled < first.filled)
    return note.start > first.start ? COST.possibleNames : COST.likelyNote;
  return note.texts[note.start]?.includes(": ") ? COST.possibleNames : COST.lostRow;
}
