import type { ReactiveController, ReactiveControllerHost } from "lit";
import { emitError } from "./events.js";

export type Host = ReactiveControllerHost & HTMLElement;

/** Something that an element waits for, and that can fail. */
export interface Work {
  /** While the work is under way, a promise that resolves, and never rejects, when it ends. */
  readonly pending?: Promise<unknown>;
  readonly error?: Error;
}

export type G1ErrorEvent = CustomEvent<{ error: Error; message: string }>;

/** An error that one click can mend, such as a bad value in the URL. */
export type FixableError = Error & { fix?: () => void };

/** Sums up an element's work as one loading state, one error and one promise. */
export class Status implements ReactiveController {
  readonly #works: Work[] = [];
  #announced?: string;

  constructor(readonly host: Host) {
    host.addController(this);
  }

  add(work: Work): void {
    this.#works.push(work);
  }

  /** The error of the earliest work that has one, which is usually the cause of the others. */
  get error(): Error | undefined {
    return this.#works.find(({ error }) => error)?.error;
  }

  get loading(): boolean {
    return this.#works.some(({ pending }) => pending);
  }

  /** Resolves once nothing is loading and the last result is drawn, or has failed. */
  async settled(): Promise<void> {
    while (!(await this.host.updateComplete) || this.loading) {
      await Promise.all(this.#works.map(({ pending }) => pending));
    }
  }

  hostUpdated(): void {
    const { error } = this;
    const isNew = error?.message !== this.#announced;
    this.#announced = error?.message;
    if (error && isNew) emitError(this.host, error);
  }
}
