// Headers on several rows, where a name such as "Plan" stands over "Units" and "Sales".
import { cleanText } from "../cells/cells.js";
import { describeBody, type Line } from "./lines.js";
import { hasRemark } from "./vocabulary.js";

/** A name has at most a group and a group of groups above it. */
const MAX_GROUP_ROWS = 2;

/** How many columns a workbook has merged into the cell at a row's number and a position. */
export type Spans = (row: number, at: number) => number | undefined;

/** The parts of each column's name, from the top. A group covers the columns up to the next one. */
export function partsOf(lines: readonly Line[], spans?: Spans): string[][] {
  const rows = lines.map(({ cells }) => cells.map(cleanText));
  const width = Math.max(0, ...lines.map(({ end }) => end));
  const parts = Array.from({ length: width }, (): string[] => []);
  for (const [level, row] of rows.entries()) {
    const below = rows.slice(level + 1);
    let [group, end] = ["", 0];
    for (let at = 0; at < width; at++) {
      const hasNameBelow = below.some((names) => names[at]);
      const isNewGroup = rows
        .slice(0, level)
        .some((names) => names[at] && names[at] !== names[at - 1]);
      if (row[at]) [group, end] = [row[at], at + (spans?.(lines[level].number, at) ?? width)];
      else if (isNewGroup || at >= end) group = "";
      if (group && (row[at] || hasNameBelow) && parts[at].at(-1) !== group) parts[at].push(group);
      if (!hasNameBelow) group = "";
    }
  }
  return parts;
}

/** How many lines, from `lines[at]` on, hold the names of groups. Most headers have none. */
export function countGroupRows(lines: readonly Line[], at: number): number {
  for (let count = MAX_GROUP_ROWS; count > 0; count--) {
    const rows = lines.slice(at, at + count + 1);
    const isBlock = rows[count]?.number === rows[0].number + count;
    if (isBlock && rows.slice(0, count).every(hasGroups) && fitTogether(rows, lines)) return count;
  }
  return 0;
}

/** Whether some name in a line is followed by a blank or by itself, or may run past its end. */
const hasGroups = ({ texts }: Line): boolean =>
  texts.some((text, at) => text && (!texts[at + 1] || texts[at + 1] === text));

/** Whether rows of groups and a row of names need each other to name the columns. */
function fitTogether(rows: Line[], lines: readonly Line[]): boolean {
  const names = rows.at(-1)!;
  const { kinds, end } = describeBody(lines.filter(({ number }) => number > names.number));
  const isAmount = ({ kinds, texts }: Line) =>
    kinds.some((kind, at) => kind === "number" && !/^\d{4}$/.test(texts[at]));
  if (end === 0 || rows.some(isAmount) || names.kinds.includes("mark")) return false;

  const parts = partsOf(rows).slice(0, names.texts.length);
  const distinct = (list: string[][]) => new Set(list.map(String).filter(Boolean)).size;
  const named = parts.filter((list) => list.length > 0).length;
  const groups = new Map<string, number[]>();
  for (const [at, list] of parts.entries()) {
    const group = rows[0].texts.includes(list[0]) && list.length > 1 && list[0];
    if (group) groups.set(group, [...(groups.get(group) ?? []), at]);
  }
  const wide = [...groups.values()].filter((columns) => columns.length > 1);
  if (wide.length === 0 || distinct(parts) < named) return false;

  const below = partsOf(rows.slice(1)).slice(0, names.texts.length);
  const hasRepeats = distinct(below) < below.filter((list) => list.length > 0).length;
  const standsOut = (at: number) =>
    kinds.has(at) && (names.kinds[at] !== kinds.get(at) || hasRepeats);
  // Over text, a first row of data may repeat itself too, but not in the same order in each group.
  const isPattern =
    wide.length > 1 && new Set(wide.map((list) => String(list.map((at) => below[at])))).size === 1;
  if (!isPattern && !wide.every((columns) => columns.every(standsOut))) return false;
  if (distinct(below) < named) return true;
  // The names can do without the top row, so it may as well hold notes.
  return wide.length > 1 && wide.length === groups.size && !hasRemark(rows[0].texts);
}
