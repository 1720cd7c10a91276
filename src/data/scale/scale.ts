import { color } from "d3-color";
import { fill, noEffect } from "../strings/common.js";
import { strings } from "../strings/radar.js";
import type { Column } from "../table/column.js";
import { ObjectColumn } from "../table/object-column.js";
import { type Data, Table } from "../table/table.js";
import { getField, isBlank, type Row, toText } from "../table/values.js";
import {
  type Accessor,
  findScheme,
  planScale,
  type ScaleConfig,
  type ScalePlan,
  type ScaleType,
} from "./config.js";
import { type Axis, continuous, discrete, type Mapping, stepped, toPosition } from "./mappings.js";

/** The colour of a blank: translucent, so that it recedes on a light page and on a dark one. */
export const NO_DATA_COLOR = "rgba(128, 128, 128, 0.35)";

export interface Scale<Output = string> {
  /** Maps a row by its metric, or a plain value as it is. */
  (rowOrValue: unknown, index?: number): Output;
  readonly type: ScaleType;
  /** The metric's column, unless it is a function. */
  readonly metric?: string;
  readonly domain: readonly unknown[];
  readonly range: readonly Output[];
  readonly unknown: Output;
  /** How many rows of the data get `unknown`. */
  readonly blanks: number;
  /** Notes on values that are not blank but have no place, on colours that repeat, and on unused options. */
  readonly warnings: readonly string[];
  /** Where `quantile`, `quantize` and `threshold` scales step. */
  readonly thresholds?: readonly number[];
  /** The width of each band of a `band` scale. */
  readonly bandwidth?: number;
  /**
   * The output for a row of the data, without making the row's object.
   * @internal
   */
  at(index: number): Output;
  /**
   * The metric, for each row of the data.
   * @internal
   */
  readonly column: Column;
  /** @internal */
  readonly axis?: Axis;
  /** @internal */
  readonly isTime: boolean;
}

const DISCRETE: readonly ScaleType[] = ["ordinal", "band", "point"];
const STEPPED: readonly ScaleType[] = ["quantile", "quantize", "threshold"];

/** The column that an accessor reads. */
export function columnOf(table: Table, accessor: Accessor): Column {
  return typeof accessor === "function" ? table.derive(accessor) : table.column(String(accessor));
}

/**
 * Makes a function from a row to a colour, size or position.
 * @example scale(rows, { metric: "age", scheme: "RdYlGn" })(rows[0])
 */
export function scale<Output = string>(data: Data, config: ScaleConfig<Output>): Scale<Output> {
  return scaleIn("en", data, config);
}

/** Makes a scale that orders the names of days and months in `locale` by the calendar. */
export function scaleIn<Output = string>(
  locale: string | undefined,
  data: Data,
  config: ScaleConfig<Output>,
): Scale<Output> {
  const plan = planScale(config);
  const table = Table.from(data);
  const { metric } = plan;
  const name = typeof metric === "string" ? table.resolve(metric) : undefined;
  const column = metric == null ? new ObjectColumn([], "") : columnOf(table, metric);
  plan.domain &&= plan.domain.map((value) => column.toCell(value));
  const type = plan.type ?? defaultType(plan, column);
  const { mapping, mapValue, mapRow, unplaced } = DISCRETE.includes(type)
    ? byCategory(discrete(type, plan, column, locale), column)
    : byNumber((STEPPED.includes(type) ? stepped : continuous)(type, plan, column), column, type);

  const { domain, range, axis, thresholds, bandwidth } = mapping;
  const unknown =
    config.unknown !== undefined || !isColor(range[0]) ? config.unknown : NO_DATA_COLOR;
  const { blanks, strays, example } = countUnplaced(column, unplaced);
  const what = name ?? "metric";
  if (!DISCRETE.includes(type) && strays > 0 && column.numbers.every(Number.isNaN)) {
    throw new TypeError(
      `A \`${type}\` scale needs numbers, but \`${what}\` holds text such as \`${example}\`. ` +
        "Use an `ordinal` scale.",
    );
  }
  const warnings = unusedOptions(plan, type);
  if (strays > 0) warnings.push(fill(strings.offScale, { metric: what, count: strays, example }));
  if (type === "ordinal" && isColor(range[0]) && range.length > 1 && domain.length > range.length) {
    const counts = { count: domain.length, colors: range.length };
    warnings.push(fill(strings.colorsRepeat, { metric: what, ...counts }));
  }

  const read = (row: Row, index: number): unknown => {
    if (typeof metric === "function") return metric(row, index);
    if (name === undefined) throw new Error("A scale needs a `metric` to read a row.");
    return getField(row, name);
  };
  const apply = (input: unknown, index = 0) => {
    const isRow = typeof input === "object" && input !== null && !(input instanceof Date);
    return mapValue(column.toCell(isRow ? read(input as Row, index) : input)) ?? unknown;
  };
  return Object.assign(apply, {
    ...{ type, metric: name, domain, range, unknown, blanks, warnings, thresholds, bandwidth },
    at: (index: number) => mapRow(index) ?? unknown,
    column,
    axis,
    isTime: column.type === "date" || plan.domain?.[0] instanceof Date,
  }) as Scale<Output>;
}

