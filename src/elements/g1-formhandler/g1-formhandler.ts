import type { TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Formatter } from "../../data/format/formatter.js";
import type { Row } from "../../data/table/values.js";
import type { SearchList } from "../../data/url/search.js";
import { flag, json, list, numeric, unlessFalse } from "../shared/controllers/attributes.js";
import { DataAttributes } from "../shared/controllers/data-attributes.js";
import { emit } from "../shared/controllers/events.js";
import { byValue, Job } from "../shared/controllers/job.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { DataElement } from "../shared/data-element.js";
import { formatterFor } from "../shared/dom/language.js";
import { measureForPaper, Printing, printStyles } from "../shared/print.js";
import { stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { TableContext } from "./controls/context.js";
import { controlStyles } from "./controls/styles.js";
import { gridStyles } from "./grid/styles.js";
import { type BuiltView, TableLayout } from "./layout.js";
import type { TableColumn } from "./page/columns.js";
import {
  type FormhandlerActions,
  type FormhandlerColumn,
  type FormhandlerRow,
  type FormhandlerSave,
  type FormhandlerTemplate,
  PAGE_SIZES,
  type PageVariables,
  PIECES,
  type TableHost,
  type Transformed,
} from "./page/options.js";
import type { SourcedPage } from "./page/request.js";
import { PageSource } from "./page/source.js";
import { plainView } from "./page/view.js";

/** What `transform` and the templates of controls are given. */
export interface FormhandlerPage extends PageVariables {
  /** The element, whose properties are the options. */
  options: G1Formhandler;
}

export type FormhandlerLoad = Omit<FormhandlerPage, "data"> & { formdata: Row[] };

export interface G1FormhandlerEvents {
  load: CustomEvent<FormhandlerLoad> & FormhandlerLoad;
  editmode: CustomEvent<{ action: "add" | "edit"; row?: Row }>;
  save: CustomEvent<FormhandlerSave>;
  urlfilter: UrlFilterEvent;
}

type PieceTemplate = FormhandlerTemplate<FormhandlerPage>;

const tableKind = (text: string | null) => (text === "grid" ? text : text !== "false");

/**
 * A table whose filters, sort, page, hidden columns and search are in the URL. It shows local rows
 * or a FormHandler endpoint, and can edit either.
 *
 * @tag g1-formhandler
 * @fires {CustomEvent} load - New rows were drawn. `detail` is `{ formdata, meta, args, options }`. It does not bubble.
 * @fires {CustomEvent} editmode - The person began to edit or add a row. `detail` is `{ action, row }`.
 * @fires {CustomEvent} save - An edit, add or delete was confirmed. `detail` is `{ action, row, changes, data }`.
 * @fires {UrlFilterEvent} urlfilter - The person changed the table's state. `detail` is `{ url }`.
 * @fires {G1ErrorEvent} error - Loading, drawing, a write, an export or an action failed. It does not bubble.
 * @csspart toolbar - The line of controls over the table.
 * @csspart search - The search box.
 * @csspart filters - The group of chips.
 * @csspart chip - Each active filter, grouping and hidden column.
 * @csspart button - Each button.
 * @csspart add - The Add button.
 * @csspart export - The Export button.
 * @csspart table - The table, or the list of cards.
 * @csspart header - Each column's header.
 * @csspart row - Each row.
 * @csspart cell - Each cell.
 * @csspart card - Each card.
 * @csspart edit - Each row's Edit button.
 * @csspart editor - The row or card in edit.
 * @csspart input - Each field of the editor.
 * @csspart save - The editor's Save button.
 * @csspart cancel - The editor's Cancel button.
 * @csspart panel - A column's menu, and the export menu.
 * @csspart dialog - The question before a delete or a discard.
 * @csspart notification - The message from `notify`, a write or an action.
 * @csspart footer - The line of controls under the table.
 * @csspart count - The number of rows.
 * @csspart size - The choice of page size.
 * @csspart page - The buttons that turn the page.
 */
export class G1Formhandler extends DataAttributes(DataElement)<G1FormhandlerEvents> {
  static override styles = [theme, stateStyles, printStyles, controlStyles, gridStyles];

  /** The columns to show: names, or objects with settings. `"*"` stands for the rest. Default: all. */
  @property({ converter: list }) columns?: string | readonly (string | FormhandlerColumn)[];

  /** `src` is a FormHandler endpoint. Without it, `FH-Data-*` headers in the answer say so. */
  @property({ converter: flag }) override remote = false;

  /** Reads and writes `name:key` in the URL. Plain keys apply to every table. Default: the scope's. */
  @property() namespace?: string;

  /** Where the state is: `#`, `pushState` or `none`. Default: the scope's, else `#`. */
  @property() target?: string;

  /** `false` is the same as `target="none"`. */
  @property({ converter: unlessFalse }) onhashchange = true;

  /** `true`, `"grid"` for cards, or `false` for the controls alone. */
  @property({ converter: tableKind }) table: boolean | "grid" = true;

  /** Each card's picture: an image's address, the classes of an icon font, or a function of the row. */
  @property() icon?: FormhandlerTemplate<FormhandlerRow>;

  /** Shows how many rows there are. On by default. */
  @property({ converter: unlessFalse }) count = true;

  /** Shows the buttons that turn the page. On by default. */
  @property({ converter: unlessFalse }) page = true;

  /** Shows the choice of page size. On by default. */
  @property({ converter: unlessFalse }) size = true;

  /** Shows the Export button. On by default. */
  @property({ converter: unlessFalse }) export = true;

  /** Shows active filters and hidden columns as chips. On by default. */
  @property({ converter: unlessFalse }) filters = true;

  /** Shows the search box, unless the server cannot search. On by default. */
  @property({ converter: unlessFalse }) search = true;

  /** Rows on a page, unless the URL has a `_limit`. Default 100. */
  @property({ attribute: "page-size", converter: numeric }) pageSize?: number = 100;

  /** The page sizes on offer. Default 10, 20, 50, 100, 500 and 1000. */
  @property({ attribute: "size-values", converter: list })
  sizeValues?: string | readonly number[] = [...PAGE_SIZES];

  /** Labels by format. Default: `xlsx`, `csv`, `json` and `html`. JSON in the attribute. */
  @property({ attribute: "export-formats", converter: json })
  exportFormats?: string | Record<string, string>;

  /** Lets the person edit rows. With `{ done(row) }`, that is called after each save. */
  @property({ converter: flag }) edit: boolean | { done?(row: Row): void } = false;

  /** Lets the person add rows. With `{ done(row) }`, that is called after each save. */
  @property({ converter: flag }) add: boolean | { done?(row: Row): void } = false;

  /** The column or columns that identify a row. Default: `id`, in any letter case. In Vue and React, write `data-key`. */
  @property({ converter: list }) key?: string | readonly string[];

  /** Functions by name, or a list of such objects. A click on `data-action="name"` runs one. */
  @property({ attribute: false }) actions?: FormhandlerActions | readonly FormhandlerActions[];

  /** Changes each page's `data` and `meta` before they are drawn. */
  @property({ attribute: false })
  transform?: (page: FormhandlerPage) => Transformed | Promise<Transformed>;

  /** Draws each row, or each card's content. */
  @property({ attribute: "row-template" }) rowTemplate?: FormhandlerTemplate<FormhandlerRow>;

  /** Draws the table. */
  @property({ attribute: "table-template" }) tableTemplate?: PieceTemplate;

  /** Draws the count. */
  @property({ attribute: "count-template" }) countTemplate?: PieceTemplate;

  /** Draws the page buttons. */
  @property({ attribute: "page-template" }) pageTemplate?: PieceTemplate;

  /** Draws the choice of page size. */
  @property({ attribute: "size-template" }) sizeTemplate?: PieceTemplate;

  /** Draws the Export button. */
  @property({ attribute: "export-template" }) exportTemplate?: PieceTemplate;

  /** Draws the chips. */
  @property({ attribute: "filters-template" }) filtersTemplate?: PieceTemplate;

  /** Draws the search box. */
  @property({ attribute: "search-template" }) searchTemplate?: PieceTemplate;

  /** A selector for the element to draw the table in. */
  @property({ attribute: "table-target" }) tableTarget?: string;

  /** A selector for the element to draw the count in. */
  @property({ attribute: "count-target" }) countTarget?: string;

  /** A selector for the element to draw the page buttons in. */
  @property({ attribute: "page-target" }) pageTarget?: string;

  /** A selector for the element to draw the choice of page size in. */
  @property({ attribute: "size-target" }) sizeTarget?: string;

  /** A selector for the element to draw the Export button in. */
  @property({ attribute: "export-target" }) exportTarget?: string;

  /** A selector for the element to draw the chips in. */
  @property({ attribute: "filters-target" }) filtersTarget?: string;

  /** A selector for the element to draw the search box in. */
  @property({ attribute: "search-target" }) searchTarget?: string;

  /** A selector for the element to draw the Add button in. */
  @property({ attribute: "add-target" }) addTarget?: string;

  readonly #pages: PageSource = new PageSource(this, this.status, this.source);
  readonly #view = new Job<BuiltView>(this.status);
  readonly #optionCheck = new Job<typeof import("./unused-options.js")>(this.status);
  readonly #table: TableContext = new TableContext(this, this.#pages);
  readonly #layout: TableLayout = new TableLayout(this.#table, this.status);
  #announced?: BuiltView["page"];

  constructor() {
    super();
    new Printing(this, { before: () => measureForPaper(this.#table.find("table.grid")) });
  }

  /** Shows a message for a few seconds. */
  notify(message: string): void {
    this.#table.notices.show(message);
  }

  /** Fetches the rows of `src` again. A row in edit is kept. */
  refresh(): Promise<void> {
    this.#pages.refresh();
    return this.settled;
  }

  protected override firstUpdated(): void {
    this.#layout.listen(this.shadowRoot!);
  }

  protected override willUpdate(): void {
    const page = this.#pages.read();
    const { params } = this.#pages.state;
    const format = formatterFor(this);
    const custom = customOptions(this);
    // The author's functions are given all the keys, and a plain table needs only one more.
    const keys = custom.some(Boolean) ? params : params._c;
    this.#view.run(
      [page, format, byValue([this.columns, this.icon, !!this.edit, custom, keys])],
      () => page && buildView(this, page, params, format),
    );
    // The check of the options loads only if one is set that could be without effect.
    const { icon, readOptions, fetchOptions, src, remote, table, size, onhashchange } = this;
    const hasSettings = this.#view.value?.all.some((column) => column.format || column.editable);
    const isSourceUnused = !src && (remote || readOptions || fetchOptions);
    const isAnyOff = ![table, size, this.export, onhashchange].every(Boolean);
    const mayBeUnused = [...custom, icon, hasSettings, isSourceUnused, isAnyOff].some(Boolean);
    this.#optionCheck.run([mayBeUnused], () =>
      mayBeUnused ? import("./unused-options.js") : undefined,
    );
  }

  protected override render(): TemplateResult {
    const view = this.status.error ? undefined : this.#view.value;
    const unused = view && this.#optionCheck.value?.unusedOptions(this, view);
    return this.#layout.render(view, unused ?? []);
  }

  protected override updated(): void {
    this.#layout.finish();
    const view = this.#view.value;
    if (!view || view.page === this.#announced || this.status.error) return;
    this.#announced = view.page;
    const detail = { formdata: view.rows, meta: view.meta, args: view.args, options: this };
    emit(this, "load", detail, detail);
  }
}

/** The options that shape a view, other than `columns`. */
function customOptions(host: TableHost): unknown[] {
  const templates = PIECES.map((piece) => piece !== "add" && host[`${piece}Template`]);
  const targets = PIECES.map((piece) => host[`${piece}Target`]);
  return [host.transform, host.rowTemplate, host.table === "grid", ...templates, ...targets];
}

const isCustom = ({ template, link, format }: TableColumn): boolean =>
  !!template || (!!link && link !== true) || (!!format && typeof format !== "object");

/** A plain table is ready at once. The code for the author's functions loads when it is needed. */
function buildView(
  host: TableHost,
  page: SourcedPage,
  args: SearchList,
  format: Formatter,
): BuiltView | Promise<BuiltView> {
  const from = { page, args, format };
  const view = host.transform ? undefined : plainView(host, from);
  if (view && !view.all.some(isCustom) && !customOptions(host).some(Boolean)) return view;
  return import("./templates/customise.js").then(async ({ customise, transformed }) =>
    customise(host, view ?? plainView(host, from, await transformed(host, page, args))),
  );
}
