// The cells of a sheet's XML, row by row.
import { MAX_COLUMNS, type Reading, tooManyColumns } from "../base/reading.js";
import { Verbatim } from "../sheet/cells/cells.js";
import { columnIndex } from "../sheet/layout/range.js";
import type { Archive } from "./archive.js";
import { unescapeText } from "./spelling.js";
import { type CellStyle, showNumber } from "./styles.js";
import { attribute, walkXml } from "./xml.js";

/** What the sheets of a workbook share. */
export interface Workbook {
  archive: Archive;
  styles: CellStyle[];
  strings: string[];
  /** Whether days count from 1904, as in files from old Macs. */
  from1904: boolean;
}

/** Gathers the text of a cell or a shared string, which may come in several runs. */
class Content {
  #text = "";
  /** Some programs write a value beside an inline string, which then wins. */
  #value = "";
  #isPhonetic = false;

  visit(name: string, text: string): void {
    if (name === "rPh" || name === "/rPh") this.#isPhonetic = name === "rPh";
    else if (name === "v") this.#value += unescapeText(text);
    else if (name === "t" && !this.#isPhonetic) this.#text += unescapeText(text);
  }

  take(): string {
    const text = this.#text || this.#value;
    this.#text = this.#value = "";
    return text;
  }
}

export async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const content = new Content();
  await walkXml(archive, path, (name, _, text) => {
    if (name === "/si") strings.push(content.take());
    else content.visit(name, text);
  });
  return strings;
}

type SheetRow = [number: number, cells: unknown[]];

/** What a sheet has beside its rows. */
export interface SheetExtras {
  /** The addresses of formulas with no result, and the ranges of merged cells. */
  uncalculated: string[];
  merged: string[];
}

/** Passes on a sheet's rows, some at a time, with the share of the sheet that has been read. */
export async function walkRows(
  workbook: Workbook,
  path: string,
  reading: Reading,
  take: (rows: SheetRow[], share: number) => Promise<void>,
): Promise<SheetExtras> {
  const content = new Content();
  const [uncalculated, merged]: string[][] = [[], []];
  const rows: SheetRow[] = [];
  let row: unknown[] = [];
  let rowNumber = 0;
  let column = -1;
  let cell = "";
  let isFormula = false;

  const endCell = () => {
    const address = attribute(cell, "r");
    const text = content.take();
    column = address ? columnIndex(address) : column + 1;
    if (text === "") {
      if (isFormula && attribute(cell, "t") !== "str") uncalculated.push(address ?? "?");
      return;
    }
    if (column < 0) throw workbook.archive.damaged();
    if (column >= MAX_COLUMNS) throw tooManyColumns(reading);
    row[column] = toValue(workbook, cell, text);
  };
  const visit = (name: string, attributes: string, text: string) => {
    if (name === "c") [cell, isFormula] = [attributes, false];
    else if (name === "/c") endCell();
    else if (name === "f") isFormula = true;
    else if (name === "row") {
      [row, rowNumber, column] = [[], Number(attribute(attributes, "r")) || rowNumber + 1, -1];
    } else if (name === "/row") rows.push([rowNumber, row]);
    else if (name === "mergeCell") merged.push(attribute(attributes, "ref") ?? "");
    else content.visit(name, text);
  };
  await walkXml(workbook.archive, path, visit, (share) => take(rows.splice(0), share));
  await take(rows, 1);
  return { uncalculated, merged };
}

function toValue(workbook: Workbook, attributes: string, content: string): unknown {
  const type = attribute(attributes, "t") ?? "n";
  const style = workbook.styles[Number(attribute(attributes, "s") ?? 0)] ?? {};
  if (type === "b") return content === "1" || content === "true";
  if (type === "n") {
    const number = Number(content);
    // Some programs store a long id as a number, with all of its digits.
    const isId = /^\d{16,}$/.test(content) && !Number.isSafeInteger(number);
    if (isId || !Number.isFinite(number)) return content;
    return showNumber(number, style, workbook.from1904);
  }
  const text = type === "s" ? workbook.strings[Number(content)] : content;
  if (text === undefined) throw workbook.archive.damaged();
  if (type === "e" || type === "d") return text;
  if (style.kind === "verbatim") return new Verbatim(text);
  return style.kind === "text" ? new Verbatim(text.trim()) : text;
}
