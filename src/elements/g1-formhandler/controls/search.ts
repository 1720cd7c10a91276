import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Host, Work } from "../../../controllers/status.js";
import type { WriteUrl } from "../../../controllers/url/url-state.js";
import { strings } from "../../../core/strings/table.js";
import { icon } from "../../shared/icon.js";

const LENS = "M7 2.75a4.25 4.25 0 1 0 0 8.5 4.25 4.25 0 0 0 0-8.5Zm3 7.25 3.25 3.25";
const PAUSE = 150;

/** The search box. What is typed reaches the URL after a pause, as one step in the history. */
export class Search implements Work {
  pending?: Promise<void>;
  #typed?: string;

  constructor(
    private readonly host: Host,
    private readonly write: WriteUrl,
  ) {}

  /** @param isIgnored The server cannot search. */
  render(words: readonly string[] | undefined, isIgnored: boolean): unknown {
    const text = this.#typed ?? words?.join(" ") ?? "";
    if (!text && isIgnored) return nothing;
    return html`<label part="search" class="search">
      ${icon(LENS)}
      <input
        class="field"
        type="search"
        placeholder=${strings.search}
        aria-label=${strings.search}
        .value=${live(text)}
        @input=${this.#onInput}
      />
    </label>`;
  }

  readonly #onInput = ({ target }: Event): void => {
    const text = (this.#typed = (target as HTMLInputElement).value);
    const pending = new Promise((resolve) => setTimeout(resolve, PAUSE)).then(() => {
      if (this.pending !== pending) return;
      this.pending = this.#typed = undefined;
      if (this.host.isConnected) this.write({ _q: text || null }, { replace: this });
      this.host.requestUpdate();
    });
    this.pending = pending;
  };
}
