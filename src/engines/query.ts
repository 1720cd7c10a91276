import { finishInSlices, type Steps } from "../data/steps.js";
import { checkKeys } from "../data/table/check-keys.js";
import { matchName, unknownName } from "../data/table/names.js";
import type { Data, Table } from "../data/table/table.js";
import { ask, fieldOf } from "../query/dataset.js";
import type { Engine } from "../query/model/engine.js";
import type { SortKey } from "../query/model/query.js";
import { measureOf, withExpressions } from "../query/names.js";
import { under, type Where } from "../query/where.js";
import { openData } from "./open.js";

export type { Where };

/** Columns or expressions. In a list each is named by its text, and in an object by its key. */
export type Named = string | readonly string[] | Readonly<Record<string, string>>;

export interface QueryOptions {
  where?: Where;
  /** What to group by. With neither this nor `measures`, the answer has the rows themselves. */
  by?: Named;
  /** What to work out for each group. A column stands for its sum. */
  measures?: Named;
  /** Names in the answer, with `-` before those that descend. Default: by the groups. */
  sort?: string | readonly string[];
  offset?: number;
  limit?: number;
  signal?: AbortSignal;
}

const KEYS = ["where", "by", "measures", "sort", "offset", "limit", "signal"];

/**
 * Filters, groups and measures a table.
 * @example
 * await query(orders, { by: ["year(date)"], measures: { Margin: "sum(profit) / sum(sales)" } });
 */
export async function query(data: Data | Engine, options: QueryOptions = {}): Promise<Table> {
  checkKeys(options, "option", KEYS);
  return finishInSlices(answer(data, options), options.signal);
}

function* answer(data: Data | Engine, options: QueryOptions): Steps<Table> {
  const { signal, offset, limit } = options;
  for (const [name, count] of Object.entries({ offset, limit })) {
    if (count === undefined || (Number.isInteger(count) && count >= 0)) continue;
    throw new RangeError(`\`${name}\` must be a whole number, 0 or more, not ${count}.`);
  }
  const [groups, figures] = [entriesOf(options.by), entriesOf(options.measures)];
  const needs = {
    columns: groups.map(([, text]) => text),
    measures: figures.map(([, text]) => text),
  };
  const whole = yield* withExpressions(yield* openData(data, signal), needs);
  const dataset = yield* under(whole, options.where);

  const by = groups.map(([name, text]) => ({ ...fieldOf(dataset, text), ...(name && { name }) }));
  const measures = figures.map(([name, text]) => {
    const measure = measureOf(dataset, text);
    return { name: name || measure.name, value: measure.value };
  });
  const isGrouped = !!(options.by ?? options.measures);
  const names = isGrouped ? [...by, ...measures].map(({ name }) => name) : dataset.names;
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw new Error(`Two columns of the answer are called \`${repeated}\`.`);
  const sort = [options.sort ?? [], by.map(({ name }) => name)]
    .flat()
    .map((text) => toSortKey(text, names));
  const shape = isGrouped ? { by, measures } : { columns: [] };
  return (yield* ask(dataset, { ...shape, sort, offset, limit }, signal)).table;
}

function entriesOf(named: Named = []): [name: string, text: string][] {
  if (typeof named === "string") return [["", named]];
  return Array.isArray(named) ? named.map((text) => ["", text]) : Object.entries(named);
}

function toSortKey(text: string, names: readonly string[]): SortKey {
  const direction = text.startsWith("-") && !names.includes(text) ? -1 : 1;
  const wanted = direction < 0 ? text.slice(1) : text;
  const name = names.length > 0 ? matchName(wanted, names) : wanted;
  if (name === undefined) throw unknownName("column", wanted, names);
  return { name, direction };
}
