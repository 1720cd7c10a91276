import type { Formatter } from "../../../data/format/formatter.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/map.js";
import type { Column } from "../../../data/table/column.js";
import type { Table } from "../../../data/table/table.js";
import { isBlank, toText } from "../../../data/table/values.js";
import type { MapChange } from "./change.js";
import type { Combiner, FeatureMeasure } from "./combine.js";
import type { MapLayer } from "./config.js";
import type { Paint } from "./paint.js";
import { NAMES, PLACE } from "./shown.js";

/** A feature's name, and the values that its style shows. */
export interface Description {
  name: string;
  figures: [label: string, value: string][];
}

export interface Described {
  config: MapLayer;
  table: Table;
  paint: Paint;
  /** Each feature's key in the join. */
  keys?: readonly string[];
  figureOf?: Combiner["figureOf"];
  change?: MapChange;
}

/** A cell as the name of a category. */
function labelAt(column: Column, index: number, format: Formatter): string {
  const value = column.get(index);
  const mayBeMonth = typeof value === "string" && value.length === 7;
  return format.label(value, mayBeMonth ? column.dictionary.values : undefined);
}

export function nameOf(
  { config, table, keys }: Described,
  index: number,
  format?: Formatter,
): string {
  const cell = (name?: string) => {
    if (!name) return "";
    const value = table.column(name).get(index);
    const isWords = typeof value === "string" || value instanceof Date;
    return format && isWords && value ? labelAt(table.column(name), index, format) : toText(value);
  };
  const named = NAMES.map((name) => table.find(name)).find(Boolean);
  return (
    cell(config.label ?? named) ||
    keys?.[index] ||
    cell(config.dataKey ?? table.names.find((name) => table.column(name).type === "text")) ||
    cell(table.find("id")) ||
    fill(strings.placeNumber, { number: index + 1 })
  );
}

/** A column's name, with how it was aggregated unless that is a plain sum. */
export function titleOf(
  metric: string,
  { aggregation = "sum" }: Partial<FeatureMeasure> = {},
): string {
  return aggregation === "sum" ? metric : `${metric} (${strings[aggregation]})`;
}

/** @param writeColor Writes the value that the legend explains, as the legend does. */
export function describeFeature(
  layer: Described,
  index: number,
  format: Formatter,
  writeColor?: (value: unknown) => string,
): Description {
  const { scales } = layer.paint;
  const figures = new Map<string, string>();
  for (const scale of Object.values(scales)) {
    const { metric = "" } = scale;
    if (metric === layer.change?.metric) continue;
    const figure = layer.figureOf?.(metric);
    const label = titleOf(metric, figure);
    const value = scale.column.get(index);
    const write = scale === (scales.fillColor ?? scales.color) ? writeColor : undefined;
    if (isBlank(value)) figures.set(label, strings.noData);
    else if (write) figures.set(label, write(value));
    else if (!figures.has(label)) {
      figures.set(
        label,
        scale.type === "ordinal" && !figure?.format
          ? labelAt(scale.column, index, format)
          : format.figure(value, figure?.format),
      );
    }
  }
  const sides = layer.change?.describe(index, format) ?? [];
  return { name: nameOf(layer, index, format), figures: [...sides, ...figures] };
}

/** Puts a feature's values in the `{name}` places of a text. */
export function fillFrom(
  text: string,
  { table, figureOf, change }: Described,
  index: number,
  format: Formatter,
): string {
  return text.replace(PLACE, (place, name: string) => {
    if (table.find(name) === undefined) return place;
    const value = table.column(name).get(index);
    if (typeof value === "string") return labelAt(table.column(name), index, format);
    if (change && table.column(name) === change.gaps) return change.writer(format)(value ?? NaN);
    const isOtherSide = change && table.column(name) === change.expected;
    const own = figureOf?.(isOtherSide ? change.metric : table.resolve(name))?.format;
    if (own) return format.figure(value, own);
    // Years and codes take no separator.
    return typeof value === "number" && Number.isInteger(value) && Math.abs(value) < 10_000
      ? format.label(value)
      : format.value(value);
  });
}
