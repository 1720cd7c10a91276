import type { Pacer } from "../../data/pacer.js";
import {
  CodedColumn,
  type Column,
  type ColumnType,
  NumericColumn,
} from "../../data/table/column.js";
import { type Codes, createCodes } from "../../data/table/dictionary.js";
import { toText } from "../../data/table/values.js";
import { Distinct } from "../sheet/cells/distinct.js";
import type { Decoded } from "./values.js";

/** How many rows are decoded between two chances to pause. */
export const BLOCK = 8192;

/** Consecutive rows of a column. */
export interface Block {
  values: Decoded;
  /** For each row, its place in `values`, or -1 for a blank. Without it, `values` are the rows. */
  indexes?: Int32Array;
}

const IN_ORDER = Int32Array.from({ length: BLOCK }, (_, at) => at);

/** Fills a column of known length, from blocks of at most `BLOCK` rows. */
export class ColumnBuilder {
  /** How many rows are filled. */
  length = 0;
  /** The text of infinite values by row, since a column's numbers are finite. */
  readonly infinities = new Map<number, string>();
  #numbers?: Float64Array;
  #codes: Codes;
  readonly #distinct = new Distinct();
  readonly #blockCodes = new Int32Array(BLOCK);
  /**
   * The last block's values, often a dictionary, and for each its code + 1, or 0 if not yet known.
   */
  #known: { values?: Decoded; codes: Int32Array } = { codes: new Int32Array() };

  /** @param onText Told the length of each text that is made, so that it can set a limit. */
  constructor(
    private type: ColumnType,
    private readonly capacity: number,
    private readonly pacer: Pacer,
    private readonly onText: (length: number) => void,
  ) {
    const isNumeric = type === "number" || type === "date";
    if (isNumeric) this.#numbers = new Float64Array(capacity);
    this.#codes = createCodes(isNumeric ? 0 : capacity, 0);
  }

  async append({ values, indexes = IN_ORDER.subarray(0, values.length) }: Block): Promise<void> {
    if (!this.#numbers) this.#appendCodes(values, indexes);
    else if (!Array.isArray(values)) this.#appendNumbers(values, indexes, this.#numbers);
    else if (indexes.some((index) => typeof values[index] === "string")) {
      await this.#turnToText(this.#numbers);
      this.#appendCodes(values, indexes);
    } else {
      const numbers = Float64Array.from(indexes, (index) => Number(values[index] ?? NaN));
      await this.append({ values: numbers });
    }
  }

  finish(): Column {
    const { type, infinities } = this;
    if (!this.#numbers) {
      return new CodedColumn(type, { codes: this.#codes, values: this.#distinct.values });
    }
    const strays = infinities.size > 0 ? infinities : undefined;
    return new NumericColumn(type as "number" | "date", this.#numbers, strays);
  }

  #appendNumbers(values: Float64Array, indexes: Int32Array, numbers: Float64Array): void {
    const start = this.length;
    for (let at = 0; at < indexes.length; at++) {
      const value = indexes[at] < 0 ? NaN : values[indexes[at]];
      const isInfinite = value === Infinity || value === -Infinity;
      if (isInfinite) this.infinities.set(start + at, value > 0 ? "Infinity" : "-Infinity");
      numbers[start + at] = isInfinite ? NaN : value;
    }
    this.length += indexes.length;
  }

  #appendCodes(values: Decoded, indexes: Int32Array): void {
    if (values !== this.#known.values) {
      this.#known = { values, codes: new Int32Array(values.length) };
    }
    const known = this.#known.codes;
    const block = this.#blockCodes;
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at];
      block[at] = index < 0 ? 0 : (known[index] ||= this.#encode(values[index]) + 1) - 1;
    }

    const { length: distinct } = this.#distinct.values;
    if (distinct > 2 ** (8 * this.#codes.BYTES_PER_ELEMENT)) {
      const wider = createCodes(this.capacity, distinct);
      wider.set(this.#codes.subarray(0, this.length));
      this.#codes = wider;
    }
    this.#codes.set(block.subarray(0, indexes.length), this.length);
    this.length += indexes.length;
  }

  #encode(value: unknown): number {
    const text = toText(value);
    this.onText(text.length);
    return text ? this.#distinct.encode(text, typeof value === "number" ? text : value) : 0;
  }

  /** One long id makes its whole column text. */
  async #turnToText(numbers: Float64Array): Promise<void> {
    const { length } = this;
    [this.type, this.length, this.#numbers] = ["text", 0, undefined];
    this.#codes = createCodes(this.capacity, 0);
    await this.pacer.inBlocks(length, (from, to) =>
      this.#appendCodes(numbers.subarray(from, to), IN_ORDER.subarray(0, to - from)),
    );
  }
}
