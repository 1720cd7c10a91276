// Asks a dataset for a tree's leaves, as a cube that also gives every level above them.
import { columnsIn, type Expression } from "../../data/expression/expression.js";
import { lazily, type Steps } from "../../data/steps.js";
import type { Column } from "../../data/table/column.js";
import type { Table } from "../../data/table/table.js";
import { askCube, type Cube } from "../../query/cube.js";
import { COUNT, type Dataset } from "../../query/dataset.js";
import { describeStrays } from "../../query/strays.js";
import type { OverRows } from "./functions.js";
import { isMeasure } from "./metrics.js";
import type { GroupSpec, Spec } from "./spec.js";

export const loadFunctions = lazily(() => import("./functions.js"));

export interface Group extends GroupSpec {
  /** The group's column in the table of leaves, and that column's name. */
  column: Column;
  key: string;
}

/** All that a tree is grown from, with its groups in any order. */
export interface Plan extends Spec {
  groups: Group[];
  cube: Cube;
  /** The leaves, in order of first appearance. */
  table: Table;
  /** The names of the columns that count each side's rows. */
  sizes: string[];
  /** Set if a metric or a group is an author's function. */
  overRows?: OverRows;
  warnings: string[];
}

/** The column of a metric in the tables of a plan's cube. */
export const metricKey = (name: string): string => `metric ${name}`;

/** @param given The rows to hand to an author's functions, if not the dataset's own. */
export function* fetchLeaves(
  dataset: Dataset,
  spec: Spec,
  signal?: AbortSignal,
  given?: Table,
): Steps<Plan> {
  const metrics = spec.metrics.filter(isMeasure);
  const isData =
    metrics.length === spec.metrics.length &&
    spec.groups.every(({ source }) => source !== undefined);
  const functions = isData
    ? undefined
    : yield* (yield* loadFunctions()).overRows(dataset, spec, signal, given);
  const by = spec.groups.map(({ name, value }, at) => {
    const key = { name: `key ${at}`, value: functions?.groups[at] ?? (value as Expression) };
    if (columnsIn(key.value).length > 0) return key;
    throw new Error(`The group \`${name}\` names no column.`);
  });
  const counts = (spec.counts ?? [COUNT]).map((count, at) => ({ ...count, name: `rows ${at}` }));
  const sizes = counts.map(({ name }) => name);
  const named = metrics.map(({ name, value, where }) => ({ name: metricKey(name), value, where }));
  // Rows between two periods belong to neither, and must not make a group.
  const query = { by, measures: [...counts, ...named], nonEmpty: spec.counts && sizes };
  const cube = yield* askCube(functions?.dataset ?? dataset, query, signal);
  const [table] = yield* cube.sets([by.map(({ name }) => name)], signal);
  const groups = spec.groups.map((group, at) => {
    return { ...group, key: by[at].name, column: table.column(by[at].name) };
  });
  const warnings = yield* describeStrays(dataset, metrics, signal);
  return { ...spec, groups, cube, table, sizes, overRows: functions, warnings };
}

/** The same plan with some of its groups, in another order. */
export function withLevels(plan: Plan, levels: readonly string[]): Plan {
  const places = levels.map((level) => plan.groups.findIndex(({ name }) => name === level));
  const pick = <Item>(items: readonly Item[]) => places.map((at) => items[at]);
  return { ...plan, groups: pick(plan.groups), comparators: pick(plan.comparators) };
}
