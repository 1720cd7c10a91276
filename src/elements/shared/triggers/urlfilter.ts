import { protocolOf } from "../../../data/url/protocol.js";
import { type SearchList, toRecord, UPDATE_MODES } from "../../../data/url/search.js";
import { changeState, inNamespace, plainKey } from "../../../data/url/state.js";
import { url, type Url } from "../../../data/url/url.js";
import { type Replace, watchAddress } from "../controllers/address-bar.js";
import { emit } from "../controllers/events.js";
import { addressTarget, selectNear, type UrlTarget } from "../controllers/target.js";
import type { UrlFilterEvent } from "../controllers/url-state.js";
import { selectElement } from "../dom/select.js";
import { URLFILTER_SELECTOR } from "./attributes.js";
import {
  attach,
  Behaviour,
  Containers,
  type ListeningHandle,
  start,
  withAttributes,
} from "./container.js";
import { elementTarget } from "./element-target.js";
import { clearFields, isContinuous, isField, readFields, showFields } from "./fields.js";
import { watchRoots } from "./roots.js";

/** A trigger's own `data-` attribute of the same name wins over each of these. */
export interface UrlFilterOptions {
  /** Which elements are triggers. Default: `.urlfilter`. */
  selector?: string;
  /** `#`, `pushState`, or a selector. Default: the page, which loads again. */
  target?: string;
  /** `add`, `del` or `toggle`. Default: replace the keys' values. */
  mode?: string;
  /** The trigger's attribute that holds its query. Default: `href`. */
  attr?: string;
  /** The event that sets a trigger off. Default: a click, a field's input, or a form's submit. */
  event?: string;
  /** Drops keys that have no value. */
  remove?: boolean | string;
  /** The attribute of a selector's target that holds its address. Default: `src`. */
  src?: string;
  /** Writes keys as `namespace:key`. */
  namespace?: string;
}

const TYPING_PAUSE = 250;
const EVENTS = ["click", "auxclick", "contextmenu", "input", "change", "submit"];

const containers = new Containers();
/** The events that have been acted on. An event can reach the listeners of several roots. */
const handled = new WeakSet<Event>();

/** Makes the links and fields inside its host change a URL's query. */
export class UrlFilterController extends Behaviour<Element> {
  #refresh?: (addressChanged: boolean) => void;
  #typing?: { trigger: Element; timer: ReturnType<typeof setTimeout> };
  /** The typing or dragging that is under way, which is one step in the history. */
  #gesture?: { trigger: Element };
  /** The target and namespace that each field was last filled from. Filling it again would lose what was typed since. */
  readonly #shown = new WeakMap<Element, string>();

  /** @param isIgnored Whether a key does nothing, so that a link to it is never marked as on. */
  constructor(
    host: Element,
    private readonly options: () => UrlFilterOptions = () => ({}),
    private readonly isIgnored?: (key: string) => boolean,
  ) {
    super(host);
    attach(host, this);
  }

  hostUpdated(): void {
    this.#refresh?.(false);
  }

