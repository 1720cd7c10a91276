// fflate's synchronous streams are used throughout: the others start workers from `blob:`
// addresses, which a strict content security policy blocks.
import { strToU8, Zip, ZipDeflate } from "fflate";
import type { Column } from "../../data/table/column.js";
import { timeOf } from "../../data/table/periods.js";
import { DAY, toText } from "../../data/table/values.js";
import { type Export, type ExportValue, spellNumber, writeRows } from "../base/export.js";
import { columnLetters, escapeText, FIRST_TRUE_DAY, UNIX_EPOCH } from "./spelling.js";

const LIMITS = { rows: 1_048_575, columns: 16_384, "characters in a cell": 32_767 };
const LAST_DAY = 2_958_465;

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Positions in `cellXfs` below. The text format with a quote prefix marks text to keep as it is. */
const STYLE = { text: 1, header: 2, day: 3, time: 4 };

const relationships = (targets: Record<string, string>): string => {
  const links = Object.entries(targets).map(
    ([type, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
};

const FIXED_PARTS = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${MEDIA}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${MEDIA}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${MEDIA}.styles+xml"/>
</Types>`,
  "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": relationships({
    worksheet: "worksheets/sheet1.xml",
    styles: "styles.xml",
  }),
  "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">
<bookViews><workbookView/></bookViews>
<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>
</workbook>`,
  "xl/styles.xml": `<styleSheet xmlns="${MAIN}">
<numFmts count="2">
<numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>
<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/>
</numFmts>
<fonts count="2">
<font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font>
</fonts>
<fills count="2">
<fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill>
</fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5">
<xf numFmtId="0" fontId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1" quotePrefix="1"/>
<xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1" quotePrefix="1"/>
<xf numFmtId="164" fontId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="165" fontId="0" xfId="0" applyNumberFormat="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`,
};

const FROZEN_HEADER = `<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>`;

/** A workbook of one sheet, with a frozen header and columns wide enough for their values. */
export async function writeWorkbook(source: Export): Promise<Blob> {
  const { names, columns, length } = source;
  checkLimit("rows", length);
  checkLimit("columns", names.length);

  const parts: BlobPart[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as Uint8Array<ArrayBuffer>);
  });
  const open = (path: string) => {
    const file = new ZipDeflate(path, { level: 3 });
    zip.add(file);
    return (text: string, final = false) => file.push(strToU8(text), final);
  };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) open(path)(PROLOGUE + xml, true);

  const write = open("xl/worksheets/sheet1.xml");
  const letters = names.map((_, at) => columnLetters(at));
  const widths = names.map((name, at) => {
    const width = measureWidth(name, columns[at]);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  const header = names.map((name, at) => textCell(`${letters[at]}1`, name, STYLE.header));
  write(`${PROLOGUE}<worksheet xmlns="${MAIN}">${FROZEN_HEADER}`);
  if (widths.length > 0) write(`<cols>${widths.join("")}</cols>`);
  write(`<sheetData><row r="1">${header.join("")}</row>`);
  const toLine = (values: ExportValue[], row: number) => {
    const cells = values.map((value, at) => toCell(`${letters[at]}${row + 2}`, value));
    return `<row r="${row + 2}">${cells.join("")}</row>`;
  };
  await writeRows(source, toLine, write);
  write("</sheetData></worksheet>", true);
  zip.end();
  return new Blob(parts, { type: `${MEDIA}.sheet` });
}

function toCell(address: string, value: ExportValue): string {
  if (value === null) return "";
  if (typeof value === "number")
    return `<c r="${address}"><v>${spellNumber(value, 2 ** 53)}</v></c>`;
  if (typeof value === "boolean") return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
  if (!(value instanceof Date)) return textCell(address, toText(value), STYLE.text);
  const serial = timeOf(value) / DAY + UNIX_EPOCH;
  // Excel has no such day. As unmarked text it still reads back as a date.
  if (serial < FIRST_TRUE_DAY || serial >= LAST_DAY + 1) return textCell(address, toText(value), 0);
  const style = Number.isInteger(serial) ? STYLE.day : STYLE.time;
  return `<c r="${address}" s="${style}"><v>${serial}</v></c>`;
}

function textCell(address: string, text: string, style: number): string {
  checkLimit("characters in a cell", text.length);
  const content = `<is><t xml:space="preserve">${escapeText(text)}</t></is>`;
  return `<c r="${address}" s="${style}" t="inlineStr">${content}</c>`;
}

/**
 * A column's width in characters, by its first rows. Excel shows a date that does not fit as
 * "####".
 */
function measureWidth(name: string, column: Column): number {
  let longest = Math.max(name.length, 10);
  for (let row = 0; row < Math.min(column.length, 200); row++) {
    longest = Math.max(longest, toText(column.get(row)).length);
  }
  return Math.min(longest + 2, 60);
}

function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  const [limit, found] = [LIMITS[what], count].map((number) => number.toLocaleString("en"));
  throw new RangeError(
    `Excel takes at most ${limit} ${what}, not ${found}. Export as CSV instead.`,
  );
}
