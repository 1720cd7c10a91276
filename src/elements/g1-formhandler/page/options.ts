// The public types of the table's options and events.
import type { Row } from "../../../data/table/values.js";
import type { SearchList } from "../../../data/url/search.js";
import type { PageMeta } from "../../../query/model/engine.js";
import type { DataInputs } from "../../shared/controllers/data-source.js";
import type { Host } from "../../shared/controllers/status.js";

/** What `transform` and the templates of controls are given, apart from the element. */
export interface PageVariables {
  /** The rows of this page. */
  data: Row[];
  /** `offset`, `limit`, `count` if it is known, and a server's other `FH-Data-*` headers. */
  meta: PageMeta;
  /** The table's keys in the URL. */
  args: SearchList;
}

/** What `rowTemplate` and `icon` are given. `index` counts from the top of the page. */
export interface FormhandlerRow {
  row: Row;
  index: number;
  data: Row[];
}

/** What a column's `format` is given. */
export interface FormhandlerCell extends FormhandlerRow {
  name: string;
  value: unknown;
}

/** Text with `<%- %>` in it, or a function that returns HTML text, a Lit template or a node. */
export type FormhandlerTemplate<Variables> = string | ((variables: Variables) => unknown);

/** The field that edits a column. */
export interface FormhandlerField {
  /** Any `<input>` type, `select`, `radio` or `textarea`. By default it follows the column's type. */
  input?: string;
  /** For `select` and `radio`: values, `{ value, label }` objects, or labels by value. */
  options?: readonly unknown[] | Record<string, string>;
  /** Attributes of the field, such as `required`, `min` and `pattern`. */
  attrs?: Record<string, string | number | boolean>;
  /** Shown in place of the browser's message when the value is not valid. */
  validationMessage?: string;
}

export interface FormhandlerColumn {
  /** A column of the data, `"*"` for all that are not listed, or a new name for one that you draw. */
  name: string;
  title?: string;
  type?: "text" | "number" | "date";
  /** `Intl` options, a function, or a pattern for `numeral` or `moment` if the page has them. */
  format?:
    | Intl.NumberFormatOptions
    | Intl.DateTimeFormatOptions
    | FormhandlerTemplate<FormhandlerCell & Row>;
  template?: FormhandlerTemplate<FormhandlerCell & { format: unknown; link?: string }>;
  /** `false`, a URL, or a `?query`. A function gets the row's fields, and those of `format` too. */
  link?: boolean | FormhandlerTemplate<FormhandlerCell & Row>;
  /** `false`, or labels for `""` (ascending) and `"-"` (descending). */
  sort?: boolean | Record<string, string>;
  /** `false`, or labels by operator, as in `{ ">": "Above" }`. */
  filters?: boolean | Record<string, string>;
  hideable?: boolean;
  hide?: boolean;
  pin?: boolean;
  editable?: boolean | FormhandlerField;
}

export type FormhandlerActions = Record<
  string,
  (context: { row: Row; index: number; notify(message: string): void }) => unknown
>;

export interface FormhandlerSave {
  action: "add" | "edit" | "delete";
  /** The row as it is now, or as it was before a delete. */
  row: Row;
  /** The columns that were set. */
  changes?: Row;
  /** With local rows: all of them, in a new array. */
  data?: Row[];
}

export const PAGE_SIZES: readonly number[] = [10, 20, 50, 100, 500, 1000];

/** The pieces that an author can move with `<name>-target`. All but `add` also take a template. */
export const PIECES = [
  "table",
  "count",
  "page",
  "size",
  "export",
  "filters",
  "search",
  "add",
] as const;
export type PieceName = (typeof PIECES)[number];

type PieceOptions = Record<PieceName, boolean | string | object> &
  Partial<Record<`${PieceName}Target`, string>> &
  Partial<Record<`${Exclude<PieceName, "add">}Template`, FormhandlerTemplate<never>>>;

/** The element as its parts see it, without a circle of imports. `never` stands for a page with its element. */
export interface TableHost extends Host, DataInputs, PieceOptions {
  namespace?: string;
  target?: string;
  onhashchange: boolean;
  pageSize?: number;
  sizeValues?: string | readonly number[];
  key?: string | readonly string[];
  columns?: string | readonly (string | FormhandlerColumn)[];
  exportFormats?: string | Record<string, string>;
  edit: boolean | { done?(row: Row): void };
  add: TableHost["edit"];
  actions?: FormhandlerActions | readonly FormhandlerActions[];
  transform?: (page: never) => Transformed | Promise<Transformed>;
  rowTemplate?: FormhandlerTemplate<FormhandlerRow>;
  icon?: FormhandlerTemplate<FormhandlerRow>;
  readonly error?: Error;
  notify(message: string): void;
  refresh(): unknown;
}

export type Transformed = Partial<Pick<PageVariables, "data" | "meta">> | void;
