// A closed <select> fires `change` at each arrow key or letter. Where a change acts at once, the
// reader could never get past the next option.

/** For each select that is being browsed, the index that was last chosen. */
const chosen = new WeakMap<HTMLSelectElement, number>();

function restore(select: HTMLSelectElement): void {
  select.selectedIndex = chosen.get(select) ?? select.selectedIndex;
  chosen.delete(select);
}

// Picking the browsed option from the opened list would fire no `change`, so opening restores too.
const onLeave = ({ currentTarget }: Event) => restore(currentTarget as HTMLSelectElement);

/**
 * Listen with this for a select's `keydown` and `keypress`. Keys then only browse its options:
 * Enter fires `change`, and Escape or leaving puts the choice back. The opened list works as usual.
 */
export function browseUntilEnter(event: KeyboardEvent): void {
  const select = event.currentTarget as HTMLSelectElement;
  const { key, altKey } = event;
  // Alt, F4 and Space open the list, and Escape gives up.
  if (altKey || ["Escape", "F4", " "].includes(key)) restore(select);
  const before = chosen.get(select) ?? select.selectedIndex;
  if (key === "Enter") {
    chosen.delete(select);
    if (before === select.selectedIndex) return;
    event.preventDefault();
    select.dispatchEvent(new Event("change", { bubbles: true }));
    return;
  }
  const holdBack = (change: Event) => {
    if (!change.isTrusted) return;
    change.stopImmediatePropagation();
    chosen.set(select, before);
  };
  // A key's own change comes in the same task. A later one is from the list that the key opened.
  select.addEventListener("change", holdBack, true);
  setTimeout(() => select.removeEventListener("change", holdBack, true));
  for (const type of ["blur", "pointerdown"]) select.addEventListener(type, onLeave);
}
