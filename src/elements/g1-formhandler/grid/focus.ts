import type { ReactiveController } from "lit";
import type { TableContext } from "../controls/context.js";

/** What can take the focus in a row: a cell, or the button of ours that fills it. */
const STOPS = "[data-stop]";
/** What an author's template may put in a cell. */
export const CONTROLS = ":is(a, button, input, select, textarea):not(.pick)";
const PAGE = 10;

/** The keyboard of a WAI-ARIA grid: one stop in the tab order, and arrow keys between cells. */
export class GridFocus implements ReactiveController {
  #row = 0;
  #column = 0;
  #current?: HTMLElement;
  #hadFocus = false;

  constructor(private readonly table: TableContext) {
    table.host.addController(this);
  }

  /** An update may remove the cell that has the focus. */
  hostUpdate(): void {
    this.#hadFocus = !!this.#current?.closest("td, th, li")?.matches(":focus-within");
  }

  /** Sets the tab stop, and gives back a focus that was lost. Call this once the grid is drawn. */
  restore(): void {
    const isLost = this.#hadFocus && !this.#current!.isConnected;
    const stop = this.#mark(this.#row, this.#column);
    if (isLost) stop?.focus();
  }

  readonly onFocus = ({ target }: Event): void => {
    const stop = (target as Element).closest<HTMLElement>(STOPS);
    const row = stop?.closest("tr");
    if (!stop || !row) return;
    this.#row = this.#rows().indexOf(row);
    this.#column = stopsIn(row).indexOf(stop);
    this.#mark(this.#row, this.#column);
  };

  readonly onKeydown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    if (!target.closest(STOPS) || target.matches("input, select, textarea") || event.altKey) return;
    const { key, ctrlKey, metaKey, shiftKey } = event;
    if (key === "Enter" && target.localName === "td") {
      event.preventDefault();
      const init = { ctrlKey, metaKey, shiftKey, bubbles: true, cancelable: true, composed: true };
      target
        .querySelector("a, button, [data-action]")
        ?.dispatchEvent(new MouseEvent("click", init));
      return;
    }
    const forward = getComputedStyle(target).direction === "rtl" ? -1 : 1;
    const far = ctrlKey || metaKey ? Infinity : 0;
    const moves: Record<string, [rows: number, columns: number]> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -forward],
      ArrowRight: [0, forward],
      PageUp: [-PAGE, 0],
      PageDown: [PAGE, 0],
      Home: [-far, -Infinity],
      End: [far, Infinity],
    };
    if (!moves[key]) return;
    event.preventDefault();
    const stop = this.#mark(this.#row + moves[key][0], this.#column + moves[key][1]);
    stop?.focus({ preventScroll: true });
    stop?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };

  #rows(): HTMLTableRowElement[] {
    const rows = this.table.find<HTMLTableElement>("table.grid")?.rows ?? [];
    return [...rows].filter((row) => row.querySelector(STOPS));
  }

  /** Makes the stop nearest to this place the one that Tab reaches. */
  #mark(row: number, column: number): HTMLElement | undefined {
    const nearest = <Item>(items: Item[], at: number): Item | undefined =>
      items[Math.max(0, Math.min(at, items.length - 1))];
    const found = nearest(this.#rows(), row);
    setTabIndex(this.#current, -1);
    this.#current = found && nearest(stopsIn(found), column);
    setTabIndex(this.#current, 0);
    return this.#current;
  }
}

function setTabIndex(stop: HTMLElement | undefined, tabIndex: number): void {
  if (!stop) return;
  for (const one of [stop, ...stop.querySelectorAll<HTMLElement>(CONTROLS)])
    one.tabIndex = tabIndex;
}

const stopsIn = (row: Element): HTMLElement[] => [...row.querySelectorAll<HTMLElement>(STOPS)];
