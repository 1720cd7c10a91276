import type { ReactiveController } from "lit";
import type { SearchChanges, SearchList } from "../../../data/url/search.js";
import { changeState, inNamespace } from "../../../data/url/state.js";
import { url, type Url } from "../../../data/url/url.js";
import { type Replace, watchAddress } from "./address-bar.js";
import { emit } from "./events.js";
import type { FixableError, Host } from "./status.js";
import { addressTarget, type UrlTarget } from "./target.js";

/** `url` is the target's new address: for the target `#`, the text after the `#`. */
export type UrlFilterEvent = CustomEvent<{ url: Url }> & { url: Url };

export interface UrlPlace {
  /** `#`, `pushState`, "" to load a page, or `none` to keep the state out of the URL. */
  target: string;
  namespace?: string;
}

export interface UrlWriteOptions {
  /** `add`, `del` or `toggle`. Default: replace the keys' values. */
  mode?: string;
  /** Replaces the history entry. Typing and dragging pass an object, and so replace only their own. */
  replace?: Replace;
  /** The element that the person used, on which `urlfilter` fires. */
  trigger?: EventTarget;
}

export type WriteUrl = (changes: SearchChanges, options?: UrlWriteOptions) => void;

/** An element's state in the URL. The host redraws when the address changes. */
export class UrlState implements ReactiveController {
  #watching?: AbortController;
  #private = url.parse("");
  #last?: { search: string; namespace?: string; params: SearchList };

  constructor(
    private readonly host: Host,
    private readonly place: () => UrlPlace,
  ) {
    host.addController(this);
  }

  /** The keys as this namespace sees them, as the same object until the query changes. */
  get params(): SearchList {
    const { search, searchList } = this.#target.read();
    const { namespace } = this.place();
    if (this.#last?.search !== search || this.#last.namespace !== namespace) {
      this.#last = { search, namespace, params: inNamespace(searchList, namespace) };
    }
    return this.#last.params;
  }

  /** Changes some keys, in this namespace. `null` or an empty list removes a key. */
  write(changes: SearchChanges, { mode, replace, trigger }: UrlWriteOptions = {}): void {
    const next = this.#changed(changes, mode);
    if (next.href === this.#target.read().href) return;
    this.#target.write(next, replace);
    if (trigger) emit(trigger, "urlfilter", { url: next }, { url: next });
  }

  /** The address that `write` would lead to, for a link's `href`. */
  hrefFor(changes: SearchChanges, mode?: string): string {
    return this.#target.href(this.#changed(changes, mode));
  }

  /** Gives an error about a key in the URL a way to remove it, which `renderError` offers. */
  fixable<Thrown>(error: Thrown): Thrown {
    const { key, value } = error as { key?: string; value?: string };
    if (key === undefined) return error;
    const fix = () => this.write({ [key]: value }, { mode: "del", trigger: this.host });
    return Object.assign(error as Thrown & FixableError, { fix });
  }

  hostConnected(): void {
    this.#watching = new AbortController();
    watchAddress(() => this.host.requestUpdate(), this.#watching.signal);
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#watching?.abort();
  }

  #changed(changes: SearchChanges, mode?: string): Url {
    return changeState(this.#target.read(), changes, { mode, namespace: this.place().namespace });
  }

  /** A selector is a target for links alone, so it leaves the state in the hash. */
  get #target(): UrlTarget {
    const { target } = this.place();
    return target === "none" ? this.#privateTarget : (addressTarget(target) ?? addressTarget("#")!);
  }

  readonly #privateTarget: UrlTarget = {
    read: () => this.#private,
    href: () => location.href,
    write: (next) => {
      this.#private = next;
      this.host.requestUpdate();
    },
  };
}
