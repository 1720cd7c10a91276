import type { Feature } from "geojson";
import { call, type Expression } from "../../../data/expression/expression.js";
import type { Accessor } from "../../../data/scale/config.js";
import { columnOf } from "../../../data/scale/scale.js";
import type { Steps } from "../../../data/steps.js";
import { indexColumn } from "../../../data/table/column.js";
import { KeyIndex } from "../../../data/table/key-index.js";
import type { Table } from "../../../data/table/table.js";
import { type Row, toText } from "../../../data/table/values.js";
import { inPage, runNow } from "../../../engines/local/now.js";
import { ask, type Dataset, fieldOf } from "../../../query/dataset.js";
import { cellColumn } from "./combine.js";
import { ADDED_KEY, countBy, featureKeys, type Join, withKey } from "./join.js";

export interface Shapes {
  features: Feature[];
  properties: Table;
  /** The features that Leaflet's `filter` option leaves out. Their rows are not missing a shape. */
  hidden: Feature[];
}

/** A layer's features joined to its unfiltered rows, and what is left over on each side. */
export interface ShapeLink extends Join {
  readonly features: readonly Feature[];
  /** Each feature's key. */
  readonly keys: readonly string[];
  /** The indexes of the features that have no row. */
  readonly bare: readonly number[];
  /** How many rows have no feature, and their keys. */
  readonly strayCount: number;
  readonly strayKeys: readonly string[];
  /** The rows that have no feature. On a server, each of their keys with its `count` instead. */
  readonly strayRows: Row[];
  /** Each way in which the rows spell a feature's key. */
  keysOf(feature: number): string[];
  /** The indexes of the features that these keys stand for. */
  featuresOf(keys: readonly string[]): number[];
}

/** @param dataKey A column's real name, or a function of a row. */
export function* linkShapes(
  { features, hidden, properties }: Shapes,
  dataset: Dataset,
  dataKey: Accessor,
  mapKey?: string,
  signal?: AbortSignal,
): Steps<ShapeLink> {
  const key = typeof dataKey === "string" ? dataKey : undefined;
  const source =
    key === undefined ? yield* withKey(dataset, (rows) => columnOf(rows, dataKey)) : dataset;
  const index = new KeyIndex(featureKeys([...features, ...hidden], mapKey, key));
  const { groups, count } = index;
  const value = key === undefined ? ADDED_KEY : fieldOf(dataset, key).value;
  const { keys, sizes } = yield* countBy(source, [value], signal);
  // Several spellings of a key may be one feature's. Keys that match none stay apart, as merging them would be wasted work.
  const group = groupLookup(value, index);
  const by = [group, call("if", call("isblank", group), value)].map((one, at) => ({
    name: `key ${at}`,
    value: one,
  }));

  /** For each group, its rows in `keys`. */
  const spellings = Array.from({ length: count + 1 }, (): number[] => []);
  index.assign(keys[0]).forEach((group, row) => spellings[group].push(row));
  const cellsIn = (group: number) => spellings[group].map((row) => keys[0].get(row));
  if (dataset.isRemote && properties.find(key!) === undefined) {
    const cells = cellColumn(features.length, (at) => cellsIn(groups[at])[0]);
    properties = properties.extend(new Map([[key!, cells]]));
  }
  const unsummed = key === undefined ? [] : [key];
  return {
    ...{ by, count, groups, properties, unsummed, features, keys: index.keys },
    source,
    identity: ["id", mapKey ?? "id", ...unsummed],
    assign: ([{ numbers }]) => Int32Array.from(numbers, (one) => (Number.isNaN(one) ? count : one)),
    bare: [...features.keys()].filter((at) => spellings[groups[at]].length === 0),
    strayCount: spellings[count].reduce((sum, row) => sum + sizes[row], 0),
    strayKeys: cellsIn(count).map(toText),
    get strayRows() {
      if (dataset.isRemote)
        return spellings[count].map((row) => ({ [key!]: keys[0].get(row), count: sizes[row] }));
      const { table } = runNow(ask(inPage(dataset), {}));
      const ids = index.assign(columnOf(table, dataKey));
      return table.take(ids.map((_, row) => row).filter((row) => ids[row] === count)).rows();
    },
    keysOf: (feature) => cellsIn(groups[feature]).map(toText),
    featuresOf(wanted) {
      const found = new Set(wanted.map((text) => index.find(text)));
      return [...features.keys()].filter((at) => found.has(groups[at]));
    },
  };
}

let lookupCount = 0;

/** The group of features that a key belongs to, or a blank. */
function groupLookup(key: Expression, index: KeyIndex): Expression {
  const groups = indexColumn(index.count);
  const id = `shapes ${++lookupCount}`;
  const find = (value: unknown) => (index.find(value) < index.count ? index.find(value) : -1);
  return {
    kind: "lookup",
    key,
    name: "group",
    table: { find, column: () => groups, toJSON: () => id },
  };
}
