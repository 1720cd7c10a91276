import { Pacer } from "../pacer.js";

/** Work that can be paused at each `yield`. No stretch between two of them should be long. */
export type Steps<T> = Generator<void, T, void>;

/** How many rows a simple loop gets through in a millisecond or two. */
export const CHUNK = 1 << 15;

/** Calls `work` on consecutive ranges that cover `start` to `end`, with a pause after each. */
export function* inChunks(
  start: number,
  end: number,
  work: (from: number, to: number) => void,
): Steps<void> {
  for (let from = start; from < end; from += CHUNK) {
    work(from, Math.min(end, from + CHUNK));
    yield;
  }
}

/** Runs the work without a break. */
export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs the work in slices, letting the event loop turn between them. */
export async function finishInSlices<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  const pacer = new Pacer(signal);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (pacer.due) await pacer.pause();
  }
}
