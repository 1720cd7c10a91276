// Splits an Arrow file or stream into its schema and its batches. flechette's `tableFromIPC` is
// given only the schema. Given the batches too, it would unpack every column at once, with no pause
// and before any limit is checked. It would also take 1.8 times as long over plain text, and trusts
// the length of each vector, so one wrong byte could have it make billions of items.
import { type Schema, tableFromIPC, Type, Version } from "@uwdata/flechette";
import { check, MAX_DEPTH, ReadRefusal, toCount, tooDeep, viewOf } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import { FlatTable } from "./flatbuffers.js";
import type { PackedBatch } from "./vectors.js";

export interface Messages {
  schema: Schema;
  /** Each dictionary comes before the rows that use it. */
  batches: PackedBatch[];
  /** Whether the end mark is there. A stream need not have one, but may then have been cut short. */
  isClosed: boolean;
}

/** `kind` is one of the three below, and `end` is the offset of the next message. */
type IpcMessage = {
  kind: number;
  version: number;
  header: FlatTable;
  body: Uint8Array;
  end: number;
};

const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const MAGIC = "ARROW1";
/** The size of an entry in a footer's lists of messages: an offset, and two lengths. */
const BLOCK_SIZE = 24;

const isMagic = (bytes: Uint8Array) => String.fromCharCode(...bytes) === MAGIC;

export async function readMessages(bytes: Uint8Array, reading: Reading): Promise<Messages> {
  const view = viewOf(bytes);
  let left = 4 * bytes.length;
  const spend = (size: number) => check((left -= size) >= 0, "The metadata repeats itself");

  /** Gives undefined at the mark that ends a stream. */
  const readMessage = (at: number): IpcMessage | undefined => {
    const start = at + (view.getInt32(at, true) === -1 ? 8 : 4);
    const bodyStart = start + toCount(view.getInt32(start - 4, true), bytes.length - start);
    if (bodyStart === start) return undefined;
    const message = FlatTable.root(bytes.subarray(start, bodyStart), spend);
    const [version, header] = [message.integer(0, "Int16"), message.table(2)];
    check(version >= Version.V4, "The version is from before 2018");
    check(header, "A message has no header");
    const end = bodyStart + toCount(message.integer(3, "BigInt64"), bytes.length - bodyStart);
    const body = bytes.subarray(bodyStart, end);
    return { kind: message.integer(1, "Uint8"), version, header, body, end };
  };
  const batches: PackedBatch[] = [];

  if (isMagic(bytes.subarray(0, MAGIC.length))) {
    check(isMagic(bytes.subarray(-MAGIC.length)), "The file does not end as it starts");
    const end = bytes.length - MAGIC.length - 4;
    const tail = bytes.subarray(end - toCount(view.getInt32(end, true), end));
    // A file of nothing but the footer, whose lists of dictionaries and batches are then emptied.
    const bare = new Uint8Array(MAGIC.length + tail.length);
    bare.set(bytes.subarray(0, MAGIC.length));
    bare.set(tail, MAGIC.length);
    const footer = FlatTable.root(bare.subarray(MAGIC.length, -MAGIC.length - 4), spend);
    for (const list of [2, 3]) {
      for (const offset of footer.longs(list, BLOCK_SIZE)) {
        batches.push(toBatch(readMessage(toCount(offset))));
        await reading.pacer.pause();
      }
      const { start } = footer.vector(list, BLOCK_SIZE);
      if (start) footer.view.setInt32(start - 4, 0);
    }
    checkSchema(footer.table(1), reading);
    checkKeyValues(footer, 4);
    return { schema: tableFromIPC(bare).schema, batches, isClosed: true };
  }

  const first = readMessage(0);
  check(first?.kind === SCHEMA, "The stream does not start with a schema");
  checkSchema(first.header, reading);
  const { schema } = tableFromIPC(bytes.subarray(0, first.end));
  for (let at = first.end; at < bytes.length;) {
    const message = readMessage(at);
    if (!message) {
      check(bytes.length - at <= 8, "There is more after the end");
      return { schema, batches, isClosed: true };
    }
    batches.push(toBatch(message));
    at = message.end;
    await reading.pacer.pause();
  }
  return { schema, batches, isClosed: false };
}

// The numbers of the fields below are their positions in Arrow's Message.fbs and Schema.fbs.

function toBatch(message: IpcMessage | undefined): PackedBatch {
  check(message, "A batch is missing");
  const { kind, version, header, body } = message;
  const isDictionary = kind === DICTIONARY_BATCH;
  const batch = isDictionary ? header.table(1) : header;
  check(batch && (isDictionary || kind === RECORD_BATCH), "A message is not a batch");
  return {
    version,
    body,
    length: batch.integer(0, "BigInt64"),
    lengths: batch.longs(1, 16),
    nullCounts: batch.longs(1, 16, 8),
    offsets: batch.longs(2, 16),
    sizes: batch.longs(2, 16, 8),
    codec: batch.table(3)?.integer(0, "Uint8"),
    variadicCounts: batch.longs(4, 8),
    dictionary: isDictionary
      ? { id: header.integer(0, "BigInt64"), isDelta: header.integer(2, "Uint8") > 0 }
      : undefined,
  };
}

/** Checks the length of each vector and string that flechette will read. */
function checkSchema(schema: FlatTable | undefined, reading: Reading): void {
  const checkField = (field: FlatTable, depth: number) => {
    if (depth > MAX_DEPTH) throw tooDeep(reading);
    field.vector(0, 1);
    const [kind, type] = [field.integer(2, "Uint8"), field.table(3)];
    check(type, "A field has no type");
    if (kind === Type.Int && type.integer(0, "Int32") === 128) {
      // Polars writes them, though Arrow has no such type.
      throw new ReadRefusal(`${reading.subject} has 128-bit integers. Save them as decimals.`);
    }
    if (kind === Type.Union) type.vector(1, 4);
    if (kind === Type.Timestamp) type.vector(1, 1);
    for (const child of field.tables(5)) checkField(child, depth + 1);
    checkKeyValues(field, 6);
  };
  check(schema, "No schema");
  for (const field of schema.tables(1)) checkField(field, 0);
  checkKeyValues(schema, 2);
}

function checkKeyValues(table: FlatTable, field: number): void {
  for (const pair of table.tables(field)) {
    pair.vector(0, 1);
    pair.vector(1, 1);
  }
}
