// Asks an engine for groups by key, and turns those that a join gives each feature into one row.
import type { Feature } from "geojson";
import { holdsQuantities } from "../../../data/scale/scale.js";
import { type Steps, wait } from "../../../data/steps.js";
import { type Aggregation, toAggregation } from "../../../data/table/aggregate.js";
import { type Column, NumericColumn } from "../../../data/table/column.js";
import { LazyColumn } from "../../../data/table/lazy-column.js";
import { matchName, unknownName } from "../../../data/table/names.js";
import { ObjectColumn } from "../../../data/table/object-column.js";
import { Table } from "../../../data/table/table.js";
import { getField, isBlank } from "../../../data/table/values.js";
import { inPage, runNow } from "../../../engines/local/now.js";
import { askCube } from "../../../query/cube.js";
import { COUNT, type Dataset, fieldOf, type NamedMeasure } from "../../../query/dataset.js";
import { aggregateOf } from "../../../query/model/aggregates.js";
import type { Field, Measure } from "../../../query/model/query.js";
import { findMeasure } from "../../../query/names.js";
import type { MapLink } from "./config.js";
import type { Join } from "./join.js";
import { NAMES, type ShownNames } from "./shown.js";

/** The column that holds each feature's number of rows, unless the data has one of that name. */
const ROW_COUNT = "count";

/** A measure, or a column with the way in which `aggregate` combines it. */
export type FeatureMeasure = NamedMeasure & { aggregation?: Aggregation };

export interface Combined {
  /** A row for each feature: its properties, and its rows combined. */
  table: Table;
  /** Each feature's number of rows, which is `NaN` for none. */
  counts: Float64Array;
}

/** The features' own properties, and their `id`. */
export function propertyTable(features: readonly Feature[]): Table {
  return Table.from(
    features.map(({ id, properties }) => ({ ...(id != null && { id }), ...properties })),
  );
}

function aggregationFor(name: string, given: MapLink["aggregate"]): Aggregation {
  if (typeof given !== "object") return toAggregation(given || "sum");
  const key = Object.keys(given).find((key) => matchName(key, [name]));
  return toAggregation(key === undefined ? "sum" : String(getField(given, key)));
}

/** Combines each feature's rows. Amounts are aggregated, and any other column gives its mode. */
export class Combiner {
  /** The columns and measures that a feature takes from its rows. */
  readonly #names: string[];
  /** The names that the engine is asked for. With rows in the page, the rest are computed on first read. */
  readonly #asked: string[];
  readonly #figures = new Map<string, FeatureMeasure | undefined>();