  protected listen(signal: AbortSignal): void {
    const listenOn = (root: EventTarget, types: readonly string[]) => {
      // Capturing also catches events that do not bubble, such as `mouseenter`.
      for (const type of types) {
        root.addEventListener(type, this.#onEvent, { signal, capture: !EVENTS.includes(type) });
      }
    };
    const refresh = (addressChanged: boolean) => {
      for (const trigger of findAll(this.#selector)) {
        if (!containers.isNearest(this.host, trigger)) continue;
        listenOn(this.host, this.#settings(trigger).event?.split(" ") ?? []);
        this.#show(trigger, addressChanged);
      }
    };
    containers.add(this.host, this, signal);
    listenOn(this.host, EVENTS);
    const onReset = (event: Event) => this.#onReset(event, findAll(this.#selector));
    const onRoot = (root: EventTarget) => {
      listenOn(root, ["change", "submit"]);
      root.addEventListener("reset", onReset, { signal });
    };
    const findAll = watchRoots(this.host, onRoot, () => refresh(false), signal);
    // The form may be around the host, and not inside it.
    this.host.getRootNode().addEventListener("reset", onReset, { signal });
    watchAddress(() => refresh(true), signal);
    window.addEventListener("popstate", () => (this.#stopTyping(), refresh(true)), { signal });
    // A browser puts back what fields held, after a page is loaded by Back.
    window.addEventListener("pageshow", () => refresh(true), { signal });
    signal.addEventListener("abort", () => (this.#stopTyping(), (this.#refresh = undefined)));
    this.#refresh = refresh;
    refresh(true);
  }

  get #selector(): string {
    return this.options().selector || URLFILTER_SELECTOR;
  }

  #settings(trigger: Element): UrlFilterOptions {
    // `target="#"` means nothing to a browser, so it is taken for `data-target`.
    const plain = trigger.getAttribute("target") ?? "";
    const target = plain && addressTarget(plain) ? { target: plain } : {};
    return { ...this.options(), ...target, ...(trigger as HTMLElement).dataset };
  }

  #targets(trigger: Element): UrlTarget[] {
    const { target = "", src = "src" } = this.#settings(trigger);
    const address = addressTarget(target);
    return address
      ? [address]
      : selectNear(trigger, target).map((node) => elementTarget(node, src));
  }

  /** A link's query, or a button's name and value. */
  #linkOf(trigger: Element): Url | undefined {
    const href = trigger.getAttribute(this.#settings(trigger).attr || "href");
    if (href !== null) return url.parse(href.replace(/^#(?=[?/])/, ""));
    const { name, value } = trigger as HTMLButtonElement;
    return name ? url.parse().update({ [name]: value }) : undefined;
  }

  /** The address that a trigger leads to from one of its targets. */
  #next(trigger: Element, target: UrlTarget, event: Event): Url {
    const { mode = "", namespace, remove } = this.#settings(trigger);
    const removeEmpty = removesEmpty(remove);
    const from = target.read();
    if (holdsFields(trigger)) {
      const params = inNamespace(from.searchList, namespace);
      const changes = readFields(trigger, params, (event as SubmitEvent).submitter);
      return changeState(from, changes, { namespace, removeEmpty });
    }
    const link = this.#linkOf(trigger)!;
    const base = link.pathname ? from.join(link, { query: false, hash: false }) : from;
    // `data-mode="click"` on a shared container is meant for highlight.
    const known = UPDATE_MODES.includes(mode) || mode.includes("=") ? mode : "";
    const next = changeState(base, link.searchList, { mode: known, namespace, removeEmpty });
    return link.hash ? next.join(`#${link.hash}`) : next;
  }

  readonly #onEvent = (event: Event): void => {
    const trigger = containers.triggerOf(event, this.host, this.#selector);
    if (!trigger || handled.has(event) || trigger.matches(":disabled")) return;
    handled.add(event);
    if (!holdsFields(trigger) && !this.#linkOf(trigger)) return;
    const { event: wanted, target = "" } = this.#settings(trigger);

    if (!holdsFields(trigger) && wantsNewTab(event)) return this.#offerToBrowser(trigger, event);
    if (event.type !== "submit" && !eventsFor(trigger, wanted).includes(event.type)) return;
    if (!holdsFields(trigger) || event.type === "submit") event.preventDefault();

    const isTyped = isContinuous(event.composedPath()[0] as Element) && event.type !== "submit";
    if (this.#typing?.trigger === trigger) this.#stopTyping();
    if (!isTyped || event.type === "change") this.#apply(trigger, event, isTyped);
    else if (target !== "") {
      // Loading a page would interrupt the typing, so that target waits for `change`.
      const timer = setTimeout(() => {
        this.#typing = undefined;
        this.#apply(trigger, event, true);
      }, TYPING_PAUSE);
      this.#typing = { trigger, timer };
    }
  };

  /** A form's Reset takes its fields' keys out of the URL, in one step. */
  #onReset(event: Event, all: readonly Element[]): void {
    const form = event.target;
    const triggers = all.filter(
      (one) =>
        (one === form || (isField(one) && one.form === form)) &&
        containers.isNearest(this.host, one),
    );
    if (event.defaultPrevented || triggers.length === 0) return;
    this.#stopTyping();
    const next = new Map<UrlTarget, Url>();
    for (const trigger of triggers) {
      const { namespace } = this.#settings(trigger);
      for (const target of this.#targets(trigger)) {
        next.set(
          target,
          changeState(next.get(target) ?? target.read(), clearFields(trigger), { namespace }),
        );
      }
    }
    for (const [target, address] of next) this.#write(triggers[0], target, address);
    // After this event the browser puts back the fields' defaults, which are not in force.
    setTimeout(() => this.#refresh?.(true));
  }

  #write(trigger: Element, target: UrlTarget, next: Url, replace?: Replace): void {
    if (next.href === target.read().href || isScript(next)) return;
    target.write(next, replace);
    emit(trigger, "urlfilter", { url: next }, { url: next });
  }

  #apply(trigger: Element, event: Event, isTyped: boolean): void {
    if (this.#gesture?.trigger !== trigger) this.#gesture = { trigger };
    for (const target of this.#targets(trigger)) {
      this.#write(trigger, target, this.#next(trigger, target, event), isTyped && this.#gesture);
    }
    if (event.type === "change") this.#gesture = undefined;
    // A change to an element's `src` is no change of address, so nothing else would notice it.
    if (!addressTarget(this.#settings(trigger).target ?? "")) this.#refresh?.(true);
  }

  /** Points a link at its merged address for as long as the browser takes to read it. */
  #offerToBrowser(trigger: Element, event: Event): void {
    const [target] = this.#targets(trigger);
    const next = target && this.#next(trigger, target, event);
    if (!next || isScript(next)) return;
    if (!trigger.matches("a")) {
      if (event.type !== "contextmenu") window.open(target.href(next), "_blank", "noopener");
      return;
    }
    const original = trigger.getAttribute("href");
    trigger.setAttribute("href", target.href(next));
    setTimeout(() => {
      if (original === null) trigger.removeAttribute("href");
      else trigger.setAttribute("href", original);
    });
  }

  /** Makes a trigger show the state of its target. */
  #show(trigger: Element, addressChanged: boolean): void {
    const { mode, namespace, remove, target } = this.#settings(trigger);
    const params: SearchList = inNamespace(
      this.#targets(trigger)[0]?.read().searchList ?? toRecord([]),
      namespace,
    );
    const valuesOf = (key: string) => params[plainKey(key, namespace)] ?? [];
    if (holdsFields(trigger)) {
      // A framework may set the target, or add a select's options, after the field is in the page.
      const place = `${target} ${namespace}`;
      const isStale =
        addressChanged || this.#shown.get(trigger) !== place || trigger.matches("select");
      if (isStale && this.#typing?.trigger !== trigger) showFields(trigger, valuesOf);
      this.#shown.set(trigger, place);
      return;
    }
    const wanted = Object.entries(this.#linkOf(trigger)?.searchList ?? {});
    const holds = (key: string, value: string) =>
      value === "" && removesEmpty(remove)
        ? valuesOf(key).length === 0
        : valuesOf(key).includes(value);
    const isOn = wanted.every(
      ([key, values]) =>
        values.every((value) => holds(key, value)) && !this.isIgnored?.(plainKey(key, namespace)),
    );
    if (isOn && wanted.length > 0 && mode !== "del") trigger.setAttribute("aria-current", "true");
    else if (trigger.getAttribute("aria-current") === "true")
      trigger.removeAttribute("aria-current");
  }

  #stopTyping(): void {
    clearTimeout(this.#typing?.timer);
    this.#typing = undefined;
  }
}

const holdsFields = (trigger: Element): boolean => trigger.matches("form") || isField(trigger);

const removesEmpty = (remove?: boolean | string): boolean =>
  remove === "" || (!!remove && remove !== "false");

const isScript = ({ href }: Url): boolean => protocolOf(href) === "javascript:";

function eventsFor(trigger: Element, wanted?: string): string[] {
  if (!holdsFields(trigger)) return (wanted || "click").split(" ");
  // A container's `data-event="click"` is meant for its links.
  if (wanted === "change") return ["change"];
  if (trigger.matches("form") && wanted !== "input") return [];
  return ["input", "change"];
}

function wantsNewTab(event: Event): boolean {
  const { type, button, ctrlKey, metaKey, shiftKey } = event as MouseEvent;
  if (type === "click") return ctrlKey || metaKey || shiftKey;
  return type === "contextmenu" || (type === "auxclick" && button === 1);
}

/**
 * Makes the links and fields inside an element change a URL's query. The element's `data-`
 * attributes win over `options`.
 */
export function urlfilter(
  container: string | Element,
  options: UrlFilterOptions = {},
): ListeningHandle<{ urlfilter: UrlFilterEvent }> {
  const element = selectElement(container);
  return start(element, new UrlFilterController(element, withAttributes(element, options)));
}
