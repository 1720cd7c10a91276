import { type Aggregation, AGGREGATIONS, toAggregation } from "../table/aggregate.js";
import { matchName, unknownName } from "../table/names.js";
import type { Table } from "../table/table.js";
import type { Fields } from "./expression.js";
import type { MetricFunction, Metrics } from "./options.js";

export interface ColumnMetric {
  /** The key in a tree row. */
  name: string;
  column: string;
  aggregation: Aggregation;
  /** Whether the result is a date, as the earliest of some dates is. */
  isDate: boolean;
}

export interface FunctionMetric {
  name: string;
  compute: MetricFunction;
}

export type Metric = ColumnMetric | FunctionMetric;

const WITH_AGGREGATION = new RegExp(`^(.+):\\s*(${AGGREGATIONS.join("|")})$`, "is");

/**
 * The metrics of a tree, and the names that `impact`, `rankBy` and `sort` may use. A column that
 * they name but `metrics` does not is summed too, so `all` can outgrow `listed`.
 */
export class MetricSet implements Fields {
  readonly all: Metric[] = [];
  readonly listed: readonly Metric[];

  constructor(
    metrics: Metrics,
    private readonly table: Table,
    private readonly groupNames: readonly string[],
  ) {
    if (Array.isArray(metrics)) for (const text of metrics) this.#addText(String(text));
    else for (const [name, how] of Object.entries(metrics)) this.#addEntry(name, how);
    this.listed = [...this.all];
  }

  has(name: string): boolean {
    const column = WITH_AGGREGATION.exec(name)?.[1] ?? name;
    return (
      this.#names.includes(name) ||
      (this.table.find(name) ?? matchName(name, this.#names) ?? this.table.find(column)) !==
        undefined
    );
  }

  resolve(name: string): string {
    if (this.#names.includes(name)) return name;
    const loose = this.table.find(name) === name ? undefined : matchName(name, this.#names);
    if (loose !== undefined) return loose;
    if (this.has(name) || this.table.names.length === 0) return this.#addText(name);
    throw unknownName("column", name, [...new Set([...this.#names, ...this.table.names])]);
  }

  get #names(): string[] {
    return this.all.map(({ name }) => name);
  }

  /** `price` or `price:avg`. A column whose own name has a colon wins. */
  #addText(text: string): string {
    const colon = this.table.find(text) === undefined ? text.lastIndexOf(":") : -1;
    if (colon < 0) return this.#addColumn(text, "sum");
    return this.#addColumn(text.slice(0, colon), toAggregation(text.slice(colon + 1)));
  }

  #addEntry(name: string, how: string | MetricFunction): void {
    if (typeof how !== "function") this.#addColumn(name, toAggregation(String(how)));
    else if (!this.groupNames.includes(name)) this.all.push({ name, compute: how });
    else throw new Error(`\`${name}\` is both a group and a metric. Rename the metric.`);
  }

  /** A metric takes its column's name, or `column:aggregation` when that is in use. */
  #addColumn(wanted: string, aggregation: Aggregation): string {
    // A count reads no values, so its name is only a label.
    const column =
      aggregation === "count" ? (this.table.find(wanted) ?? wanted) : this.table.resolve(wanted);
    const same = this.all.find(
      (other) => "column" in other && other.column === column && other.aggregation === aggregation,
    );
    if (same) return same.name;
    const taken = this.groupNames.includes(column) || this.#names.includes(column);
    const name = taken ? `${column}:${aggregation}` : column;
    const isDate =
      !["sum", "count"].includes(aggregation) && this.table.column(column).type === "date";
    this.all.push({ name, column, aggregation, isDate });
    return name;
  }
}
