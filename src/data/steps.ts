// Long work as a generator, so that one piece of code can run at once or give the page its turns.
import { Pacer } from "./pacer.js";

/**
 * Work that can be paused at each `yield`. No stretch between two of them should be long.  A promise
 * that is yielded is waited for, and so is a module that loads on first use.
 */
export type Steps<T> = Generator<Promise<unknown> | Lazy<unknown> | void, T, unknown>;

export type MaybePromise<T> = T | Promise<T>;

/** How many rows a simple loop gets through in a millisecond or two. */
export const CHUNK = 1 << 15;

/** Calls `work` on consecutive ranges that cover `start` to `end`, with a pause between them. */
export function* inChunks(
  start: number,
  end: number,
  work: (from: number, to: number) => void,
  size = CHUNK,
): Steps<void> {
  for (let from = start; from < end; from += size) {
    if (from > start) yield;
    work(from, Math.min(end, from + size));
  }
}

/** Not `instanceof`: zone.js replaces `Promise`, while `import()` and `async` still give the browser's own. */
export const isPromise = <T>(value: MaybePromise<T>): value is Promise<T> =>
  typeof (value as Partial<Promise<T>> | undefined)?.then === "function";

/** The result of a promise, or at once a value that is not one. */
export function* wait<T>(value: MaybePromise<T>): Steps<T> {
  return isPromise(value) ? ((yield value) as T) : value;
}

/** A module that loads on first use, and from then on is at hand with no wait. */
export interface Lazy<Module> {
  (): Steps<Module>;
  load(): Promise<Module>;
}

export function lazily<Module>(load: () => Promise<Module>): Lazy<Module> {
  let module: Module | undefined;
  function* get(): Steps<Module> {
    return (module ??= (yield lazy) as Module);
  }
  const lazy: Lazy<Module> = Object.assign(get, { load });
  return lazy;
}

/**
 * Runs work that waits for nothing, without a break.
 * @param modules The lazy modules that the work may ask for, which the caller has imported itself.
 */
export function finish<T>(steps: Steps<T>, modules?: ReadonlyMap<unknown, unknown>): T {
  for (let step = steps.next(); ; step = steps.next(modules?.get(step.value))) {
    if (step.done) return step.value;
    if (step.value && !modules?.has(step.value))
      throw new Error("Work that must not wait has waited.");
  }
}

/** Runs the work in slices. What fits in the first slice and waits for nothing is given at once. */
export function runSteps<T>(steps: Steps<T>, signal?: AbortSignal): MaybePromise<T> {
  signal?.throwIfAborted();
  const pacer = new Pacer(signal);
  const advance = (step: ReturnType<Steps<T>["next"]>): MaybePromise<T> => {
    while (!step.done && !step.value && !pacer.due) step = steps.next();
    if (step.done) return step.value;
    const resume = (value: unknown) => (signal?.throwIfAborted(), advance(steps.next(value)));
    const awaited = typeof step.value === "function" ? step.value.load() : step.value;
    return (awaited ?? pacer.pause()).then(resume, (error) => advance(steps.throw(error)));
  };
  return advance(steps.next());
}

/** Runs the work in slices, letting the event loop turn between them. */
export async function finishInSlices<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  return runSteps(steps, signal);
}
