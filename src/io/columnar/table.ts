// What Parquet and Arrow share: from columns that know their own types to a `Table`.
import type { Column, ColumnType } from "../../data/table/column.js";
import { Table } from "../../data/table/table.js";
import {
  checkUnpacked,
  checkValueCount,
  damaged,
  decoding,
  NESTED_WEIGHT,
  PICK_COLUMNS,
} from "../base/checks.js";
import { pickColumns, renameColumns, resolveTypes } from "../base/column-names.js";
import { MAX_COLUMNS, type Reading, tooManyColumns } from "../base/reading.js";
import { counted, listed, quote } from "../base/wording.js";
import { Verbatim } from "../sheet/cells/cells.js";
import { CellGrid } from "../sheet/cells/grid.js";
import { toTable } from "../sheet/types/build.js";
import { type Block, ColumnBuilder } from "./builder.js";

/** A column as a file's metadata describes it. Nothing is decoded until `read` is called. */
export interface StoredColumn {
  name: string;
  type: ColumnType;
  /** The column's size without compression, in bytes. */
  size: number;
  /** How many values the column holds inside lists and objects. */
  nestedCount: number;
  read(): AsyncIterator<Block>;
}

export interface Contents {
  length: number;
  fields: StoredColumn[];
}

/** However well a value packs, it counts as this many bytes. */
const MIN_BYTES = 2;

/**
 * Reads the columns that the options ask for, if the metadata shows them to be within the limits.
 * @param format The name of the format, for messages.
 * @param open Reads the metadata.
 */
export async function readColumnar(
  format: string,
  reading: Reading,
  open: () => Contents | Promise<Contents>,
): Promise<Table> {
  const { pacer, warnings } = reading;
  const { length, fields: all } = await decoding(reading, format, open);
  renameColumns(all, reading);
  const types = resolveTypes(all, reading);
  const fields = pickColumns(all, reading);
  checkLimits(fields, length, reading);

  let textLength = 0;
  const onText = (added: number) => checkUnpacked((textLength += added), reading, PICK_COLUMNS);
  const columns = new Map<string, Column>();
  for (const [at, field] of fields.entries()) {
    const builder = new ColumnBuilder(field.type, length, pacer, onText);
    for (const blocks = field.read(); ;) {
      const { done, value: block } = await decoding(reading, format, () => blocks.next());
      if (done) break;
      await decoding(reading, format, () => builder.append(block as Block));
      if (!pacer.due) continue;
      reading.advance((at + builder.length / length) / fields.length);
      await pacer.pause();
    }
    if (builder.length !== length) throw damaged(reading, format);
    reading.advance((at + 1) / fields.length);
    await pacer.pause();

    let column = builder.finish();
    const type = types.get(field.name) ?? column.type;
    if (type === column.type) warnOfInfinities(field.name, builder.infinities, reading);
    else column = await convert(field.name, column, type, reading);
    columns.set(field.name, column);
  }
  return Table.fromColumns(columns, fields.length > 0 ? length : 0, warnings);
}

function checkLimits(fields: StoredColumn[], length: number, reading: Reading): void {
  if (fields.length > MAX_COLUMNS) throw tooManyColumns(reading);
  let [size, count] = [0, 0];
  for (const field of fields) {
    size += Math.max(field.size, MIN_BYTES * Math.max(length, field.nestedCount));
    count += length + NESTED_WEIGHT * field.nestedCount;
  }
  checkValueCount(count, reading);
  checkUnpacked(size, reading, PICK_COLUMNS);
}

function warnOfInfinities(name: string, infinities: Map<number, string>, reading: Reading): void {
  const { size } = infinities;
  if (size === 0) return;
  const [[row, text]] = infinities;
  const examples = listed([`${quote(text)} in row ${row + 1}`], size);
  reading.warnings.push(`\`${name}\` has ${counted(size, "infinite value")}: ${examples}.`);
}

/** Gives a column the type that `types` asks for, by the rules of the text formats. */
async function convert(
  name: string,
  column: Column,
  type: ColumnType,
  reading: Reading,
): Promise<Column> {
  const options = { ...reading.options, columns: undefined, types: { [name]: type } };
  const alone = { ...reading, options };
  const grid = new CellGrid(alone);
  grid.addColumn(new Verbatim(name));
  const [cells] = grid.columns;
  cells.reserve((grid.length = column.length));
  await reading.pacer.inBlocks(column.length, (from, to) => {
    for (let row = from; row < to; row++) cells.set(row, column.get(row));
  });
  return (await toTable(grid, alone)).column(name);
}
