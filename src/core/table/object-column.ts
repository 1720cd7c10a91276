import { Column, type ColumnType } from "./column.js";
import { createCodes, type Dictionary, Encoder, putCode } from "./dictionary.js";
import { getField, isBlank, type Row, toNumber } from "./values.js";

/** A column that reads a field of the caller's row objects. */
export class ObjectColumn extends Column {
  readonly length: number;
  #type?: ColumnType;

  constructor(
    private readonly rows: readonly Row[],
    private readonly name: string,
  ) {
    super();
    this.length = rows.length;
  }

  /** The type that all values share, else text. */
  get type(): ColumnType {
    return (this.#type ??= this.#findType());
  }

  get(row: number): unknown {
    return getField(this.rows[row], this.name);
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
    const { rows, name } = this;
    const numbers = new Float64Array(this.length);
    for (let row = 0; row < numbers.length; row++) {
      const value = getField(rows[row], name);
      numbers[row] = Number.isFinite(value) ? (value as number) : toNumber(value);
    }
    return numbers;
  }

  protected override buildDictionary(): Dictionary {
    const { rows, name } = this;
    const encoder = new Encoder();
    let codes = createCodes(this.length, 0);
    for (let row = 0; row < codes.length; row++) {
      codes = putCode(codes, row, encoder.encode(getField(rows[row], name)));
    }
    return { codes, values: encoder.values };
  }
}

function typeOf(value: unknown): ColumnType {
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  return value instanceof Date ? "date" : "text";
}
