import { ask, type Dataset, queryOn } from "../../../query/dataset.js";
import type { Answer } from "../../../query/model/engine.js";
import type { Query } from "../../../query/model/query.js";
import { byValue, Job } from "./job.js";

/** The answer to a query, which is asked again only when the query or the engine changes. */
export class QueryJob extends Job<Answer> {
  /** The answer, or the last one while a new one loads. Call this from `willUpdate`. */
  ask(dataset: Dataset | undefined, query: Partial<Query> | undefined): Answer | undefined {
    const whole = dataset && query && queryOn(dataset, query);
    return this.run([dataset?.connection, byValue(whole)], (signal) => {
      return whole && ask(dataset, query, signal);
    });
  }
}
