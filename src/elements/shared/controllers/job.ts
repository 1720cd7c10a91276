import { isPromise, type MaybePromise, runSteps, type Steps } from "../../../data/steps.js";
import { toError } from "./events.js";
import type { Work, WorkGroup } from "./status.js";

/**
 * One step of an element's work, run again only when its inputs change. The step may be
 * synchronous, and its result is then ready in the same update. The newest run wins: an older one
 * is aborted and its answer dropped. An error goes to its group, which is usually the
 * element's `Status`.
 */
export class Job<Value> implements Work {
  /** The latest result, which stays while the next one loads and goes if that fails. */
  value?: Value;
  error?: Error;
  pending?: Promise<void>;
  #inputs?: readonly unknown[];
  #abort?: AbortController;

  constructor(private readonly group: WorkGroup) {
    group.add(this);
  }

  /**
   * Runs the step if `inputs` have changed. Call this from `willUpdate`. Inputs are compared
   * by identity; see `byValue`.
   * @param step May be a generator, which then runs in slices.
   */
  run(
    inputs: readonly unknown[],
    step: (signal: AbortSignal) => MaybePromise<Value | undefined> | Steps<Value | undefined>,
  ): Value | undefined {
    const last = this.#inputs;
    if (last?.length === inputs.length && inputs.every((input, at) => Object.is(input, last[at]))) {
      return this.value;
    }
    this.#cancel();
    this.#inputs = inputs;
    this.error = undefined;
    const { signal } = (this.#abort = new AbortController());
    try {
      const started = step(signal);
      const result = isSteps<Value | undefined>(started) ? runSteps(started, signal) : started;
      if (isPromise(result)) this.#await(result, signal);
      else this.value = result;
    } catch (error) {
      this.#fail(error);
    }
    return this.value;
  }

  /** Runs the step again on the next update, even with the same inputs. */
  refresh(): void {
    this.#inputs = undefined;
    this.group.onChange();
  }

  stop(): void {
    if (!this.pending) return;
    this.#cancel();
    this.#inputs = undefined;
  }

  #await(result: Promise<Value | undefined>, signal: AbortSignal): void {
    this.pending = new Promise((resolve) => {
      const finish = (keep: () => void) => {
        if (signal.aborted) return;
        keep();
        this.pending = undefined;
        this.group.onChange();
        resolve();
      };
      signal.addEventListener("abort", () => resolve());
      result.then(
        (value) => finish(() => (this.value = value)),
        (error: unknown) => finish(() => this.#fail(error)),
      );
    });
  }

  #cancel(): void {
    if (this.pending) this.#abort?.abort();
    this.pending = undefined;
  }

  #fail(error: unknown): void {
    this.value = undefined;
    this.error = toError(error);
  }
}

const isSteps = <Value>(value: unknown): value is Steps<Value> =>
  typeof (value as Partial<Steps<Value>> | undefined)?.throw === "function";

const functionIds = new WeakMap<object, number>();
let functionCount = 0;

/**
 * A job input that is equal for equal options. Frameworks pass a new `["city"]` on every render,
 * and that must not start the work again. Functions inside are compared by identity.
 */
export function byValue(options: unknown): string {
  return JSON.stringify(options, (_, value: unknown) => {
    if (typeof value !== "function") return value;
    if (!functionIds.has(value)) functionIds.set(value, ++functionCount);
    return { function: functionIds.get(value) };
  });
}
