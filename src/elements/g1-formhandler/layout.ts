import { html, nothing, type TemplateResult } from "lit";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/table.js";
import type { Row } from "../../data/table/values.js";
import { Job } from "../shared/controllers/job.js";
import type { FixableError, Status } from "../shared/controllers/status.js";
import { renderError, renderLoading, renderStates, renderWarning } from "../shared/states.js";
import type { TableContext } from "./controls/context.js";
import {
  handleLinks,
  renderAdd,
  renderCount,
  renderExport,
  renderPage,
  renderSize,
  SearchBox,
} from "./controls/controls.js";
import type { Editor } from "./editor/editor.js";
import { GridFocus } from "./grid/focus.js";
import { Pins, renderGrid } from "./grid/grid.js";
import type { Menus } from "./menus/menus.js";
import type { PieceName } from "./page/options.js";
import { isIgnored, type PageView } from "./page/view.js";
import type { CustomView } from "./templates/customise.js";

export type BuiltView = PageView & Partial<CustomView>;

/**
 * Connects the table's pieces, and puts them around the rows or where the author wants them. The
 * chips, the menus and the editor load on first use.
 */
export class TableLayout {
  readonly #focus: GridFocus;
  readonly #pins: Pins;
  readonly #search: SearchBox;
  readonly #chips: Job<typeof import("./controls/filters.js")>;
  #editor?: Editor;
  #menus?: Menus;
  /** What was drawn last. */
  #view?: BuiltView;
  /** The pieces that are drawn outside the element. */
  #moved: Partial<Record<PieceName, unknown>> = {};
  #scrolledFor?: string;
  // The code for templates and cards stays once loaded, to clear up after options that are removed.
  #custom: BuiltView["custom"];
  #cards: BuiltView["cards"];

