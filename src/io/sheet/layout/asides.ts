// Finds the rows within a table that are neither data nor totals, and warns of them.
import type { Reading } from "../../base/reading.js";
import { counted, listed, quote } from "../../base/wording.js";
import { isFigure, kindOf } from "../cells/kinds.js";
import { currencyOf } from "../cells/numbers.js";
import { RULE } from "./lines.js";
import { filledIn, findRows, type Sheet, textsIn } from "./sheet.js";
import { FACT } from "./vocabulary.js";

/** Finds ruled lines, and each repeat of the header row with the title of its page. */
export async function findPageBreaks(sheet: Sheet, reading: Reading): Promise<number[]> {
  const { columns, length } = sheet;
  const { pacer, warnings } = reading;
  const rules = new Set<number>();
  for (const cells of columns.length > 1 ? columns.slice(0, 2) : []) {
    for (const row of await findRows(cells, length, pacer, (text) => RULE.test(text))) {
      if (filledIn(sheet, row).every((text) => RULE.test(text))) rules.add(row);
      if (pacer.due) await pacer.pause();
    }
  }

  // Only over figures is it certain that the names are not values.
  let first = 0;
  while (rules.has(first)) first++;
  const top = first < length ? textsIn(sheet, first) : [];
  const overFigures = columns.find(
    ({ name }, at) => name && !isFigure(name) && isFigure(top[at] ?? ""),
  );
  const named = overFigures
    ? await findRows(overFigures, length, pacer, (text) => text === overFigures.name)
    : [];
  const titles: number[] = [];
  const headers: number[] = [];
  for (const row of named) {
    if (pacer.due) await pacer.pause();
    if (!textsIn(sheet, row).every((text, at) => text === columns[at].name)) continue;
    headers.push(row);
    let above = row - 1;
    while (rules.has(above)) above--;
    if (above < row - 1 && above > 0 && filledIn(sheet, above).length === 1) titles.push(above);
  }
  if (headers.length > 0) {
    const quoted = listed(titles.map((row) => quote(filledIn(sheet, row)[0])));
    const repeats = counted(headers.length, "repeat");
    warnings.push(
      `Skipped ${repeats} of the header${quoted && `, under ${quoted}`}. Set \`header\` to false to keep every line.`,
    );
  }
  return [...rules, ...titles, ...headers];
}

/** The length of the longest unit, enough for `in 1000 EUR` or `(per cent)`. */
const MAX_UNIT_LENGTH = 12;

/** Brackets, a sign that only units have, or one of the commonest units. */
const UNIT =
  /^[([].*[)\]]$|[%‰°²³µ]|\w\/\w|^in |^([kmcdgμ]?(g|m|l|s|w|wh|v|a|hz|pa|j|b)|t|h|k|n|min|sec|bar|ppm|psi|rpm|mph|ft|in|lbs?|oz|ha|pcs|stk|stück|anzahl|units?|number|count|persons|(ton|tonne|hour|day|year|thousand|million)[sn]?|percent|prozent|euro?s?|dollars|mio|tsd)\.?$/i;

/**
 * Finds a first row of units such as `,EUR,kg`, which has short words over figures and nothing
 * else.
 */
export function findUnits(sheet: Sheet, { options, warnings }: Reading): number[] {
  if (sheet.length < 3 || options.header != null) return [];
  const [units, below] = [textsIn(sheet, 0), textsIn(sheet, 1)];
  const mayBeUnit = (text: string, at: number) =>
    !text || (text.length <= MAX_UNIT_LENGTH && !isFigure(text) && isFigure(below[at]));
  const isUnit = (text: string) => kindOf(text) === "word" && (UNIT.test(text) || currencyOf(text));
  // A dash is the unit of a plain number.
  const hasUnits = units.some(isUnit) || units.every((text) => !text || text === "-");
  if (units[0] || !below[0] || !units.every(mayBeUnit) || !hasUnits) return [];
  warnings.push(
    `Skipped the units under the header: ${quote(filledIn(sheet, 0).join(", "))}. ` +
      "Set `header` to the row of names to keep them as data, or to both rows to join them.",
  );
  return [0];
}

/**
 * Warns of a second header after a blank row: names between rows of figures, or under a few facts.
 */
export function warnOfSecondTable(sheet: Sheet, { warnings }: Reading): void {
  const { columns, lastGap: row, length } = sheet;
  if (row < 1 || row > length - 2) return;
  const [above, names, below] = [row - 1, row, row + 1].map((at) => filledIn(sheet, at));
  if (names.length < 2 || below.length < 2 || names.some(isFigure)) return;
  const isOverFigure = textsIn(sheet, row + 1).some(
    (text, at) => isFigure(text) && columns[at].get(row) !== null,
  );
  const isUnderFacts = columns.length === 2 && row * 2 <= length && FACT.test(columns[0].name);
  if (!isUnderFacts && !(isOverFigure && above.some(isFigure))) return;
  warnings.push(
    `A second table seems to start in row ${sheet.positionOf(row) + 1}, with ${quote(names.join(", "))}. ` +
      "Its rows were read as part of the first. Set `range` to read one of them.",
  );
}

/** Files with tabs are often written with no quoting, so two stray quotes can enclose whole rows. */
export async function warnOfEnclosedRows(sheet: Sheet, reading: Reading): Promise<void> {
  const { delimiter, pacer, warnings } = reading;
  const hasRows = (text: string) => text.includes("\t") && /[\r\n]/.test(text);
  for (const cells of delimiter === "\t" ? sheet.columns : []) {
    const [row] = await findRows(cells, sheet.length, pacer, hasRows);
    if (row === undefined) continue;
    warnings.push(
      `Row ${sheet.positionOf(row) + 1} has a cell in quotes with tabs and line breaks, which may be rows of their own. ` +
        'If the quotes are part of the text, put each such cell in quotes and write its own as "".',
    );
    return;
  }
}
