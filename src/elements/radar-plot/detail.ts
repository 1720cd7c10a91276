import { html, nothing, type ReactiveElement, type TemplateResult } from "lit";
import { strings } from "../../data/strings/radar.js";
import { toText } from "../../data/table/values.js";
import { safeAddress } from "../../data/url/protocol.js";
import { formatterFor } from "../shared/dom/language.js";
import { CROSS, icon } from "../shared/icon.js";
import { describeDot, type Dots, valueOf } from "./dots.js";
import { keysOf } from "./transition.js";

/** The selected dot, and the panel that describes it. */
export class DotDetail {
  /** The index of the selected row, or −1. */
  row = -1;
  #dots?: Dots;

  /** @param refocus Takes the focus back to a row's dot or entry, as the panel closes. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly refocus: (row: number) => void,
  ) {
    host.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && this.row >= 0) this.#close();
    });
  }

  /** Call this from `willUpdate`. A dot stays selected for as long as it is drawn. */
  update(dots: Dots | undefined): void {
    const before = this.#dots;
    this.#dots = dots;
    if (before === dots || this.row < 0) return;
    const key = before && keysOf(before.rows)?.[this.row];
    const row = (key && dots && keysOf(dots.rows)?.indexOf(key)) ?? -1;
    this.row = dots?.groups.members.flat().find((drawn) => drawn === row) ?? -1;
  }

  select(row: number): void {
    const { numbers, channels } = this.#dots!;
    if (!numbers && !channels.description && !channels.link) return;
    this.row = row;
    this.host.requestUpdate();
  }

  /** The live region is there before it has content, so that screen readers announce that. */
  render(): TemplateResult | typeof nothing {
    const { description, link } = this.#dots?.channels ?? {};
    if (!description && !link) return nothing;
    return html`<div class="details" aria-live="polite">
      ${this.row < 0 ? nothing : this.#renderPanel(this.#dots!)}
    </div>`;
  }

  #renderPanel(dots: Dots): TemplateResult {
    const { description, link } = dots.channels;
    const { title, fields } = describeDot(dots, this.row, formatterFor(this.host));
    const text = description && toText(valueOf(dots, description, this.row));
    const address = link && safeAddress(valueOf(dots, link, this.row));
    return html`<div part="detail" class="detail">
      <strong part="detail-title"><bdi>${title}</bdi></strong>
      <div class="facts">
        ${fields.map(([name, value]) => html`<span>${name} <bdi>${value}</bdi></span> `)}
      </div>
      ${text ? html`<p part="description" dir="auto">${text}</p>` : nothing}
      ${address ? html`<a part="link" href=${address}>${strings.radarLink}</a>` : nothing}
      <button
        part="close"
        class="button square"
        aria-label=${strings.radarClose}
        @click=${this.#close}
      >
        ${icon(CROSS)}
      </button>
    </div>`;
  }

  readonly #close = (): void => {
    if (this.host.renderRoot.querySelector(".detail:focus-within")) this.refocus(this.row);
    this.select(-1);
  };
}