  constructor(
    private readonly dataset: Dataset,
    private readonly join: Join,
    { required, places, hasFunctions }: ShownNames,
    private readonly aggregate?: MapLink["aggregate"],
  ) {
    const { schema, measures, isRemote } = dataset;
    const { properties, identity } = join;
    const shown = [...required, ...places, ...NAMES].flatMap((text) => {
      return findMeasure(dataset, text)?.name ?? schema.find(text) ?? [];
    });
    this.#names = [...new Set([...dataset.names, ...measures.keys(), ...shown])].filter((name) => {
      const isIdentity = [...identity, ...NAMES].some((own) => matchName(name, [own]));
      return !isIdentity || properties.find(name) === undefined;
    });
    const known = [...new Set([...properties.names, ...this.#names, ROW_COUNT])];
    const unknown = required.find((text) => matchName(text, known) === undefined);
    if (unknown !== undefined) throw unknownName("column", unknown, known);
    // A function may read any figure, and a server cannot be asked at that moment.
    const asksAll = hasFunctions && isRemote;
    this.#asked = this.#names.filter((name) => {
      return shown.includes(name) || (asksAll && this.figureOf(name));
    });
  }

  /** The figures that the engine is asked for. */
  get figures(): FeatureMeasure[] {
    return this.#asked.flatMap((name) => this.figureOf(name) ?? []);
  }

  /** The measure behind a name. Undefined for a category, or for a property of the shapes. */
  readonly figureOf = (name: string): FeatureMeasure | undefined => {
    if (!this.#names.includes(name)) return undefined;
    if (!this.#figures.has(name)) {
      this.#figures.set(name, this.dataset.measures.get(name) ?? this.#aggregated(name));
    }
    return this.#figures.get(name);
  };

  /** The layer's rows with the filters, period and comparison of a view. By default, all of them. */
  under(view?: Pick<Dataset, "filters" | "period" | "comparison">): Dataset {
    const { filters = [], period, comparison } = view ?? {};
    const { engine, connection } = this.join.source;
    return { ...this.dataset, engine, connection, filters, period, comparison };
  }

  /** Gives a row for each feature. @param dataset From `under`. */
  *combine(dataset: Dataset, signal?: AbortSignal): Steps<Combined> {
    const { properties } = this.join;
    const { length } = properties;
    const { figures } = this;
    const [counts, ...values] = yield* this.measure(dataset, [COUNT, ...figures], signal);

    const columns = new Map(properties.names.map((name) => [name, properties.column(name)]));
    for (const name of this.#names) {
      const at = figures.findIndex((figure) => figure.name === name);
      if (at >= 0) columns.set(name, values[at]);
      else if (this.#asked.includes(name)) {
        columns.set(name, yield* this.#column(dataset, name, signal));
      } else if (!dataset.isRemote) {
        columns.set(
          name,
          new LazyColumn(length, () => wait(runNow(this.#column(inPage(dataset), name)))),
        );
      }
    }
    if (!columns.has(ROW_COUNT)) columns.set(ROW_COUNT, counts);
    return { table: Table.fromColumns(columns, length), counts: counts.numbers };
  }

  #aggregated(name: string): FeatureMeasure | undefined {
    if (this.join.unsummed.includes(name)) return undefined;
    const aggregation = aggregationFor(name, this.aggregate);
    const cells = this.dataset.schema.column(name);
    if (aggregation !== "count" && (cells.type === "date" || !holdsQuantities(cells))) return;
    const value = aggregateOf(aggregation, fieldOf(this.dataset, name).value);
    return { name, value, aggregation };
  }

  *#column(dataset: Dataset, name: string, signal?: AbortSignal): Steps<Column> {
    const figure = this.figureOf(name);
    if (figure) return (yield* this.measure(dataset, [figure], signal))[0];

    const { properties, groups, count } = this.join;
    const by = [{ ...fieldOf(dataset, name), name: "value" }];
    const table = yield* this.#group(dataset, by, [COUNT], signal);
    const [ids, values, sizes] = ["group", "value", COUNT.name].map((name) => table.column(name));
    const [common, best] = [new Array<unknown>(count + 1), new Float64Array(count + 1)];
    // Of two equally common values, the first is the mode.
    ids.numbers.forEach((group, row) => {
      if (sizes.numbers[row] <= best[group] || isBlank(values.get(row))) return;
      [common[group], best[group]] = [values.get(row), sizes.numbers[row]];
    });
    const own = properties.names.includes(name) ? properties.column(name) : undefined;
    return cellColumn(properties.length, (index) => common[groups[index]] ?? own?.get(index));
  }

  /** Each measure's value for each feature. */
  *measure(dataset: Dataset, measures: readonly Measure[], signal?: AbortSignal): Steps<Column[]> {
    const { properties, groups, count } = this.join;
    const numbered = measures.map(({ value, where }, at) => ({ name: String(at), value, where }));
    const table = yield* this.#group(dataset, [], numbered, signal);
    const rows = new Int32Array(count + 1).fill(-1);
    table.column("group").numbers.forEach((group, row) => (rows[group] = row));
    const rowOf = (index: number) => rows[groups[index]];
    return numbered.map(({ name }) => {
      const { length } = properties;
      const values = table.column(name);
      if (values.type !== "number") {
        return cellColumn(length, (index) => (rowOf(index) < 0 ? null : values.get(rowOf(index))));
      }
      const [from, numbers] = [values.numbers, new Float64Array(length)];
      for (let index = 0; index < length; index++) numbers[index] = from[rowOf(index)] ?? NaN;
      return new NumericColumn("number", numbers);
    });
  }

  /** A row for each `group` of the join and each value of `by`. Keys that match no feature keep a row each. */
  *#group(dataset: Dataset, by: Field[], measures: Measure[], signal?: AbortSignal): Steps<Table> {
    const { join } = this;
    const keys = [...by, ...join.by];
    const cube = yield* askCube(dataset, { by: keys, measures }, signal);
    const [table] = yield* cube.sets([keys.map(({ name }) => name)], signal);
    const groups = join.assign(join.by.map(({ name }) => table.column(name)));
    return table.extend(
      new Map([["group", new NumericColumn("number", Float64Array.from(groups))]]),
    );
  }
}

export function cellColumn(length: number, valueAt: (index: number) => unknown): Column {
  const cells = Array.from({ length }, (_, index) => ({ value: valueAt(index) ?? null }));
  return new ObjectColumn(cells, "value", true);
}
