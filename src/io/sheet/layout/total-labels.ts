// Finds the rows that look like totals, before their figures are checked.
import type { Pacer } from "../../../data/pacer.js";
import type { RawCells } from "../cells/cells.js";
import { kindOf } from "../cells/kinds.js";
import { TOTAL_WORD } from "../cells/words.js";
import { filledIn, findRows, type Sheet, textsIn } from "./sheet.js";
import { namesAmount } from "./vocabulary.js";

/** The words of a bare label, as a pattern that DuckDB can run too. */
export const WORD = `(grand |overall |sub[- ]?|sous-|zwischen|teil)?(${TOTAL_WORD.source})(s|e?summe|ergebnis)?`;
/** A label that is only the word for a total. "Total Wine", by contrast, may be a customer. */
const BARE_LABEL = new RegExp(`^[\\s*]*${WORD}[^\\p{L}\\d]*$`, "iu");
/** A label such as "Total for Oslo", or "Oslo Total" from Excel's subtotals and pivot tables. */
const LABEL = new RegExp(`^[\\s*]*${WORD}(?![\\p{L}\\d])| ${WORD}:?$`, "iu");
/** SAP marks a total with a star for each level, at the left. */
const STARS = /^\*+( |$)/;
const SUBTOTAL = /^(sub|sous|zwischen|teil)/i;

export const mayLabelTotal = (text: string): boolean => LABEL.test(text) || STARS.test(text);

export const isTotalLabel = (text: string): boolean => BARE_LABEL.test(text);

const AROUND_GROUP = new RegExp(
  `^[\\s*]*${WORD}( (for|of|für|de|pour)\\b)?[\\s:-]*| ${WORD}:?$|:$`,
  "giu",
);

/** "Oslo" from "Total for Oslo" or "Oslo Total". Empty for a bare label. */
export const groupOf = (label: string): string =>
  STARS.test(label) ? "" : label.replace(AROUND_GROUP, "");

/** A row that may be a total. */
export interface Suspect {
  row: number;
  label: string;
  /** Whether many rows have this label, and it is all that sets them apart. */
  isCategory?: boolean;
  /** Whether the label is a bare "Total", or `isReport` holds. */
  isMarked?: boolean;
  /** Whether the label names the row's group, or is otherwise one that only a report would give. */
  isReport?: boolean;
  /** Whether the row is blank where the rows around it are not. */
  hasHoles: boolean;
  /** Whether the row has a word or a date of its own beside its label, as a row of data does. */
  hasDetails: boolean;
  /**
   * Whether the label goes on as the name of a company might: "Total Fitness", not "Total cost".
   */
  mayBeName?: boolean;
  /** The row that opens its section: "Rent", alone in its row, above "Total Rent". */
  heading?: number;
}

/** Finds the rows before `end` that may be totals, in order. */
export async function findSuspects(sheet: Sheet, end: number, pacer: Pacer): Promise<Suspect[]> {
  const { columns } = sheet;
  const suspects = new Map<number, Suspect>();
  for (const [at, cells] of columns.entries()) {
    const isLabel = (text: string, count: number) =>
      count <= Math.max(1, sheet.positionOf(end) / 2) &&
      (LABEL.test(text) || (at < 2 && STARS.test(text)));
    const rows = await findRows(cells, end, pacer, isLabel);
    const holes = await countHoles(sheet, cells, rows, pacer);
    const headings = await findHeadings(sheet, cells, rows, pacer);
    for (const row of rows) {
      const label = cells.textAt(row);
      const heading = headings.get(row);
      const count = cells.counts[cells.codes[row]];
      // Rows with one label are judged together, so that a category never loses some of its rows.
      const hasHoles = (holes.get(cells.codes[row]) ?? 0) * 2 > count;
      const isReport =
        heading !== undefined ||
        namesGroup(cells, row) ||
        (hasHoles && namesCellAbove(sheet, label, row)) ||
        SUBTOTAL.test(label) ||
        (hasHoles && STARS.test(label));
      const isCategory = count > 1 && !hasHoles && !isReport;
      const isMarked = isReport || isTotalLabel(label);
      if (!suspects.has(row))
        suspects.set(row, {
          row,
          label,
          isCategory,
          isMarked,
          isReport,
          hasHoles,
          hasDetails: hasDetails(sheet, row, at),
          mayBeName: !isMarked && mayBeName(label, sheet),
          heading,
        });
      if (pacer.due) await pacer.pause();
    }
  }

  // A last row with no label, in a first column that has no other blank.
  const [[first], row] = [columns, end - 1];
  const isOnlyBlank = row > 2 && first.get(row) === null && first.filledCount === sheet.length - 1;
  if (isOnlyBlank && !suspects.has(row)) {
    suspects.set(row, { row, label: "", hasHoles: true, hasDetails: hasDetails(sheet, row, 0) });
  }
  return [...suspects.values()].sort((a, b) => a.row - b.row);
}

