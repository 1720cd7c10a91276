import { finish, type Steps } from "../steps.js";
import { Column, type ColumnType } from "./column.js";
import type { Dictionary } from "./dictionary.js";

/** Stands in for a column that is costly to make and may never be read. */
export class LazyColumn extends Column {
  #made?: Column;

  constructor(
    readonly length: number,
    private readonly make: () => Steps<Column>,
    private readonly knownType?: ColumnType,
  ) {
    super();
  }

  get #column(): Column {
    return (this.#made ??= finish(this.make()));
  }

  get type(): ColumnType {
    return this.knownType ?? this.#column.type;
  }

  get(row: number): unknown {
    return this.#column.get(row);
  }

  override toDate(time: number): Date {
    return this.#column.toDate(time);
  }

  protected override *buildNumbers(): Steps<Float64Array> {
    return yield* (this.#made ??= yield* this.make()).build("numbers");
  }

  protected override *buildDictionary(): Steps<Dictionary> {
    return yield* (this.#made ??= yield* this.make()).build("dictionary");
  }
}
