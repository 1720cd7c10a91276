import { checkKeys } from "../../data/table/check-keys.js";
import type { Data } from "../../data/table/table.js";
import { localDataset } from "../../engines/local/engine.js";
import { runNow } from "../../engines/local/now.js";
import { analyse } from "./analyse.js";
import type { Suggestion, SuggestOptions } from "./types.js";

export type { SuggestedMeasure, Suggestion, SuggestOptions } from "./types.js";

const KEYS = "time period compare compareBy actual expected measures groups name".split(" ");

/**
 * What an analyst would show of a table: its time, a fair comparison, measures and groups.
 * @example
 * suggest(flights).measures[1]; // { name: "Average delay", value: "avg(delay)", better: "lower", … }
 */
export function suggest(data: Data, options: SuggestOptions = {}): Suggestion {
  checkKeys(options, "option", KEYS);
  return runNow(analyse(localDataset(data), options)).suggestion;
}