function unusedOptions(plan: ScalePlan, type: ScaleType): string[] {
  const { scheme, count, range } = plan;
  const isSpaced = type === "band" || type === "point";
  const isCut = type === "threshold" && !!plan.domain;
  return [
    ...noEffect(
      !!range && { scheme, count: count !== range.length && count },
      "with a list as `range`",
    ),
    ...noEffect(
      isCut && !range && { count: count !== plan.domain!.length + 1 && count },
      "with a `domain` of cuts",
    ),
    ...noEffect(
      { exponent: type !== "pow" && plan.exponent !== 1, padding: !isSpaced && plan.padding },
      `on a \`${type}\` scale`,
    ),
  ];
}

function byCategory(mapping: Mapping<string>, { dictionary: { codes, values } }: Column) {
  const mapValue = (value: unknown) => (isBlank(value) ? undefined : mapping.map(toText(value)));
  const outputs = values.map(mapValue);
  const mapRow = (row: number) => outputs[codes[row]];
  return { mapping, mapValue, mapRow, unplaced: (row: number) => mapRow(row) === undefined };
}

function byNumber(mapping: Mapping<number>, { numbers }: Column, type: ScaleType) {
  const mapNumber = (value: number) => (Number.isFinite(value) ? mapping.map(value) : undefined);
  const side = mapping.domain[0] as number;
  return {
    mapping,
    mapValue: (value: unknown) => mapNumber(toPosition(value)),
    mapRow: (row: number) => mapNumber(numbers[row]),
    unplaced: (row: number) =>
      Number.isNaN(numbers[row]) || (type === "log" && numbers[row] * side <= 0),
  };
}

/** Counts the rows that get `unknown`, and the strays among them: those that do hold a value. */
function countUnplaced(column: Column, unplaced: (row: number) => boolean) {
  let [blanks, strays, example] = [0, 0, ""];
  for (let row = 0; row < column.length; row++) {
    if (!unplaced(row)) continue;
    blanks++;
    const text = toText(column.get(row)).trim();
    if (text !== "" && strays++ === 0) example = text;
  }
  return { blanks, strays, example };
}

function defaultType({ domain, scheme, range }: ScalePlan, column: Column): ScaleType {
  if (scheme != null && !range && !findScheme(scheme).ramp) return "ordinal";
  if (!domain) return holdsQuantities(column) ? "linear" : "ordinal";
  const isQuantity = (value: unknown) => typeof value === "number" || value instanceof Date;
  const asText =
    domain.every((value) => !Number.isNaN(toPosition(value))) && column.type === "date";
  return domain.every(isQuantity) || asText ? "linear" : "ordinal";
}

/** Whether a column holds numbers or dates. Text counts if it is nearly all numbers, and is not codes such as "007". */
export function holdsQuantities(column: Column): boolean {
  if (column.type !== "text") return column.type !== "boolean";
  const { codes, values } = column.dictionary;
  if (values.some((value) => typeof value === "string" && /^0\d/.test(value))) return false;
  const { numbers } = column;
  let [numeric, other] = [0, 0];
  for (let row = 0; row < codes.length; row++) {
    if (!Number.isNaN(numbers[row])) numeric++;
    else if (values[codes[row]] !== null) other++;
  }
  return numeric >= 4 * other;
}

function isColor(value: unknown): boolean {
  if (typeof value !== "string") return false;
  return (
    color(value) !== null || /^(var|(ok)?l(ch|ab)|rgb|hsl|color[\w-]*|light-dark)\(/.test(value)
  );
}
