// A page made ready to draw: transformed, with its columns, and with each cell's content.
import type { Formatter } from "../../core/format/formatter.js";
import { getField, isBlank, type Row } from "../../core/table/values.js";
import { formatSearch, type SearchList } from "../../core/url/search.js";
import { type Column, resolveColumns, shownColumns } from "./columns.js";
import type { G1Formhandler } from "./g1-formhandler.js";
import { type Piece, PIECES } from "./options.js";
import type { SourcedPage } from "./page-source.js";

export interface Cell {
  /** Text, a Lit template or a node. */
  content: unknown;
  /** A `?query`, or a safe address to open in a new tab. */
  link?: string;
}

export interface View {
  page: SourcedPage;
  args: SearchList;
  /** The page's rows and `meta`, after `transform`. */
  rows: Row[];
  meta: SourcedPage["meta"];
  /** The data's own row for one that `transform` was given. */
  originals?: Map<Row, Row>;
  all: Column[];
  columns: Column[];
  /** The columns that the person can bring back. */
  hidden: Column[];
  cells: Cell[][];
  /** What `rowTemplate` made of each row, and the other templates of their pieces. */
  customRows?: unknown[];
  pieces?: Partial<Record<Piece, unknown>>;
  /** Draws the rows as cards. */
  cards?: typeof import("./cards.js");
  icons?: unknown[];
  custom?: typeof import("./custom.js").hooks;
}

/** The options that shape a view, other than `columns`. */
export function customOptions(host: G1Formhandler): unknown[] {
  const templates = PIECES.map((piece) => piece !== "add" && host[`${piece}Template`]);
  const targets = PIECES.map((piece) => host[`${piece}Target`]);
  return [host.transform, host.rowTemplate, host.table === "grid", ...templates, ...targets];
}

const isCustom = ({ template, link, format }: Column): boolean =>
  !!template || (!!link && link !== true) || (!!format && typeof format !== "object");

/** A plain table is ready at once. The code for the author's functions loads when it is needed. */
export function buildView(
  host: G1Formhandler,
  page: SourcedPage,
  args: SearchList,
  format: Formatter,
): View | Promise<View> {
  const layOut = ({ rows, meta, originals }: Pick<View, "rows" | "meta" | "originals">): View => {
    const all = resolveColumns(host.columns, page, rows, { format, isTransformed: !!originals });
    const columns = shownColumns(all, args, !!page.query.by);
    const hidden = all.filter((c) => !columns.includes(c) && !(c.hide && c.hideable === false));
    const cells = rows.map((row, index) => {
      const original = originals ? originals.get(row) : page.rows[index];
      return columns.map((column) => plainCell(column, row, original ?? row));
    });
    return { page, args, rows, meta, originals, all, columns, hidden, cells };
  };
  const view = host.transform ? undefined : layOut(page);
  if (view && !view.all.some(isCustom) && !customOptions(host).some(Boolean)) return view;
  return import("./custom.js").then(async (custom) =>
    custom.customise(host, view ?? layOut(await custom.transformed(host, page, args))),
  );
}

/** The value, spelled, with a link that filters by it as it is in the data. */
function plainCell(column: Column, row: Row, original: Row): Cell {
  const { name, link, filters, isData } = column;
  const content = column.spell(getField(row, name));
  const value = getField(original, name);
  const isNested = typeof value === "object" && !(value instanceof Date);
  if (link === false || filters === false || !isData || isBlank(value) || isNested || !content) {
    return { content };
  }
  return { content, link: `?${formatSearch([[name, [column.toParam(value)]]])}` };
}
