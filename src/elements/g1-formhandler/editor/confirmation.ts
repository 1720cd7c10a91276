import { html, nothing } from "lit";
import { strings } from "../../../data/strings/editor.js";
import type { TableContext } from "../controls/context.js";

interface QuestionText {
  title: string;
  detail?: string;
  /** The label of the button that goes ahead. */
  verb: string;
}

/** Asks before something that cannot be undone. The safe answer has the focus. */
export class Confirmation {
  #asked?: QuestionText & { resolve(isYes: boolean): void };

  constructor(private readonly table: TableContext) {
    table.host.addController({
      hostUpdated: () => {
        const dialog = table.find<HTMLDialogElement>("dialog.question");
        if (dialog?.isConnected && !dialog.open) dialog.showModal();
      },
      hostDisconnected: () => this.#answer(false),
    });
  }

  ask(wording: QuestionText): Promise<boolean> {
    if (this.#asked) return Promise.resolve(false);
    this.table.host.requestUpdate();
    return new Promise((resolve) => (this.#asked = { ...wording, resolve }));
  }

  render(): unknown {
    if (!this.#asked) return nothing;
    const { title, detail, verb } = this.#asked;
    // The second click of a double click must not answer the question that the first one asked.
    const answer = (isYes: boolean) => (event: MouseEvent) =>
      event.detail < 2 && this.#answer(isYes);
    return html`<dialog
      part="dialog"
      class="question"
      role="alertdialog"
      aria-labelledby="question"
      aria-describedby=${detail ? "detail" : nothing}
      @keydown=${this.#onKeydown}
      @cancel=${() => this.#answer(false)}
    >
      <strong id="question">${title}</strong>
      ${detail ? html`<p id="detail">${detail}</p>` : nothing}
      <div class="answers">
        <button part="button" class="button" autofocus @click=${answer(false)}>
          ${strings.cancel}
        </button>
        <button part="button" class="button danger" @click=${answer(true)}>${verb}</button>
      </div>
    </dialog>`;
  }

  /** Left to the browser, Escape may also close a dialog that the table is in. */
  readonly #onKeydown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    this.#answer(false);
  };

  #answer(isYes: boolean): void {
    // Closing, unlike removing, gives the focus back to where it was.
    this.table.find<HTMLDialogElement>("dialog.question")?.close();
    this.#asked?.resolve(isYes);
    this.#asked = undefined;
    this.table.host.requestUpdate();
  }
}
