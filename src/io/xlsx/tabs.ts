// Chooses among a workbook's sheets: the first table that is not about another sheet.
import { matchName, unknownName } from "../../data/table/names.js";
import type { Table } from "../../data/table/table.js";
import { toText } from "../../data/table/values.js";
import type { Reading } from "../base/reading.js";
import { listed } from "../base/wording.js";
import { findHeader } from "../sheet/layout/header.js";
import type { Line } from "../sheet/layout/lines.js";
import { SAMPLE_ROWS } from "../sheet/layout/sheet.js";
import { FACT } from "../sheet/layout/vocabulary.js";
import type { Workbook } from "./rows.js";
import { readWorksheet, sampleWorksheet } from "./worksheet.js";

export interface Tab {
  name: string;
  path: string;
  isHidden: boolean;
}

const NOTES_WORD =
  /cover|title page|about|intro(duction)?|read ?me|notes?|(table of )?contents?|toc|meta ?data|legend|code ?book|glossary|definitions?|instructions?|change ?log|(version|revision) history|deckblatt|inhalt(sverzeichnis)?|hinweise?|erläuterung(en)?|sommaire/;
const NOTES_NAME = new RegExp(
  `^(${NOTES_WORD.source})([\\W_]*(page|sheet|\\d+))?$|dictionary`,
  "i",
);
/** Names of sheets that may be notes or data: "Cover letter", but also "Cover prices". */
const VAGUE_NAME = new RegExp(
  `^(${NOTES_WORD.source}|front|overview|title|info|index|meta|keys?|look ?ups?|lists?|codes?|settings?|config|param(eter)?s?|sources?|method(s|ology)?)\\b`,
  "i",
);
const SUMMARY_NAME = /summary|^(pivot|dashboard|kpis?\b|zusammenfassung|résumé|synthèse|resumen)/i;
/** The labels that a cover has beside those of any export. */
const COVER_LABEL =
  /^(department|division|client|customer|status|purpose|scope|classification|(approved|reviewed|checked|issued)( by| on)?)$/i;
/** The names of a glossary's first column, and of the one that explains it. */
const TERM = /^(code|field|column|variable|term|key|abbreviation)( name)?$/i;
const MEANING = /^(meaning|description|definition|explanation)$/i;

/** A sheet that is not empty, as its first rows show it. */
interface Preview extends Tab {
  names: string[];
  rows: Line[];
  /** An estimate of the sheet's number of rows. */
  length: number;
  width: number;
  /** Whether the sheet has rows under at least two columns. */
  isTable: boolean;
  hasFigures: boolean;
  /** Whether the sheet's rows have labels such as "Author". */
  hasFacts: boolean;
}

export async function chooseTab(workbook: Workbook, tabs: Tab[], reading: Reading): Promise<Tab> {
  const { sheet } = reading.options;
  if (sheet != null) {
    const names = tabs.map(({ name }) => name);
    const named = names.indexOf(matchName(String(sheet), names)!);
    const tab = (typeof sheet === "number" && tabs[sheet - 1]) || tabs[named];
    if (!tab) throw unknownName("sheet", String(sheet), names);
    return tab;
  }
  if (tabs.length === 1) return tabs[0];

  // `header` and `range` are left out, so that they change no choice.
  const options = { signal: reading.options.signal };
  const trial = { ...reading, options, warnings: [], advance() {} };
  const previews: Preview[] = [];
  for (const tab of tabs) previews.push(...(await preview(workbook, tab, trial)));
  if (previews.length === 0) throw new Error(`${reading.subject} is empty.`);
  const tables = previews.filter(({ isTable }) => isTable);
  const candidates = narrow(
    narrow(tables.length > 0 ? tables : previews, ({ isHidden }) => !isHidden),
    (tab) => !isNotes(tab, previews),
  );
  const read = (tab: Tab) => readWorksheet(workbook, tab.path, trial).catch(() => undefined);
  while (await isSummary(candidates[0], candidates.slice(1), read)) candidates.shift();
  const [chosen] = candidates;

  const others = tables.filter((tab) => tab !== chosen);
  const show = ({ name, isHidden }: Tab) => `\`${name}\`${isHidden ? " (hidden)" : ""}`;
  if (others.length > 0 || chosen !== previews[0]) {
    const reason =
      others.length > 0
        ? `. Other sheets with tables: ${listed(others.map(show))}`
        : `, since ${show(previews[0])} holds no table`;
    reading.warnings.push(
      `Read the sheet ${show(chosen)}${reason}. Set \`sheet\` to choose another.`,
    );
  }
  return chosen;
}

