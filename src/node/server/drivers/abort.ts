// Ways to stop waiting for a database.

/** Stops waiting when the signal fires, whether or not the work can stop. */
export function orAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}

/** Runs a task under a signal that fires when `signal` does, or when the time is up. */
export async function withTimeout<Result>(
  milliseconds: number,
  signal: AbortSignal,
  task: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const stop = new AbortController();
  const follow = () => stop.abort(signal.reason);
  const expire = () => stop.abort(new Error(`There was no answer in ${milliseconds / 1000} s.`));
  const timer = setTimeout(expire, milliseconds);
  signal.addEventListener("abort", follow);
  try {
    return await task(stop.signal);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", follow);
  }
}

/** Calls `cancel` until the work ends, since one that arrives before its statement has no effect. */
export async function cancelling<Value>(
  work: Promise<Value>,
  signal: AbortSignal,
  cancel: () => void,
  interval: number,
): Promise<Value> {
  let timer: ReturnType<typeof setInterval> | undefined;
  const start = () => {
    cancel();
    timer = setInterval(cancel, interval);
  };
  if (signal.aborted) start();
  else signal.addEventListener("abort", start);
  try {
    return await work;
  } finally {
    signal.removeEventListener("abort", start);
    clearInterval(timer);
  }
}
