import type { ReactiveController } from "lit";
import { CLEARED_KEY } from "../../data/url/keys.js";
import { sameValues, type SearchChanges, toValues } from "../../data/url/search.js";
import { pickedValues, pickValues } from "../../query/filters/values.js";
import { parseList } from "../shared/controllers/attributes.js";
import type { Scope } from "../shared/controllers/scope.js";
import type { Host } from "../shared/controllers/status.js";
import { UrlState } from "../shared/controllers/url-state.js";

interface SelectionHost extends Host {
  key?: string;
  target?: string;
}

/**
 * The selected values. With a `key`, the URL holds them: a script's value is written there, and a
 * change there becomes the selection.
 */
export class DropdownSelection implements ReactiveController {
  /** The selected values, as text. `""` is the blank option. */
  values: readonly string[] = [];
  readonly state: UrlState;
  /** Whether a script has set the values since the last update. */
  #isSet = false;
  /** Whether the URL has just replaced the values. */
  #wasReplacedByUrl = false;
  /** What the URL held at the last update. */
  #inUrl?: readonly string[];
  /** The route on which the dropdown started with a default value. There, an empty selection is marked in the URL. */
  #defaultAt?: string;

  /** @param onUrlChange Called when the URL replaced values that a script may have a copy of. */
  constructor(
    private readonly host: SelectionHost,
    private readonly findScope: () => Scope | undefined,
    private readonly onUrlChange: () => void,
  ) {
    this.state = new UrlState(host, () => ({ ...findScope()?.place, target: this.#target }));
    host.addController(this);
  }

  get #target(): string {
    return this.host.target ?? this.findScope()?.place.target ?? "";
  }

  /** Takes values that a script has set. */
  set(values: readonly string[]): void {
    this.values = values;
    this.#isSet = true;
    this.host.requestUpdate();
  }

  /** Takes the person's choice, and writes it to the URL. */
  choose(values: readonly string[]): void {
    this.values = values;
    this.#write({ trigger: this.host });
    this.host.requestUpdate();
  }

  /** Settles who wins, the script or the URL. Call this from `willUpdate`. */
  sync(): void {
    const { key } = this.host;
    const wasSet = this.#isSet;
    this.#isSet = false;
    if (!key) return;
    const isFirst = !this.#inUrl;
    const picked = pickedValues(this.state.params, key);
    if (isFirst && wasSet && this.values.length > 0) this.#defaultAt = currentRoute();
    // At the start a link wins over the default value. A script never causes a page load.
    if (wasSet && !(isFirst && (picked.length > 0 || this.#cleared.includes(key)))) {
      if (this.#target !== "") this.#write({ replace: true });
    } else if (isFirst || !sameValues(picked, this.#inUrl)) {
      const differs = !sameValues(picked, this.values);
      this.values = picked;
      this.#wasReplacedByUrl = differs && (!isFirst || wasSet);
      // A chip or a link knows nothing of the default.
      if (!isFirst && this.host.isConnected && this.#target !== "")
        this.state.write(this.#marking(key), { replace: true });
    }
    this.#inUrl = pickedValues(this.state.params, key);
  }

  hostConnected(): void {
    window.addEventListener("pageshow", this.#onPageShow);
  }

  hostDisconnected(): void {
    window.removeEventListener("pageshow", this.#onPageShow);
  }

  /** Back can bring this page back as it was left: showing a choice that only the next page's URL has. */
  readonly #onPageShow = ({ persisted }: PageTransitionEvent): void => {
    if (!persisted) return;
    this.#inUrl = this.values;
    this.host.requestUpdate();
  };

  hostUpdated(): void {
    if (!this.#wasReplacedByUrl) return;
    this.#wasReplacedByUrl = false;
    this.onUrlChange();
  }

  #write(options: { trigger?: EventTarget; replace?: boolean }): void {
    const { key } = this.host;
    if (!key) return;
    const changes = pickValues(this.state.params, key, this.values);
    this.state.write({ ...changes, ...this.#marking(key) }, options);
  }

  get #cleared(): readonly string[] {
    return this.state.params[CLEARED_KEY] ?? [];
  }

  /** The change that says in the URL whether the default was cleared. */
  #marking(key: string): SearchChanges {
    const isCleared = this.values.length === 0;
    // A router that leaves for another route drops the key too, just before it removes the element.
    if (this.#defaultAt !== currentRoute() || isCleared === this.#cleared.includes(key)) return {};
    const others = this.#cleared.filter((other) => other !== key);
    return { [CLEARED_KEY]: isCleared ? [...others, key] : others };
  }
}

/** The page's path, and the path in its hash. */
const currentRoute = (): string => location.pathname + location.hash.slice(1).split("?")[0];

/** What a script or attribute gave as `value`, as a list of text. */
export function toSelection(value: unknown, multiple: boolean): string[] {
  if (typeof value !== "string" || !multiple) return value === "" ? [] : toValues(value);
  try {
    return toValues(parseList(value, "value"));
  } catch {
    return [value]; // The text only looked like JSON, as "[none]" does.
  }
}

/** A multiple selection after a click on one option. */
export function toggled(values: readonly string[], value: string): string[] {
  return values.includes(value) ? values.filter((other) => other !== value) : [...values, value];
}
