import type { ReactiveController, ReactiveControllerHost } from "lit";
import { emitError } from "./events.js";

export type Host = ReactiveControllerHost & HTMLElement;

/** Something that an element waits for, and that can fail. */
export interface Work {
  /** While the work is under way, a promise that resolves, and never rejects, when it ends. */
  readonly pending?: Promise<unknown>;
  readonly error?: Error;
  /** Aborts the work, which starts again when it is next asked for. */
  stop?(): void;
}

export type G1ErrorEvent = CustomEvent<{ error: Error; message: string }>;

/** An error that one click can mend, such as a bad value in the URL. */
export type FixableError = Error & { fix?: () => void };

/** Several pieces of work as one, with no need of an element. */
export class WorkGroup implements Work {
  readonly #works: Work[] = [];

  /** @param onChange Called when a piece has a new result. */
  constructor(readonly onChange: () => void) {}

  add(work: Work): void {
    this.#works.push(work);
  }

  /** The error of the earliest work that has one, which is usually the cause of the others. */
  get error(): Error | undefined {
    return this.#works.find(({ error }) => error)?.error;
  }

  get pending(): Promise<unknown> | undefined {
    for (const { pending } of this.#works) if (pending) return pending;
    return undefined;
  }

  stop(): void {
    for (const work of this.#works) work.stop?.();
  }
}

/** Sums up an element's work as one loading state, one error and one promise. */
export class Status extends WorkGroup implements ReactiveController {
  /** May give a `fix` to an error that has none. */
  offerFix?: (error: FixableError) => void;
  #announced?: string;

  constructor(readonly host: Host) {
    super(() => host.requestUpdate());
    host.addController(this);
  }

  override get error(): FixableError | undefined {
    const error: FixableError | undefined = super.error;
    if (error && !error.fix) this.offerFix?.(error);
    return error;
  }

  get loading(): boolean {
    return !!this.pending;
  }

  /** Resolves once nothing is loading and the last result is drawn, or has failed. */
  async settled(): Promise<void> {
    const host: Host & { isUpdatePending?: boolean } = this.host;
    // Work can end, and ask for an update, between `updateComplete` resolving and the next line.
    while (!(await host.updateComplete) || host.isUpdatePending || this.loading) await this.pending;
  }

  hostConnected(): void {
    this.onChange();
  }

  hostDisconnected(): void {
    this.stop();
  }

  hostUpdated(): void {
    const { error } = this;
    const isNew = error?.message !== this.#announced;
    this.#announced = error?.message;
    if (error && isNew) emitError(this.host, error);
  }
}
