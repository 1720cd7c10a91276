import { Refusal } from "../../engines/sql/wire.js";

/** Lets a few tasks run at once, in order of arrival. One that is aborted while it waits never runs. */
export class Queue {
  #running = 0;
  readonly #waiting = new Set<() => void>();

  constructor(private readonly limits: { connections: number; waiting: number }) {}

  get load() {
    return { running: this.#running, waiting: this.#waiting.size };
  }

  async run<Result>(task: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    signal.throwIfAborted();
    if (this.#running < this.limits.connections) this.#running++;
    else await this.#turn(signal);
    try {
      signal.throwIfAborted();
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#running--;
    }
  }

  #turn(signal: AbortSignal): Promise<void> {
    if (this.#waiting.size >= this.limits.waiting) {
      throw new Refusal("The server is busy. Try again in a moment.", 503);
    }
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.#waiting.delete(start);
        reject(signal.reason);
      };
      const start = () => {
        this.#waiting.delete(start);
        signal.removeEventListener("abort", leave);
        resolve();
      };
      this.#waiting.add(start);
      signal.addEventListener("abort", leave, { once: true });
    });
  }
}
