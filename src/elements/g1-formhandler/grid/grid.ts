// The rows as a `<table>`, with its headers and pinned columns.
import { html, nothing, type ReactiveController, type TemplateResult } from "lit";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/table.js";
import type { Row } from "../../../data/table/values.js";
import { CHEVRON_DOWN, FUNNEL, icon } from "../../shared/icon.js";
import { renderEmpty } from "../../shared/states.js";
import type { TableContext } from "../controls/context.js";
import type { TableColumn } from "../page/columns.js";
import type { Cell, PageView } from "../page/view.js";
import type { GridFocus } from "./focus.js";

export const ARROW_UP = "M8 13V3M4.5 6.5 8 3l3.5 3.5";
export const ARROW_DOWN = "M8 3v10m-3.5-3.5L8 13l3.5-3.5";
const PENCIL = "m2.75 13.25.5-3L11 2.5 13.5 5l-7.75 7.75ZM9.5 4 12 6.5";

export const classOf = ({ type, pin }: TableColumn): string => (pin ? `${type} pinned` : type);

/** Text this short always fits. Not clipping its cell makes a page of rows much quicker to paint. */
const fit = ({ content }: Cell): string =>
  typeof content === "string" && content.length <= 22 ? " short" : "";

export interface GridOptions {
  label: string;
  /** There are no rows because they are loading or failed to, and not for lack of any. */
  isBlocked: boolean;
  /** The column whose menu is open. */
  openColumn?: string;
  toggleMenu(anchor: HTMLElement, column: string): void;
  edit(row: Row): void;
  /** The row in edit. An `index` of −1 puts it above the others. */
  draft?: { index: number; render(asCard: boolean): TemplateResult };
}

export function renderGrid(view: PageView, options: GridOptions, focus: GridFocus): TemplateResult {
  const { columns, rows, cells, meta, customRows, canEdit } = view;
  const { label, isBlocked, draft, edit } = options;
  const classes = columns.map(classOf);
  const renderRow = (row: Cell[], index: number) =>
    html`<tr part="row" data-index=${index} aria-rowindex=${meta.offset + index + 2}>
      ${row.map(
        (cell, at) =>
          // prettier-ignore
          html`<td part="cell" class=${classes[at] + fit(cell)} tabindex="-1" data-stop>${renderCell(cell, -1)}</td>`,
      )}${canEdit ? html`<td class="row-end">${renderEditButton(view, index, edit, true)}</td>` : nothing}
    </tr>`;

  return html`<div class="frame">
    <div class="scroller" @pointerover=${showCutText}>
      <table
        part="table"
        class="grid"
        role="grid"
        aria-label=${label}
        aria-rowcount=${meta.count === undefined ? -1 : meta.count + 1}
        @focusin=${focus.onFocus}
        @keydown=${focus.onKeydown}
      >
        <thead>
          <tr aria-rowindex="1">
            ${columns.map((column) => renderHeader(view, column, options))}
            ${canEdit ? html`<th class="row-end" scope="col"><span class="visually-hidden">${strings.edit}</span></th>` : nothing}
          </tr>
        </thead>
        <tbody>
          ${draft?.index === -1 ? draft.render(false) : nothing}
          ${cells.map((row, index) =>
            index === draft?.index
              ? draft.render(false)
              : (customRows?.[index] ?? renderRow(row, index)),
          )}
        </tbody>
      </table>
    </div>
    ${rows.length === 0 && !isBlocked ? renderNoRows(view) : nothing}
  </div>`;
}

export function renderNoRows(view: PageView): TemplateResult {
  const { filters, having, search } = view.page.query;
  return renderEmpty(filters.length || having.length || search ? strings.noRowsMatch : undefined);
}

function renderHeader(view: PageView, column: TableColumn, options: GridOptions): TemplateResult {
  const [first] = view.page.query.sort;
  const order = first?.direction > 0 ? "ascending" : "descending";
  return html`<th
    part="header"
    class=${classOf(column)}
    scope="col"
    aria-sort=${first?.column === column.name ? order : nothing}
  >
    ${renderTitle(view, column, options, true)}
  </th>`;
}

