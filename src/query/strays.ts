import { aggregatesIn, call, column } from "../data/expression/expression.js";
import type { Steps } from "../data/steps.js";
import { describeSkipped } from "../data/table/column.js";
import { toText } from "../data/table/values.js";
import { ask, COUNT, type Dataset } from "./dataset.js";
import { isCount } from "./model/aggregates.js";
import type { Field } from "./model/query.js";

/** A warning for each column in which these measures pass over values that are not numbers. */
export function* describeStrays(
  dataset: Dataset,
  measures: readonly Field[],
  signal?: AbortSignal,
): Steps<string[]> {
  const read = measures
    .flatMap(({ value }) => aggregatesIn(value))
    .filter((aggregate) => aggregate.type !== "text" && !isCount(aggregate))
    .flatMap(({ of }) => (of?.kind === "column" ? of.name : []));
  const warnings: string[] = [];
  for (const name of new Set(read)) {
    if (!dataset.schema.column(name).findStrays()) continue;
    const where = [{ of: call("abs", column(name)), operator: "!" as const, values: [] }];
    const by = [{ name: "word", value: column(name) }];
    const { table } = yield* ask(dataset, { where, by, measures: [COUNT] }, signal);
    const words = table.rows().filter(({ word }) => toText(word).trim());
    const count = words.reduce((sum, row) => sum + Number(row[COUNT.name]), 0);
    if (count > 0) warnings.push(describeSkipped(name, { count, example: toText(words[0].word) }));
  }
  return warnings;
}
