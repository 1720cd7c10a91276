import { strToU8, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/universal";

/** A workbook from another writer, with a sheet for each entry. */
export function workbook(sheets) {
  const list = Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }));
  return writeExcelFile(list).toBlob();
}

const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;

/** A workbook put together by hand, whose one column `v` has the given cells. */
export function handMade(cells, { properties = "", strings = "", after = "" } = {}) {
  const rows = ['<x:c t="inlineStr"><x:is><x:t>v</x:t></x:is></x:c>', ...cells];
  const parts = {
    "_rels/.rels": link("a", "officeDocument", "/xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels":
      link("a", "worksheet", "/xl/data.xml") +
      link("b", "styles", "styles.xml") +
      link("c", "sharedStrings", "../xl/strings.xml"),
    "xl/workbook.xml": `<workbookPr ${properties}/><sheet name="A" sheetId="1" r:id="a"/>`,
    "xl/styles.xml": '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>',
    "xl/strings.xml": strings,
    "xl/data.xml": rows.map((row) => `<x:row>${row}</x:row>`).join("") + after,
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(`<root>${xml}</root>`)]);
  return Buffer.from(zipSync(Object.fromEntries(files)));
}
