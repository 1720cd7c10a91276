// Filters, groups and aggregates a table in one pass, a batch of rows at a time.
import {
  type Aggregate,
  column,
  type Expression,
  keyOf,
  replaceIn,
} from "../../data/expression/expression.js";
import { inChunks, type Steps } from "../../data/steps.js";
import { buildViews, type Column, SubsetColumn } from "../../data/table/column.js";
import { Grouper } from "../../data/table/group.js";
import { fillRange } from "../../data/table/order.js";
import { Table } from "../../data/table/table.js";
import { AGGREGATES } from "../model/aggregates.js";
import { type Accumulator, type KernelInput, rowCounter, toColumn } from "../model/kernels.js";
import type { Predicate, Query } from "../model/query.js";
import type { BatchFilter } from "./filter.js";

/** A batch and its group ids fit in the processor's cache. */
const BATCH = 1 << 14;

/** Gives a table's expressions and filters, and loads the code for those if it must. */
interface Operators {
  columnFor(table: Table, expression: Expression): Steps<Column>;
  filterFor(table: Table, where: readonly Predicate[]): Steps<BatchFilter | undefined>;
}

/** The accumulators of the measures that have the same `where`, and so take the same rows. */
interface Branch {
  filter?: BatchFilter;
  accumulators: Accumulator[];
  sums: KernelInput["sums"];
}

/** A row for each group, in order of first appearance. */
export function* groupBy(
  table: Table,
  { where, by = [], measures = [], mostGroups = Infinity }: Query,
  { columnFor, filterFor }: Operators,
): Steps<Table> {
  const keys: Column[] = [];
  for (const { value } of by) keys.push(yield* columnFor(table, value));

  // Each measure becomes arithmetic on columns, one for each distinct aggregate.
  const wanted = new Map<string, { aggregate: Aggregate; where: readonly Predicate[] }>();
  const formulas = measures.map(({ value, where = [] }) =>
    replaceIn(value, (aggregate) => {
      if (aggregate.kind !== "aggregate") return undefined;
      wanted.set(keyOf([aggregate, where]), { aggregate, where });
      return column(keyOf([aggregate, where]));
    }),
  );

  const branches = new Map<string, Branch>();
  const views: Steps<unknown>[] = keys.map((key) => key.build("dictionary"));
  const tasks = [];
  for (const [name, { aggregate, where }] of wanted) {
    const branch: Branch = branches.get(keyOf(where)) ?? {
      filter: yield* filterFor(table, where),
      accumulators: [],
      sums: new Map(),
    };
    branches.set(keyOf(where), branch);
    const { of, type, weight } = aggregate;
    const { kernel } = AGGREGATES[aggregate.name];
    const weights = weight && (yield* columnFor(table, weight)).numbers;
    const input = of && { column: yield* columnFor(table, of), type, weights, sums: branch.sums };
    if (input) {
      const view = kernel.readsNumbers(input.column, type) ? "numbers" : "dictionary";
      views.push(input.column.build(view));
    }
    tasks.push({ name, branch, kernel, input });
  }
  yield* buildViews(views);
  const running = tasks.map(({ name, branch, kernel, input }) => {
    const accumulator = input ? kernel.start(input) : rowCounter();
    branch.accumulators.push(accumulator);
    return { name, accumulator, input };
  });

  const grouper = new Grouper(
    keys.map(({ dictionary }) => dictionary),
    table.length,
  );
  const filter = yield* filterFor(table, where);
  yield* scan(table.length, filter, grouper, [...branches.values()], mostGroups);

  const { count, levels } = grouper;
  const results = new Map<string, Column>();
  for (const { name, accumulator, input } of running) {
    if (count > BATCH) yield;
    results.set(name, toColumn(accumulator.finish(count), input));
  }
  const firstRows = levels.at(-1)?.firstRows.slice(0, count);
  const columns = new Map<string, Column>();
  by.forEach(({ name }, at) => columns.set(name, new SubsetColumn(keys[at], firstRows!)));
  const aggregates = Table.fromColumns(results, count);
  for (const [at, { name }] of measures.entries())
    columns.set(name, yield* columnFor(aggregates, formulas[at]));
  return Table.fromColumns(columns, count, table.warnings);
}

function* scan(
  length: number,
  filter: BatchFilter | undefined,
  grouper: Grouper,
  branches: Branch[],
  maxGroups: number,
) {
  const [rows, ids, branchRows, branchIds, idByRow] = Array.from({ length: 5 }, () => {
    return new Int32Array(Math.min(BATCH, length));
  });
  const addBatch = (from: number, to: number) => {
    const all = fillRange(rows, from, to);
    const size = filter ? filter(rows, all) : all;
    grouper.assign(rows, ids, size);
    const groups = grouper.count;
    if (groups > maxGroups)
      throw new RangeError(`There are more than ${maxGroups.toLocaleString("en")} groups.`);
    for (const branch of branches) {
      let taken = size;
      if (branch.filter) {
        branchRows.set(rows);
        taken = branch.filter(branchRows, size);
        for (let at = 0; at < size; at++) idByRow[rows[at] - from] = ids[at];
        for (let at = 0; at < taken; at++) branchIds[at] = idByRow[branchRows[at] - from];
      }
      for (const accumulator of branch.accumulators) {
        if (branch.filter) accumulator.add(branchRows, branchIds, taken, groups);
        else accumulator.add(rows, ids, taken, groups);
      }
    }
  };
  // The row of totals is there even if no rows are.
  if (length === 0) addBatch(0, 0);
  yield* inChunks(0, length, addBatch, BATCH);
}
