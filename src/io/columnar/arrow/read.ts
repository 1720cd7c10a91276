import { Endianness, type Field, Type } from "@uwdata/flechette";
import type { Table } from "../../../data/table/table.js";
import { check, checkValueCount, NESTED_WEIGHT, ReadRefusal, toCount } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import { type Block, BLOCK } from "../builder.js";
import { pandasOf } from "../pandas.js";
import type { ScalarType } from "../scalars.js";
import { type Contents, readColumnar, type StoredColumn } from "../table.js";
import { type Decoded, joinValues } from "../values.js";
import { readMessages } from "./messages.js";
import { innerOf, scalarOf } from "./types.js";
import { ValueReader } from "./values.js";
import {
  childrenOf,
  measure,
  type PackedBatch,
  splitBatch,
  unpackVector,
  type Vector,
} from "./vectors.js";

/** Some rows of a column, or some entries of a dictionary that it uses. */
interface ArrowChunk {
  vector: Vector;
  dictionary?: PackedBatch["dictionary"];
}

/** Reads an Arrow IPC file, which is also Feather, or a stream. flechette decodes the schema. */
export const readArrow = (bytes: Uint8Array, reading: Reading): Promise<Table> =>
  readColumnar("Arrow", reading, () => openArrow(bytes, reading));

async function openArrow(bytes: Uint8Array, reading: Reading): Promise<Contents> {
  const { subject, warnings, pacer } = reading;
  const { schema, batches, isClosed } = await readMessages(bytes, reading);
  const { fields, endianness, metadata } = schema;
  if (endianness === Endianness.Big) throw new ReadRefusal(`${subject} is big-endian Arrow.`);
  if (!isClosed) warnings.push(`${subject} lacks Arrow's end mark, so it may be truncated.`);

  const parts = fields.map((): ArrowChunk[] => []);
  const used = fields.map((field) => new Map(dictionariesIn(field)));
  let length = 0;
  for (const batch of batches) {
    const { dictionary } = batch;
    if (dictionary) {
      const field = used.find((byId) => byId.has(dictionary.id))?.get(dictionary.id);
      check(field, "No column uses a dictionary");
      const [vector] = splitBatch(batch, [field]);
      used.forEach((byId, at) => byId.has(dictionary.id) && parts[at].push({ vector, dictionary }));
    } else {
      splitBatch(batch, fields).forEach((vector, at) => parts[at].push({ vector }));
      length += toCount(batch.length);
    }
    await pacer.pause();
  }

  const pandas = pandasOf(metadata?.get("pandas"), reading);
  let nestedRead = 0;
  const spend = (count: number) => checkValueCount(NESTED_WEIGHT * (nestedRead += count), reading);
  const toField = (field: Field, at: number): StoredColumn => {
    const isInteger = field.type.typeId === Type.Int;
    const scalar = (isInteger && pandas.scalars.get(field.name)) || scalarOf(field);
    const total = { size: 0, nestedCount: 0 };
    for (const { vector, dictionary } of parts[at]) {
      const { size, nestedCount } = measure(vector);
      total.size += size;
      total.nestedCount += nestedCount + (dictionary ? vector.length : 0);
    }
    const read = () => readParts(parts[at], scalar, new ValueReader(spend), reading);
    return { name: field.name ?? "", type: scalar.type, ...total, read };
  };
  return { length, fields: [...pandas.rangeIndexes(length), ...fields.map(toField)] };
}

/** The id of each dictionary in a field, however deep, and the field of its entries. */
function dictionariesIn(field: Field): [number, Field][] {
  const { type } = field;
  if (type.typeId !== Type.Dictionary) return childrenOf(type).flatMap(dictionariesIn);
  return [[type.id, innerOf(field)], ...dictionariesIn(innerOf(field))];
}

async function* readParts(
  parts: ArrowChunk[],
  scalar: ScalarType,
  reader: ValueReader,
  reading: Reading,
): AsyncGenerator<Block> {
  for (const { vector: packed, dictionary } of parts) {
    const vector = await unpackVector(packed, reading);
    const { length } = vector;
    // Rows with long lists come in smaller blocks.
    const step = Math.ceil((BLOCK * length) / (length + measure(vector).nestedCount));
    if (!dictionary) {
      for (let from = 0; from < length; from += step) {
        yield reader.readBlock(vector, from, Math.min(length, from + step), scalar);
      }
      continue;
    }
    const { id, isDelta } = dictionary;
    const entries: Decoded[] = isDelta ? [reader.dictionaries.get(id)!] : [];
    const readEntries = (from: number, to: number) => entries.push(reader.read(vector, from, to));
    await reading.pacer.inBlocks(length, readEntries, step);
    reader.dictionaries.set(id, joinValues(entries, scalarOf(vector.field).type));
  }
}
