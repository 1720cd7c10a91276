import { decompress, Decompress } from "fzstd";
import { check } from "../../base/checks.js";

/** Up to this size, unpacking in one go is quick enough for a page. */
const SMALL = 2 ** 21;
/** fzstd moves its whole window for each block of a stream. Only "ultra" levels have a wider one. */
const MAX_WINDOW = 2 ** 23;
/** A block of 128 kB can pack into 4 bytes, so a step of this size gives at most 4 MB. */
const STEP = 128;

/** Unpacks Zstandard whose size is known. An Arrow buffer can be a whole column of a large file. */
export async function unpackZstd(
  input: Uint8Array,
  size: number,
  pause: () => Promise<void>,
): Promise<Uint8Array> {
  const output = new Uint8Array(size);
  if (size <= SMALL || windowOf(input) > MAX_WINDOW) {
    // fzstd tests `output == 1`, which without a `valueOf` spells out every byte as text.
    return decompress(input, Object.assign(output, { valueOf: () => 0 })).subarray();
  }
  let length = 0;
  const stream = new Decompress((piece) => {
    check(length + piece.length <= size, "The data is larger than it says");
    output.set(piece, length);
    length += piece.length;
  });
  for (let at = 0; at < input.length; at += STEP) {
    stream.push(input.subarray(at, at + STEP), at + STEP >= input.length);
    await pause();
  }
  return output.subarray(0, length);
}

/** How far back a frame's matches may reach, by its header. */
function windowOf(frame: Uint8Array): number {
  const [flags, window] = frame.subarray(4, 6);
  const isWholeContent = flags & 32;
  return isWholeContent ? Infinity : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8);
}
