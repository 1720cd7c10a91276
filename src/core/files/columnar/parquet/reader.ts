import type { DataReader } from "hyparquet";

/** Bytes and a place among them, as hyparquet's decoders take them. */
export const readerOf = (bytes: Uint8Array): DataReader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});
