// Works an expression out for every row of a table, a batch of each column at a time.
import { inChunks, type Steps } from "../steps.js";
import {
  CodedColumn,
  type Column,
  type ColumnType,
  NumericColumn,
  SubsetColumn,
} from "../table/column.js";
import { createCodes, Encoder, putCode } from "../table/dictionary.js";
import { groupInSteps } from "../table/group.js";
import { LazyColumn } from "../table/lazy-column.js";
import { parseQueryDate } from "../table/periods.js";
import { Table } from "../table/table.js";
import { toNumber, toText } from "../table/values.js";
import { columnsIn, type Expression, keyOf, type LookupRef } from "./expression.js";
import { FUNCTIONS, type Scalar } from "./functions.js";
import { asResultOf } from "./period-column.js";
import { signatureOf, typeOf } from "./types.js";

const BATCH = 8192;

/** Each costs as much memory as one of the table's own columns. */
const MAX_KEPT = 16;

const results = new WeakMap<Table, Map<string, Column>>();

/** An expression of a row, as a column that is worked out once, when it is first read. */
export function evaluate(table: Table, expression: Expression): Column {
  if (expression.kind === "column") return table.column(expression.name);
  const known = results.get(table) ?? new Map<string, Column>();
  results.set(table, known);
  const key = keyOf(expression);
  const type = typeOf(expression, (name) => table.column(name).type);
  const column =
    known.get(key) ?? new LazyColumn(table.length, () => compute(table, expression, type), type);
  known.delete(key);
  known.set(key, column);
  if (known.size > MAX_KEPT) known.delete(known.keys().next().value!);
  return column;
}

/** Where only text decides, each combination of its values is worked out once. */
function* compute(table: Table, expression: Expression, type: ColumnType): Steps<Column> {
  if (expression.kind === "lookup") return yield* lookUp(table, expression);
  const names = columnsIn(expression);
  const sources = names.map((name) => table.column(name));
  if (names.length === 0 || sources.some((source) => source.type !== "text")) {
    return asResultOf(expression, yield* computeRows(table, expression, type));
  }
  const dictionaries = [];
  for (const source of sources) dictionaries.push(yield* source.build("dictionary"));
  const { ids, count, levels } = yield* groupInSteps(dictionaries, table.length);
  const { firstRows } = levels.at(-1)!;
  const distinct = new Map(
    names.map((name, at) => [name, new SubsetColumn(sources[at], firstRows)]),
  );
  const values = yield* computeRows(Table.fromColumns(distinct, count), expression, type);
  return asResultOf(expression, yield* spread(type, (id) => values.get(id), count, ids));
}

function* lookUp(table: Table, { key, table: other, name }: LookupRef): Steps<Column> {
  const { codes, values } = yield* evaluate(table, key).build("dictionary");
  const source = other.column(name);
  const valueOf = (code: number) => {
    const row = other.find(values[code]);
    return row < 0 ? null : source.get(row);
  };
  return yield* spread(source.type, valueOf, values.length, codes);
}

/** A column in which each row has the value of its group, of which there are `count`. */
function* spread(
  type: ColumnType,
  valueOf: (group: number) => unknown,
  count: number,
  groups: ArrayLike<number>,
): Steps<Column> {
  const encoder = new Encoder();
  const byGroup = new Int32Array(count);
  yield* inChunks(0, count, (from, to) => {
    for (let group = from; group < to; group++) byGroup[group] = encoder.encode(valueOf(group));
  });
  const codes = createCodes(groups.length, encoder.values.length);
  yield* inChunks(0, codes.length, (from, to) => {
    for (let row = from; row < to; row++) codes[row] = byGroup[groups[row]];
  });
  return new CodedColumn(type, { codes, values: encoder.values });
}

