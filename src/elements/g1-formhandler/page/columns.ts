// The `columns` option, the data and the URL's `_c`, as one list of what to draw.
import { keyOf } from "../../../data/expression/expression.js";
import { fieldTitle } from "../../../data/expression/title.js";
import {
  detectType,
  outerFunction,
  type SpelledColumn,
  speller,
  toDate,
} from "../../../data/format/cell-text.js";
import type { Formatter } from "../../../data/format/formatter.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/table.js";
import { matchName, unknownName } from "../../../data/table/names.js";
import { wordsOf } from "../../../data/table/roles.js";
import { Table } from "../../../data/table/table.js";
import { getField, isBlank, type Row, toText } from "../../../data/table/values.js";
import type { SearchList } from "../../../data/url/search.js";
import { type Dataset, fieldOf, type NamedMeasure } from "../../../query/dataset.js";
import { parseQuery, type UrlAggregate } from "../../../query/filters/parse-query.js";
import { parseList } from "../../shared/controllers/attributes.js";
import type { FormhandlerColumn } from "./options.js";
import type { SourcedPage } from "./request.js";

export interface TableColumn extends Omit<TotalSettings, "type" | "title">, SpelledColumn {
  /** Whether a query can name the column. False for one that the author draws or `transform` adds. */
  isData: boolean;
  /** A value as it goes in the URL. */
  toParam(value: unknown): string;
}

const TYPES = ["text", "number", "date"];
const SAMPLE_ROWS = 100;

/** @param rows The page's rows, after `transform`. */
export function resolveColumns(
  given: string | readonly (string | FormhandlerColumn)[] | undefined,
  { dataset, query, key }: SourcedPage,
  rows: Row[],
  { format, isTransformed }: { format: Formatter; isTransformed: boolean },
): TableColumn[] {
  const { schema, fields } = dataset;
  const known = query.by ? query.columns : schema.names;
  const names = isTransformed && rows.length > 0 ? Table.from(rows).names : known;
  // An expression in the URL is not a column to show, unless the author lists it.
  const usual = names.filter(
    (name) => query.by || !fields.has(name) || dataset.names.includes(name),
  );
  // Rows from the top of the data keep a column's look the same from page to page.
  const length = query.by ? 0 : Math.min(SAMPLE_ROWS, schema.length);
  const sample = [...Array.from({ length }, (_, index) => schema.row(index)), ...rows];

  const listed = [parseList(given, "columns") ?? []].flat().map(readSettings);
  const isLenient = names.length === 0 || !!query.by || (isTransformed && rows.length === 0);
  const named = listed.map((column) => {
    const name = matchName(column.name, names) ?? column.name;
    const isDrawn = column.template || column.link || typeof column.format === "function";
    if (name === "*" || names.includes(name) || isDrawn || isLenient) return { ...column, name };
    throw unknownName("column", name, names);
  });
  const settingsOf = (name: string) => named.find((column) => column.name === name);
  const expand = (column: FormhandlerColumn) =>
    column.name === "*"
      ? usual.filter((name) => !settingsOf(name)).map((name) => ({ ...column, name }))
      : column;
  const unlisted = (name: string) => {
    const total = query.aggregates.find((aggregate) => aggregate.name === name);
    if (!total) return { name };
    const own = listed.find((column) => schema.find(column.name) === total.column);
    return totalSettings(dataset, total, own ?? { format: settingsOf("*")?.format });
  };
  const chosen: TotalSettings[] =
    query.by || named.length === 0
      ? usual.map((name) => ({ ...unlisted(name), ...settingsOf(name) }))
      : named.flatMap(expand);

  return chosen.map((column) => {
    const { name } = column;
    const isData = known.includes(name) || known.length === 0;
    const source = schema.names.includes(name) ? schema.column(name) : undefined;
    const toCell = (value: unknown) => (source ? source.toCell(value) : value);
    const values = (isTransformed ? rows : sample)
      .map((row) => toCell(getField(row, name)))
      .filter((value) => !isBlank(value));
    const type = column.type ?? detectType(name, values);
    const options = typeof column.format === "object" ? column.format : undefined;
    // A filter compares epoch milliseconds as numbers, unless the engine reads them as dates.
    const holdsDates = source?.type === "date" || values.some((value) => value instanceof Date);
    const isEpoch = type === "date" && !holdsDates && typeof values[0] === "number";
    const toParam = (value: unknown) => {
      const isDate = isEpoch || (type === "date" && holdsDates && typeof value === "number");
      const date = isDate ? toDate(value) : undefined;
      return toText((isEpoch ? date?.getTime() : date) ?? toCell(value));
    };
    const isKey = key.includes(name);
    const part = outerFunction(fields.get(name));
    const spell = speller(format, {
      part,
      measureFormat: column.measureFormat,
      isMoney: isMoney(dataset, column.totalOf ?? name),
      name,
      type,
      values,
      options,
      isKey,
      isTyped: !!column.type,
    });
    return {
      ...column,
      ...(fields.has(name) && { editable: false }),
      title: column.title ?? (fields.has(name) ? fieldTitle(name) : name),
      part,
      type,
      isData,
      values,
      source,
      spell: (value) => spell(toCell(value)),
      toParam,
    };
  });
}

