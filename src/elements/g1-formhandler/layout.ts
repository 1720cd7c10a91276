import { html, nothing, type TemplateResult } from "lit";
import { Job } from "../../controllers/job.js";
import type { FixableError, Host, Status } from "../../controllers/status.js";
import type { WriteUrl } from "../../controllers/url/url-state.js";
import { fill } from "../../core/strings/common.js";
import { strings } from "../../core/strings/table.js";
import type { Row } from "../../core/table/values.js";
import { renderError, renderLoading, renderStates, renderWarning } from "../shared/states.js";
import type { BuiltView } from "./build-view.js";
import {
  renderAdd,
  renderCount,
  renderExport,
  renderPage,
  renderSize,
} from "./controls/controls.js";
import { Search } from "./controls/search.js";
import type { Editor } from "./editor/editor.js";
import type { EditOptions } from "./editor/writes.js";
import { GridFocus } from "./grid/focus.js";
import { renderGrid } from "./grid/grid.js";
import { Pins } from "./grid/pins.js";
import { handleLinks } from "./links.js";
import type { ExportOptions } from "./menus/export-menu.js";
import type { Menus } from "./menus/menus.js";
import { Notices } from "./notices.js";
import type { Piece, PieceOptions } from "./options.js";
import type { PageSource } from "./page-source.js";
import { isIgnored, type PageView } from "./page-view.js";
import { Roots } from "./roots.js";
import type { ActionOptions } from "./templates/actions.js";

type Options = PieceOptions & EditOptions & ExportOptions & ActionOptions & { refresh(): unknown };

/**
 * Connects the table's pieces, and puts them around the rows or where the author wants them. The
 * chips, the menus and the editor load on first use.
 */
export class Layout {
  readonly roots: Roots;
  readonly notices: Notices;
  readonly #focus: GridFocus;
  readonly #pins: Pins;
  readonly #search: Search;
  readonly #chips: Job<typeof import("./controls/filters.js")>;
  #editor?: Editor;
  #menus?: Menus;
  /** What was drawn last. */
  #view?: BuiltView;
  /** The pieces that are drawn outside the element. */
  #moved: Partial<Record<Piece, unknown>> = {};
  #scrolledFor?: string;
  // Once loaded, these also clear up after options that are taken away again.
  #custom: BuiltView["custom"];
  #cards: BuiltView["cards"];

  constructor(
    private readonly host: Host & Options,
    private readonly source: PageSource,
    private readonly status: Status,
  ) {
    this.roots = new Roots(host);
    this.#focus = new GridFocus(this.roots);
    this.#chips = new Job(status);
    this.#pins = new Pins(this.roots);
    status.add((this.notices = new Notices(host)));
    status.add((this.#search = new Search(host, this.#write)));
  }

  /** Handles the links, and the author's actions and fields, in one of the table's roots. */
  readonly listen = (root: ShadowRoot): void => {
    const { host, notices } = this;
    const remove = (row: Row) => this.#withEditor((editor) => editor.remove(row));
    handleLinks(root, this.source.state, this.#write);
    root.addEventListener("change", ({ target }) =>
      this.#view?.custom?.onChange(target!, this.#write),
    );
    root.addEventListener("click", (event) => {
      const action = (event.target as Element).closest<HTMLElement>("[data-action]");
      if (!action) return;
      event.preventDefault();
      this.#view?.custom?.runAction(action, { host, rows: this.#view.rows, notices, remove });
    });
  };

  /** @param unused Warnings for the options that have no effect. */
  render(current: BuiltView | undefined, unused: readonly string[]): TemplateResult {
    const { host, source, roots, notices } = this;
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
      const states = renderStates({ error, loading, progress: source.progress });
      return html`${error ? this.#renderError(error) : states}${notices.render()}`;
    }

    this.#view = view;
    const piece = (name: Piece, render: () => unknown, isOn = true) => {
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
    const write = this.#write;
    const undo: WriteUrl = (changes, options) => {
      write(changes, options);
      void roots.focus(".chip");
    };

    const search = piece("search", () => this.#search.render(params._q, isIgnored(view, "_q")));
    const filters = piece(
      "filters",
      () =>
        chips?.renderFilters(view, { host, scope: source.scope, params, write: undo }) ?? nothing,
    );
    const add = piece("add", () => renderAdd(() => this.#edit()), !view.page.query.by);
    const isExporting = !!open && open.column === undefined;
    const exports = piece("export", () => renderExport(isExporting, this.#toggleMenu), !!current);
    const table = piece(
      "table",
      () => view.cards?.renderCards(view, grid, roots) ?? renderGrid(view, grid, this.#focus),
    );
    const count = piece("count", () => renderCount(view), !!current);
    const size = piece("size", () => renderSize(view, source.sizes, write), !!current);
    const page = piece(
      "page",
      () => renderPage(view, write, () => host.requestUpdate()),
      !!current,
    );
    return html`
      ${bar("toolbar", [search, filters], [add, exports])}
      ${error ? this.#renderError(error) : loading ? renderLoading(source.progress, true) : nothing}
      ${table} ${notices.render()} ${bar("footer", [count], [size, page])}
      ${[...source.warnings, ...(current ? [...serverWarnings(view), ...unused] : [])].map(renderWarning)}
      ${this.#menus?.render(view, params, write)} ${this.#editor?.question.render()}
    `;
  }

  /** Draws the moved pieces, and restores the focus, pins and scroll. Call this from `updated`. */
  finish(): void {
    const { host, roots, listen } = this;
    if (!this.#view) return;
    const { custom, cards, page, columns } = this.#view;
    const portals = { host, roots, moved: this.#moved, listen };
    (this.#custom = custom ?? this.#custom)?.finish(this.#view, portals, this.#edit);
    (this.#cards = cards ?? this.#cards)?.placeIcons(roots);
    this.#focus.restore();
    this.#pins.watch(columns[0]?.pin);
    // Other rows start at the top. The same rows, fetched again or edited, stay where they are.
    const { filters, search, sort } = page.query;
    const place = JSON.stringify([filters, search, sort, page.meta.offset]);
    if (this.#scrolledFor && place !== this.#scrolledFor)
      roots.find(".scroller")?.scrollTo({ top: 0 });
    this.#scrolledFor = place;
  }

  /** Changes the table's keys in the URL, as something that the person did. */
  readonly #write: WriteUrl = (changes, options) =>
    this.source.state.write(changes, { trigger: this.host, ...options });

  readonly #edit = (row?: Row): void => this.#withEditor((editor) => editor.start(row));

  #withEditor(use: (editor: Editor) => unknown): void {
    const { host, source, roots, notices } = this;
    notices.run(async () => {
      const { Editor } = await import("./editor/editor.js");
      use((this.#editor ??= new Editor(host, source, roots, notices, () => this.#view!)));
    });
  }

  readonly #toggleMenu = (anchor: HTMLElement, column?: string): void =>
    this.notices.run(async () => {
      const { Menus } = await import("./menus/menus.js");
      (this.#menus ??= new Menus(this.host, this.roots, this.notices)).toggle(anchor, column);
    });

  #renderError(error: FixableError): TemplateResult {
    const { host } = this;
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
