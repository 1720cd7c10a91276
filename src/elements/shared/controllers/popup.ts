import { autoUpdate, computePosition, flip, offset, shift, size } from "@floating-ui/dom";
import type { ReactiveController } from "lit";
import type { Host } from "./status.js";

export interface PopupParts {
  anchor: Element;
  /** An element with `popover="manual"`. */
  panel: HTMLElement;
}

const MARGIN = 8;

/**
 * Shows a panel beside its anchor in the top layer, where no scrolling parent can clip it. The panel
 * gets `--_anchor-width` and `--_room` (the height that is free), for its styles to use.
 */
export class Popup implements ReactiveController {
  #shown?: PopupParts & { stop: AbortController };

  /**
   * @param findParts Looks in the host's DOM after each update, and gives `undefined` while closed.
   * @param onDismiss Called on a press outside both the panel and the anchor.
   */
  constructor(
    host: Host,
    private readonly findParts: () => PopupParts | undefined,
    private readonly onDismiss: () => void,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    const parts = this.findParts();
    if (parts?.panel === this.#shown?.panel && parts?.anchor === this.#shown?.anchor) return;
    this.#hide();
    if (parts?.panel.isConnected) this.#show(parts);
  }

  hostDisconnected(): void {
    if (this.#shown) this.onDismiss();
    this.#hide();
  }

  #show({ anchor, panel }: PopupParts): void {
    const { signal } = (this.#shown = { anchor, panel, stop: new AbortController() }).stop;
    panel.showPopover();
    // The panel's own size is not watched: placing it changes that size.
    const stopPlacing = autoUpdate(anchor, panel, () => void place(anchor, panel), {
      elementResize: false,
    });
    signal.addEventListener("abort", stopPlacing);
    const onPress = (event: Event) => {
      const path = event.composedPath();
      if (!path.includes(panel) && !path.includes(anchor)) this.onDismiss();
    };
    document.addEventListener("pointerdown", onPress, { signal, capture: true });
  }

  #hide(): void {
    this.#shown?.stop.abort();
    if (this.#shown?.panel.matches(":popover-open")) this.#shown.panel.hidePopover();
    this.#shown = undefined;
  }
}

async function place(anchor: Element, panel: HTMLElement): Promise<void> {
  const { style } = panel;
  style.setProperty("--_anchor-width", `${anchor.getBoundingClientRect().width}px`);
  style.removeProperty("--_room");
  const { x, y, placement } = await computePosition(anchor, panel, {
    placement: "bottom-start",
    strategy: "fixed",
    middleware: [
      offset(4),
      flip({ padding: MARGIN }),
      shift({ padding: MARGIN }),
      size({
        padding: MARGIN,
        apply: ({ availableHeight }) => style.setProperty("--_room", `${availableHeight}px`),
      }),
    ],
  });
  // A panel above its anchor is held by its lower edge, so that it stays attached as it shrinks.
  const below = document.documentElement.clientHeight - y - panel.offsetHeight;
  style.inset = placement.startsWith("top")
    ? `auto auto ${below}px ${x}px`
    : `${y}px auto auto ${x}px`;
}