/** A column's title, as the button that opens its menu if there is anything to put in one. */
export function renderTitle(
  view: PageView,
  column: TableColumn,
  { openColumn, toggleMenu }: GridOptions,
  inGrid: boolean,
): TemplateResult {
  const { name, title, isData, sort, filters, hideable } = column;
  const { query } = view.page;
  const text = title
    ? html`<span>${title}</span>`
    : html`<span class="visually-hidden">${name}</span>`;
  const tabindex = inGrid ? -1 : nothing;
  if (!title || ((!isData || (sort === false && filters === false)) && hideable === false)) {
    return html`<span class="title" tabindex=${tabindex} ?data-stop=${inGrid}>${text}</span>`;
  }
  const direction = query.sort.find((key) => key.column === name)?.direction;
  const isFiltered = [...query.filters, ...query.having].some((one) => one.column === name);
  const open = ({ currentTarget }: Event) => toggleMenu(currentTarget as HTMLElement, name);
  return html`<button
    class="title ${direction || isFiltered ? "active" : ""}"
    tabindex=${tabindex}
    ?data-stop=${inGrid}
    aria-haspopup="dialog"
    aria-expanded=${openColumn === name}
    @click=${open}
  >
    ${text}${isFiltered ? icon(FUNNEL) : nothing}
    ${direction ? icon(direction > 0 ? ARROW_UP : ARROW_DOWN) : isFiltered ? nothing : icon(CHEVRON_DOWN)}
  </button>`;
}

export function renderCell({ content, link }: Cell, tabindex: number): unknown {
  if (!link) return content;
  // prettier-ignore
  return link[0] === "?"
    ? html`<a class="pick" href=${link} data-query=${link} tabindex=${tabindex}>${content}</a>`
    : html`<a href=${link} target="_blank" rel="noopener" tabindex=${tabindex}>${content}</a>`;
}

export function renderEditButton(
  { rows, meta }: PageView,
  index: number,
  edit: GridOptions["edit"],
  inGrid: boolean,
): TemplateResult {
  return html`<button
    part="button edit"
    class="button square quiet edit"
    tabindex=${inGrid ? -1 : nothing}
    ?data-stop=${inGrid}
    aria-label=${fill(strings.editRow, { number: meta.offset + index + 1 })}
    @click=${({ detail }: MouseEvent) => detail < 2 && edit(rows[index])}
  >
    ${icon(PENCIL)}
  </button>`;
}

/** Text that does not fit its cell is shown in full as a tooltip. */
function showCutText({ target }: Event): void {
  const cell = (target as Element).closest<HTMLElement>("td[data-stop]");
  if (cell) cell.title = cell.scrollWidth > cell.clientWidth ? cell.textContent!.trim() : "";
}

/** Sets each pinned column after the one before it, whose width only the browser knows. */
export class Pins implements ReactiveController {
  #observer?: ResizeObserver;

  constructor(private readonly table: TableContext) {
    table.host.addController(this);
  }

  /** Call this once the grid is drawn. Observing a header measures it before the next paint. */
  watch(hasPins?: boolean): void {
    this.#observer?.disconnect();
    if (!hasPins) return;
    this.#observer ??= new ResizeObserver(() => this.#place());
    for (const header of this.table.findAll(".grid th.pinned")) this.#observer.observe(header);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  #place(): void {
    const { table } = this;
    const starts = [0];
    for (const header of table.findAll(".grid th.pinned")) {
      starts.push(starts.at(-1)! + parseFloat(getComputedStyle(header).width));
    }
    // A cell that the keyboard reaches must not stay under the pinned ones.
    table.find("table.grid")?.parentElement!.style.setProperty("--_pinned", `${starts.at(-1)}px`);
    for (const cell of table.findAll<HTMLTableCellElement>(".grid .pinned")) {
      cell.style.setProperty("--_start", `${starts[cell.cellIndex]}px`);
    }
  }
}