/** How the label of a total goes on: "Total for Oslo", "Total 2024", "Total (EUR)". */
const QUALIFIER = /^(For|Of|G[eé]n[eé]ral|Geral)\b|^\P{Lu}|\d|^\p{Lu}{3}$/u;

function mayBeName(label: string, { columns }: Sheet): boolean {
  const [, rest] = /^total (.+)/i.exec(label) ?? [];
  if (!rest || QUALIFIER.test(rest) || ALL.test(rest) || namesAmount(rest)) return false;
  return !columns.some(({ name }) => name && rest.toLowerCase().includes(name.toLowerCase()));
}

/** Whether a product may have this label: "Acme Total" or "Total Care", but not "Total for Oslo" or "Subtotal Oslo". */
export const mayBeProduct = (label: string, sheet: Sheet): boolean =>
  !isTotalLabel(label) && !STARS.test(label) && (/ total$/i.test(label) || mayBeName(label, sheet));

/** What a total has in place of the name of a group. */
const ALL = /^\(?(all|alle|tous|todos)\b/i;

/** The row above, or else the one below. A sheet's only row stands in for its own. */
const neighbourOf = ({ length }: Sheet, row: number): number =>
  row > 0 ? row - 1 : Math.min(1, length - 1);

function hasDetails(sheet: Sheet, row: number, labelColumn: number): boolean {
  const neighbour = textsIn(sheet, neighbourOf(sheet, row));
  return textsIn(sheet, row).some(
    (text, at) =>
      at !== labelColumn &&
      text !== neighbour[at] &&
      /word|date/.test(kindOf(text)) &&
      !ALL.test(text) &&
      !isTotalLabel(text),
  );
}

/** Whether a label such as "Oslo Total" has "Oslo" above it, past any totals of inner groups. */
function namesGroup(labels: RawCells, row: number): boolean {
  const label = labels.textAt(row);
  const above = [1, 2, 3, 4, 5].map((up) => (up > row ? "" : labels.textAt(row - up)));
  const group = above.find(Boolean);
  return group !== undefined && group !== label && ` ${label} `.includes(` ${group} `);
}

/** Whether a label such as "Total Rent" has "Rent" in any column of the row above. */
function namesCellAbove(sheet: Sheet, label: string, row: number): boolean {
  return row > 0 && filledIn(sheet, row - 1).includes(groupOf(label));
}

/** For each of some rows, the nearest row above that holds nothing but the group in its label. */
async function findHeadings(
  sheet: Sheet,
  labels: RawCells,
  rows: number[],
  pacer: Pacer,
): Promise<Map<number, number>> {
  const groupAt = (row: number) => groupOf(labels.textAt(row)).toLowerCase();
  const groups = new Set(rows.map(groupAt).filter(Boolean));
  const lone: number[] = [];
  for (const cells of groups.size > 0 ? new Set([sheet.columns[0], labels]) : []) {
    const isGroup = (text: string) => groups.has(text.toLowerCase());
    for (const row of await findRows(cells, sheet.length, pacer, isGroup)) {
      if (sheet.columns.every((other) => other === cells || other.get(row) === null))
        lone.push(row);
      if (pacer.due) await pacer.pause();
    }
  }
  lone.sort((a, b) => b - a);
  const [open, headings] = [new Map<string, number>(), new Map<number, number>()];
  for (const row of rows) {
    while (lone.at(-1)! < row)
      open.set(filledIn(sheet, lone.at(-1)!)[0].toLowerCase(), lone.pop()!);
    if (open.has(groupAt(row))) headings.set(row, open.get(groupAt(row))!);
  }
  return headings;
}

/** By the code of their label, how many of some rows are blank where the next row up is not. */
async function countHoles(
  sheet: Sheet,
  labels: RawCells,
  rows: number[],
  pacer: Pacer,
): Promise<Map<number, number>> {
  const holes = new Map<number, number>();
  for (const row of rows) {
    const other = neighbourOf(sheet, row);
    const code = labels.codes[row];
    if (sheet.columns.some((cells) => cells.get(row) === null && cells.get(other) !== null)) {
      holes.set(code, (holes.get(code) ?? 0) + 1);
    }
    if (pacer.due) await pacer.pause();
  }
  return holes;
}
