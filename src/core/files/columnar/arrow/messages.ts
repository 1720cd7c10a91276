import type { DictionaryBatch, RecordBatch, Schema } from "@uwdata/flechette";
import { MessageHeader, Version } from "@uwdata/flechette/src/constants.js";
import { decodeMessage } from "@uwdata/flechette/src/decode/message.js";
import { decodeSchema } from "@uwdata/flechette/src/decode/schema.js";
import { check, toCount } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import { MetadataChecker } from "./metadata.js";

export interface Messages {
  schema: Schema;
  /** Each dictionary comes before the rows that use it. */
  batches: (RecordBatch | DictionaryBatch)[];
  /** Whether it ends as it should. A stream need not, but then it may have been cut short. */
  isClosed: boolean;
}

const MAGIC = "ARROW1";

const spells = (bytes: Uint8Array, text: string) => String.fromCharCode(...bytes) === text;

/** The metadata of an Arrow file or stream, with the body of each batch still packed. */
export async function readMessages(bytes: Uint8Array, reading: Reading): Promise<Messages> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const checker = new MetadataChecker(bytes.length, reading);
  /** Gives nothing at the mark that ends a stream. */
  const readMessage = (at: number) => {
    const start = at + (view.getInt32(at, true) === -1 ? 8 : 4);
    const size = toCount(view.getInt32(start - 4, true), bytes.length - start);
    if (size === 0) return undefined;
    checker.checkMessage(bytes.subarray(start, start + size));
    const message = decodeMessage(bytes, at)!;
    check(message.version >= Version.V4, "The version is from before 2018");
    return message;
  };
  const batches: Messages["batches"] = [];
  const addBatch = async (message: ReturnType<typeof readMessage>) => {
    check(message && message.type !== MessageHeader.Schema, "A message is not a batch");
    batches.push(message.content as RecordBatch | DictionaryBatch);
    await reading.pacer.pause();
  };

  if (spells(bytes.subarray(0, MAGIC.length), MAGIC)) {
    check(spells(bytes.subarray(-MAGIC.length), MAGIC), "The file does not end as it starts");
    const end = bytes.length - MAGIC.length - 4;
    const footer = bytes.subarray(end - toCount(view.getInt32(end, true), end), end);
    const { schema, offsets } = checker.checkFooter(footer);
    for (const offset of offsets) await addBatch(readMessage(offset));
    const version = offsets.length > 0 ? readMessage(offsets[0])!.version : Version.V5;
    return { schema: decodeSchema(footer, schema, version), batches, isClosed: true };
  }

  const first = readMessage(0);
  check(first?.type === MessageHeader.Schema, "The stream does not start with a schema");
  const schema = first.content as Schema;
  for (let at = first.index; at < bytes.length;) {
    const message = readMessage(at);
    if (!message) {
      check(bytes.length - at <= 8, "There is more after the end");
      return { schema, batches, isClosed: true };
    }
    await addBatch(message);
    at = message.index;
  }
  return { schema, batches, isClosed: false };
}
