import { emit } from "../controllers/events.js";
import { addressTarget, selectNear } from "../controllers/target.js";
import { selectElement } from "../dom/select.js";
import { HIGHLIGHT_SELECTOR } from "./attributes.js";
import {
  attach,
  Behaviour,
  Containers,
  type ListeningHandle,
  start,
  withAttributes,
} from "./container.js";

/** A trigger's own `data-` attribute of the same name wins over each of these. */
export interface HighlightOptions {
  /** Which elements are triggers. Default: `[data-toggle="highlight"]`. */
  selector?: string;
  /** The selector of the elements to highlight. */
  target?: string;
  /** `hover`, which includes keyboard focus, or `click`. Default: `hover`. */
  mode?: string;
  /** The trigger's attribute that holds the classes. Default: `data-classes`. */
  attr?: string;
  /** The classes to toggle, separated by spaces. Default: `active`. */
  classes?: string;
}

/** `target` holds the elements that the trigger's selector matched. */
export type HighlightEvent = CustomEvent<{ target: Element[]; active: boolean }>;

const containers = new Containers();

/** What one trigger has switched on, and whether the pointer or the focus holds it there. */
interface Hold {
  targets: Element[];
  classes: string[];
  by: Set<string>;
}

/** Toggles classes on other elements when a trigger inside its host is hovered or clicked. */
export class HighlightController extends Behaviour<Element> {
  readonly #holds = new Map<Element, Hold>();

  constructor(
    host: Element,
    private readonly options: () => HighlightOptions = () => ({}),
  ) {
    super(host);
    attach(host, this);
  }

  protected listen(signal: AbortSignal): void {
    containers.add(this.host, this, signal);
    // A move between two nodes of one shadow root sends no `mouseover` to this host.
    for (const type of ["mouseover", "mousemove", "mouseleave", "focusin", "focusout", "click"]) {
      this.host.addEventListener(type, this.#onEvent, { signal });
    }
    signal.addEventListener("abort", () => ["pointer", "focus"].forEach((by) => this.#hold(by)));
  }

  readonly #onEvent = (event: Event): void => {
    const { type } = event;
    const selector = this.options().selector || HIGHLIGHT_SELECTOR;
    const isLeaving = type === "mouseleave" || type === "focusout";
    const trigger = isLeaving ? undefined : containers.triggerOf(event, this.host, selector);
    const isClickable = trigger && this.#settings(trigger).mode === "click";
    if (type === "click") {
      if (isClickable) this.#toggle(trigger);
    } else if (type.startsWith("mouse")) this.#hold("pointer", isClickable ? undefined : trigger);
    else {
      // Focus from a click would keep the highlight on after the pointer has left.
      const byKeyboard = (event.composedPath()[0] as Element).matches(":focus-visible");
      this.#hold("focus", isClickable || !byKeyboard ? undefined : trigger);
    }
  };

  #settings(trigger: Element): HighlightOptions {
    return { ...this.options(), ...(trigger as HTMLElement).dataset };
  }

  #effectOf(trigger: Element): Omit<Hold, "by"> {
    const { target = "", attr, classes } = this.#settings(trigger);
    const names = (attr && trigger.getAttribute(attr)) || classes || "active";
    return {
      // `data-target="#"` on a shared container is meant for urlfilter.
      targets: addressTarget(target) ? [] : selectNear(trigger, target),
      classes: names.trim().split(/\s+/),
    };
  }

  #toggle(trigger: Element): void {
    const { targets, classes } = this.#effectOf(trigger);
    for (const { classList } of targets) for (const name of classes) classList.toggle(name);
    const active = targets.some(({ classList }) => classList.contains(classes[0]));
    emit(trigger, "highlight", { target: targets, active });
  }

  /** Moves the pointer's or the focus's hold to a trigger, or to none. */
  #hold(by: string, trigger?: Element): void {
    if (trigger && this.#holds.get(trigger)?.by.has(by)) return;
    for (const [other, hold] of this.#holds) {
      if (!hold.by.delete(by) || hold.by.size > 0) continue;
      this.#holds.delete(other);
      for (const { classList } of hold.targets) classList.remove(...hold.classes);
    }
    const isNew = trigger && !this.#holds.has(trigger);
    if (isNew) this.#holds.set(trigger, { ...this.#effectOf(trigger), by: new Set() });
    if (trigger) this.#holds.get(trigger)!.by.add(by);
    // Two triggers may share a target, so what is still held is switched on again.
    for (const { targets, classes } of this.#holds.values()) {
      for (const { classList } of targets) classList.add(...classes);
    }
    if (isNew)
      emit(trigger, "highlight", { target: this.#holds.get(trigger)!.targets, active: true });
  }
}

/**
 * Toggles classes on other elements when a trigger inside an element is hovered or clicked. The
 * element's `data-` attributes win over `options`.
 */
export function highlight(
  container: string | Element,
  options: HighlightOptions = {},
): ListeningHandle<{ highlight: HighlightEvent }> {
  const element = selectElement(container);
  return start(element, new HighlightController(element, withAttributes(element, options)));
}
