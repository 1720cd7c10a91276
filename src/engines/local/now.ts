// The driver for functions that are synchronous, and so cannot wait for code that loads on first use.
import { finish, type Lazy, type Steps } from "../../data/steps.js";
import type { Dataset } from "../../query/dataset.js";
import { loadOperators } from "../../query/execute/execute.js";
import * as operators from "../../query/execute/operators.js";
import { localDataset } from "./engine.js";

/**
 * Runs work on a `localDataset` to its end, however long that takes.
 * @param modules Any other lazy modules that the work may ask for.
 */
export const runNow = <T>(steps: Steps<T>, ...modules: [Lazy<unknown>, unknown][]): T =>
  finish(steps, new Map([[loadOperators, operators], ...modules]));

/** A dataset whose rows are in the page, without its cache, which may wait. */
export const inPage = (dataset: Dataset): Dataset => ({
  ...dataset,
  connection: localDataset(dataset.engine.rows!).connection,
});
