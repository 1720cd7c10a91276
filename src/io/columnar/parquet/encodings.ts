import type { DataReader, SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { check, toCount, viewOf } from "../../base/checks.js";
import { type ConvertAt, cut, type NumberArrayType, type Stored } from "../scalars.js";
import type { Decoded } from "../values.js";
import { readVarint, RleDecoder } from "./rle.js";
import type { SchemaNode } from "./schema.js";

const ARRAY_TYPES: Record<string, NumberArrayType | undefined> = {
  INT32: Int32Array,
  INT64: BigInt64Array,
  FLOAT: Float32Array,
  DOUBLE: Float64Array,
};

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
  { element, scalar }: SchemaNode,
  spend: (size: number) => void,
): Decoder<Decoded> {
  if (encoding === "PLAIN" && element.type === "BYTE_ARRAY") {
    const decode = decodePrefixed(bytes, scalar.convertAt ?? cut);
    return scalar.convertAt ? decode : (count) => scalar.convert(decode(count) as Uint8Array[]);
  }
  const decode = decodeStored(encoding, bytes, total, element, spend);
  return (count) => scalar.convert(decode(count));
}

/** For values that each follow their length. */
function decodePrefixed(bytes: Uint8Array, convertAt: ConvertAt): Decoder<unknown[]> {
  const view = viewOf(bytes);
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

/** For values of a fixed width, which lie one after another. */
function decodeFixed(bytes: Uint8Array, width: number, Items?: NumberArrayType): Decoder<Stored> {
  check(width > 0, "The values have no width");
  let end = 0;
  return (length) => {
    const block = cut(bytes, end, (end += length * width));
    // The copy is aligned, as a typed array must be.
    if (Items) return new Items(block.slice().buffer);
    return Array.from({ length }, (_, at) => block.subarray(at * width, (at + 1) * width));
  };
}

function decodeStored(
  encoding: string,
  bytes: Uint8Array,
  total: number,
  { type, type_length: length }: SchemaElement,
  spend: (size: number) => void,
): Decoder<Stored> {
  if (total === 0) return () => [];
  const reader = { view: viewOf(bytes), offset: 0 };
  const Items = ARRAY_TYPES[type!];
  const width = Items?.BYTES_PER_ELEMENT ?? (type === "INT96" ? 12 : (length ?? 0));

  switch (encoding) {
    case "PLAIN": {
      if (type !== "BOOLEAN") return decodeFixed(bytes, width, Items);
      check(total <= 8 * bytes.length, "The values overrun their page");
      let at = 0;
      return (count) => new Uint8Array(count).map(() => (bytes[at >> 3] >> (at++ & 7)) & 1);
    }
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
        const own = cut(bytes, reader.offset, (reader.offset += toCount(lengths[at++])));
        if (shared === 0) return (previous = own);
        spend(shared);
        const value = new Uint8Array(shared + own.length);
        value.set(previous.subarray(0, shared));
        value.set(own, shared);
        return (previous = value);
      };
      return (count) => Array.from({ length: count }, next);
    }
    case "BYTE_STREAM_SPLIT": {
      // The first bytes of all values come first, then their second bytes, and so on.
      check(Items || type === "FIXED_LEN_BYTE_ARRAY", "Only values of one width are split");
      const joined = new Uint8Array(toCount(total * width, bytes.length));
      for (let byte = 0, from = 0; byte < width; byte++) {
        for (let to = byte; to < joined.length; to += width) joined[to] = bytes[from++];
      }
      return decodeFixed(joined, width, Items);
    }
    case "ALP":
      return inTurn(alpDecode(reader, total, type!) as Float64Array);
    default:
      throw new Error("Unknown encoding");
  }
}

function readDeltas<T extends Int32Array | BigInt64Array>(reader: DataReader, output: T): T {
  const header = { ...reader };
  const [blockSize, miniblocks, count] = [0, 0, 0].map(() => readVarint(header));
  const isSound = blockSize > 0 && miniblocks > 0 && blockSize % (8 * miniblocks) === 0;
  check(isSound && count === output.length, "Bad header of deltas");
  deltaBinaryUnpack(reader, count, output);
  return output;
}

function inTurn(all: Float64Array | Int32Array | BigInt64Array): Decoder<Stored> {
  let at = 0;
  return (count) => all.slice(at, (at += count));
}
