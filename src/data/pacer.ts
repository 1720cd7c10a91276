/** How long work may run before the page gets a turn, in milliseconds. */
const TURN = 12;
const BLOCK = 4096;

/** Spreads long work over many tasks, so that the page stays responsive and the work can stop. */
export class Pacer {
  #since = performance.now();

  constructor(private readonly signal?: AbortSignal) {}

  /** Whether it is time to `pause`. For loops too tight to await on every round. */
  get due(): boolean {
    return performance.now() - this.#since > TURN;
  }

  /** Gives the page a turn if one is due, and throws if the work was aborted. */
  async pause(): Promise<void> {
    if (this.due) {
      // A timer would do, but a tab in the background runs only one a second.
      const { port1, port2 } = new MessageChannel();
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(0);
      });
      port1.close();
      this.#since = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  /** Calls `step` for consecutive ranges that cover 0 to `length`, pausing between them. */
  async inBlocks(
    length: number,
    step: (from: number, to: number) => void,
    size = BLOCK,
  ): Promise<void> {
    for (let from = 0; from < length; from += size) {
      step(from, Math.min(length, from + size));
      await this.pause();
    }
  }
}
