// The panel in which a reader adds, removes and reorders a tree's levels.
import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { quoteName } from "../../data/expression/quote.js";
import { fieldTitle } from "../../data/expression/title.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/tree-tools.js";
import { categoryNames } from "../../data/table/roles.js";
import { type Dataset, ownColumns } from "../../query/dataset.js";
import { CHEVRON_LEFT, CHEVRON_RIGHT, CROSS, icon } from "../shared/icon.js";
import { browseUntilEnter } from "../shared/select-keys.js";

export interface Levels {
  levels: readonly string[];
  /** The other columns that could be levels. */
  offered: readonly string[];
  /** @param levels Undefined for the author's own levels. */
  onChange(levels?: string[]): void;
  isChanged: boolean;
}

export function renderLevels({ levels, offered, onChange, isChanged }: Levels): TemplateResult {
  const button = (label: string, level: string, path: string, next: string[] | false) =>
    html`<button
      type="button"
      title=${fill(label, { level: fieldTitle(level) })}
      aria-label=${fill(label, { level: fieldTitle(level) })}
      aria-disabled=${next ? nothing : "true"}
      @click=${() => next && onChange(next)}
    >
      ${icon(path)}
    </button>`;
  const swapped = (a: number, b: number) =>
    b in levels && levels.with(a, levels[b]).with(b, levels[a]);
  const add = ({ target }: Event) => {
    const menu = target as HTMLSelectElement;
    const level = offered[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    if (level !== undefined) onChange([...levels, level]);
  };
  const item = (level: string, at: number) =>
    html`<li part="level">
      <bdi>${fieldTitle(level)}</bdi>
      ${button(strings.moveLevelUp, level, CHEVRON_LEFT, swapped(at, at - 1))}
      ${button(strings.moveLevelDown, level, CHEVRON_RIGHT, swapped(at, at + 1))}
      ${button(strings.removeLevel, level, CROSS, levels.length > 1 && levels.toSpliced(at, 1))}
    </li>`;
  return html`<div class="tool levels">
    <ol role="list" aria-label=${strings.levels}>
      ${repeat(levels, (level) => level, item)}
    </ol>
    <select
      class="button"
      aria-label=${strings.addLevel}
      ?disabled=${offered.length === 0}
      @keydown=${browseUntilEnter}
      @keypress=${browseUntilEnter}
      @change=${add}
    >
      <option hidden>${strings.addLevel}</option>
      ${offered.map((name) => html`<option value=${name}>${fieldTitle(name)}</option>`)}
    </select>
    ${isChanged ? html`<button part="button" class="button" type="button" @click=${() => onChange()}>${strings.resetLevels}</button>` : nothing}
  </div>`;
}

const offers = new WeakMap<Dataset["schema"], string[]>();

/** What a reader might want as a level: the categories, and each date by its periods. */
export function offerLevels(dataset: Dataset): string[] {
  const { schema, names } = dataset;
  if (!offers.has(schema)) {
    const dates = names.filter((name) => schema.column(name).type === "date");
    const periods = dates.flatMap((name) =>
      ["year", "quarter", "month", "weekday"].map((unit) => `${unit}(${quoteName(name)})`),
    );
    offers.set(schema, [
      ...categoryNames(ownColumns(dataset)).filter((name) => !dates.includes(name)),
      ...periods,
    ]);
  }
  return offers.get(schema)!;
}
