import { sameValues, type SearchList, toRecord } from "../../../data/url/search.js";
import { url, type Url } from "../../../data/url/url.js";
import { watchAddress } from "../controllers/address-bar.js";
import { emit } from "../controllers/events.js";
import { addressTarget } from "../controllers/target.js";
import { attach, Behaviour, type ListeningHandle, start } from "./container.js";

export interface UrlChangeOptions {
  /** `pushState` watches the page's path and query. Default: its hash. */
  target?: string;
}

export interface UrlChange {
  /** The address now. */
  hash: Url;
  /** The address before, which is empty at the start. */
  old: Url;
  /** Each key that changed, with its values now. A key that is gone has none. */
  change: SearchList;
  /** For `#?key`, the key's values; for `#/`, the path. */
  vals: readonly string[];
  /** The first of `vals`. */
  val?: string;
}

export type UrlChangeEvent = CustomEvent<UrlChange> & UrlChange;

/** Fires events on its host for what changed in the URL. */
export class UrlChangeController extends Behaviour<EventTarget> {
  #last?: Url;

  constructor(
    host: EventTarget,
    private readonly options: () => UrlChangeOptions = () => ({}),
  ) {
    super(host);
    attach(host, this);
  }

  protected listen(signal: AbortSignal): void {
    watchAddress(() => this.#announce(), signal);
    // The first events wait until the script that started this has added its listeners.
    const timer = setTimeout(() => this.#announce());
    signal.addEventListener("abort", () => clearTimeout(timer));
  }

  #announce(): void {
    const hash = (addressTarget(this.options().target ?? "#") ?? addressTarget("#")!).read();
    const isFirst = !this.#last;
    const old = this.#last ?? url.parse();
    this.#last = hash;

    const keys = Object.keys({ ...old.searchList, ...hash.searchList }).filter(
      (key) => !sameValues(old.searchList[key], hash.searchList[key]),
    );
    const hasMoved = hash.pathname !== old.pathname;
    if (!isFirst && !hasMoved && keys.length === 0) return;

    const change = toRecord(keys.map((key) => [key, hash.searchList[key] ?? []]));
    const fire = (type: string, vals: readonly string[] = []) => {
      const detail: UrlChange = { hash, old, change, vals, val: vals[0] };
      emit(this.host, type, detail, detail);
    };
    for (const key of keys) if (key !== "") fire(`#?${key}`, change[key]);
    if (keys.length > 0) fire("#?");
    if (hasMoved) fire("#/", [hash.pathname]);
    fire("#");
    fire("urlchange");
  }
}

/** Fires `#`, `#/`, `#?`, `#?key` and `urlchange` on a target, at the start and as the URL changes. */
export function urlchange(
  target: EventTarget = window,
  options: UrlChangeOptions = {},
): ListeningHandle<Record<`#${string}` | "urlchange", UrlChangeEvent>> {
  return start(target, new UrlChangeController(target, () => options));
}
