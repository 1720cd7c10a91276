import { type MaybePromise, runSteps } from "../../data/steps.js";
import { type Data, Table } from "../../data/table/table.js";
import { type Dataset, datasetOf } from "../../query/dataset.js";
import { execute } from "../../query/execute/execute.js";
import { AGGREGATES } from "../../query/model/aggregates.js";
import type { Answer, Engine, RowStore } from "../../query/model/engine.js";
import type { Query } from "../../query/model/query.js";

/** Answers queries from rows that are in the page. Short work is done at once, and long work in slices. */
export class LocalEngine implements Engine {
  readonly rows: Table;
  readonly maxAge = Infinity;
  readonly supports = Object.keys(AGGREGATES);

  /** @param store The server that the rows came from, if edits are to go there. */
  constructor(
    data: Data,
    readonly store?: RowStore,
  ) {
    this.rows = Table.from(data);
  }

  schema(): Table {
    return this.rows;
  }

  query(query: Query, signal?: AbortSignal): MaybePromise<Answer> {
    return runSteps(execute(this.rows, query), signal);
  }

  /** The rows with no cache in front. Whoever asks runs the work, at once or in slices. */
  toDataset(): Dataset {
    return datasetOf(this, this.rows, { query: (query) => execute(this.rows, query) });
  }
}

export const localDataset = (data: Data): Dataset => new LocalEngine(data).toDataset();
