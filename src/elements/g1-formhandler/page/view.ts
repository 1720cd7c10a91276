// A page made ready to draw: transformed, with its columns, and with each cell's content.
import type { Formatter } from "../../../data/format/formatter.js";
import { getField, isBlank, type Row } from "../../../data/table/values.js";
import { formatSearch, type SearchList } from "../../../data/url/search.js";
import { resolveColumns, shownColumns, type TableColumn } from "./columns.js";
import type { PieceName, TableHost } from "./options.js";
import type { SourcedPage } from "./request.js";

export interface Cell {
  /** Text, a Lit template or a node. */
  content: unknown;
  /** A `?query`, or a safe address to open in a new tab. */
  link?: string;
}

export interface PageView {
  page: SourcedPage;
  args: SearchList;
  format: Formatter;
  /** The page's rows and `meta`, after `transform`. */
  rows: Row[];
  meta: SourcedPage["meta"];
  /** The data's own row for one that `transform` was given. */
  originals?: Map<Row, Row>;
  all: TableColumn[];
  columns: TableColumn[];
  /** The columns that the person can bring back. */
  hidden: TableColumn[];
  cells: Cell[][];
  /** Whether each row has an Edit button. Groups have none. */
  canEdit: boolean;
  /** What `rowTemplate` made of each row. */
  customRows?: unknown[];
  /** What the other templates made, by piece. */
  pieces?: Partial<Record<PieceName, unknown>>;
  /** Each card's picture. */
  icons?: unknown[];
}

/** The view without the author's functions. */
export function plainView(
  options: TableHost,
  { page, args, format }: Pick<PageView, "page" | "args" | "format">,
  { rows, meta, originals }: Pick<PageView, "rows" | "meta" | "originals"> = page,
): PageView {
  const all = resolveColumns(options.columns, page, rows, { format, isTransformed: !!originals });
  const columns = shownColumns(all, args, !!page.query.by);
  const hidden = all.filter((c) => !columns.includes(c) && !(c.hide && c.hideable === false));
  const cells = rows.map((row, index) => {
    const original = originals ? originals.get(row) : page.rows[index];
    return columns.map((column) => plainCell(column, row, original ?? row));
  });
  const canEdit = !!options.edit && !page.query.by;
  return { page, args, format, rows, meta, originals, all, columns, hidden, cells, canEdit };
}

/** Whether the server said that it did not act on a key. */
export const isIgnored = ({ page }: PageView, key: string): boolean =>
  !!page.meta.ignored?.some(([ignored]) => ignored === key);

/** A cell's text, with a link that filters by the value as it is in the data. */
function plainCell(column: TableColumn, row: Row, original: Row): Cell {
  const { name, link, filters, isData } = column;
  const content = column.spell(getField(row, name));
  const value = getField(original, name);
  const isNested = typeof value === "object" && !(value instanceof Date);
  if (link === false || filters === false || !isData || isBlank(value) || isNested || !content) {
    return { content };
  }
  return { content, link: `?${formatSearch([[name, [column.toParam(value)]]])}` };
}
