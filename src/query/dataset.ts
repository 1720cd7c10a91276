// What a view draws from: an engine, the names that are defined on it, and the filters in force.
import { column, type Expression } from "../data/expression/expression.js";
import type { Steps } from "../data/steps.js";
import { Table } from "../data/table/table.js";
import type { SearchList } from "../data/url/search.js";
import { aggregateOf } from "./model/aggregates.js";
import type { Answer, Connection, Engine } from "./model/engine.js";
import type { Field, Predicate, Query } from "./model/query.js";

export type Better = "higher" | "lower" | "neither";

/** A figure, with how to show and judge it. */
export interface NamedMeasure extends Field {
  format?: Intl.NumberFormatOptions;
  better?: Better;
  /** The figure's target, worked out in the same rows. */
  expected?: Field;
}

/** Two sets of rows that measures are worked out for, to set one against the other. */
export interface RowComparison {
  /** The column that tells the sides apart. */
  column: string;
  /** The sides are two periods, which take the place of the dataset's own. */
  isByPeriod: boolean;
  labels: readonly string[];
  actual: readonly Predicate[];
  expected: readonly Predicate[];
  /** Keeps the rows of both, and may keep others. */
  both: readonly Predicate[];
}

export interface Dataset {
  engine: Engine;
  connection: Connection;
  /** The engine's schema, with a column for each of `fields`. */
  schema: Table;
  /** The schema holds only some of the rows, so others may have times of day or stray words. */
  isSampled: boolean;
  /** Rows must be fetched, so a view asks for a limited number of them. */
  isRemote: boolean;
  /** The columns that are worked out, in terms of the engine's own. */
  fields: ReadonlyMap<string, Expression>;
  /** The engine's columns and those that an author has named, but no bare expression. */
  names: readonly string[];
  measures: ReadonlyMap<string, NamedMeasure>;
  /** Why a name could not be defined. It is thrown when the name is used. */
  failures?: ReadonlyMap<string, Error>;
  /** The filters of the nearest scope, and those of the scopes around it. */
  filters: readonly Predicate[];
  inherited: readonly Predicate[];
  /** Keeps the rows of the scope's period. */
  period?: readonly Predicate[];
  comparison?: RowComparison;
  args?: SearchList;
}

/** All of an engine's rows, with no names defined and no filters. */
export function datasetOf(engine: Engine, schema: Table, connection: Connection): Dataset {
  const [fields, measures, { names }] = [new Map(), new Map(), schema];
  const kind = { isSampled: schema !== engine.rows, isRemote: !engine.rows };
  return {
    engine,
    connection,
    schema,
    ...kind,
    fields,
    names,
    measures,
    filters: [],
    inherited: [],
  };
}

/** A column by any spelling of its name. */
export function fieldOf({ schema, fields }: Dataset, wanted: string): Field {
  const name = schema.resolve(wanted);
  return { name, value: fields.get(name) ?? column(name) };
}

/** The schema without the columns that are only an expression's text. */
export function ownColumns({ schema, names }: Dataset): Table {
  if (names.length === schema.names.length) return schema;
  return Table.fromColumns(
    new Map(names.map((name) => [name, schema.column(name)])),
    schema.length,
  );
}

/** The number of rows. */
export const COUNT: Field = { name: "count()", value: aggregateOf("count") };

/** A query under the dataset's filters. Rows come with every column that is worked out. */
export function queryOn(dataset: Dataset, query: Partial<Query> = {}): Query {
  const { inherited, period = [], filters, args, fields } = dataset;
  const columns = query.by ? undefined : [...fields].map(([name, value]) => ({ name, value }));
  return {
    columns,
    ...query,
    args: { ...query.args, ...args },
    where: [...inherited, ...period, ...filters, ...(query.where ?? [])],
  };
}

export function* ask(dataset: Dataset, query: Partial<Query>, signal?: AbortSignal): Steps<Answer> {
  return yield* dataset.connection.query(queryOn(dataset, query), signal);
}

/** A dataset without the nearest scope's filters, for a scale or a list that must hold still. */
export const unfiltered = (dataset: Dataset): Dataset => ({ ...dataset, filters: [] });
