import type { Formatter } from "../../data/format/formatter.js";
import type { Table } from "../../data/table/table.js";
import { COUNT, type Dataset, fieldOf, unfiltered } from "../../query/dataset.js";
import type { Field } from "../../query/model/query.js";
import { withoutPicks } from "../../query/url-filters.js";
import { parseList } from "../shared/controllers/attributes.js";
import type { DataInputs, DataSource } from "../shared/controllers/data-source.js";
import { Job } from "../shared/controllers/job.js";
import { QueryJob } from "../shared/controllers/query-job.js";
import type { Status } from "../shared/controllers/status.js";
import { Catalogue } from "./catalogue.js";

export type OptionData = readonly unknown[] | Table | string;

interface OptionInputs extends Omit<DataInputs, "data"> {
  data?: OptionData;
  key?: string;
  valueKey?: string;
  labelKey?: string;
}

export interface OptionSet {
  catalogue: Catalogue;
  /** How many rows hold each option, under the scope's other filters. */
  counts: ArrayLike<number>;
  /** Whether the options are a column's values, whose counts are worth showing. */
  isColumn: boolean;
}

/** Turns the element's `data`, `src` or scope into options. */
export class OptionSource {
  readonly #rows: Job<DataInputs["data"]>;
  readonly #fields: Job<Field[]>;
  readonly #all: QueryJob;
  readonly #matching: QueryJob;
  #dataset?: Dataset;
  readonly #catalogue: Job<Catalogue>;
  readonly #options: Job<OptionSet>;

  constructor(
    status: Status,
    private readonly source: DataSource,
  ) {
    this.#rows = new Job(status);
    this.#fields = new Job(status);
    this.#all = new QueryJob(status);
    this.#matching = new QueryJob(status);
    this.#catalogue = new Job(status);
    this.#options = new Job(status);
  }

  /** The result of the last `read`. */
  get options(): OptionSet | undefined {
    return this.#options.value;
  }

  /** Call this from `willUpdate`. */
  read(element: OptionInputs, format: Formatter): OptionSet | undefined {
    const { source } = this;
    const { src, readOptions, fetchOptions, remote, forwardKeys, key, valueKey, labelKey } =
      element;
    const data = this.#rows.run([element.data, valueKey ?? key], () =>
      toRows(element.data, valueKey ?? key),
    );
    const inputs = { data, src, readOptions, fetchOptions, remote, forwardKeys };
    const columns = data && !valueKey ? [labelKey] : [valueKey ?? key, labelKey];
    const dataset = (this.#dataset = source.read(inputs, { columns, optional: key ? [key] : [] }));
    const isColumn = !source.isOwn || !dataset || dataset.isRemote;
    const by = this.#fields.run([dataset, key, valueKey, labelKey], () => {
      return dataset && fieldsFor(dataset, element, isColumn);
    });

    const query = by && { by, measures: [COUNT] };
    const others = dataset && withoutPicks(dataset, key);
    const all = this.#all.ask(dataset && unfiltered(dataset), query)?.table;
    const matching = this.#matching.ask(others?.filters.length ? others : undefined, query)?.table;
    if (this.#all.pending ?? this.#matching.pending) return this.options;

    const catalogue = this.#catalogue.run([all, isColumn, format], () => {
      const labels = all?.names.includes("label") ? all.column("label") : undefined;
      return all && new Catalogue(all.column("value"), labels, isColumn, format);
    });
    const groups = this.#matching.error ? undefined : (matching ?? all);
    return this.#options.run([catalogue, groups], () => {
      if (!catalogue || !groups) return undefined;
      const counts = catalogue.count(groups.column("value"), groups.column(COUNT.name).numbers);
      return { catalogue, counts, isColumn };
    });
  }

  /** Gets the other views ready for a pick. */
  prepare(key: string | undefined): void {
    const dataset = this.#dataset;
    if (key && dataset?.schema.find(key)) dataset.connection.prepare?.(fieldOf(dataset, key).value);
  }
}

/** The column of the options' values, and that of their labels if they have one. */
function fieldsFor(
  dataset: Dataset,
  { key, valueKey, labelKey }: OptionInputs,
  isColumn: boolean,
): Field[] {
  const { schema } = dataset;
  if (isColumn && (valueKey ?? key ?? labelKey) === undefined) {
    throw new Error(
      "A dropdown needs `key`, the column to list, or `data` of its own. In Vue and React, which keep `key` for themselves, write `data-key`.",
    );
  }
  const usual = schema.find(key ?? "") ?? schema.find("value") ?? schema.names[0] ?? "value";
  const value = valueKey ?? (isColumn ? key : undefined) ?? usual;
  const label = labelKey ?? (isColumn ? undefined : schema.find("label"));
  return Object.entries({ value, label }).flatMap(([name, column]) => {
    return column ? { name, value: fieldOf(dataset, column).value } : [];
  });
}

/** A list of plain values becomes a table of one column. */
function toRows(data: OptionData | undefined, column = "value"): DataInputs["data"] {
  const items = parseList(data, "data");
  const isPlain = (item: unknown) =>
    typeof item !== "object" || item === null || item instanceof Date;
  if (!Array.isArray(items) || !items.some(isPlain)) return items as DataInputs["data"];
  return items.map((item) => (isPlain(item) ? { [column]: item } : item));
}
