import { inChunks, type Steps } from "../steps.js";
import { BATCH, Column, type ColumnType } from "./column.js";
import { type Codes, type Encoder, putCode } from "./dictionary.js";
import { isLocalMidnight, localClock, localDay } from "./periods.js";
import { DAY, getField, isBlank, type Row, toNumber } from "./values.js";

/** A column that reads a field of the caller's row objects. */
export class ObjectColumn extends Column {
  readonly length: number;
  #type?: ColumnType;
  /** The day for each local midnight. It is empty unless every date in the column is one. */
  #days?: Map<number, Date>;

  /** @param isParsed The dates come from a file, a server or a column, and are taken as they are. */
  constructor(
    private readonly rows: readonly Row[],
    private readonly name: string,
    isParsed = false,
  ) {
    super();
    this.length = rows.length;
    if (isParsed) this.#days = new Map();
  }

  /** The type that all values share, else text. */
  get type(): ColumnType {
    return (this.#type ??= this.#findType());
  }

  get(row: number): unknown {
    return this.toCell(getField(this.rows[row], this.name));
  }

  override get hasLocalDays(): boolean {
    return (this.#days ??= this.#findDays()).size > 0;
  }

  override toCell(value: unknown): unknown {
    if (!(value instanceof Date) || !this.hasLocalDays) return value;
    return (
      this.#days!.get(+value) ?? (isLocalMidnight(value) ? localDay(localClock(value)) : value)
    );
  }

  override toDate(time: number): Date {
    return this.hasLocalDays && time % DAY === 0 ? localDay(time) : new Date(time);
  }

  #findDays(): Map<number, Date> {
    const days = new Map<number, Date>();
    for (const row of this.rows) {
      const value = getField(row, this.name);
      if (!(value instanceof Date) || isBlank(value) || days.has(+value)) continue;
      if (!isLocalMidnight(value)) return new Map();
      days.set(+value, localDay(localClock(value)));
    }
    // UTC midnights are days as they are.
    return [...days.keys()].some((time) => time % DAY !== 0) ? days : new Map();
  }

  #findType(): ColumnType {
    let shared: ColumnType | undefined;
    for (let row = 0; row < this.length && shared !== "text"; row++) {
      const value = getField(this.rows[row], this.name);
      if (isBlank(value)) continue;
      const type = typeOf(value);
      shared = shared === undefined || shared === type ? type : "text";
    }
    return shared ?? "text";
  }

  protected override *buildNumbers(): Steps<Float64Array> {
    const numbers = new Float64Array(this.length);
    yield* inChunks(0, this.length, (from, to) => this.#readNumbers(numbers, from, to), BATCH);
    return numbers;
  }

  #readNumbers(numbers: Float64Array, from: number, to: number): void {
    const { rows, name } = this;
    for (let row = from; row < to; row++) {
      const value = rows[row][name];
      numbers[row] = Number.isFinite(value) ? (value as number) : toNumber(this.get(row));
    }
  }

  protected override encode(encoder: Encoder, codes: Codes, from: number, to: number): Codes {
    const { rows, name } = this;
    for (let row = from; row < to; row++) {
      const value = rows[row][name];
      codes = putCode(
        codes,
        row,
        encoder.encode(typeof value === "string" ? value : this.get(row)),
      );
    }
    return codes;
  }
}

function typeOf(value: unknown): ColumnType {
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  return value instanceof Date ? "date" : "text";
}
