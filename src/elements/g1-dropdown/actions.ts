import { html, nothing, type TemplateResult } from "lit";
import { fill } from "../../core/strings/common.js";
import { strings } from "../../core/strings/dropdown.js";
import type { ListModel } from "./listbox.js";

/** Servers and chat programs cut longer addresses short. */
const MAX_VALUES_IN_URL = 1000;

export interface Actions {
  isInUrl: boolean;
  isSearching: boolean;
  choose(values: readonly string[]): void;
}

/** "Select all" and "Clear", under a list with `multiple`. */
export function renderActions(
  model: ListModel,
  { isInUrl, isSearching, choose }: Actions,
): TemplateResult {
  const { catalogue, listed, selected, format } = model;
  const isTooMany = isInUrl && listed.length > MAX_VALUES_IN_URL;
  const reason = fill(strings.tooManyToSelect, { count: format.number(MAX_VALUES_IN_URL) });
  const selectAll = () => {
    const matches = Array.from(listed, (code) => catalogue.values[code]);
    choose([...new Set([...selected, ...matches])]);
  };
  return html`<div class="actions">
    <button
      part="button"
      type="button"
      title=${isTooMany ? reason : nothing}
      ?disabled=${isTooMany}
      @click=${selectAll}
    >
      ${isSearching ? fill(strings.selectMatches, { count: format.number(listed.length) }) : strings.selectAll}
    </button>
    <button part="button" type="button" @click=${() => choose([])}>${strings.clear}</button>
  </div>`;
}
