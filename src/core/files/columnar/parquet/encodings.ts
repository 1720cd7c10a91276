import type { DataReader, SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { byteStreamSplit } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { check, toCount } from "../../base/checks.js";
import type { ConvertAt, Stored } from "../scalars.js";
import type { Values } from "../values.js";
import { readerOf } from "./reader.js";
import { RleDecoder } from "./rle.js";
import type { Node } from "./schema.js";

/** Gives the next `count` values of a page. */
type Decoder<T> = (count: number) => T;

/**
 * The decoder for values that are not in a dictionary.
 * @param total How many values there are.
 * @param spend Told of bytes that are made beyond those of the page.
 */
export function createDecoder(
  encoding: string,
  bytes: Uint8Array,
  total: number,
  { element, scalar }: Node,
  spend: (size: number) => void,
): Decoder<Values> {
  if (scalar.convertAt && encoding === "PLAIN" && element.type === "BYTE_ARRAY") {
    return decodeInPlace(bytes, scalar.convertAt);
  }
  const decode = decodeStored(encoding, bytes, total, element, spend);
  return (count) => scalar.convert(decode(count));
}

/** For values that each follow their length. */
function decodeInPlace(bytes: Uint8Array, convertAt: ConvertAt): Decoder<Values> {
  const { view } = readerOf(bytes);
  let end = 0;
  return (count) => {
    const values = [];
    while (values.length < count) {
      const start = end + 4;
      end = start + view.getUint32(end, true);
      check(end <= bytes.length, "The values overrun their page");
      values.push(convertAt(bytes, start, end));
    }
    return values;
  };
}

function decodeStored(
  encoding: string,
  bytes: Uint8Array,
  total: number,
  { type, type_length: width }: SchemaElement,
  spend: (size: number) => void,
): Decoder<Stored> {
  const reader = readerOf(bytes);
  // hyparquet stops at the end of the buffer, and a page may be only a part of one.
  const within = <T>(values: T): T => {
    check(reader.offset <= bytes.length, "The values overrun their page");
    return values;
  };
  if (total === 0) return () => [];

  switch (encoding) {
    case "PLAIN":
      if (type === "BOOLEAN") {
        check(total <= 8 * bytes.length, "The values overrun their page");
        let at = 0;
        return (count) => new Uint8Array(count).map(() => (bytes[at >> 3] >> (at++ & 7)) & 1);
      }
      return (count) => within(readPlain(reader, type!, count, width)) as Stored;
    case "RLE": {
      check(type === "BOOLEAN", "Only booleans come in runs");
      const runs = new RleDecoder(bytes.subarray(4), 1);
      return (count) => runs.read(count, 2);
    }
    case "DELTA_BINARY_PACKED":
      check(type === "INT32" || type === "INT64", "Only integers come as deltas");
      return inTurn(readDeltas(reader, new (type === "INT32" ? Int32Array : BigInt64Array)(total)));
    case "DELTA_LENGTH_BYTE_ARRAY":
    case "DELTA_BYTE_ARRAY": {
      check(type?.endsWith("BYTE_ARRAY"), "Only bytes have lengths");
      const hasPrefixes = encoding === "DELTA_BYTE_ARRAY";
      const prefixes = hasPrefixes ? readDeltas(reader, new Int32Array(total)) : undefined;
      const lengths = readDeltas(reader, new Int32Array(total));
      let [at, previous]: [number, Uint8Array] = [0, new Uint8Array()];
      const next = () => {
        const shared = toCount(prefixes?.[at] ?? 0, previous.length);
        const own = bytes.subarray(reader.offset, (reader.offset += toCount(lengths[at++])));
        if (shared === 0) return (previous = own);
        spend(shared);
        const value = new Uint8Array(shared + own.length);
        value.set(previous.subarray(0, shared));
        value.set(own, shared);
        return (previous = value);
      };
      return (count) => within(Array.from({ length: count }, next));
    }
    case "BYTE_STREAM_SPLIT":
      check(total * (width || 1) <= bytes.length, "The values overrun their page");
      return inTurn(byteStreamSplit(reader, total, type!, width) as Float64Array);
    case "ALP":
      return inTurn(alpDecode(reader, total, type!) as Float64Array);
    default:
      throw new Error("Unknown encoding");
  }
}

function readDeltas<T extends Int32Array | BigInt64Array>(reader: DataReader, output: T): T {
  const header = { ...reader };
  const [blockSize, miniblocks, count] = [0, 0, 0].map(() => readVarInt(header));
  const isSound = blockSize > 0 && miniblocks > 0 && blockSize % (8 * miniblocks) === 0;
  check(isSound && count === output.length, "Bad header of deltas");
  deltaBinaryUnpack(reader, count, output);
  return output;
}

function inTurn(all: Float64Array | Int32Array | BigInt64Array): Decoder<Stored> {
  let at = 0;
  return (count) => all.slice(at, (at += count));
}
