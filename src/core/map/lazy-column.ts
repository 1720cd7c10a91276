import { Column, type ColumnType } from "../table/column.js";

/** Stands in for a column that is costly to make and may never be read. */
export class LazyColumn extends Column {
  #made?: Column;

  constructor(
    readonly length: number,
    private readonly make: () => Column,
  ) {
    super();
  }

  get type(): ColumnType {
    return this.#column.type;
  }

  get(row: number): unknown {
    return this.#column.get(row);
  }

  protected override buildNumbers(): Float64Array {
    return this.#column.numbers;
  }

  get #column(): Column {
    return (this.#made ??= this.make());
  }
}
