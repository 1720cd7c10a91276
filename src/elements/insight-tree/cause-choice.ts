import type { DataSource } from "../../controllers/data-source.js";
import type { Host } from "../../controllers/status.js";
import type { Cause } from "../../core/causes/options.js";
import { toText } from "../../core/table/values.js";

/** A cause as the URL names it: `_cause=product:Drone&_cause=channel:Online`, or `*` for all rows. */
function termsOf({ where }: Cause): string[] {
  const terms = Object.entries(where).map(([name, value]) => `${name}:${toText(value)}`);
  return terms.length > 0 ? terms : ["*"];
}

const keyOf = (terms: readonly string[]): string => JSON.stringify(terms.toSorted());

/** The cause that the person chose. In a scope it lives in the URL. It outlasts a change of data. */
export class Choice {
  #terms: string[] = [];
  /** The choice that a script or the rank controls have since moved on from. */
  #left?: string;

  constructor(
    private readonly host: Host,
    private readonly source: DataSource,
  ) {}

  get key(): string {
    const { scope } = this.source;
    return keyOf(scope ? (scope.state.params._cause ?? []) : this.#terms);
  }

  /** Whether the chosen cause is still the current insight. */
  get isCurrent(): boolean {
    return this.key !== this.#left;
  }

  among(causes: readonly Cause[]): Cause | undefined {
    const { key } = this;
    return causes.find((cause) => keyOf(termsOf(cause)) === key);
  }

  /** Chooses a cause, or none. */
  set(cause: Cause | undefined): void {
    const terms = cause ? termsOf(cause) : [];
    const { scope } = this.source;
    this.#left = undefined;
    if (scope) scope.state.write({ _cause: terms, _rank: null }, { trigger: this.host });
    else this.#terms = terms;
    this.host.requestUpdate();
  }

  leave(): void {
    this.#left = this.key;
    this.host.requestUpdate();
  }
}
