import { check, ReadRefusal } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";

type Codec = (
  input: Uint8Array,
  size: number,
  pause: () => Promise<void>,
) => Uint8Array | Promise<Uint8Array>;

/**
 * The codecs, by Parquet's names. None uses WebAssembly, which a strict content security policy
 * blocks.
 */
const CODECS: Record<string, () => Promise<Codec>> = {
  SNAPPY: async () => (await import("./snappy.js")).unpackSnappy,
  ZSTD: async () => (await import("./zstd.js")).unpackZstd,
  // The package's main entry compiles WebAssembly as it is imported.
  BROTLI: async () => (await import("hyparquet-compressors/src/brotli.js")).decompressBrotli,
  GZIP: async () => (await import("../../bytes/gzip.js")).gunzipBlock,
  LZ4: async () => (await import("./lz4.js")).lz4Hadoop,
  LZ4_RAW: async () => (await import("./lz4.js")).lz4Block,
  LZ4_FRAME: async () => (await import("./lz4.js")).lz4Frame,
};

const loaded = new Map<string, Codec>();

/** Unpacks `input` to exactly `size` bytes. The codec's code is loaded on first use. */
export async function unpack(
  name: string,
  input: Uint8Array,
  size: number,
  { subject, pacer }: Reading,
): Promise<Uint8Array> {
  if (name === "UNCOMPRESSED") return input;
  if (size === 0) return new Uint8Array();
  check(name, "Unknown codec");
  if (!CODECS[name]) {
    throw new ReadRefusal(
      `${subject} is compressed with ${name}. Save it with Snappy or Zstandard.`,
    );
  }
  if (!loaded.has(name)) {
    const codec = await CODECS[name]().catch((cause: unknown) => {
      throw new ReadRefusal(`${subject} needs the code for ${name}, which did not load.`, {
        cause,
      });
    });
    loaded.set(name, codec);
  }
  await pacer.pause();
  const output = await loaded.get(name)!(input, size, () => pacer.pause());
  check(output.length === size, "The data is not of the size that it says");
  await pacer.pause();
  return output;
}