function* computeRows(table: Table, expression: Expression, type: ColumnType): Steps<Column> {
  const { length } = table;
  const read = yield* compile(table, expression, type);
  if (type === "number" || type === "date") {
    const numbers = new Float64Array(length);
    const fill = (from: number, to: number) => numbers.set(read(from, to) as Float64Array, from);
    yield* inChunks(0, length, fill, BATCH);
    return new NumericColumn(type, numbers);
  }
  const encoder = new Encoder();
  if (type === "boolean") for (const value of [null, false, true]) encoder.encode(value);
  let codes = createCodes(length, 0);
  const fill = (from: number, to: number) => {
    const values = read(from, to);
    for (let row = from; row < to; row++) {
      const value = values[row - from];
      codes = putCode(
        codes,
        row,
        typeof value === "string" ? encoder.encode(value) : value + 1 || 0,
      );
    }
  };
  yield* inChunks(0, length, fill, BATCH);
  return new CodedColumn(type, { codes, values: encoder.values });
}

/** Gives the values of the rows from `from` up to `to`. */
type Reader = (from: number, to: number) => ArrayLike<Scalar>;

function* compile(table: Table, expression: Expression, wanted: ColumnType): Steps<Reader> {
  const typeOfColumn = (name: string) => table.column(name).type;
  if (expression.kind === "literal") {
    const { value } = expression;
    const type = typeOf(expression, typeOfColumn);
    const constant = convert(type, wanted)(typeof value === "boolean" ? Number(value) : value);
    const values = batchOf(wanted, Math.min(BATCH, table.length));
    for (let at = 0; at < values.length; at++) values[at] = constant;
    return (from, to) => values.slice(0, to - from);
  }
  if (expression.kind !== "call") return yield* readerOf(evaluate(table, expression), wanted);

  const { needs, gives } = signatureOf(expression, typeOfColumn);
  const readers: Reader[] = [];
  for (const [at, arg] of expression.args.entries()) {
    readers.push(yield* compile(table, arg, needs[at]));
  }
  const apply = FUNCTIONS[expression.name].apply as (...args: Scalar[]) => Scalar;
  const toWanted = gives === wanted ? undefined : convert(gives, wanted);
  return (from, to) => {
    const args = readers.map((read) => read(from, to));
    const [a, b] = args;
    const values = batchOf(wanted, to - from);
    for (let at = 0; at < values.length; at++) {
      let value;
      if (args.length > 2) value = apply(...args.map((arg) => arg[at]));
      else value = b ? apply(a[at], b[at]) : apply(a[at]);
      values[at] = toWanted ? toWanted(value) : value;
    }
    return values;
  };
}

function* readerOf(column: Column, wanted: ColumnType): Steps<Reader> {
  if (column.type === wanted && wanted !== "text") {
    const numbers = yield* column.build("numbers");
    return (from, to) => numbers.subarray(from, to);
  }
  const { codes, values } = yield* column.build("dictionary");
  const fromCell = convert(column.type, wanted);
  const byCode = values.map((cell) =>
    wanted === "text"
      ? toText(cell)
      : fromCell(column.type === "text" ? toText(cell) : toNumber(cell ?? NaN)),
  );
  return (from, to) => {
    const batch = batchOf(wanted, to - from);
    for (let row = from; row < to; row++) batch[row - from] = byCode[codes[row]];
    return batch;
  };
}

const batchOf = (type: ColumnType, length: number): Scalar[] =>
  type === "text" ? new Array<Scalar>(length) : (new Float64Array(length) as unknown as Scalar[]);

/** Turns a value of one type into another. What does not fit becomes a blank. */
export function convert(from: ColumnType, to: ColumnType): (value: Scalar) => Scalar {
  if (from === to) return (value) => value;
  if (to === "text") {
    return (value) => {
      if (Number.isNaN(value)) return "";
      return toText(from === "date" ? new Date(value) : from === "boolean" ? !!value : value);
    };
  }
  if (from !== "text") return to === "boolean" ? (value) => Math.abs(Math.sign(+value)) : Number;
  if (to === "date") return (value) => parseQueryDate(String(value));
  return to === "number"
    ? toNumber
    : (value) => ({ true: 1, false: 0 })[String(value).toLowerCase()] ?? NaN;
}
