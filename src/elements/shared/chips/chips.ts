// Chips as buttons, each of which undoes what it says.
import { css, html, nothing, type TemplateResult } from "lit";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/filters.js";
import type { SearchChanges } from "../../../data/url/search.js";
import type { WriteUrl } from "../controllers/url-state.js";
import { CROSS, icon } from "../icon.js";
import type { Chip } from "./describe.js";

/** @param clear The text of a button that undoes every chip, and its changes to the URL. */
export function renderChips(
  chips: readonly Chip[],
  write: WriteUrl,
  clear?: { text: string; changes: SearchChanges },
): unknown {
  if (chips.length === 0) return nothing;
  return html`<div part="filters" class="chips" role="group" aria-label=${strings.filters}>
    ${chips.map((chip) => renderChip(chip, write))}
    ${clear ? html`<button part="button" type="button" class="button" @click=${() => write(clear.changes)}>${clear.text}</button>` : nothing}
  </div>`;
}

function renderChip({ words, keys, label, caveat }: Chip, write: WriteUrl): TemplateResult {
  const [title, state, value] = words;
  const undo = () => write(keys, label ? {} : { mode: "del" });
  const action = label ?? fill(strings.removeFilter, { filter: words.join(" ").trim() });
  const tooltip = caveat ? `${action}\n${caveat}` : action;
  return html`<button part="chip" type="button" class="chip" title=${tooltip} @click=${undo}>
    <span class="words">${title} <span class="state">${state}</span> <bdi>${value}</bdi></span>
    ${caveat ? html`<span class="caveat">${strings.rowsOnly}</span>` : nothing}${icon(CROSS)}
  </button>`;
}

export const chipStyles = css`
  .chips {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    align-items: center;
    min-inline-size: 0;
  }

  .chips > .button {
    border-color: transparent;
  }

  .chip {
    display: flex;
    gap: 4px;
    align-items: center;
    max-inline-size: 100%;
    min-block-size: 28px;
    padding-inline: 0.65em 4px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_hover);
    cursor: pointer;
  }

  .chip:hover {
    background: var(--_rule);
  }

  .chip > .words {
    overflow: hidden;
    max-inline-size: 26em;
    text-overflow: ellipsis;
    white-space: nowrap;
    unicode-bidi: plaintext;
  }

  .chip :is(.state, .caveat, .icon) {
    color: var(--_muted);
  }

  .chip > .caveat {
    flex: none;
    margin-inline-start: 3px;
    padding-inline-start: 7px;
    border-inline-start: 1px solid var(--_rule);
    font-size: 0.86em;
  }

  @media print {
    .chip {
      padding-inline-end: 0.65em;
    }

    .chip > .words {
      max-inline-size: none;
      text-align: start;
      white-space: normal;
    }

    .chip > .icon,
    .chips > .button {
      display: none;
    }
  }
`;
