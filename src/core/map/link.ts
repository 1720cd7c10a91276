import type { Feature } from "geojson";
import { ROW_COUNT } from "../formhandler/summary.js";
import type { Accessor } from "../scale/config.js";
import { columnOf } from "../scale/scale.js";
import type { Table } from "../table/table.js";
import type { Row } from "../table/values.js";
import { featureKeys, Join } from "./join.js";

/** A layer's features joined to its unfiltered rows, and what is left over on each side. */
export class Link {
  readonly keys: readonly string[];
  readonly join: Join;
  /** The indexes of the features that have no row. */
  readonly bare: number[];
  /** How many rows have no feature. */
  readonly strayCount: number = 0;
  readonly #strays: number[] = [];

  /** @param hidden Features that are not drawn, but may claim rows. */
  constructor(
    readonly features: readonly Feature[],
    hidden: readonly Feature[],
    private readonly rows: Table,
    private readonly dataKey: Accessor,
    mapKey?: string,
  ) {
    const name = typeof dataKey === "string" ? dataKey : undefined;
    const column = columnOf(rows, dataKey);
    this.keys = featureKeys([...features, ...hidden], mapKey, name);
    const join = (this.join = new Join(this.keys, column));
    this.bare = [...features.keys()].filter((index) => join.keysOf(index).length === 0);
    if (this.strayKeys.length === 0) return;
    // Each row of an endpoint's summary stands for many.
    const sizes = rows.names.includes(ROW_COUNT) ? rows.column(ROW_COUNT).numbers : undefined;
    const groups = join.assign(column);
    for (let row = 0; row < groups.length; row++) {
      if (groups[row] !== join.count) continue;
      this.#strays.push(row);
      this.strayCount += sizes?.[row] ?? 1;
    }
  }

  /** The keys in the rows that found no feature. */
  get strayKeys(): readonly string[] {
    return this.join.spellings[this.join.count];
  }

  get strayRows(): Row[] {
    return this.#strays.map((row) => this.rows.row(row));
  }

  /** The group of each row in the rows, or in a filtered part of them. */
  assign(part: Table): Int32Array {
    return this.join.assign(columnOf(part, this.dataKey));
  }

  /** The indexes of the features that these keys stand for. */
  featuresOf(keys: readonly string[]): number[] {
    const groups = new Set(keys.map((key) => this.join.find(key)));
    return [...this.features.keys()].filter((index) => groups.has(this.join.groups[index]));
  }
}
