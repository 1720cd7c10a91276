import { HttpError } from "../../data/url/fetch.js";
import { describeLimit, maxBytesOf, type Reading } from "../base/reading.js";

export type Input = string | ArrayBuffer | ArrayBufferView | Blob | Response;

/** Loads a whole input, and refuses it as soon as it is known to be over `maxBytes`. */
export async function loadInput(input: Input, reading: Reading): Promise<string | Uint8Array> {
  if (typeof input === "string") return (checkSize(input.length, reading), input);
  if (input instanceof Response) return download(input, reading);
  const size = (input as Blob)?.size ?? (input as ArrayBuffer)?.byteLength;
  if (size === undefined) {
    throw new TypeError("`readTable` takes a string, bytes, a Blob or a Response.");
  }
  checkSize(size, reading);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, size);
  if (!("size" in input)) return new Uint8Array(input);
  // A Blob is read as a stream, because `arrayBuffer` holds up the page and cannot be aborted.
  return download(new Response(input, { headers: { "content-length": `${size}` } }), reading);
}

function checkSize(size: number, reading: Reading): void {
  reading.size = size;
  if (size <= maxBytesOf(reading)) return;
  throw new RangeError(`${reading.subject} is over ${describeLimit(reading)}`);
}

async function download(response: Response, reading: Reading): Promise<Uint8Array> {
  const { name, signal, onProgress } = reading.options;
  const reader = response.body?.getReader();
  const cancel = () => void reader?.cancel().catch(() => {});
  const chunks: Uint8Array[] = [];
  let size = 0;
  let total = Number(response.headers.get("content-length")) || undefined;
  signal?.addEventListener("abort", cancel);
  try {
    if (!response.ok) throw new HttpError(name || response.url || "the file", response);
    checkSize(total ?? 0, reading);
    if (response.headers.has("content-encoding")) total = undefined;
    for (;;) {
      await reading.pacer.pause();
      const next = await reader?.read().catch((cause: unknown) => {
        signal?.throwIfAborted();
        throw new Error(`${reading.subject} could not be loaded to its end.`, { cause });
      });
      if (!next?.value) break;
      chunks.push(next.value);
      checkSize((size += next.value.length), reading);
      // Another origin hides `content-encoding`, so only the overrun shows that it compresses.
      if (size > total!) total = undefined;
      onProgress?.({ loaded: total ? size >> 1 : size, total });
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
    cancel();
  }
  // The download was the first half of the bar, and parsing is the second.
  const { advance } = reading;
  reading.advance = (share) => advance(total ? (1 + share) / 2 : 1);
  return joinChunks(chunks, size, reading);
}

export async function joinChunks(chunks: Uint8Array[], size: number, reading: Reading) {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
    await reading.pacer.pause();
  }
  return bytes;
}
