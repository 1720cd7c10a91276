// All that the author's functions, templates and targets need. A plain table never loads it.
import { css } from "lit";
import { isTemplateResult } from "lit/directive-helpers.js";
import { selectNear } from "../../../controllers/url/target.js";
import type { WriteUrl } from "../../../controllers/url/url-state.js";
import type { Row } from "../../../core/table/values.js";
import type { SearchList } from "../../../core/url/search.js";
import { isMarkup, loadCleaner, toContentNow } from "../../../views/markup.js";
import { adoptStyles } from "../../shared/adopt-styles.js";
import { CONTROLS } from "../grid/focus.js";
import { type Piece, PIECES, type TemplateOptions } from "../options.js";
import type { SourcedPage } from "../page-request.js";
import type { PageView } from "../page-view.js";
import { runAction } from "./actions.js";
import { cellMaker, groupCellMaker, iconsFor, toFunction } from "./cells.js";
import { drawPortals, type PortalOptions } from "./portals.js";
import { drawEditButtons, toTableRows } from "./rows.js";

/** A view with the author's content, and the code that the table needs while it shows one. */
export interface CustomView extends PageView {
  /** Draws the rows as cards. */
  cards?: typeof import("../grid/cards.js");
  custom: typeof hooks;
}

const hooks = { finish, onChange, runAction };

/** `transform` gets copies of the rows, so that it can change them and leave the data as it was. */
export async function transformed(host: TemplateOptions, page: SourcedPage, args: SearchList) {
  const originals = new Map(page.rows.map((row): [Row, Row] => [{ ...row }, row]));
  const given = { data: [...originals.keys()], meta: { ...page.meta }, args, options: host };
  const { data = given.data, meta = given.meta } = (await host.transform!(given as never)) ?? {};
  if (!Array.isArray(data)) throw new TypeError("`transform` must return `data` as an array.");
  return { rows: data, meta: { ...page.meta, ...meta }, originals };
}

/** Applies the author's formats, links and templates to a plain view. */
export async function customise(
  host: Element & TemplateOptions,
  view: PageView,
): Promise<CustomView> {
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

/** Content that Lit can draw more than once, which a fragment is not. */
function toStable(value: unknown): unknown {
  if (isTemplateResult(value)) return value;
  const node = toContentNow(value)!;
  if (!(node instanceof DocumentFragment)) return node;
  const holder = document.createElement("span");
  holder.append(node);
  return holder;
}

const lastPieces = new WeakMap<Element, Map<Piece, [value: unknown, content: unknown]>>();

/** The same HTML text keeps its nodes, so that a field in it keeps its focus and its text. */
function toPiece(host: Element, piece: Piece, value: unknown): unknown {
  const last = lastPieces.get(host) ?? new Map();
  lastPieces.set(host, last);
  if (!last.has(piece) || last.get(piece)[0] !== value) last.set(piece, [value, toStable(value)]);
  return last.get(piece)[1];
}

/** Draws the pieces that have a target, and what the author's rows need. Call it after each update. */
function finish(
  view: PageView & { cards?: unknown },
  portals: PortalOptions,
  edit: (row: Row) => void,
): void {
  const { roots } = portals;
  adoptStyles(roots.host.shadowRoot!, contentStyles);
  drawPortals(portals);
  if (!view.cards) drawEditButtons(view, edit);
  // The grid is one stop for Tab, so the author's controls are stops only in its current cell.
  const controls = roots
    .find("table.grid")
    ?.querySelectorAll<HTMLElement>(`td[data-stop] ${CONTROLS}`);
  for (const control of controls ?? []) control.tabIndex = -1;
}

/** A named field in a control's template sets that key in the URL. */
function onChange(target: EventTarget, write: WriteUrl): void {
  const field = target as HTMLInputElement;
  if (!field.name || field.closest(".editor, .panel, [data-index]")) return;
  const isOff = field.type === "checkbox" && !field.checked;
  write({ [field.name]: isOff ? null : field.value || null });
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
