import type { ReactiveElement } from "lit";
import { adoptStyles } from "./adopt-styles.js";
import type { Tooltip } from "./tooltip.js";

/** A `Tooltip` whose code loads when it is first shown. */
export class LazyTooltip {
  #tooltip?: Tooltip;
  #wanted?: Parameters<Tooltip["show"]>;

  constructor(private readonly host: ReactiveElement) {}

  show(...wanted: Parameters<Tooltip["show"]>): void {
    this.#wanted = wanted;
    if (this.#tooltip) this.#tooltip.show(...wanted);
    else void this.#load();
  }

  hide(): void {
    this.#wanted = undefined;
    this.#tooltip?.hide();
  }

  async #load(): Promise<void> {
    const { Tooltip, tooltipStyles } = await import("./tooltip.js");
    adoptStyles(this.host.shadowRoot!, tooltipStyles);
    this.#tooltip ??= new Tooltip(this.host);
    if (this.#wanted?.[0].isConnected) this.#tooltip.show(...this.#wanted);
  }
}
