import { type Aggregation, AGGREGATIONS, toAggregation } from "../../data/table/aggregate.js";
import { matchName, unknownName } from "../../data/table/names.js";
import { type Dataset, fieldOf, type NamedMeasure } from "../../query/dataset.js";
import { aggregateOf } from "../../query/model/aggregates.js";
import type { Measure } from "../../query/model/query.js";
import { findMeasure } from "../../query/names.js";
import type { MetricFunction, Metrics } from "./options.js";

/** A metric that is a measure. Its name is its key in a tree row. */
export interface MeasureMetric extends NamedMeasure, Measure {
  /** Default: its name. */
  title?: string;
  /** `column` and `aggregation` are set if the metric was written as a column, or as `column:aggregation`. */
  column?: string;
  aggregation?: Aggregation;
}

export interface FunctionMetric {
  name: string;
  compute: MetricFunction;
}

export type Metric = MeasureMetric | FunctionMetric;

export const isMeasure = (metric: Metric): metric is MeasureMetric => "value" in metric;

export const WITH_AGGREGATION = new RegExp(`^(.+):\\s*(${AGGREGATIONS.join("|")})$`, "is");

/**
 * The metrics of a tree, and the names that `impact`, `rankBy` and `sort` may use. A column that
 * they name but `metrics` does not is summed too, so `all` can outgrow `listed`.
 */
export class MetricSet {
  readonly all: Metric[] = [];
  readonly listed: readonly Metric[];

  constructor(
    metrics: Metrics,
    private readonly dataset: Dataset,
    private readonly groupNames: readonly string[],
  ) {
    if (Array.isArray(metrics)) for (const text of metrics) this.#addText(String(text));
    else for (const [name, how] of Object.entries(metrics)) this.#addEntry(name, how);
    this.listed = [...this.all];
  }

  has(name: string): boolean {
    const { schema } = this.dataset;
    const column = WITH_AGGREGATION.exec(name)?.[1] ?? name;
    const found = schema.find(name) ?? matchName(name, this.#names) ?? schema.find(column);
    return found !== undefined || !!findMeasure(this.dataset, name);
  }

  /** A metric's key in a row. Throws if there is no such metric, measure or column. */
  resolve(name: string): string {
    const { schema, measures } = this.dataset;
    if (this.#names.includes(name)) return name;
    const loose = schema.find(name) === name ? undefined : matchName(name, this.#names);
    if (loose !== undefined) return loose;
    if (this.has(name) || schema.names.length === 0) return this.#addText(name);
    throw unknownName("column", name, [
      ...new Set([...this.#names, ...measures.keys(), ...schema.names]),
    ]);
  }

  /** A metric takes its column's name, or `column:aggregation` when that is in use. */
  addColumn(wanted: string, aggregation: Aggregation): string {
    const { schema } = this.dataset;
    // A count reads no values, so its name is only a label.
    const column =
      aggregation === "count" ? (schema.find(wanted) ?? wanted) : schema.resolve(wanted);
    const same = this.all
      .filter(isMeasure)
      .find((one) => one.column === column && one.aggregation === aggregation);
    if (same) return same.name;
    const isTaken = this.groupNames.includes(column) || this.#names.includes(column);
    const name = isTaken ? `${column}:${aggregation}` : column;
    const of = aggregation === "count" ? undefined : fieldOf(this.dataset, column).value;
    const isDate = of && aggregation !== "sum" && schema.column(column).type === "date";
    const value = aggregateOf(
      aggregation === "sum" ? "total" : aggregation,
      of,
      isDate ? "date" : undefined,
    );
    this.all.push({ name, value, column, aggregation });
    return name;
  }

  get #names(): string[] {
    return this.all.map(({ name }) => name);
  }

  /** A measure, `price` or `price:avg`. A column whose own name has a colon wins. */
  #addText(text: string): string {
    const { schema, measures, names } = this.dataset;
    const measure = findMeasure(this.dataset, text);
    if (measure) return this.#names.includes(measure.name) ? measure.name : this.#add(measure);
    const isColumn = names.length === 0 || schema.find(text) !== undefined;
    const colon = schema.find(text) === undefined ? text.lastIndexOf(":") : -1;
    if (colon >= 0)
      return this.addColumn(text.slice(0, colon), toAggregation(text.slice(colon + 1)));
    if (!isColumn) throw unknownName("column", text, [...names, ...measures.keys()]);
    return this.addColumn(text, "sum");
  }

  #addEntry(name: string, how: string | MetricFunction): void {
    if (typeof how === "function") this.#add({ name, compute: how });
    else this.addColumn(name, toAggregation(String(how)));
  }

  #add(metric: Metric): string {
    const { name } = metric;
    if (this.groupNames.includes(name)) {
      throw new Error(`\`${name}\` is both a group and a metric. Rename the metric.`);
    }
    this.all.push(metric);
    return name;
  }
}
