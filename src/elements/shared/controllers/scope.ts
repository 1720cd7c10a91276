import { type Context, ContextConsumer } from "@lit/context";
import type { ReactiveController } from "lit";
import type { Row } from "../../../data/table/values.js";
import type { Dataset } from "../../../query/dataset.js";
import type { Timeline } from "../../../query/time/timeline.js";
import { closestAcrossShadows } from "../dom/language.js";
import type { Host } from "./status.js";
import type { UrlPlace, UrlState } from "./url-state.js";

/** What a `<g1-scope>` offers the elements inside it. They redraw whenever it does. */
export interface Scope {
  /** The scope's rows with the names that it defines, before its own filters. */
  readonly dataset?: Dataset;
  readonly place: UrlPlace;
  readonly state: UrlState;
  /** The scope's column of time, with the period and what that is compared with. */
  readonly timeline?: Timeline;
  /** The scope whose `time` that is: this one, or one around it. */
  readonly timeScope?: Scope;
  /** The elements that use this scope. */
  readonly members: readonly Element[];
  /** All that `define` depends on. */
  readonly definitions: readonly unknown[];
  /** A definition or the comparison is still loading. */
  readonly isDefining: boolean;
  /** Resolves when the scope has redrawn, or loaded the rows that are needed. Undefined if it is idle. */
  pending(needsRows: boolean): Promise<unknown> | undefined;
  /** Other data with those of the scope's names that fit it, and its period if it has that column. */
  define(dataset: Dataset): Dataset;
  /**
   * A dataset under the URL's filters.
   * @param isShared The dataset is the scope's own. A filter that does not fit is then left out, since the
   *   scope reports that, once. In an element's own data, it is that element's error.
   */
  filter(dataset: Dataset, isShared: boolean): Dataset;
  /** The URL's keys, and other text in it that may be an expression. */
  readonly namesInUrl: readonly string[];
  /** Whether the URL picks just this value in each column of `where`. */
  isPicked(where: Row): boolean;
  /** Picks just the values of `where`, or undoes that. */
  togglePicks(where: Row, trigger: EventTarget): void;
  /** Replaces all of the scope's rows, after an edit in the page. */
  keep(rows: Row[]): void;
  /** Whether the scope still has the rows that `keep` gave it. */
  holds(rows: Row[]): boolean;
  /** Loads the rows again. */
  reload(): void;
  /** Looks at the tags that define names again. */
  requestUpdate(): void;
}

export const SCOPE_TAG = "g1-scope";

/** A registered symbol, so that elements from two copies of the library still find each other. */
export const scopeContext = Symbol.for("g1.scope") as Context<symbol, Scope>;

/** Finds the nearest scope, whichever of the two tags is defined first. */
export class ScopeLink implements ReactiveController {
  scope?: Scope;
  /** Set while the host is inside a `<g1-scope>` that is not defined yet. */
  awaited?: Promise<unknown>;
  readonly #consumer: ContextConsumer<typeof scopeContext, Host>;

  constructor(private readonly host: Host) {
    this.#consumer = new ContextConsumer(host, {
      context: scopeContext,
      subscribe: true,
      callback: (scope) => (this.scope = scope),
    });
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
    if (customElements.get(SCOPE_TAG) || !closestAcrossShadows(this.host, SCOPE_TAG)) return;
    this.awaited = customElements.whenDefined(SCOPE_TAG).then(() => {
      this.awaited = undefined;
      if (this.host.isConnected) this.#consumer.hostConnected();
    });
  }

  hostDisconnected(): void {
    this.scope = this.awaited = undefined;
  }
}
