import { LitElement } from "lit";
import { onStringsChange } from "../../data/strings/common.js";
import { DataSource } from "./controllers/data-source.js";
import type { Listen } from "./controllers/events.js";
import { type G1ErrorEvent, Status } from "./controllers/status.js";

/**
 * What every element that draws has: its states, and the way to its scope.
 *
 * @fires {G1ErrorEvent} error - Loading or drawing failed. It does not bubble.
 * @csspart loading - The progress bar and its text.
 * @csspart empty - The message when there is nothing to show.
 * @csspart error - The error message.
 */
export abstract class BaseElement<Events = unknown> extends LitElement {
  declare addEventListener: Listen<Events & { error: G1ErrorEvent }>;
  declare removeEventListener: Listen<Events & { error: G1ErrorEvent }>;

  protected readonly status = new Status(this);
  protected readonly source = new DataSource(this.status);
  #stopFollowingStrings?: () => void;

  /** What went wrong, while the element shows an error. */
  get error(): Error | undefined {
    return this.status.error;
  }

  /** Resolves when loading and drawing are done, also if they failed. */
  get settled(): Promise<void> {
    return this.status.settled();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopFollowingStrings = onStringsChange(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopFollowingStrings?.();
  }

  /** An Escape that closed something of the element's own must not also reach a dialog's script. */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.addEventListener("keydown", (event) => {
      const isUsed = (event as KeyboardEvent).key === "Escape" && event.defaultPrevented;
      if (isUsed && !this.contains(event.target as Node)) event.stopPropagation();
    });
    return root;
  }
}
