import type { ReactiveController, ReactiveControllerHost } from "lit";

/** Browsers cap an element's height, Firefox at 17.9 million pixels. Half of that stays exact. */
const MAX_HEIGHT = 8_000_000;
const OVERSCAN = 6;
const GUESSED_ROW_HEIGHT = 30;

/** The rows to draw, and where. */
export interface Slice {
  start: number;
  /** One past the last row. */
  end: number;
  /** The height of the box that stands for all rows, in pixels. */
  height: number;
  /** How far down that box the first drawn row goes, in pixels. */
  offset: number;
}

export interface WindowParts {
  /** The element that scrolls. */
  scroller: HTMLElement;
  /** Any drawn row. All rows must be the same height. */
  row: Element | null;
  /** A sticky header inside the scroller, if there is one. */
  header?: Element | null;
}

/**
 * Works out which rows of a long list are in view, so that only those need be in the DOM. When the
 * list is taller than a browser allows, a pixel of scrolling stands for more than a pixel of rows.
 */
export class RowWindow implements ReactiveController {
  /** While the host draws the list in another way, as for paper, nothing is measured. */
  isPaused = false;
  #scroller?: HTMLElement;
  #observer?: ResizeObserver;
  #count = 0;
  #rowHeight = GUESSED_ROW_HEIGHT;
  #viewHeight = 20 * GUESSED_ROW_HEIGHT;
  #scrollTop = 0;
  #wanted?: { row: number; centre: boolean };

  /** @param findParts Looks in the host's DOM, and gives `undefined` while no list is shown. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly findParts: () => WindowParts | undefined,
  ) {
    host.addController(this);
  }

  /** How many rows fit in view. */
  get pageSize(): number {
    return Math.max(1, Math.floor(this.#viewHeight / this.#rowHeight));
  }

  /** The rows to draw, of a list of `count`. Call this while rendering. */
  slice(count: number): Slice {
    this.#count = count;
    const scrollTop = this.#targetScrollTop();
    const top = scrollTop * this.#scale;
    const start = Math.max(0, Math.floor(top / this.#rowHeight) - OVERSCAN);
    const end = Math.min(count, Math.ceil((top + this.#viewHeight) / this.#rowHeight) + OVERSCAN);
    return { start, end, height: this.#height, offset: scrollTop - top + start * this.#rowHeight };
  }

  /** Brings a row into view on the next update, if it is not there. The page does not move. */
  scrollTo(row: number, { centre = false } = {}): void {
    this.#wanted = { row, centre };
    this.host.requestUpdate();
  }

  /** Ends a pause, and scrolls back to where the list was. */
  resume(): void {
    this.isPaused = false;
    if (this.#scroller) this.#scroller.scrollTop = this.#scrollTop;
  }

  hostConnected(): void {
    // A browser forgets the scroll position of an element that leaves the document.
    this.#scrollTop = 0;
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    if (this.isPaused) return;
    const parts = this.findParts();
    this.#watch(parts?.scroller.isConnected ? parts.scroller : undefined);
    if (!parts?.row || parts.scroller.clientHeight === 0) return;
    if (this.#measure(parts)) this.host.requestUpdate();
    else if (this.#wanted) {
      parts.scroller.scrollTop = this.#scrollTop = this.#targetScrollTop();
      this.#wanted = undefined;
    }
  }

  hostDisconnected(): void {
    this.#watch(undefined);
  }

  get #height(): number {
    return Math.min(MAX_HEIGHT, this.#count * this.#rowHeight);
  }

  /** Pixels of rows for each pixel of scrolling. */
  get #scale(): number {
    const rows = this.#count * this.#rowHeight;
    return rows > MAX_HEIGHT ? (rows - this.#viewHeight) / (MAX_HEIGHT - this.#viewHeight) : 1;
  }

  #targetScrollTop(): number {
    let scrollTop = this.#scrollTop;
    if (this.#wanted) {
      // The scroll positions that put the row at the top of the view, and at the bottom.
      const rowTop = this.#wanted.row * this.#rowHeight;
      const max = Math.floor(rowTop / this.#scale);
      const min = Math.ceil((rowTop + this.#rowHeight - this.#viewHeight) / this.#scale);
      const nearest = Math.min(max, Math.max(min, scrollTop));
      const centre = this.#wanted.centre && nearest !== scrollTop;
      scrollTop = centre ? Math.round((min + max) / 2) : nearest;
    }
    return Math.max(0, Math.min(scrollTop, this.#height - this.#viewHeight));
  }

  /** Reads the real sizes, and says whether they differ from those last used. */
  #measure({ scroller, row, header }: WindowParts): boolean {
    // Computed heights, unlike bounding boxes, are not changed by a transform on an ancestor.
    const heightOf = (element: Element) => parseFloat(getComputedStyle(element).height) || 0;
    const rowHeight = heightOf(row!) || this.#rowHeight;
    const viewHeight = scroller.clientHeight - (header ? heightOf(header) : 0);
    const changed = rowHeight !== this.#rowHeight || viewHeight !== this.#viewHeight;
    [this.#rowHeight, this.#viewHeight] = [rowHeight, viewHeight];
    return changed;
  }

  #watch(scroller: HTMLElement | undefined): void {
    if (scroller === this.#scroller) return;
    this.#observer?.disconnect();
    this.#scroller?.removeEventListener("scroll", this.#onScroll);
    this.#scroller = scroller;
    this.#scrollTop = 0;
    if (!scroller) return;
    scroller.addEventListener("scroll", this.#onScroll, { passive: true });
    // Drawing inside the observer's callback could resize what it observes, which is an error.
    this.#observer ??= new ResizeObserver(() => requestAnimationFrame(this.#onScroll));
    this.#observer.observe(scroller);
  }

  readonly #onScroll = (): void => {
    if (this.isPaused) return;
    this.#scrollTop = this.#scroller?.scrollTop ?? 0;
    this.host.requestUpdate();
  };
}
