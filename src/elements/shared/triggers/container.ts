import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Listen } from "../controllers/events.js";

/** What `urlfilter()`, `highlight()` and `urlchange()` return. */
export interface Handle {
  /** Stops the behaviour and removes its listeners. */
  dispose(): void;
}

/** A handle that also listens on its container, until it is disposed. */
export interface ListeningHandle<Events> extends Handle {
  addEventListener: Listen<Events>;
  removeEventListener: Listen<Events>;
}

/**
 * A behaviour that listens on an element. On a Lit host it runs while the host is connected; on any
 * other element, from `start` until it is disposed.
 */
export abstract class Behaviour<Host extends EventTarget> implements ReactiveController {
  #running?: AbortController;

  constructor(protected readonly host: Host) {}

  /** Adds listeners that last until `signal` aborts. */
  protected abstract listen(signal: AbortSignal): void;

  hostConnected(): void {
    this.hostDisconnected();
    this.#running = new AbortController();
    this.listen(this.#running.signal);
  }

  hostDisconnected(): void {
    this.#running?.abort();
  }
}

/** Attaches a controller to its host, if that is a Lit element. */
export function attach(host: EventTarget, controller: ReactiveController): void {
  (host as Partial<ReactiveControllerHost>).addController?.(controller);
}

/** Runs a behaviour outside Lit's life cycle. */
export function start<Events>(
  host: EventTarget,
  behaviour: Behaviour<EventTarget>,
): ListeningHandle<Events> {
  (host as Partial<ReactiveControllerHost>).removeController?.(behaviour);
  behaviour.hostConnected();
  type Listening = Parameters<EventTarget["addEventListener"]>;
  const added: Listening[] = [];
  return {
    addEventListener(...listening: Listening) {
      added.push(listening);
      host.addEventListener(...listening);
    },
    removeEventListener: host.removeEventListener.bind(host),
    dispose() {
      behaviour.hostDisconnected();
      for (const listening of added.splice(0)) host.removeEventListener(...listening);
    },
  } as ListeningHandle<Events>;
}

/** The containers of one kind of trigger. A trigger belongs to the nearest, which alone acts on it. */
export class Containers {
  readonly #owners = new WeakMap<EventTarget, object[]>();

  add(container: Element, owner: object, signal: AbortSignal): void {
    const others = () => (this.#owners.get(container) ?? []).filter((other) => other !== owner);
    this.#owners.set(container, [...others(), owner]);
    signal.addEventListener("abort", () => this.#owners.set(container, others()));
  }

  /** Whether `container` is the nearest around a trigger, shadow roots included. */
  isNearest(container: Element, trigger: Element): boolean {
    let node: Node | null = trigger;
    while (node && !this.#owners.get(node)?.length) {
      node = node.parentNode ?? (node as ShadowRoot).host ?? null;
    }
    return node === container;
  }

  /** The trigger that an event came through, if it is this container's. */
  triggerOf(event: Event, container: Element, selector: string): Element | undefined {
    const trigger = event
      .composedPath()
      .find((node): node is Element => node instanceof Element && node.matches(selector));
    return trigger && this.isNearest(container, trigger) ? trigger : undefined;
  }
}

/** The options of a function form: its container's `data-` attributes win over those given. */
export function withAttributes<Options extends object>(container: Element, options: Options) {
  return (): Options => ({ ...options, ...(container as HTMLElement).dataset });
}