  constructor(
    private readonly table: TableContext,
    private readonly status: Status,
  ) {
    this.#focus = new GridFocus(table);
    this.#chips = new Job(status);
    this.#pins = new Pins(table);
    status.add(table.notices);
    status.add((this.#search = new SearchBox(table)));
  }

  /** Handles the links, and the author's actions and fields, in one of the table's roots. */
  readonly listen = (root: ShadowRoot): void => {
    const { table } = this;
    const remove = (row: Row) => this.#withEditor((editor) => editor.remove(row));
    handleLinks(root, table);
    root.addEventListener("change", (event) => this.#view?.custom?.onChange(event, table));
    root.addEventListener("click", (event) => {
      const action = (event.target as Element).closest<HTMLElement>("[data-action]");
      if (!action) return;
      event.preventDefault();
      this.#view?.custom?.runAction(action, table, this.#view.rows, remove);
    });
  };

  /** @param unused Warnings for the options that have no effect. */
  render(current: BuiltView | undefined, unused: readonly string[]): TemplateResult {
    const { table } = this;
    const { host, source, notices } = table;
    const { progress, warnings } = source.dataSource;
    const { params } = source.state;
    const isNarrowed = Object.keys(params).some((key) => !/^_(q|sort|offset|limit)$/.test(key));
    const needsChips = !!(this.#chips.value || isNarrowed || current?.hidden.length);
    const chips = this.#chips.run([needsChips], () =>
      needsChips ? import("./controls/filters.js") : undefined,
    );
    const { error } = this.status;
    const loading = this.status.loading && !this.#search.pending;
    this.#moved = {};
    // When rows fail to load, the controls and a row in edit stay, so that nothing is lost.
    const view =
      current ??
      (this.#view && (error || loading || this.#editor?.draft) && withoutRows(this.#view));
    if (!view) {
      const states = renderStates({ error, loading, progress });
      return html`${error ? this.#renderError(error) : states}${notices.render()}`;
    }

    this.#view = view;
    const piece = (name: PieceName, render: () => unknown, isOn = true) => {
      const content = host[name] && isOn ? (view.pieces?.[name] ?? render()) : nothing;
      if (!host[`${name}Target`]) return content;
      this.#moved[name] = content;
      return nothing;
    };
    const bar = (name: string, start: unknown[], end: unknown[]) =>
      [...start, ...end].every((content) => content === nothing)
        ? nothing
        : html`<div part=${name} class="bar ${name}">
            ${start}
            <div class="end">${end}</div>
          </div>`;
    const open = this.#menus?.open;
    const grid = {
      label: host.getAttribute("aria-label") ?? strings.table,
      isBlocked: !current,
      openColumn: open?.column,
      toggleMenu: this.#toggleMenu,
      edit: this.#edit,
      draft: this.#editor?.placeIn(view),
    };

    const search = piece("search", () => this.#search.render(params._q, isIgnored(view, "_q")));
    const filters = piece("filters", () => chips?.renderFilters(view, table) ?? nothing);
    const add = piece("add", () => renderAdd(() => this.#edit()), !view.page.query.by);
    const isExporting = !!open && open.column === undefined;
    const exports = piece("export", () => renderExport(isExporting, this.#toggleMenu), !!current);
    const rows = piece(
      "table",
      () => view.cards?.renderCards(view, grid, table) ?? renderGrid(view, grid, this.#focus),
    );
    const count = piece("count", () => renderCount(view), !!current);
    const size = piece("size", () => renderSize(view, table), !!current);
    const page = piece("page", () => renderPage(view, table), !!current);
    return html`
      ${bar("toolbar", [search, filters], [add, exports])}
      ${error ? this.#renderError(error) : loading ? renderLoading(progress, true) : nothing}
      ${rows} ${notices.render()} ${bar("footer", [count], [size, page])}
      ${[...warnings, ...(current ? [...serverWarnings(view), ...unused] : [])].map(renderWarning)}
      ${this.#menus?.render(view)} ${this.#editor?.question.render()}
    `;
  }

  /** Draws the moved pieces, and restores the focus, pins and scroll. Call this from `updated`. */
  finish(): void {
    const { table, listen } = this;
    if (!this.#view) return;
    const { custom, cards, page, columns } = this.#view;
    const link = { moved: this.#moved, listen, edit: this.#edit };
    (this.#custom = custom ?? this.#custom)?.finish(table, this.#view, link);
    (this.#cards = cards ?? this.#cards)?.placeIcons(table);
    this.#focus.restore();
    this.#pins.watch(columns[0]?.pin);
    // Other rows start at the top. The same rows, fetched again or edited, stay where they are.
    const { filters, search, sort } = page.query;
    const place = JSON.stringify([filters, search, sort, page.meta.offset]);
    if (this.#scrolledFor && place !== this.#scrolledFor)
      table.find(".scroller")?.scrollTo({ top: 0 });
    this.#scrolledFor = place;
  }

  readonly #edit = (row?: Row): void => this.#withEditor((editor) => editor.start(row));

  #withEditor(use: (editor: Editor) => unknown): void {
    this.table.notices.run(async () => {
      const { Editor } = await import("./editor/editor.js");
      use((this.#editor ??= new Editor(this.table, () => this.#view!)));
    });
  }

  readonly #toggleMenu = (anchor: HTMLElement, column?: string): void =>
    this.table.notices.run(async () => {
      const { Menus } = await import("./menus/menus.js");
      (this.#menus ??= new Menus(this.table)).toggle(anchor, column);
    });

  #renderError(error: FixableError): TemplateResult {
    const { host } = this.table;
    const mayPass = !error.fix && ("status" in error || error.cause instanceof TypeError);
    return html`<div class="trouble">
      ${renderError(error)}
      ${mayPass ? html`<button part="button" class="button" @click=${() => host.refresh()}>${strings.retry}</button>` : nothing}
    </div>`;
  }
}

const withoutRows = (view: BuiltView): BuiltView => ({
  ...view,
  rows: [],
  cells: [],
  pieces: undefined,
});

/** The table must not look searched or sorted when the server did neither. */
function serverWarnings(view: PageView): string[] {
  const { search, sort } = view.page.query;
  const isUnsorted = sort.length > 0 && isIgnored(view, "_sort");
  return [
    search && isIgnored(view, "_q") ? fill(strings.cannotSearch, { text: search }) : "",
    isUnsorted ? fill(strings.ignoredKeys, { keys: "`_sort`" }) : "",
  ].filter(Boolean);
}
