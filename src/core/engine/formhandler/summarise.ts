// Groups from an endpoint. What it cannot filter or add up exactly, it groups by, and the page finishes.
import {
  type Aggregate,
  column,
  type ColumnRef,
  type Expression,
} from "../../expression/expression.js";
import { finishInSlices } from "../../steps.js";
import { type Column, NumericColumn } from "../../table/column.js";
import { orderBy } from "../../table/order.js";
import { Table } from "../../table/table.js";
import { aggregateOf, AGGREGATES } from "../aggregates.js";
import { LacksAggregates } from "../engine.js";
import { execute } from "../execute/execute.js";
import type { Query } from "../query.js";

import { fetchGroups, nameOf, type Part, ROW_COUNT } from "./groups.js";
import type { Selection } from "./selection.js";

const nameIn = (value: Expression | undefined): string => (value as ColumnRef).name;

/** @param query Has only plain columns, and their sums, counts and extremes. */
export async function summarise(selection: Selection, query: Query): Promise<Table> {
  const { table, residual, signal } = selection;
  const { by = [], measures = [], mostGroups } = query;
  const aggregates = measures.map(({ value }) => value as Aggregate);
  const lacking: Aggregate[] = [];
  for (const one of aggregates) if (!(await isExactOnServer(selection, one))) lacking.push(one);
  if (lacking.length > 0) throw new LacksAggregates(lacking);

  // A sum comes with its count, which tells a sum of nothing from one that is zero.
  const parts = aggregates.flatMap((aggregate) => {
    if (!aggregate.of) return [];
    const one = toPart(aggregate)!;
    return one.aggregation === "sum" ? [one, countOf(one)] : [one];
  });
  // Groups go in order of first appearance. Only a row number can tell a server what that is.
  const id = [...table.columns.values()].find(({ name, type, isMixed }) => {
    return by.length > 0 && /^id$/i.test(name) && type === "number" && !isMixed;
  });
  const first: Part[] = id ? [{ column: id.name, aggregation: "min" }] : [];
  const keys = new Set([
    ...by.map(({ value }) => nameIn(value)),
    ...residual.map(({ column }) => column.name),
  ]);
  const arrived = await fetchGroups(selection, [...keys], [...parts, ...first]);
  let groups = Table.fromParsed(table.decode(arrived.filter((row) => selection.passes(row))));
  if (id) groups = groups.take(orderBy(groups.column(nameOf(first[0])).numbers));

  const columns = new Map<string, Column>();
  for (const { name, value } of by) {
    // With no rows, only the sample can tell a key's type.
    const source = groups.length > 0 ? groups : table.sample.take(new Int32Array());
    columns.set(name, source.column(nameIn(value)));
  }
  measures.forEach(({ name }, at) => columns.set(name, figuresOf(groups, aggregates[at])));
  // One group may have come in several rows.
  const merged = {
    where: [],
    by: by.map(({ name }) => ({ name, value: column(name) })),
    measures: measures.map(({ name }, at) => {
      const { name: how, type } = aggregates[at];
      return { name, value: aggregateOf(AGGREGATES[how].merge!, column(name), type) };
    }),
    mostGroups,
  };
  const arrivals = Table.fromColumns(columns, groups.length);
  return (await finishInSlices(execute(arrivals, merged), signal)).table;
}

function toPart({ name, of }: Aggregate): Part | undefined {
  const aggregation = name === "total" ? "sum" : name === "numbers" ? "count" : name;
  return of && { column: nameIn(of), aggregation: aggregation as Part["aggregation"] };
}

const countOf = ({ column }: Part): Part => ({ column, aggregation: "count" });

function figuresOf(groups: Table, aggregate: Aggregate): Column {
  const part = toPart(aggregate);
  let { numbers } = groups.column(part ? nameOf(part) : ROW_COUNT);
  if (part?.aggregation === "sum") {
    const { numbers: counts } = groups.column(nameOf(countOf(part)));
    numbers = numbers.map((sum, group) => (counts[group] > 0 ? sum : NaN));
  }
  return new NumericColumn(aggregate.type === "date" ? "date" : "number", numbers);
}

/** pandas joins text where it is asked for a sum, and both back ends count empty text as a value. */
async function isExactOnServer({ table, args, signal }: Selection, { name, of }: Aggregate) {
  if (!of) return true;
  const { type, isText, isMixed } = table.column(nameIn(of));
  if (isMixed) return false;
  if (name === "count") return !isText || !(await table.mayHaveEmpty(nameIn(of), args, signal));
  return type === "number" || (type === "date" && !isText && (name === "min" || name === "max"));
}
