import type { Feature } from "geojson";
import { column, type Expression } from "../../../data/expression/expression.js";
import type { Steps } from "../../../data/steps.js";
import type { Column } from "../../../data/table/column.js";
import { matchName, unknownName } from "../../../data/table/names.js";
import type { Table } from "../../../data/table/table.js";
import { getField, toText } from "../../../data/table/values.js";
import { openData } from "../../../engines/open.js";
import { ask, COUNT, type Dataset } from "../../../query/dataset.js";
import type { Field } from "../../../query/model/query.js";

/** How rows find their features. Features that share their rows form one group. */
export interface Join {
  /** The engine that can answer for the values of `by`. */
  readonly source: Pick<Dataset, "engine" | "connection">;
  /** The keys to group the rows by. Each feature gets at most one of the resulting groups. */
  readonly by: readonly Field[];
  /** The number of groups, which is also the group number of rows that match no feature. */
  readonly count: number;
  /** Each feature's group. */
  readonly groups: Int32Array;
  /** A row for each feature, with its own properties. */
  readonly properties: Table;
  /** The properties that win over columns of their names. */
  readonly identity: readonly string[];
  /** The columns that are never added up. */
  readonly unsummed: readonly string[];
  /** The group for each row of values of `by`. */
  assign(keys: readonly Column[]): Int32Array;
}

/** The number of rows for each combination of some values. */
export function* countBy(dataset: Dataset, values: readonly Expression[], signal?: AbortSignal) {
  const by = values.map((value, at) => ({ name: `key ${at}`, value }));
  const { table } = yield* ask(dataset, { by, measures: [COUNT] }, signal);
  const keys = by.map(({ name }) => table.column(name));
  return { by, table, keys, sizes: table.column(COUNT.name).numbers };
}

/** The column that `withKey` adds, for a key that no expression can give. */
export const ADDED_KEY = column("\0key");

/** The map's only use of `engine.rows`: for a `dataKey` that is a function, and for row numbers. */
export function* withKey(dataset: Dataset, keysOf: (rows: Table) => Column): Steps<Dataset> {
  if (dataset.isRemote) throw new Error("With `remote`, `dataKey` must name a column.");
  const own = dataset.engine.rows!;
  const rows = own.extend(new Map([[ADDED_KEY.name, keysOf(own)]]));
  const { engine, connection } = yield* openData(rows);
  return { ...dataset, engine, connection };
}

/** The names of all the features' properties. */
function propertyNames(features: readonly Feature[]): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name in properties) names.add(name);
  return [...names];
}

/**
 * Each feature's key, as text.
 * @param mapKey A property, or "id". Default: the property named like `dataKey`, else the id.
 */
export function featureKeys(features: readonly Feature[], mapKey?: string, dataKey = ""): string[] {
  const names = propertyNames(features);
  if (!names.includes("id") && features.some(({ id }) => id != null)) names.push("id");
  const name = matchName(mapKey ?? dataKey, names) ?? (mapKey ? undefined : matchName("id", names));
  if (name === undefined && features.length > 0) {
    throw unknownName("shape property", mapKey ?? "id", names);
  }
  return features.map(({ id, properties }) => {
    return toText(getField(properties ?? {}, name!) ?? (name === "id" ? id : undefined));
  });
}
