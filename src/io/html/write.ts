import { toText } from "../../data/table/values.js";
import { type Export, type ExportValue, writeRows } from "../base/export.js";
import { escapeMarkup } from "../base/markup.js";

/** Tells a page that `writeHtml` made from any other. Exported files depend on it. */
export const SIGNATURE = '<meta name="generator" content="g1-elements">';

const HEAD = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
${SIGNATURE}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Table</title>
<style>
:root { color-scheme: light dark; font: 14px/1.4 system-ui, sans-serif }
table { border-collapse: collapse }
th, td { padding: 0.3em 0.7em; border-bottom: 1px solid #8884; text-align: start; white-space: pre-wrap }
.number { text-align: end; font-variant-numeric: tabular-nums }
</style>
</head>
<body>
<table>
`;

/** A page with one table. The class of a cell that is not text gives its type. */
export async function writeHtml(source: Export): Promise<Blob> {
  const headers = source.names.map((name, at) => {
    const alignment = source.columns[at].type === "number" ? ' class="number"' : "";
    return `<th scope="col"${alignment}>${escapeMarkup(name)}</th>`;
  });
  const parts: BlobPart[] = [HEAD, `<thead>\n<tr>${headers.join("")}</tr>\n</thead>\n<tbody>\n`];
  const toLine = (values: ExportValue[]) => `<tr>${values.map(toCell).join("")}</tr>\n`;
  await writeRows(source, toLine, (text) => parts.push(new Blob([text])));
  parts.push("</tbody>\n</table>\n</body>\n</html>\n");
  return new Blob(parts, { type: "text/html;charset=utf-8" });
}

function toCell(value: ExportValue): string {
  const type = value instanceof Date ? "date" : typeof value;
  const marked = type === "date" || type === "number" || type === "boolean";
  return `<td${marked ? ` class="${type}"` : ""}>${escapeMarkup(toText(value))}</td>`;
}
