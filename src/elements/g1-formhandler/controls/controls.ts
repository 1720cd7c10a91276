// The controls that change a table's state: search, page size, pager, buttons and links, with the count.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { readTypedNumber } from "../../../data/format/typed-number.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/table.js";
import { url } from "../../../data/url/url.js";
import { lastOffset } from "../../../query/paging.js";
import type { Work } from "../../shared/controllers/status.js";
import type { UrlState } from "../../shared/controllers/url-state.js";
import { CHEVRON_LEFT, CHEVRON_RIGHT, icon, PLUS } from "../../shared/icon.js";
import { browseUntilEnter } from "../../shared/select-keys.js";
import type { PageView } from "../page/view.js";
import type { TableContext } from "./context.js";

const DOWNLOAD = "M8 2.5v8m-3-3 3 3 3-3M3 13.25h10";

export function renderCount({ meta, page, format }: PageView): TemplateResult {
  const { offset, count } = meta;
  const { length } = page.rows;
  const [from, to, total] = [offset + 1, offset + length, count ?? 0].map((n) => format.number(n));
  let text = count === undefined ? strings.openRowRange : strings.rowRange;
  if (count !== undefined && count <= length)
    text = count === 1 ? strings.oneRow : strings.rowCount;
  return html`<span part="count" class="count" role="status"
    >${fill(text, { from, to, count: total })}</span
  >`;
}

export function renderSize(
  { meta, format }: PageView,
  { source, write }: TableContext,
): TemplateResult {
  const { limit } = meta;
  const sizes = [...new Set([...source.sizes, limit])].sort((a, b) => a - b);
  const choose = ({ target }: Event) => write({ _limit: (target as HTMLSelectElement).value });
  return html`<label part="size" class="size">
    <span>${strings.rowsPerPage}</span>
    <select
      class="field"
      @keydown=${browseUntilEnter}
      @keypress=${browseUntilEnter}
      @change=${choose}
    >
      ${sizes.map(
        (size) =>
          html`<option value=${size} .selected=${live(size === limit)}>
            ${format.number(size)}
          </option>`,
      )}
    </select>
  </label>`;
}

export function renderPage(
  { meta, page, format }: PageView,
  { host, write }: TableContext,
): TemplateResult {
  const { offset, limit, count } = meta;
  const last = count === undefined ? Infinity : lastOffset(count, limit);
  const go = (to: number) => write({ _offset: Math.max(0, to) || null });
  const step = (label: string, path: string, by: number, isPossible: boolean) =>
    html`<button
      part="button"
      class="button square turn"
      aria-label=${label}
      aria-disabled=${!isPossible}
      @click=${() => isPossible && go(offset + by)}
    >
      ${icon(path)}
    </button>`;
  const jump = ({ target }: Event) => {
    const number = Number(readTypedNumber((target as HTMLInputElement).value, format.locale));
    if (Number.isInteger(number) && number < 1e9) go(Math.min((number - 1) * limit, last));
    host.requestUpdate();
  };
  const number = Math.ceil(offset / limit) + 1;
  const pages = Math.max(number, last / limit + 1);
  return html`<div part="page" class="pager" role="group" aria-label=${strings.page}>
    ${step(strings.previousPage, CHEVRON_LEFT, -limit, offset > 0)}
    <input
      class="field"
      inputmode="numeric"
      autocomplete="off"
      data-digits=${String(number).length}
      aria-label=${strings.page}
      .value=${live(String(number))}
      @change=${jump}
    />
    ${count === undefined ? nothing : html`<span>/ ${format.number(pages)}</span>`}
    ${step(strings.nextPage, CHEVRON_RIGHT, limit, page.hasMore)}
  </div>`;
}

export function renderExport(
  isOpen: boolean,
  toggle: (anchor: HTMLElement) => void,
): TemplateResult {
  return html`<button
    part="button export"
    class="button"
    aria-haspopup="dialog"
    aria-expanded=${isOpen}
    @click=${({ currentTarget }: Event) => toggle(currentTarget as HTMLElement)}
  >
    ${icon(DOWNLOAD)}${strings.export}
  </button>`;
}

export function renderAdd(add: () => void): TemplateResult {
  return html`<button part="button add" class="button add" @click=${add}>
    ${icon(PLUS)}${strings.addRow}
  </button>`;
}

const LENS = "M7 2.75a4.25 4.25 0 1 0 0 8.5 4.25 4.25 0 0 0 0-8.5Zm3 7.25 3.25 3.25";
/** Milliseconds without a key after which the search is made. */
const PAUSE = 150;

/** The search box. What is typed reaches the URL after a pause, as one step in the history. */
export class SearchBox implements Work {
  pending?: Promise<void>;
  #typed?: string;

  constructor(private readonly table: TableContext) {}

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
      const { host, write } = this.table;
      if (host.isConnected) write({ _q: text || null }, { replace: this });
      host.requestUpdate();
    });
    this.pending = pending;
  };
}

/** Makes the `?query` links in one of the table's shadow roots change its state. */
export function handleLinks(root: ShadowRoot, { source: { state }, write }: TableContext): void {
  // Working out a link's full address takes time, so it waits until someone reaches for the link.
  for (const type of ["pointerover", "pointerdown", "focusin"]) {
    root.addEventListener(type, (event) => void prepareLink(event, state));
  }
  root.addEventListener("click", (event) => {
    const { target, ctrlKey, metaKey, shiftKey, altKey, detail } = event as MouseEvent;
    const link = !(target as Element).closest("[data-action]") && prepareLink(event, state);
    if (!link || ctrlKey || metaKey || shiftKey || altKey) return;
    event.preventDefault();
    // After the first click of a double click, another row is under the pointer.
    if (detail < 2) write(link.changes, { mode: link.mode });
  });
}

function prepareLink({ target }: Event, state: UrlState) {
  const link = (target as Element).closest("a");
  const query = link?.dataset.query ?? link?.getAttribute("href");
  if (!link || !query?.startsWith("?")) return undefined;
  const { mode } = link.dataset;
  const changes = url.parse(query).searchList;
  link.dataset.query = query;
  link.href = state.hrefFor(changes, mode);
  return { changes, mode };
}
