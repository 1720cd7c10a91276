// Saves all matching rows, sorted, with the columns that are shown.
import { html, type TemplateResult } from "lit";
import { toDate } from "../../../data/format/cell-text.js";
import { Pacer } from "../../../data/pacer.js";
import { finishInSlices } from "../../../data/steps.js";
import { strings } from "../../../data/strings/table.js";
import type { Column } from "../../../data/table/column.js";
import { Table } from "../../../data/table/table.js";
import { getField, isBlank } from "../../../data/table/values.js";
import { url } from "../../../data/url/url.js";
import { exportFile } from "../../../query/export.js";
import type { Answer } from "../../../query/model/engine.js";
import { rowsIn, storedRows } from "../../../query/paging.js";
import { parseJson } from "../../shared/controllers/attributes.js";
import { isMarkup, loadCleaner, toContentNow } from "../../shared/dom/markup.js";
import { renderError } from "../../shared/states.js";
import type { TableContext } from "../controls/context.js";
import type { TableColumn } from "../page/columns.js";
import type { TableHost } from "../page/options.js";
import type { PageView } from "../page/view.js";

const FORMATS = { xlsx: "Excel", csv: "CSV", json: "JSON", html: "HTML" };

/** A browser may start to read a download some time after the click. */
const KEEP_FILE_FOR = 60_000;

export function renderExportMenu(
  table: TableContext,
  view: PageView,
  close: () => void,
): TemplateResult | TemplateResult[] {
  let formats: Record<string, string>;
  try {
    formats = parseJson(table.host.exportFormats, "export-formats") ?? FORMATS;
  } catch (error) {
    return renderError(error as Error);
  }
  return Object.entries(formats).map(([format, label]) => {
    const choose = () => {
      close();
      table.notices.run(() => download(table, view, format));
    };
    return html`<button class="item" @click=${choose}>
      <span>${label}</span><span class="state">.${format}</span>
    </button>`;
  });
}

async function download(
  { host, notices }: TableContext,
  view: PageView,
  format: string,
): Promise<void> {
  const { protocol, file } = url.parse(host.src);
  const stem = (!/^(blob|data)$/.test(protocol) && file.replace(/\.\w+$/, "")) || "data";
  const filename = `${stem}.${format}`;
  notices.show(strings.exporting, "busy");
  const columns = view.columns.filter(({ isData }) => isData).map(({ name }) => name);
  const { dataset, asked } = view.page;
  let isAsShown =
    !host.transform &&
    view.columns.every(
      ({ isData, name, title }) => isData && (title === name || format === "json"),
    );
  const shape = (answer: Answer) => {
    isAsShown = true;
    return asShown(host, view, answer, format === "json");
  };
  const href = URL.createObjectURL(
    await finishInSlices(exportFile(dataset, asked, { format, filename, columns }, shape)),
  );
  notices.show(isAsShown ? undefined : strings.exportedByServer, "failure");
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_FOR);
}

const CONTROLS = "button, input, select, textarea, [data-action]";

/**
 * A column of data keeps its values, which a spreadsheet can add up. One that the author draws has its text.
 * @param isForPrograms Columns keep their names and weekdays their numbers, in any wording or language.
 */
async function asShown(
  host: TableHost,
  view: PageView,
  answer: Answer,
  isForPrograms: boolean,
): Promise<Table> {
  const { table } = answer;
  const shown = view.columns.map((column) =>
    isForPrograms ? { ...column, title: column.name, part: undefined } : column,
  );
  const isMade = ({ isData, part }: TableColumn) =>
    !isData || !!host.transform || part === "weekday";
  const made = await makeColumns(host, view, answer, shown.filter(isMade));
  const columns = new Map<string, Column>();
  for (const column of shown) {
    const { name, title, isData } = column;
    const values = made.get(column);
    // A column of buttons has nothing to export.
    if (!isData && table.length > 0 && values!.every(isBlank)) continue;
    let header = title || name;
    while (columns.has(header)) header += ` (${name})`;
    const cells = values && Table.from(values.map((value) => ({ value })));
    columns.set(header, cells ? cells.column("value") : table.column(name));
  }
  return Table.fromColumns(columns, [...made.values()][0]?.length ?? table.length);
}

/** The author's functions get a page at a time, as they do for the screen. */
async function makeColumns(
  host: TableHost,
  view: PageView,
  answer: Answer,
  columns: TableColumn[],
) {
  const made = new Map(columns.map((column): [TableColumn, unknown[]] => [column, []]));
  if (columns.length === 0) return made;
  const [{ transformed }, { cellMaker }] = await Promise.all([
    import("../templates/customise.js"),
    import("../templates/cells.js"),
  ]);
  const { page, args } = view;
  const { limit } = page.meta;
  const all = rowsIn(page.dataset, page.asked, answer.table, storedRows(answer)).rows;
  const pacer = new Pacer();
  for (let offset = 0; offset < all.length; offset += limit) {
    const rows = all.slice(offset, offset + limit);
    const meta = { ...page.meta, offset, count: all.length };
    const data = host.transform
      ? (await transformed(host, { ...page, rows, meta }, args)).rows
      : rows;
    for (const [column, values] of made) {
      const { name, isData, format, template, link } = column;
      const isDrawn = !isData && !!(template || typeof format === "function" || link);
      const draw = isDrawn ? cellMaker(column) : undefined;
      for (const [index, row] of data.entries()) {
        const value = getField(row, name);
        const cell = draw?.({ content: column.spell(value) }, { row, index, data });
        if (!cell) values.push(toValue(column, value));
        else if (!cell.isAuthors) values.push(value ?? cell.link);
        else {
          if (isMarkup(cell.content)) await loadCleaner();
          values.push(readContent(cell.content));
        }
      }
    }
    if (pacer.due) await pacer.pause();
  }
  return made;
}

/** A weekday is its name, and a time that a server sent as a number is a date. */
function toValue({ part, type, spell }: TableColumn, value: unknown): unknown {
  if (part === "weekday") return spell(value);
  return type === "date" && typeof value === "number" ? toDate(value) : value;
}

/** What a cell says, without its controls. A plain figure is a number. */
function readContent(content: unknown): unknown {
  if (typeof content === "number" || typeof content === "boolean" || content instanceof Date)
    return content;
  const holder = document.createElement("span");
  holder.append(toContentNow(content)!.cloneNode(true));
  for (const control of holder.querySelectorAll(CONTROLS)) control.remove();
  for (const gap of holder.querySelectorAll("br, p, div, li")) gap.before(" ");
  const text = holder.textContent!.replace(/\s+/g, " ").trim();
  return /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) ? Number(text) : text;
}
