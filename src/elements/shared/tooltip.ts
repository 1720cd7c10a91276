import { autoUpdate, computePosition, flip, offset, shift } from "@floating-ui/dom";
import { css, html, nothing, type ReactiveController, type ReactiveElement, render } from "lit";
import { onEscape } from "./dom/accessibility.js";
import { isolate } from "./dom/isolate.js";

export interface TooltipContent {
  title?: string;
  /** Names and their values. */
  fields: readonly (readonly [string, string])[];
}

/** A tooltip's words in one line, for a screen reader. */
export function tooltipText({ title, fields }: TooltipContent): string {
  return [title, ...fields.map((field) => field.join(": "))].filter(Boolean).join(", ");
}

/**
 * Describes a mark, in the top layer where nothing clips it, with the part `tooltip`. A tooltip draws
 * itself, so that following the pointer does not update the host. Add `tooltipStyles` to the host.
 */
export class Tooltip implements ReactiveController {
  #panel?: HTMLElement;
  #shown?: AbortController;

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  /** @param avoid What the tooltip must not cover, such as buttons above the anchor. */
  show(anchor: Element, { title, fields }: TooltipContent, avoid?: Element): void {
    this.hide();
    const panel = (this.#panel ??= this.#createPanel());
    render(
      html`${title ? html`<strong><bdi>${title}</bdi></strong>` : nothing}
      ${fields.map(([name, value]) => html`<span>${name}</span> <span>${isolate(value)}</span> `)}`,
      panel,
    );
    panel.showPopover();
    const { signal } = (this.#shown = new AbortController());
    const stopPlacing = autoUpdate(anchor, panel, () => void place(anchor, panel, avoid), {
      elementResize: false,
      layoutShift: false,
    });
    signal.addEventListener("abort", stopPlacing);
    onEscape(() => this.hide(), signal);
  }

  hide(): void {
    this.#shown?.abort();
    if (this.#panel?.matches(":popover-open")) this.#panel.hidePopover();
  }

  hostDisconnected(): void {
    this.hide();
  }

  #createPanel(): HTMLElement {
    const panel = document.createElement("div");
    Object.assign(panel, { className: "tooltip", popover: "manual", role: "tooltip" });
    panel.part.add("tooltip");
    return this.host.renderRoot.appendChild(panel);
  }
}

const GAP = 10;
const MARGIN = 8;

async function place(anchor: Element, panel: HTMLElement, avoid?: Element): Promise<void> {
  const box = anchor.getBoundingClientRect();
  const other = avoid?.getBoundingClientRect();
  const isInWay = other && box.top - GAP - panel.offsetHeight < other.bottom;
  const top = isInWay ? Math.min(box.top, other.top) : box.top;
  const around = new DOMRect(box.x, top, box.width, box.bottom - top);
  const { x, y } = await computePosition({ getBoundingClientRect: () => around }, panel, {
    placement: "top",
    strategy: "fixed",
    middleware: [
      offset(GAP),
      flip({ padding: MARGIN, crossAxis: false }),
      // Over its anchor is better than off the screen, for as long as the anchor is on it.
      shift({ padding: MARGIN, crossAxis: box.bottom > 0 && box.top < innerHeight }),
    ],
  });
  panel.style.inset = `${y}px auto auto ${x}px`;
}

export const tooltipStyles = css`
  .tooltip {
    /* With a popover's own inset and height, WebKit makes a grid as tall as the screen. */
    inset: 0 auto auto 0;
    block-size: auto;
    inline-size: max-content;
    max-inline-size: min(22em, 100vw - 16px, 100% - 16px);
    margin: 0;
    padding: 0.5em 0.7em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: 0 4px 14px rgb(0 0 0 / 14%);
    color: inherit;
    font-size: 0.9em;
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  .tooltip:popover-open {
    display: grid;
    grid-template-columns: auto auto;
    gap: 0.05em 1.2em;
  }

  .tooltip strong {
    grid-column: 1 / -1;
    font-weight: 600;
  }

  .tooltip span:nth-of-type(odd) {
    color: var(--_muted);
  }

  .tooltip span:nth-of-type(even) {
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
`;
