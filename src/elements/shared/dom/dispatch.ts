import { selectElement } from "./select.js";

/** The class of each kind of native event, by a pattern of its names. */
const CLASSES: [RegExp, string][] = [
  [/^(click|dblclick|auxclick|contextmenu|mouse.+)$/, "MouseEvent"],
  [/^pointer|pointercapture$/, "PointerEvent"],
  [/^key(down|up|press)$/, "KeyboardEvent"],
  [/^(focus|blur|focusin|focusout)$/, "FocusEvent"],
  [/^(beforeinput|input)$/, "InputEvent"],
  [/^(drag.*|drop)$/, "DragEvent"],
  [/^touch(start|move|end|cancel)$/, "TouchEvent"],
  [/^composition/, "CompositionEvent"],
  [/^(copy|cut|paste)$/, "ClipboardEvent"],
  [/^wheel$/, "WheelEvent"],
  [/^submit$/, "SubmitEvent"],
  [/^hashchange$/, "HashChangeEvent"],
  [/^popstate$/, "PopStateEvent"],
  [/^(change|reset|scroll|resize|load|select|invalid)$/, "Event"],
];

/**
 * Fires a native event of the right class, bubbling and cancelable unless `init` says otherwise.
 * Any other name gives a `CustomEvent`.
 * @returns False if a listener cancelled it.
 */
export function dispatch(
  target: string | EventTarget,
  type: string,
  init: EventInit & Record<string, unknown> = {},
): boolean {
  const name = CLASSES.find(([pattern]) => pattern.test(type))?.[1] ?? "";
  const Class = (Reflect.get(window, name) as typeof Event | undefined) ?? CustomEvent;
  const event = new Class(type, { bubbles: true, cancelable: true, composed: true, ...init });
  return (typeof target === "string" ? selectElement(target) : target).dispatchEvent(event);
}