/** The sheets that pass a test, or all of them if none does. */
function narrow(tabs: Preview[], test: (tab: Preview) => boolean): Preview[] {
  return tabs.some(test) ? tabs.filter(test) : tabs;
}

async function preview(workbook: Workbook, tab: Tab, reading: Reading): Promise<Preview[]> {
  const { sample, length } = await sampleWorksheet(workbook, tab.path, reading);
  if (sample.lines.length === 0) return [];
  const { body, lines } = findHeader(sample);
  const rows = body.lines;
  const width = Math.max(body.end, lines.at(-1)?.end ?? 0) - body.start;
  // As in any column, a fifth of the values may be strays.
  const hasFigures = [...body.kinds.keys()].some(
    (at) => rows.filter(({ kinds }) => kinds[at] === "word").length * 5 <= rows.length,
  );
  const labels = [...lines, ...rows].map(({ texts, start }) => texts[start] ?? "");
  const isFact = (label: string) =>
    FACT.test(label) || (!hasFigures && (COVER_LABEL.test(label) || label.endsWith(":")));
  const facts = new Set(labels.filter(isFact)).size;
  const hasFacts = facts > 1 && facts * 2 >= labels.length;
  const names = lines.at(-1)?.texts.filter(Boolean) ?? [];
  const isTable = width > 1 && rows.length > 0;
  return [{ ...tab, names, rows, length, width, isTable, hasFigures, hasFacts }];
}

/** Whether a sheet is a cover, a glossary, or a list of the other sheets or of their columns. */
function isNotes(tab: Preview, all: Preview[]): boolean {
  const { name, names, rows, length, width, hasFigures, hasFacts } = tab;
  if (hasFacts || NOTES_NAME.test(name.trim())) return true;
  const isShort = length < SAMPLE_ROWS && all.some((other) => other.length > length);
  const isSeries = rows.every(({ kinds, start }) => kinds[start] === "date") && hasFigures;
  if (isShort && VAGUE_NAME.test(name) && (!hasFigures || (width <= 2 && !isSeries))) return true;
  if (hasFigures) return false;
  const meaning = TERM.test(names[0]) && names.find((other) => MEANING.test(other));
  // A list of products has codes and descriptions too.
  const mayBeCatalogue = /^code,description$/i.test(`${names[0]},${meaning}`);
  if (meaning && (!mayBeCatalogue || (isShort && width <= 2))) return true;
  const described = new Set(all.flatMap((one) => (one === tab ? [] : [one.name, ...one.names])));
  return rows.filter(({ texts, start }) => described.has(texts[start])).length * 2 > rows.length;
}

/** Whether a sheet sums up the longest of the later ones, as its figures show, or its name and its labels. */
async function isSummary(
  tab: Preview,
  later: Preview[],
  read: (tab: Tab) => Promise<Table | undefined>,
): Promise<boolean> {
  const [longest] = later.toSorted((a, b) => b.length - a.length);
  if (!longest || longest.rows.length <= tab.rows.length) return false;
  const isNamed = SUMMARY_NAME.test(tab.name);
  // The labels in a list of key figures need not be the names of any columns.
  if (isNamed && tab.width <= 2 && !tab.name.trim().includes(" ")) return true;
  if (!isNamed && (!tab.hasFigures || tab.length >= SAMPLE_ROWS)) return false;
  const [summary, details] = [await read(tab), await read(longest)];
  if (!summary || !details) return false;
  return (isNamed && refersTo(summary, details)) || addsUp(summary, details);
}

// Whether the figures of a short table are the totals of a longer one.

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
function addsUp(summary: Table, details: Table): boolean {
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
function refersTo(summary: Table, details: Table): boolean {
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
