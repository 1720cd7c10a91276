// LZ4 in its three wrappings. hyparquet-compressors has no frames, whose blocks refer to each
// other, and it fills the end of a block that is cut short with zeros.
import { check, viewOf } from "../../base/checks.js";

/** Unpacks a block to `output` from `start`, and returns where it ends. */
function unpackBlock(input: Uint8Array, output: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  const extend = (length: number) => {
    for (let byte = length === 15 ? 255 : 0; byte === 255; length += byte) byte = input[from++];
    return length;
  };
  while (from < input.length) {
    const token = input[from++];
    const literalEnd = extend(token >> 4) + to;
    check(literalEnd <= output.length && literalEnd - to <= input.length - from, "Bad LZ4 literal");
    while (to < literalEnd) output[to++] = input[from++];
    if (from === input.length) break;
    const offset = input[from++] | (input[from++] << 8);
    const matchEnd = extend(token & 15) + 4 + to;
    check(offset > 0 && offset <= to && matchEnd <= output.length, "Bad LZ4 match");
    for (; to < matchEnd; to++) output[to] = output[to - offset];
  }
  return to;
}

export function lz4Block(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, unpackBlock(input, output, 0));
}

/** Hadoop puts both sizes before each block. Other writers gave the same name to a bare block. */
export function lz4Hadoop(input: Uint8Array, size: number): Uint8Array {
  const view = viewOf(input);
  const output = new Uint8Array(size);
  try {
    let to = 0;
    for (let from = 0; from < input.length;) {
      const end = to + view.getUint32(from);
      check(end <= size, "Not Hadoop's LZ4");
      for (from += 4; to < end;) {
        const next = from + 4 + view.getUint32(from);
        to = unpackBlock(input.subarray(from + 4, next), output, to);
        from = next;
      }
    }
    check(to === size, "Not Hadoop's LZ4");
    return output;
  } catch {
    return lz4Block(input, size);
  }
}

/** The frame format, which Arrow uses. */
export async function lz4Frame(
  input: Uint8Array,
  size: number,
  pause: () => Promise<void>,
): Promise<Uint8Array> {
  const view = viewOf(input);
  check(view.getUint32(0, true) === 0x184d2204, "Not an LZ4 frame");
  const flags = input[4];
  const [sizeField, blockChecksum] = [flags & 8, flags & 16 ? 4 : 0];
  const output = new Uint8Array(size);
  let to = 0;
  for (let from = 7 + sizeField, header; (header = view.getInt32(from, true));) {
    const block = input.subarray(from + 4, (from += 4 + (header & 0x7fffffff)));
    from += blockChecksum;
    // The top bit marks a block that is stored as it is.
    if (header < 0) output.set(block, to);
    to = header < 0 ? to + block.length : unpackBlock(block, output, to);
    await pause();
  }
  return output.subarray(0, to);
}
