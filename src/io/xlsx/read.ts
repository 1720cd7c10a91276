import type { Table } from "../../data/table/table.js";
import type { Reading } from "../base/reading.js";
import { Archive } from "./archive.js";
import { readSharedStrings, type Workbook } from "./rows.js";
import { readStyles } from "./styles.js";
import { chooseTab, type Tab } from "./tabs.js";
import { readWorksheet } from "./worksheet.js";
import { attribute, isOn, walkXml } from "./xml.js";

/** Reads the sheet that the options name, or else the first that holds data. */
export async function readWorkbook(bytes: Uint8Array, reading: Reading): Promise<Table> {
  const archive = new Archive(bytes, reading);
  const { workbook, tabs } = await openWorkbook(archive, reading);
  const { path } = await chooseTab(workbook, tabs, reading);
  return readWorksheet(workbook, path, reading);
}

async function openWorkbook(
  archive: Archive,
  { subject }: Reading,
): Promise<{ workbook: Workbook; tabs: Tab[] }> {
  const main = (await readLinks(archive, "")).find(({ type }) => type === "officeDocument")?.path;
  if (!main || !/(^|\/)(xl\/[^/]+|workbook)\.xml$/i.test(main)) {
    const kind = archive.has("xl/workbook.bin")
      ? "a binary workbook (.xlsb)"
      : archive.has("content.xml")
        ? "an OpenDocument file"
        : "a ZIP archive, not an Excel workbook";
    throw new Error(`${subject} is ${kind}. Save the table as .xlsx or CSV.`);
  }

  const links = await readLinks(archive, main);
  const tabs: Tab[] = [];
  let from1904 = false;
  await walkXml(archive, main, (name, attributes) => {
    if (name === "workbookPr") from1904 ||= isOn(attribute(attributes, "date1904"));
    if (name !== "sheet") return;
    const link = links.find(({ id }) => id === attribute(attributes, "id"));
    if (link?.type !== "worksheet") return;
    const isHidden = /hidden/i.test(attribute(attributes, "state") ?? "");
    tabs.push({ name: attribute(attributes, "name") ?? "", path: link.path, isHidden });
  });

  const [stylesPath, stringsPath] = ["styles", "sharedStrings"].map(
    (wanted) => links.find(({ type, path }) => type === wanted && archive.has(path))?.path,
  );
  const styles = stylesPath ? await readStyles(archive, stylesPath) : [];
  const hasStrings = stringsPath && archive.sizeOf(stringsPath) > 0;
  const strings = hasStrings ? await readSharedStrings(archive, stringsPath) : [];
  return { workbook: { archive, styles, strings, from1904 }, tabs };
}

interface Relationship {
  id?: string;
  type?: string;
  path: string;
}

/** The parts that a part refers to. The path "" stands for the archive itself. */
async function readLinks(archive: Archive, from: string): Promise<Relationship[]> {
  const list = from.replace(/[^/]*$/, "_rels/$&.rels");
  const links: Relationship[] = [];
  if (!archive.has(list)) return links;
  await walkXml(archive, list, (name, attributes) => {
    if (name !== "Relationship") return;
    const target = attribute(attributes, "Target") ?? "";
    const path = target.startsWith("/") ? target.slice(1) : from.replace(/[^/]*$/, () => target);
    links.push({
      id: attribute(attributes, "Id"),
      type: attribute(attributes, "Type")?.split("/").at(-1),
      path: path.replace(/[^/]+\/\.\.\/|(?<![^/])\.\//g, ""),
    });
  });
  return links;
}
