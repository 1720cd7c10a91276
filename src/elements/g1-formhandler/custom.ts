// All that the author's functions, templates and targets need. A plain table never loads it.
import { css } from "lit";
import { isTemplateResult } from "lit/directive-helpers.js";
import { selectNear } from "../../controllers/url/target.js";
import type { Row } from "../../core/table/values.js";
import type { SearchList } from "../../core/url/search.js";
import { isMarkup, loadCleaner, toContentNow } from "../../views/markup.js";
import type { G1Formhandler } from "./g1-formhandler.js";
import { type Piece, PIECES } from "./options.js";
import type { SourcedPage } from "./page-source.js";
import type { Tools } from "./tools.js";
import type { View } from "./view.js";
import { runAction } from "./custom-actions.js";
import { cellMaker, toFunction } from "./custom-cells.js";
import { drawPortals, portalRoots } from "./custom-portals.js";
import { drawEditButtons, toTableRows } from "./custom-rows.js";
import { CONTROLS } from "./grid-focus.js";

/** What the table calls on while it shows a view that was made here. */
export const hooks = { finish, onChange, runAction, portalRoots };

/** `transform` gets copies of the rows, so that it can change them and leave the data as it was. */
export async function transformed(host: G1Formhandler, page: SourcedPage, args: SearchList) {
  const originals = new Map(page.rows.map((row): [Row, Row] => [{ ...row }, row]));
  const given = { data: [...originals.keys()], meta: { ...page.meta }, args, options: host };
  const { data = given.data, meta = given.meta } = (await host.transform!(given)) ?? {};
  if (!Array.isArray(data)) throw new TypeError("`transform` must return `data` as an array.");
  return { rows: data, meta: { ...page.meta, ...meta }, originals };
}

/** Applies the author's formats, links and templates to a plain view. */
export async function customise(host: G1Formhandler, view: View): Promise<View> {
  for (const piece of PIECES) {
    const selector = host[`${piece}Target`];
    if (selector && selectNear(host, selector).length === 0) {
      throw new Error(`\`${piece}-target\` is \`${selector}\`, which matches no element.`);
    }
  }
  const { rows: data, meta, args } = view;
  const places = data.map((row, index) => ({ row, index, data }));
  const makers = view.columns.map(cellMaker);
  const cells = view.cells.map((row, index) =>
    row.map((cell, at) => makers[at](cell, places[index])),
  );
  const drawRow = host.rowTemplate ? toFunction(host.rowTemplate) : undefined;
  const rows = drawRow && places.map((place) => drawRow(place));
  const pieces = PIECES.flatMap((piece) => {
    const template = piece !== "add" && host[piece] && host[`${piece}Template`];
    return template
      ? [[piece, toFunction(template)({ data, meta, args, options: host })] as const]
      : [];
  });

  const authored = cells.flat().filter(({ isAuthors }) => isAuthors);
  const all = [...authored.map(({ content }) => content), ...(rows ?? []), ...pieces.flat()];
  if (all.some(isMarkup)) await loadCleaner();
  const cards = host.table === "grid" ? await import("./cards.js") : undefined;
  for (const cell of authored) cell.content = toStable(cell.content);
  const shape = { span: view.columns.length, canEdit: !!host.edit && !view.page.query.by };
  return {
    ...view,
    cells,
    cards,
    icons: cards?.iconsFor(host, places),
    customRows: rows?.map((row, index) => (cards ? toStable(row) : toTableRows(row, index, shape))),
    pieces: Object.fromEntries(
      pieces.map(([piece, value]) => [piece, toPiece(host, piece, value)]),
    ),
    custom: hooks,
  };
}

/** Content that Lit can draw more than once, which a fragment is not. */
function toStable(value: unknown): unknown {
  if (isTemplateResult(value)) return value;
  const node = toContentNow(value)!;
  if (!(node instanceof DocumentFragment)) return node;
  const holder = document.createElement("span");
  holder.append(node);
  return holder;
}

const lastPieces = new WeakMap<G1Formhandler, Map<Piece, [value: unknown, content: unknown]>>();

/** The same HTML text keeps its nodes, so that a field in it keeps its focus and its text. */
function toPiece(host: G1Formhandler, piece: Piece, value: unknown): unknown {
  const last = lastPieces.get(host) ?? new Map();
  lastPieces.set(host, last);
  if (!last.has(piece) || last.get(piece)[0] !== value) last.set(piece, [value, toStable(value)]);
  return last.get(piece)[1];
}

/** Draws the pieces that have a target, and what the author's rows need. Call it after each update. */
function finish(tools: Tools, moved: Partial<Record<Piece, unknown>>): void {
  tools.adopt(contentStyles);
  drawPortals(tools, moved);
  drawEditButtons(tools);
  // The grid is one stop for Tab, so the author's controls are stops only in its current cell.
  const controls = tools
    .find("table.grid")
    ?.querySelectorAll<HTMLElement>(`td[data-stop] ${CONTROLS}`);
  for (const control of controls ?? []) control.tabIndex = -1;
}

/** A named field in a control's template sets that key in the URL. */
function onChange(target: EventTarget, tools: Tools): void {
  const field = target as HTMLInputElement;
  if (!field.name || field.closest(".editor, .panel, [data-index]")) return;
  const isOff = field.type === "checkbox" && !field.checked;
  tools.write({ [field.name]: isOff ? null : field.value || null });
}

const contentStyles = css`
  [data-action] {
    cursor: pointer;
  }

  button[data-action]:not([class]) {
    min-block-size: 24px;
    padding: 0 0.55em;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: none;
    color: var(--_muted);

    &:is(:hover, :focus-visible) {
      border-color: var(--_rule);
      color: inherit;
    }
  }

  [data-action][aria-busy] {
    opacity: 0.5;
    cursor: progress;
  }

  td :is(svg, img) {
    vertical-align: middle;
  }
`;
