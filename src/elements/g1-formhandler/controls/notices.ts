import { html, nothing, type TemplateResult } from "lit";
import { strings } from "../../../data/strings/table.js";
import { emitError, toError } from "../../shared/controllers/events.js";
import type { Host, Work } from "../../shared/controllers/status.js";
import { ALERT, CROSS, icon } from "../../shared/icon.js";

const SHOWN_FOR = 6000;

export interface Notice {
  message: string;
  /** A `note` is an `info` that must not cover the rows that it is about. */
  kind: "info" | "note" | "busy" | "failure";
  /** A button that takes the place of Dismiss. */
  action?: { label: string; run(): void };
}

/** The messages over the foot of the table. Only an `info` or a `note` fades. */
export class Notices implements Work {
  current?: Notice;
  /** Messages about one write each, which the outcome of another must not replace. */
  readonly #kept = new Map<unknown, Notice>();
  #timer?: ReturnType<typeof setTimeout>;
  readonly #tasks = new Set<Promise<unknown>>();

  constructor(private readonly host: Host) {}

  get pending(): Promise<unknown> | undefined {
    return this.#tasks.values().next().value;
  }

  /** Runs a task under the progress bar. If it fails, the person is told. */
  run(task: () => Promise<unknown>): void {
    const running = task()
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.#tasks.delete(running);
        this.host.requestUpdate();
      });
    this.#tasks.add(running);
    this.host.requestUpdate();
  }

  /** Replaces the current message, or with no `message` removes it. */
  show(message?: string, kind: Notice["kind"] = "info"): void {
    this.current = message ? { message: String(message), kind } : undefined;
    clearTimeout(this.#timer);
    if (message && (kind === "info" || kind === "note"))
      this.#timer = setTimeout(() => this.show(), SHOWN_FOR);
    this.host.requestUpdate();
  }

  /** Shows a message until it is dismissed, or the next one about the same subject. */
  keep(subject: unknown, notice?: Notice): void {
    if (notice) this.#kept.set(subject, notice);
    else this.#kept.delete(subject);
    this.host.requestUpdate();
  }

  /** Tells the person, and the page through an `error` event. */
  fail(thrown: unknown): void {
    const error = toError(thrown);
    this.show(error.message.replaceAll("`", ""), "failure");
    emitError(this.host, error);
  }

  render(): TemplateResult {
    const { current } = this;
    return html`<div class="notices" aria-live="polite">
      ${current ? renderNotice(current, () => this.show()) : nothing}
      ${[...this.#kept].reverse().map(([subject, notice]) => renderNotice(notice, () => this.keep(subject), "kept"))}
    </div>`;
  }
}

function renderNotice({ message, kind, action }: Notice, dismiss: () => void, place = "") {
  const isFailure = kind === "failure";
  return html`<div
    part="notification"
    class="toast ${kind} ${place}"
    role=${isFailure ? "alert" : nothing}
  >
    ${isFailure ? icon(ALERT) : nothing}<span>${message}</span>
    <button
      class="button ${action ? "" : "square"} quiet"
      aria-label=${action ? nothing : strings.dismiss}
      @click=${action?.run ?? dismiss}
    >
      ${action?.label ?? icon(CROSS)}
    </button>
  </div>`;
}
