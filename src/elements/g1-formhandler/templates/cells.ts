// A column's `format`, `link` and `template`, and a card's `icon`.
import { html } from "lit";
import { isTemplateResult } from "lit/directive-helpers.js";
import { toDate } from "../../../data/format/cell-text.js";
import { getField, isBlank, toNumber, toText } from "../../../data/table/values.js";
import { safeAddress } from "../../../data/url/protocol.js";
import { escapeMarkup } from "../../../io/base/markup.js";
import { compileTemplate, TAG } from "../../shared/template/compile.js";
import type { TableColumn } from "../page/columns.js";
import type { FormhandlerRow, FormhandlerTemplate } from "../page/options.js";
import type { Cell } from "../page/view.js";

/** A cell whose content, if `isAuthors`, may be HTML text that has yet to be cleaned. */
export type RawCell = Cell & { isAuthors?: boolean };

type FormatLibrary = (value: unknown) => { format(pattern: string): string };

export function toFunction<Variables extends object>(
  template: FormhandlerTemplate<Variables>,
  escape?: (text: string) => string,
): (variables: Variables) => unknown {
  return typeof template === "function" ? template : textTemplate(template, escape);
}

/** Half a surrogate pair cannot be encoded. */
const encodeValue = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd"));

/** A function that turns one of the column's plain cells into what the author asked for. */
export function cellMaker(column: TableColumn): (plain: Cell, where: FormhandlerRow) => RawCell {
  const { name, format, link, template } = column;
  const makeLink = link && link !== true ? toFunction(link, encodeValue) : undefined;
  const draw = template ? toFunction(template) : undefined;
  return (plain, where) => {
    const value = getField(where.row, name);
    const variables = { ...where.row, ...where, name, value };
    const cell: RawCell = { ...plain };
    if (typeof format === "function") {
      Object.assign(cell, { content: format(variables), isAuthors: true });
    } else if (typeof format === "string") {
      cell.content =
        byPattern(column.source?.toCell(value) ?? value, column, format) ?? plain.content;
    }
    // A link's function may take its argument for the row, so the row's own fields win there.
    const forLink = typeof link === "function" ? { ...variables, ...where.row } : variables;
    if (makeLink) cell.link = safeAddress(makeLink({ format: cell.content, ...forLink }));
    if (!column.isData && isBlank(cell.content) && makeLink) cell.content = column.title || name;
    if (!draw) return isBlank(cell.content) ? { content: "" } : cell;

    // `<%= format %>` would turn the data's own text into markup.
    const isRaw =
      !cell.isAuthors && typeof template === "string" && /<%=\s*format\s*%>/.test(template);
    const shown = isRaw ? escapeMarkup(cell.content as string) : cell.content;
    return { content: draw({ ...variables, format: shown, link: cell.link }), isAuthors: true };
  };
}

/** As `cellMaker`, for a group. The author's function may need fields that only a single row has. */
export function groupCellMaker(column: TableColumn): ReturnType<typeof cellMaker> {
  const { name, totalOf = name } = column;
  const make = cellMaker(column);
  return (plain, where) => {
    try {
      const cell = make(plain, {
        ...where,
        row: { [totalOf]: getField(where.row, name), ...where.row },
      });
      const lacksField =
        typeof cell.content === "string" && /\b(undefined|NaN)\b/.test(cell.content);
      return lacksField ? plain : cell;
    } catch {
      return plain;
    }
  };
}

/** Each card's picture: an `<img>`, the author's own content, or text that lists classes. */
export function iconsFor(
  icon: FormhandlerTemplate<FormhandlerRow> | undefined,
  places: FormhandlerRow[],
): unknown[] {
  const pick = icon ? toFunction(icon, encodeValue) : undefined;
  return places.map((place) => {
    const value = pick?.(place);
    if (value instanceof Node || isTemplateResult(value)) return value;
    if (typeof value !== "string" || !value) return undefined;
    if (!/[/.]/.test(value)) return value;
    const src = /^(data:image\/|blob:)/.test(value) ? value : safeAddress(value);
    return src && html`<img src=${src} alt="" loading="lazy" />`;
  });
}

function byPattern(value: unknown, { type }: TableColumn, pattern: string): string | undefined {
  const { numeral, moment } = globalThis as {
    numeral?: FormatLibrary;
    moment?: { utc: FormatLibrary };
  };
  const date = type === "date" ? toDate(value) : undefined;
  if (date) return moment ? moment.utc(date).format(pattern) : warnOfMissing("moment", pattern);
  const number = type === "number" ? toNumber(value) : NaN;
  if (Number.isNaN(number)) return undefined;
  return numeral ? numeral(number).format(pattern) : warnOfMissing("numeral", pattern);
}

const warned = new Set<string>();

function warnOfMissing(library: string, pattern: string): undefined {
  if (warned.has(pattern)) return;
  warned.add(pattern);
  console.warn(`The format \`${pattern}\` needs ${library} on the page. \`Intl\` options do not.`);
}

const STEP =
  /^[\p{L}_$][\p{L}\d_$]*|\.([\p{L}_$][\p{L}\d_$]*)|\[(?:"([^"\\]*)"|'([^'\\]*)'|(\d+))\]/guy;

/** The names in `row.id` or `row["sold on"]`, or `undefined` for any other code. */
function pathOf(code: string): string[] | undefined {
  const steps = [...code.matchAll(STEP)];
  if (steps.length === 0 || steps.map(([text]) => text).join("") !== code) return undefined;
  return steps.map(([text, ...names]) => names.find((name) => name !== undefined) ?? text);
}

/**
 * Compiles `<%- row.id %>` text. A template that only names values needs no `unsafe-eval`.
 * @param escape What `<%- %>` does to a value's text.
 */
function textTemplate(source: string, escape = escapeMarkup): (variables: object) => string {
  const paths = [...source.matchAll(TAG)].map(([, kind, code]) => kind && pathOf(code.trim()));
  if (!paths.every(Boolean)) return compileTemplate(source, escape);
  return (variables) => {
    let next = 0;
    return source.replace(TAG, (_, kind: string) => {
      const path = paths[next++] as string[];
      if (!(path[0] in variables)) {
        throw new ReferenceError(`A template uses \`${path[0]}\`, which it is not given.`);
      }
      const value = path.reduce<unknown>(
        (at, name) => (at == null ? at : getField(at, name)),
        variables,
      );
      return kind === "-" ? escape(toText(value)) : toText(value);
    });
  };
}
