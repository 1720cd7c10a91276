import { type DataType, type Field, Type, UnionMode, Version } from "@uwdata/flechette";
import { check, toCount, viewOf } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import { unpack } from "../codecs/unpack.js";

/** Some rows of every column, or some entries of a dictionary, as a message stores them. */
export interface PackedBatch {
  version: number;
  length: number;
  body: Uint8Array;
  /** For each field, in depth-first order. */
  lengths: number[];
  nullCounts: number[];
  /** For each buffer, where it is in the body. */
  offsets: number[];
  sizes: number[];
  codec?: number;
  /** For each field of string views or binary views, how many buffers of data it has. */
  variadicCounts: number[];
  dictionary?: { id: number; isDelta: boolean };
}

/** One field's part of a batch. */
export interface Vector {
  field: Field;
  length: number;
  hasNulls: boolean;
  /**
   * The first buffer is the validity bitmap of which rows have a value, for the types that have
   * one.
   */
  buffers: Uint8Array[];
  /** How the buffers are packed, and their sizes when they are not. */
  packing: { codec: string; size: number }[];
  children: Vector[];
}

/** By Arrow's numbers for them. */
const CODECS = ["LZ4_FRAME", "ZSTD"];

/** Neither codec packs better than this, so a size beyond it is damage and not a large file. */
const MAX_RATIO = 2 ** 15;

export const childrenOf = (type: DataType): Field[] => ("children" in type ? type.children : []);

/** Shares out a batch's buffers among its fields, in depth-first order. */
export function splitBatch(batch: PackedBatch, fields: Field[]): Vector[] {
  const { body, lengths, nullCounts, offsets, sizes, codec, variadicCounts } = batch;
  let [nextNode, nextBuffer, nextVariadic] = [0, 0, 0];

  const addBuffer = ({ buffers, packing }: Vector) => {
    const [start, length] = [toCount(offsets[nextBuffer]), toCount(sizes[nextBuffer++])];
    const stored = body.subarray(start, toCount(start + length, body.length));
    // A packed buffer starts with its size, or with -1 if packing did not help.
    const hasPrefix = codec !== undefined && length > 0;
    const size = hasPrefix ? Number(viewOf(stored).getBigInt64(0, true)) : -1;
    const buffer = stored.subarray(hasPrefix ? 8 : 0);
    buffers.push(buffer);
    if (size === -1) packing.push({ codec: "UNCOMPRESSED", size: buffer.length });
    else packing.push({ codec: CODECS[codec!], size: toCount(size, MAX_RATIO * length) });
  };

  const toVector = (field: Field): Vector => {
    const { type } = field;
    const length = toCount(lengths[nextNode]);
    const hasNulls = toCount(nullCounts[nextNode++], length) > 0;
    const vector: Vector = { field, length, hasNulls, buffers: [], packing: [], children: [] };
    const isView = type.typeId === Type.Utf8View || type.typeId === Type.BinaryView;
    if (type.typeId === Type.Union && batch.version < Version.V5) nextBuffer++;
    const count = countBuffers(type) + (isView ? toCount(variadicCounts[nextVariadic++]) : 0);
    for (let at = 0; at < count; at++) addBuffer(vector);
    vector.children = childrenOf(type).map(toVector);
    return vector;
  };

  const vectors = fields.map(toVector);
  const isEven = vectors.every(({ length }) => length === batch.length);
  check(nextNode === lengths.length && nextBuffer === sizes.length, "The batch has parts to spare");
  check(isEven, "The columns differ in length");
  return vectors;
}

function countBuffers(type: DataType): number {
  switch (type.typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return 0;
    case Type.Struct:
    case Type.FixedSizeList:
      return 1;
    case Type.Union:
      return type.mode === UnionMode.Dense ? 2 : 1;
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
    case Type.ListView:
    case Type.LargeListView:
      return 3;
    default:
      return 2;
  }
}

/** The unpacked size of a vector in bytes, and how many values there are inside its own. */
export function measure({ packing, children }: Vector): { size: number; nestedCount: number } {
  const total = { size: packing.reduce((sum, { size }) => sum + size, 0), nestedCount: 0 };
  for (const child of children) {
    const { size, nestedCount } = measure(child);
    total.size += size;
    total.nestedCount += child.length + nestedCount;
  }
  return total;
}

/** A copy of a vector whose buffers are ready to read. */
export async function unpackVector(vector: Vector, reading: Reading): Promise<Vector> {
  const unpacked: Vector = { ...vector, buffers: [], children: [] };
  for (const [at, { codec, size }] of vector.packing.entries()) {
    unpacked.buffers.push(await unpack(codec, vector.buffers[at], size, reading));
  }
  for (const child of vector.children) unpacked.children.push(await unpackVector(child, reading));
  return unpacked;
}