const MONEY =
  /^(sale|revenue|profit|margin|cost|price|amount|income|expense|spend|fee|tax|pay|payment|salary|balance|budget|usd|eur|gbp|inr|umsatz|gewinn|preis|betrag|vente|prix|montant|venta|precio|importe)(s|es)?$/;

const RATE = /%|\b(rate|ratio|pct|percent(age)?|share|index|factor)\b/;

/** Whether a column's name, or the format of a measure over it, says that it holds money. */
function isMoney(dataset: Dataset, name: string): boolean {
  const words = wordsOf(name);
  const isNamed = /\p{Sc}/u.test(name) || words.some((word) => MONEY.test(word));
  if (isNamed && !RATE.test([name, ...words].join(" "))) return true;
  const measures = dataset.schema.names.includes(name) ? measuresOver(dataset, name) : [];
  return measures.some(([, { format }]) => format?.style === "currency");
}

function readSettings(column: string | FormhandlerColumn): FormhandlerColumn {
  if (typeof column === "string") return { name: column };
  if (typeof column?.name !== "string") {
    throw new TypeError("Each of `columns` must be a name, or an object with a `name`.");
  }
  if (column.type && !TYPES.includes(column.type)) throw unknownName("type", column.type, TYPES);
  return column;
}

/** The columns to draw, in order. Once the URL has a `_c`, it alone says which are hidden. */
export function shownColumns(
  all: TableColumn[],
  { _c }: SearchList,
  isGrouped: boolean,
): TableColumn[] {
  const usable = all.filter(({ hide, hideable }) => !hide || hideable !== false);
  let shown = isGrouped ? all : usable.filter(({ hide }) => !hide);
  if (_c && !isGrouped) {
    const names = usable.map(({ name }) => name);
    const { columns } = parseQuery({ _c }, { names, isNumber: () => false });
    shown = columns.flatMap((name) => usable.filter((column) => column.name === name));
  }
  return shown.toSorted((a, b) => Number(!!b.pin) - Number(!!a.pin));
}

/** The values of `_c` that hide just these columns. An empty one overrides `hide`. */
export function hiding(hidden: readonly TableColumn[], all: readonly TableColumn[]): string[] {
  const usual = all.filter(({ hide, hideable }) => hide && hideable !== false);
  if (usual.length === hidden.length && usual.every((column) => hidden.includes(column))) return [];
  return hidden.length > 0 ? hidden.map(({ name }) => `-${name}`) : [""];
}

interface TotalSettings extends FormhandlerColumn {
  /** The aggregated column, whose `format` function expects the value under that name. */
  totalOf?: string;
  /** A `<g1-measure>`'s format, whose decimals suit the figures. */
  measureFormat?: Intl.NumberFormatOptions;
}

/** The defined measures that are just the sum, average, minimum or maximum of a column. */
export function measuresOver(
  dataset: Dataset,
  column: string,
): [aggregation: string, NamedMeasure][] {
  const wanted = keyOf(fieldOf(dataset, column).value);
  return [...dataset.measures.values()].flatMap((measure): [string, NamedMeasure][] => {
    const { value } = measure;
    const isOver = value.kind === "aggregate" && !!value.of && keyOf(value.of) === wanted;
    return isOver && /^(sum|avg|min|max)$/.test(value.name) ? [[value.name, measure]] : [];
  });
}

/**
 * The title and format of an aggregate's column, taken from the column that it aggregates.
 * @param own The author's settings for that column.
 */
function totalSettings(
  dataset: Dataset,
  { name, column, aggregation }: UrlAggregate,
  own: Partial<FormhandlerColumn> = {},
): TotalSettings {
  if (!aggregation) return { name, measureFormat: dataset.measures.get(name)?.format };
  const title = fill(strings.totalTitle, {
    column: own.title || fieldTitle(column),
    aggregation: strings[aggregation],
  });
  if (aggregation === "count") return { name, title };
  const measures = measuresOver(dataset, column);
  const [, same] = measures.find(([its]) => its === aggregation) ?? [];
  return {
    name,
    title: own.title ? title : (same?.name ?? title),
    type: own.type === "text" ? undefined : own.type,
    format: own.format,
    totalOf: column,
    measureFormat: (same ?? measures[0]?.[1])?.format,
  };
}
