// Ends the command at the first signal or failure, once it has closed what it opened.
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

/** How long closing may take. A database that has gone silent never answers. */
const MAX_CLOSING_MILLISECONDS = 5000;

export class Lifetime {
  /** Whether the server is up. A signal is then the usual way to end, and gives the exit code 0. */
  isServing = false;
  /** Cancels queries, and removes temporary files. */
  close?: () => Promise<void>;
  #ending?: Promise<never>;

  constructor() {
    // Under npm, one Ctrl+C arrives twice. So the listeners stay, or the second would cut closing short.
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(name, () => void this.end(this.isServing ? 0 : 128 + constants.signals[name]));
    }
    // `npx` passes a signal only to the shell that it starts us with, and some shells do not pass it on.
    const parent = process.ppid;
    if (process.env.npm_lifecycle_event !== "npx") return;
    setInterval(() => process.ppid !== parent && this.end(0), 200).unref();
  }

  get isEnding(): boolean {
    return this.#ending !== undefined;
  }

  end(code: number): Promise<never> {
    return (this.#ending ??= Promise.race([this.close?.(), sleep(MAX_CLOSING_MILLISECONDS)])
      .catch(() => {})
      .then(() => process.exit(code)));
  }
}
