// A panel of choices and fields that a button opens.
import { css, type CSSResult, html } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { Popup } from "./controllers/popup.js";
import type { Host } from "./controllers/status.js";
import { adoptStyles } from "./dynamic-styles.js";
import { panelStyles } from "./panel.js";

/** The one menu that an element has open. `Subject` says which menu that is. */
export class Menu<Subject> {
  open?: Subject & { anchor: HTMLElement };

  constructor(
    protected readonly host: Host,
    contentStyles: CSSResult,
  ) {
    adoptStyles(host.shadowRoot!, panelStyles, menuStyles, contentStyles);
    const findParts = () => {
      const panel = this.find(".panel");
      return panel && this.open && { anchor: this.open.anchor, panel };
    };
    new Popup(host, findParts, () => this.setOpen(undefined));
  }

  /** Closes the menu, and gives the focus back to the button that opened it. */
  readonly close = (): void => {
    this.open?.anchor.focus();
    this.setOpen(undefined);
  };

  protected setOpen(open: typeof this.open): void {
    this.open = open;
    this.host.requestUpdate();
  }

  protected find(selector: string): HTMLElement | undefined {
    return this.host.shadowRoot!.querySelector<HTMLElement>(selector) ?? undefined;
  }

  protected renderPanel(label: string, content: unknown): unknown {
    return keyed(
      this.open,
      html`<div
        part="panel"
        class="panel"
        popover="manual"
        role="dialog"
        tabindex="-1"
        aria-label=${label}
        @keydown=${(event: KeyboardEvent) => onMenuKey(event, this.close)}
      >
        ${content}
      </div>`,
    );
  }
}

/** Arrows and Tab move within the panel, and Escape closes it. */
function onMenuKey(event: KeyboardEvent, close: () => void): void {
  const { key, code, shiftKey, isComposing } = event;
  const target = event.target as HTMLElement;
  const panel = event.currentTarget as HTMLElement;
  const stops = [...panel.querySelectorAll<HTMLElement>(":is(button, select, input):enabled")];
  const at = stops.indexOf(target);
  const arrow = target.matches("input, select") ? 0 : { ArrowDown: 1, ArrowUp: -1 }[key];
  // Tab goes round inside the menu, which is far from its button in the page's order.
  // WebKitGTK gives Shift+Tab no `key`.
  const isAtEdge = [key, code].includes("Tab") && at === (shiftKey ? 0 : stops.length - 1);
  const step = isAtEdge ? (shiftKey ? -1 : 1) : arrow;
  if (key === "Escape" && !isComposing) close();
  else if (step) stops.at((at + step) % stops.length)?.focus();
  else return;
  event.preventDefault();
}

const menuStyles = css`
  .panel {
    min-inline-size: 11em;
    outline: none;
  }

  .group + .group {
    margin: 4px -4px 0;
    padding: 4px 4px 0;
    border-block-start: 1px solid var(--_rule);
  }

  .item {
    display: flex;
    gap: 8px;
    align-items: center;
    inline-size: 100%;
    min-block-size: 30px;
    padding: 0 8px;
    border: 0;
    border-radius: calc(var(--_radius) - 1px);
    background: none;
    text-align: start;
    cursor: pointer;
  }

  .item > span:first-of-type {
    flex: 1;
  }

  .item > .icon:first-child {
    color: var(--_muted);
  }

  .item:is(:hover, :focus-visible):enabled {
    background: var(--_hover);
    outline-offset: -2px;
  }

  .panel :disabled {
    opacity: 0.45;
    cursor: default;
  }
`;
