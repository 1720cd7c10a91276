export type KeyAction = "open" | "close" | "pick" | "clear" | "move" | "spell";

export interface KeyContext {
  isOpen: boolean;
  isSearchable: boolean;
  /** Whether the person is in the middle of typing, so that a space is part of the text. */
  hasText: boolean;
}

/** Safari ends a composition before the Enter that confirms it, and marks that key only so. */
const IME_KEY_CODE = 229;

/** The WAI-ARIA combobox keys. A key with no action is left to the text field. */
export function actionFor(event: KeyboardEvent, context: KeyContext): KeyAction | undefined {
  const { isOpen, isSearchable, hasText } = context;
  const { key, isComposing, keyCode, ctrlKey, metaKey } = event;
  if (isComposing || keyCode === IME_KEY_CODE || ctrlKey || metaKey) return undefined;
  if (key === "Enter" || (key === " " && !hasText)) return isOpen ? "pick" : "open";
  if (key.length === 1) return isSearchable ? undefined : "spell";
  if (key === "ArrowDown" || key === "ArrowUp") return isOpen ? "move" : "open";
  if (!isOpen) return key === "Backspace" || key === "Delete" ? "clear" : undefined;
  if (key === "Escape") return "close";
  if (key === "Home" || key === "End") return isSearchable && hasText ? undefined : "move";
  return key === "PageUp" || key === "PageDown" ? "move" : undefined;
}
