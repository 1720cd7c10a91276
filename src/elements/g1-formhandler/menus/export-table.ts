// All the rows of an export, with the columns and headers that are on screen.
import { toDate } from "../../../data/format/cell-text.js";
import { Pacer } from "../../../data/pacer.js";
import type { Column } from "../../../data/table/column.js";
import { Table } from "../../../data/table/table.js";
import { getField, isBlank } from "../../../data/table/values.js";
import type { Answer } from "../../../query/model/engine.js";
import { rowsIn, storedRows } from "../../../query/paging.js";
import { isMarkup, loadCleaner, toContentNow } from "../../shared/dom/markup.js";
import type { TableColumn } from "../page/columns.js";
import type { TableHost } from "../page/options.js";
import type { PageView } from "../page/view.js";

const CONTROLS = "button, input, select, textarea, [data-action]";

/**
 * A column of data keeps its values, which a spreadsheet can add up. One that the author draws has its text.
 * @param isForPrograms Columns keep their names and weekdays their numbers, in any wording or language.
 */
export async function asShown(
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
