// Groups and metrics that are an author's functions. They need the rows.
import { column, type Expression } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { type Column, gather } from "../../data/table/column.js";
import { groupRows, membersByGroup } from "../../data/table/group.js";
import type { Table } from "../../data/table/table.js";
import { type Row, setField } from "../../data/table/values.js";
import { localDataset } from "../../engines/local/engine.js";
import { ask, type Dataset } from "../../query/dataset.js";
import { type FunctionMetric, isMeasure } from "./metrics.js";
import type { Spec } from "./spec.js";

export interface OverRows {
  /** The rows, with a column for each group. */
  dataset: Dataset;
  groups: Expression[];
  /** Sets a metric on the nodes of each level, which are in order of first appearance. */
  fill(metric: FunctionMetric, groupNames: readonly string[], levels: Row[][]): void;
}

/** @param given The rows to hand to the functions, if not the dataset's own. */
export function* overRows(
  dataset: Dataset,
  spec: Spec,
  signal?: AbortSignal,
  given?: Table,
): Steps<OverRows> {
  const derived = spec.groups.find(({ value }) => typeof value === "function");
  const { name } = derived ?? spec.metrics.find((metric) => !isMeasure(metric))!;
  const all = yield* rowsFor(`The ${derived ? "group" : "metric"} \`${name}\``, dataset, signal);
  const table = given ?? all;
  // No column of the data has a name that starts with a null.
  const keys = new Map<string, Column>();
  for (const { name, value, source } of spec.groups) {
    keys.set(`\0${name}`, typeof value === "function" ? table.derive(value) : all.column(source!));
  }
  let rows: Row[] | undefined;
  return {
    // An empty array has any column already.
    dataset: localDataset(all.names.length > 0 ? all.extend(keys) : all),
    groups: [...keys.keys()].map(column),
    fill({ name, compute }, groupNames, levels) {
      const dictionaries = groupNames.map((group) => keys.get(`\0${group}`)!.dictionary);
      const grouping = groupRows(dictionaries, table.length);
      const { ids } = grouping;
      rows ??= table.rows();
      for (let depth = levels.length - 1; depth >= 0; depth--) {
        const members = membersByGroup(ids, levels[depth].length, (index) => rows![index]);
        levels[depth].forEach((node, id) => {
          // Only the root of an empty table has no rows, and `rows[0].date` must not throw there.
          setField(node, name, members[id].length > 0 ? compute(members[id], node) : null);
        });
        if (depth > 0) gather(grouping.levels[depth - 1].parents, ids, ids);
      }
    },
  };
}

/** @param what The author's function, for the error if the rows are not in the page. */
export function* rowsFor(what: string, dataset: Dataset, signal?: AbortSignal): Steps<Table> {
  if (dataset.engine.rows) return (yield* ask(dataset, {}, signal)).table;
  throw new Error(`${what} is a function, which a server cannot run. Use a column.`);
}
