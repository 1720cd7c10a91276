import type { Formatter } from "../../../data/format/formatter.js";
import { fill, strings } from "../../../data/strings/common.js";
import { sequence } from "../../../data/table/order.js";
import type { Table } from "../../../data/table/table.js";
import { type Dataset, unfiltered } from "../../../query/dataset.js";
import { Job } from "./job.js";
import { QueryJob } from "./query-job.js";
import type { WorkGroup } from "./status.js";

/** The most rows to fetch for drawing. Rows that are in the page are all drawn. */
const MAX_FETCHED = 10_000;

interface DrawnRows {
  /** The rows that pass the filters. */
  table: Table;
  /** Every row, unless rows must be fetched: for a scale or a list that must hold still. */
  whole?: Table;
  /** More rows pass the filters than were fetched. */
  isPartial: boolean;
}

/** The rows of a dataset, for a view that draws each one. */
export class RowSource {
  readonly #whole: QueryJob;
  readonly #part: QueryJob;
  readonly #rows: Job<DrawnRows>;

  constructor(work: WorkGroup) {
    this.#whole = new QueryJob(work);
    this.#part = new QueryJob(work);
    this.#rows = new Job(work);
  }

  /** The rows, or the last ones while new ones load. Call this from `willUpdate`. */
  read(dataset: Dataset | undefined): DrawnRows | undefined {
    const inPage = dataset && !dataset.isRemote ? unfiltered(dataset) : undefined;
    const limit = inPage ? undefined : MAX_FETCHED + 1;
    const whole = this.#whole.ask(inPage, {})?.table;
    const table = this.#part.ask(dataset, { limit })?.table;
    if (this.#whole.pending ?? this.#part.pending) return this.#rows.value;
    return this.#rows.run([whole, table], () => {
      if (!table || table.length !== limit) return table && { table, whole, isPartial: false };
      return { table: table.take(sequence(MAX_FETCHED)), isPartial: true };
    });
  }

  warnings(format: Formatter): string[] {
    const { isPartial, table } = this.#rows.value ?? {};
    return isPartial ? [fill(strings.someRows, { count: format.number(table!.length) })] : [];
  }
}
