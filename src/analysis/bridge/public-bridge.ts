import { finishInSlices, type Steps } from "../../data/steps.js";
import { checkKeys } from "../../data/table/check-keys.js";
import type { Data } from "../../data/table/table.js";
import { openData } from "../../engines/open.js";
import type { Better, Dataset } from "../../query/dataset.js";
import { toBetter } from "../../query/define.js";
import type { Engine } from "../../query/model/engine.js";
import { measureOf, withExpressions } from "../../query/names.js";
import { under, type Where } from "../../query/where.js";
import { findBridge } from "./find.js";
import type { Bridge } from "./types.js";

export interface BridgeOptions {
  data: Data | Engine;
  /** An expression such as `sum(orders) / sum(visits)`. A column stands for its sum. */
  measure: string;
  /** The rows of the figure to explain, as a filter such as `week=2025-W11`. */
  actual: Where;
  /** The rows to set them against. */
  expected: Where;
  /** The columns or expressions that a step may name. Default: the useful columns. */
  groups?: readonly string[];
  /** Puts the steps that went the wrong way first. It changes no figure. */
  better?: Better;
  /** The most steps. Default: 6. */
  limit?: number;
  signal?: AbortSignal;
}

const KEYS = ["data", "measure", "actual", "expected", "groups", "better", "limit", "signal"];

/**
 * Says why a measure differs between two sets of rows, in a few steps that add up to the gap.
 * @example
 * await bridge({ data, measure: "sum(sales)", actual: "year=2024", expected: "year=2023" });
 */
export async function bridge(options: BridgeOptions): Promise<Bridge> {
  checkKeys(options, "option", KEYS);
  return finishInSlices(answer(options), options.signal);
}

function* answer(options: BridgeOptions): Steps<Bridge> {
  const { data, measure, groups, limit, signal } = options;
  if (typeof measure !== "string" || !measure.trim()) {
    throw new TypeError("`measure` must be a column or an expression, such as `sum(sales)`.");
  }
  if (
    groups != null &&
    !(Array.isArray(groups) && groups.every((one) => typeof one === "string"))
  ) {
    throw new TypeError("`groups` must be an array of columns or expressions.");
  }
  const better = toBetter(options.better);
  const whole = yield* openData(data, signal);
  if (whole.names.length === 0) throw new RangeError("`data` has no rows.");
  const dataset = yield* withExpressions(whole, { columns: groups ?? [], measures: [measure] });
  const figure = measureOf(dataset, measure);
  const actual = { ...figure, where: yield* readSide(dataset, "actual", options.actual) };
  const expected = { ...figure, where: yield* readSide(dataset, "expected", options.expected) };
  const request = { actual, expected, groups: groups ?? undefined, better, limit };
  return yield* findBridge(dataset, request, signal);
}

function* readSide(dataset: Dataset, name: string, where: Where) {
  const isFilter = typeof where === "string" || (typeof where === "object" && where !== null);
  const filters = isFilter ? (yield* under(dataset, where)).filters : [];
  if (filters.length > 0) return filters;
  throw new TypeError(`\`${name}\` must be a filter that picks its rows, such as "year=2024".`);
}
