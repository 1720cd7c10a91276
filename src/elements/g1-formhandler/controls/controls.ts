// The count, the page and its size, and the buttons over the table.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { WriteUrl } from "../../../controllers/url/url-state.js";
import { readTypedNumber } from "../../../core/format/typed-number.js";
import { lastOffset } from "../../../core/engine/paging.js";
import { fill } from "../../../core/strings/common.js";
import { strings } from "../../../core/strings/table.js";
import { CHEVRON_LEFT, CHEVRON_RIGHT, icon, PLUS } from "../../shared/icon.js";
import { browseUntilEnter } from "../../shared/select-keys.js";
import type { PageView } from "../page-view.js";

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
  offered: number[],
  write: WriteUrl,
): TemplateResult {
  const { limit } = meta;
  const sizes = [...new Set([...offered, limit])].sort((a, b) => a - b);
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
  write: WriteUrl,
  redraw: () => void,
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
    redraw();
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
