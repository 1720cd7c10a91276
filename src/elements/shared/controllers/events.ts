/** Events that stay on their element, as the platform's own events of these names do. */
const NOT_BUBBLING = new Set(["load", "error"]);

/**
 * Fires a `CustomEvent` by the library's rules: it bubbles and is composed, except `load` and
 * `error`.
 * @param fields Also set on the event itself, for scripts that read `event.url`.
 */
export function emit<Detail>(
  target: EventTarget,
  type: string,
  detail: Detail,
  fields?: object,
): void {
  const bubbles = !NOT_BUBBLING.has(type);
  const event = new CustomEvent(type, { detail, bubbles, composed: bubbles });
  target.dispatchEvent(Object.assign(event, fields));
}

export function emitError(target: EventTarget, error: Error): void {
  emit(target, "error", { error, message: error.message });
}

/** Whatever was thrown, as an `Error`. */
export const toError = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(String(thrown));

/** The type of `addEventListener` and `removeEventListener` on an element with its own events. */
export type Listen<Events> = (<Type extends keyof Events & string>(
  type: Type,
  listener: (event: Events[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  HTMLElement["addEventListener"];
