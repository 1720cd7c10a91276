// Asks an engine for answers ahead of need. On a server one of those may take many seconds, so there
// they give way to the queries that a person is waiting for.
import type { MaybePromise } from "../../data/steps.js";
import type { Answer, Engine } from "../model/engine.js";
import type { Query } from "../model/query.js";
import { queryKey } from "./query-key.js";

interface Prefetch {
  done: Promise<void>;
  stop: AbortController;
  /** The shape of the query whose filter changed. Undefined if the person only pointed at a control. */
  shape?: string;
}

export class Prefetcher {
  readonly #running = new Map<string, Prefetch>();
  readonly #urgent = new Set<unknown>();

  /** @param keep Gets each answer, or undefined if its query failed. */
  constructor(
    private readonly next: Pick<Engine, "query">,
    private readonly isRemote: boolean,
    private readonly keep: (key: string, answer?: Answer) => void,
  ) {}

  start(query: Query, shape?: string): void {
    const [key, stop] = [queryKey(query), new AbortController()];
    const running = this.#running.get(key);
    if (running) return void (running.shape ??= shape);
    // The step that has just been answered is drawn first.
    const done = new Promise((resolve) => setTimeout(resolve, 20))
      .then(() => Promise.allSettled(this.#urgent))
      .then(() => (stop.signal.aborted ? undefined : this.next.query(query, stop.signal)))
      .catch(() => undefined)
      .then((answer) => {
        if (stop.signal.aborted) return;
        this.#running.delete(key);
        this.keep(key, answer);
      });
    this.#running.set(key, { done, stop, shape });
  }

  /** Resolves when a prefetch ends. Undefined if asking directly would be quicker, as on a server before any filter has changed. */
  pending(key: string): Promise<void> | undefined {
    const running = this.#running.get(key);
    return this.isRemote && !running?.shape ? undefined : running?.done;
  }

  /** Asks for what is needed now. A view that does so has no use for what was being fetched for it. */
  ask(query: Query, shape: string, signal?: AbortSignal): MaybePromise<Answer> {
    if (!this.isRemote) return this.next.query(query, signal);
    for (const [key, running] of this.#running) {
      if (running.shape && running.shape !== shape) continue;
      running.stop.abort();
      this.#running.delete(key);
    }
    const answer = this.next.query(query, signal);
    const forget = () => this.#urgent.delete(answer);
    this.#urgent.add(answer);
    Promise.resolve(answer).then(forget, forget);
    return answer;
  }
}
