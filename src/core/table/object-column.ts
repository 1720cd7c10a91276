import { Column, type ColumnType } from "./column.js";
import { type Dictionary, Encoder } from "./dictionary.js";
import { getField, isBlank, type Row, toNumber } from "./values.js";

/** A column that reads a field of the caller's row objects, or calls a function on each. */
export class ObjectColumn extends Column {
  readonly length: number;
  #type?: ColumnType;

  constructor(
    private readonly rows: readonly Row[],
    private readonly read: (row: Row, index: number) => unknown,
  ) {
    super();
    this.length = rows.length;
  }

  static field(rows: readonly Row[], name: string): ObjectColumn {
    const inherited = name in Object.prototype;
    return new ObjectColumn(rows, inherited ? (row) => getField(row, name) : (row) => row[name]);
  }

  /** The type that all values share, else text. */
  get type(): ColumnType {
    return (this.#type ??= this.#findType());
  }

  get(row: number): unknown {
    return this.read(this.rows[row], row);
  }

  #findType(): ColumnType {
    let shared: ColumnType | undefined;
    for (let row = 0; row < this.length && shared !== "text"; row++) {
      const value = this.get(row);
      if (isBlank(value)) continue;
      const type = typeOf(value);
      shared = shared === undefined || shared === type ? type : "text";
    }
    return shared ?? "text";
  }

  protected override buildNumbers(): Float64Array {
    const { rows, read } = this;
    const numbers = new Float64Array(this.length);
    for (let row = 0; row < numbers.length; row++) {
      const value = read(rows[row], row);
      numbers[row] = Number.isFinite(value) ? (value as number) : toNumber(value);
    }
    return numbers;
  }

  protected override buildDictionary(): Dictionary {
    const { rows, read } = this;
    const encoder = new Encoder();
    const codes = new Int32Array(this.length);
    for (let row = 0; row < codes.length; row++) codes[row] = encoder.encode(read(rows[row], row));
    return { codes, values: encoder.values };
  }
}

function typeOf(value: unknown): ColumnType {
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  return value instanceof Date ? "date" : "text";
}
