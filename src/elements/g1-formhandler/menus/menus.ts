// The table's menus, and what a column's menu offers: sort, filter, group and hide.
import { html, nothing, type TemplateResult } from "lit";
import { strings } from "../../../data/strings/table.js";
import type { SearchChanges } from "../../../data/url/search.js";
import { CHECK, icon } from "../../shared/icon.js";
import { Menu } from "../../shared/menu.js";
import type { TableContext } from "../controls/context.js";
import { ARROW_DOWN, ARROW_UP } from "../grid/grid.js";
import { hiding, type TableColumn } from "../page/columns.js";
import { groupingBy, ungrouping } from "../page/grouping.js";
import type { PageView } from "../page/view.js";
import { renderExportMenu } from "./export-menu.js";
import { filterStyles, type MenuOptions, renderFilter } from "./filter-form.js";

/** The one menu that is open: a column's, or with no `column` the export menu. */
export class Menus extends Menu<{ column?: string }> {
  constructor(private readonly table: TableContext) {
    super(table.host, filterStyles);
  }

  toggle(anchor: HTMLElement, column?: string): void {
    if (this.open?.anchor === anchor) return this.close();
    this.setOpen({ anchor, column });
    void this.table.focus(".panel :is(button, select, input)");
  }

  render(view: PageView): unknown {
    const { open, table, close } = this;
    const { params } = table.source.state;
    const column = view.columns.find(({ name }) => name === open?.column);
    if (!open?.anchor.isConnected || (open.column !== undefined && !column)) {
      this.open = undefined;
      return nothing;
    }
    const choose = (changes: SearchChanges) => {
      close();
      table.write(changes);
    };
    return this.renderPanel(
      column?.title ?? strings.export,
      column
        ? renderColumnMenu(column, { view, params, choose })
        : renderExportMenu(table, view, close),
    );
  }
}

const GROUPS = "M2.5 3.5h11M5.5 6.5h8M2.5 9.75h11M5.5 12.75h8";
const EYE_OFF =
  "M6.5 3.9A6.3 6.3 0 0 1 14.25 8a7.6 7.6 0 0 1-1.4 2M10.5 11.7A6.3 6.3 0 0 1 1.75 8a7.5 7.5 0 0 1 2.5-3M2.5 2.5l11 11";

function renderColumnMenu(column: TableColumn, menu: MenuOptions): TemplateResult {
  const { all, hidden, columns, page } = menu.view;
  const { isData, sort, filters, hideable } = column;
  const hide = () => menu.choose({ _c: hiding([...hidden, column], all) });
  const grouping = renderGrouping(column, menu);
  const hider =
    hideable !== false && !page.query.by
      ? html`<button class="item" ?disabled=${columns.length < 2} @click=${hide}>
          ${icon(EYE_OFF)}${strings.hideColumn}
        </button>`
      : undefined;
  return html`
    ${isData && sort !== false ? html`<div class="group">${renderSorts(column, menu)}</div>` : nothing}
    ${isData && filters !== false ? renderFilter(column, menu) : nothing}
    ${grouping || hider ? html`<div class="group">${grouping}${hider}</div>` : nothing}
  `;
}

/** An author's `transform` and templates for whole rows expect single rows, so they rule out grouping. */
function renderGrouping(
  { name, isData, sort, filters }: TableColumn,
  { view, params, choose }: MenuOptions,
) {
  const { by } = view.page.query;
  const isForRows = view.originals ?? view.customRows;
  if (by ? !by.includes(name) : !isData || isForRows || (sort === false && filters === false))
    return undefined;
  const onClick = () => choose((by ? ungrouping : groupingBy)(name, view, params));
  return html`<button class="item" aria-pressed=${!!by} @click=${onClick}>
    ${icon(GROUPS)}<span>${strings.groupByColumn}</span>${by ? icon(CHECK) : nothing}
  </button>`;
}

/** Choosing the sort that is on turns it off. With Shift, the sort is added to those that are on. */
function renderSorts({ name, sort }: TableColumn, { view, choose }: MenuOptions): TemplateResult[] {
  const labels =
    typeof sort === "object" ? sort : { "": strings.sortAscending, "-": strings.sortDescending };
  const keys = view.page.query.sort;
  const spell = ({ column, direction }: (typeof keys)[number]) =>
    (direction < 0 ? "-" : "") + column;
  const others = keys.filter(({ column }) => column !== name).map(spell);
  return Object.entries(labels).map(([sign, label]) => {
    const isOn = keys.map(spell).includes(sign + name);
    const onClick = ({ shiftKey }: MouseEvent) =>
      choose({ _sort: isOn ? others : [...(shiftKey ? others : []), sign + name] });
    return html`<button class="item" aria-pressed=${isOn} @click=${onClick}>
      ${icon(sign ? ARROW_DOWN : ARROW_UP)}<span>${label}</span>${isOn ? icon(CHECK) : nothing}
    </button>`;
  });
}
