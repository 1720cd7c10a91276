import type { DataType, Field, RecordBatch } from "@uwdata/flechette";
import { CompressionType, Type, UnionMode, Version } from "@uwdata/flechette/src/constants.js";
import { check, toCount } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import { unpack } from "../codecs/unpack.js";

/** One field's part of a batch. */
export interface Vector {
  field: Field;
  length: number;
  hasNulls: boolean;
  /** The first is the bitmap of which rows have a value, for the types that have one. */
  buffers: Uint8Array[];
  /** How the buffers are packed, and their sizes when they are not. */
  packing: { codec: string; size: number }[];
  children: Vector[];
}

const CODECS = { [CompressionType.LZ4_FRAME]: "LZ4_FRAME", [CompressionType.ZSTD]: "ZSTD" };

/** Neither codec packs better than this, so a size beyond it is damage and not a large file. */
const BEST_RATIO = 2 ** 15;

export const childrenOf = (type: DataType): Field[] => ("children" in type ? type.children : []);

/** Shares out a batch's buffers, which follow its fields in depth-first order. */
export function splitBatch(batch: RecordBatch, fields: Field[], version: number): Vector[] {
  const { nodes, regions, variadic, compression, body = new Uint8Array() } = batch;
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  let [nextNode, nextRegion, nextVariadic] = [0, 0, 0];

  const addBuffer = ({ buffers, packing }: Vector) => {
    const { offset, length } = regions[nextRegion++];
    const end = toCount(toCount(offset) + toCount(length), body.length);
    // A packed buffer starts with its size, or with -1 if packing did not help.
    const prefix = compression && length > 0 ? 8 : 0;
    const size = prefix ? Number(view.getBigInt64(offset, true)) : -1;
    const buffer = body.subarray(offset + prefix, end);
    buffers.push(buffer);
    if (size === -1) packing.push({ codec: "UNCOMPRESSED", size: buffer.length });
    else
      packing.push({ codec: CODECS[compression!.codec], size: toCount(size, BEST_RATIO * length) });
  };

  const toVector = (field: Field): Vector => {
    const { type } = field;
    const { length, nullCount } = nodes[nextNode++];
    const hasNulls = toCount(nullCount, toCount(length)) > 0;
    const vector: Vector = { field, length, hasNulls, buffers: [], packing: [], children: [] };
    const isView = type.typeId === Type.Utf8View || type.typeId === Type.BinaryView;
    if (type.typeId === Type.Union && version < Version.V5) nextRegion++;
    const count = countBuffers(type) + (isView ? toCount(variadic[nextVariadic++]) : 0);
    for (let at = 0; at < count; at++) addBuffer(vector);
    vector.children = childrenOf(type).map(toVector);
    return vector;
  };

  const vectors = fields.map(toVector);
  check(nextNode === nodes.length && nextRegion === regions.length, "The batch has parts to spare");
  check(
    vectors.every(({ length }) => length === batch.length),
    "The columns differ in length",
  );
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
