// Builds a view with the author's functions and templates. A plain table never loads this file.
import { isTemplateResult } from "lit/directive-helpers.js";
import type { Row } from "../../../data/table/values.js";
import type { SearchList } from "../../../data/url/search.js";
import { selectNear } from "../../shared/controllers/target.js";
import { isMarkup, loadCleaner, toContentNow } from "../../shared/dom/markup.js";
import { type PieceName, PIECES, type TableHost } from "../page/options.js";
import type { SourcedPage } from "../page/request.js";
import type { PageView } from "../page/view.js";
import { cellMaker, groupCellMaker, iconsFor, toFunction } from "./cells.js";
import * as hooks from "./hooks.js";

/** A view with the author's content, and the code that the table needs while it shows one. */
export interface CustomView extends PageView {
  /** Draws the rows as cards. */
  cards?: typeof import("../grid/cards.js");
  custom: typeof hooks;
}

/** `transform` gets copies of the rows, so that it can change them and leave the data as it was. */
export async function transformed(host: TableHost, page: SourcedPage, args: SearchList) {
  const originals = new Map(page.rows.map((row): [Row, Row] => [{ ...row }, row]));
  const given = { data: [...originals.keys()], meta: { ...page.meta }, args, options: host };
  const { data = given.data, meta = given.meta } = (await host.transform!(given as never)) ?? {};
  if (!Array.isArray(data)) throw new TypeError("`transform` must return `data` as an array.");
  return { rows: data, meta: { ...page.meta, ...meta }, originals };
}

/** Applies the author's formats, links and templates to a plain view. */
export async function customise(host: TableHost, view: PageView): Promise<CustomView> {
  for (const piece of PIECES) {
    const selector = host[`${piece}Target`];
    if (selector && selectNear(host, selector).length === 0) {
      throw new Error(`\`${piece}-target\` is \`${selector}\`, which matches no element.`);
    }
  }
  const { rows: data, meta, args } = view;
  const places = data.map((row, index) => ({ row, index, data }));
  const makers = view.columns.map(view.page.query.by ? groupCellMaker : cellMaker);
  const cells = view.cells.map((row, index) =>
    row.map((cell, at) => makers[at](cell, places[index])),
  );
  const drawRow = host.rowTemplate ? toFunction(host.rowTemplate) : undefined;
  const rows = drawRow && places.map((place) => drawRow(place));
  const pieces = PIECES.flatMap((piece) => {
    const template = piece !== "add" && !!host[piece] && host[`${piece}Template`];
    return template
      ? [[piece, toFunction(template)({ data, meta, args, options: host } as never)] as const]
      : [];
  });

  const authored = cells.flat().filter(({ isAuthors }) => isAuthors);
  const all = [...authored.map(({ content }) => content), ...(rows ?? []), ...pieces.flat()];
  if (all.some(isMarkup)) await loadCleaner();
  const cards = host.table === "grid" ? await import("../grid/cards.js") : undefined;
  for (const cell of authored) cell.content = toStable(cell.content);
  return {
    ...view,
    cells,
    cards,
    icons: cards && iconsFor(host.icon, places),
    customRows: rows?.map((row, index) => (cards ? toStable(row) : toTableRows(row, index, view))),
    pieces: Object.fromEntries(
      pieces.map(([piece, value]) => [piece, toPiece(host, piece, value)]),
    ),
    custom: hooks,
  };
}

/** An author's value as content that Lit can draw more than once, which a fragment is not. */
function toStable(value: unknown): unknown {
  if (isTemplateResult(value)) return value;
  const node = toContentNow(value)!;
  if (!(node instanceof DocumentFragment)) return node;
  const holder = document.createElement("span");
  holder.append(node);
  return holder;
}

const lastPieces = new WeakMap<Element, Map<PieceName, [value: unknown, content: unknown]>>();

/** The same HTML text keeps its nodes, so that a field in it keeps its focus and its text. */
function toPiece(host: Element, piece: PieceName, value: unknown): unknown {
  const last = lastPieces.get(host) ?? new Map();
  lastPieces.set(host, last);
  if (!last.has(piece) || last.get(piece)[0] !== value) last.set(piece, [value, toStable(value)]);
  return last.get(piece)[1];
}

/** A row template may give `<tr>`s, `<td>`s, or any content to fill the row. */
function toTableRows(value: unknown, index: number, { columns, canEdit }: PageView): Element[] {
  // Outside a table, the HTML parser drops the tags of rows and cells.
  const isRows = typeof value === "string" && /^\s*<t[rd]\b/i.test(value);
  const content = document.createDocumentFragment();
  content.append(toContentNow(isRows ? `<table>${value}</table>` : value)!);
  let rows = isRows ? [...content.querySelector("table")!.rows] : [...content.children];
  if (rows[0]?.localName !== "tr") {
    const row = document.createElement("tr");
    const isCells = rows[0]?.localName === "td";
    (isCells ? row : Object.assign(row.insertCell(), { colSpan: columns.length })).append(content);
    rows = [row];
  }
  for (const row of rows) {
    row.setAttribute("data-index", String(index));
    row.part.add("row");
    for (const cell of row.children) {
      cell.setAttribute("tabindex", "-1");
      cell.toggleAttribute("data-stop", true);
    }
  }
  if (canEdit)
    Object.assign(rows[0].appendChild(document.createElement("td")), {
      className: "row-end",
      rowSpan: rows.length,
    });
  return rows;
}
