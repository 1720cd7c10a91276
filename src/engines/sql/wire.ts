// What the server sends to the page: a table as JSON, a column at a time.
import {
  CodedColumn,
  type Column,
  type ColumnType,
  NumericColumn,
} from "../../data/table/column.js";
import { Table } from "../../data/table/table.js";

/** The type of every answer from `g1-elements/server`. Unlike a header of our own, any origin may read it. */
export const SQL_TYPE = "application/vnd.g1-elements+json";

export const isSqlServer = ({ headers }: Response): boolean =>
  !!headers.get("content-type")?.startsWith(SQL_TYPE);

export interface WireColumn {
  name: string;
  type: ColumnType;
  /** Numbers and epoch milliseconds for each row, or the distinct values that `codes` point at. */
  values: readonly unknown[];
  codes?: readonly number[];
  /** Among numbers or dates, the text of each cell that is neither, by row. */
  strays?: readonly [row: number, text: string][];
}

export interface WireAnswer {
  length: number;
  columns: WireColumn[];
  /** How many groups there are before `offset` and `limit`. */
  count?: number;
  /** With the schema: for how many milliseconds the page may use an answer again. */
  maxAge?: number;
  /** With the schema: what the handler can do beyond the first version of `Query`. */
  supports?: readonly string[];
  /** With the schema: the columns whose texts can be equal though they differ, as in case. */
  collated?: string[];
  /** With the schema: the columns of numbers or dates that have other text in some row. */
  mixed?: string[];
  /** With the schema: what had to be skipped, renamed or guessed to read the files. */
  warnings?: readonly string[];
}

export function fromWire({ columns, length, warnings }: WireAnswer): Table {
  const read = ({ type, values, codes, strays }: WireColumn): Column => {
    if (codes) return new CodedColumn(type, { codes: Int32Array.from(codes), values });
    const numbers = new Float64Array(length);
    for (let row = 0; row < length; row++) numbers[row] = (values[row] as number | null) ?? NaN;
    return new NumericColumn(type as "number" | "date", numbers, strays && new Map(strays));
  };
  return Table.fromColumns(new Map(columns.map((one) => [one.name, read(one)])), length, warnings);
}

/** An error whose message is meant for the page, so it holds no SQL, path or credential. */
export class Refusal extends Error {
  /** @param status The HTTP status. */
  constructor(
    message: string,
    readonly status = 400,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
