// What every drawing owes a person who dismisses tooltips by keyboard, or has asked for less motion.

/**
 * Lets Escape put a tooltip away wherever the focus is, until `signal` aborts. The key then does
 * nothing else, such as closing the dialog that the element is in.
 */
export function onEscape(dismiss: () => void, signal: AbortSignal): void {
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== "Escape" || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    dismiss();
  };
  window.addEventListener("keydown", onKey, { signal, capture: true });
}

/** Whether the person has asked for things to jump and not move. */
export const prefersReducedMotion = (): boolean =>
  matchMedia("(prefers-reduced-motion: reduce)").matches;
