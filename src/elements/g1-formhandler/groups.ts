// The columns of a grouped table take their titles and formats from those that they sum up.
import { type Dataset, fieldOf, type NamedMeasure } from "../../core/engine/dataset.js";
import { keyOf } from "../../core/expression/expression.js";
import { fieldTitle } from "../../core/expression/title.js";
import type { Aggregate } from "../../core/query/parse.js";
import { fill } from "../../core/strings/common.js";
import { strings } from "../../core/strings/table.js";
import type { FormhandlerColumn } from "./options.js";

export interface TotalSettings extends FormhandlerColumn {
  /** The column whose `format` function it borrows, which expects the value under that name. */
  totalOf?: string;
  /** A `<g1-measure>`'s format, whose decimals suit the figures. */
  measureFormat?: Intl.NumberFormatOptions;
}

/** The defined measures that are just the sum, average, least or greatest of a column. */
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

/** @param own The author's settings for the column that is summed up. */
export function totalSettings(
  dataset: Dataset,
  { name, column, aggregation }: Aggregate,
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
