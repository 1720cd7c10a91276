import { html, nothing, type ReactiveElement, type TemplateResult } from "lit";
import type { Formatter } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/radar.js";
import { formatterFor } from "../shared/dom/language.js";
import { type DotActions, hasModifier } from "./cursor.js";
import { bySpoke, type Dots, labelOf, titleOf } from "./dots.js";
import { categoryText } from "./function/draw.js";
import { renderMark } from "./shapes.js";

const entryOf = ({ target }: Event) => (target as Element).closest<HTMLElement>(".entry");

/** The numbered dots by spoke and level. The list is one tab stop, with arrow keys inside. */
export class DotList {
  constructor(
    private readonly host: ReactiveElement,
    private readonly actions: DotActions,
  ) {}

  get #entries(): HTMLElement[] {
    return [...this.host.renderRoot.querySelectorAll<HTMLElement>(".entry")];
  }

  /** Highlights a row's entry, or with −1 none. */
  highlight(row: number): void {
    for (const entry of this.#entries) {
      entry.classList.toggle("pointed", Number(entry.dataset.row) === row);
    }
  }

  /** @returns Whether the row has an entry. */
  focus(row: number): boolean {
    const entry = this.#entries.find(({ dataset }) => Number(dataset.row) === row);
    entry?.focus();
    return !!entry;
  }

  /** Rings the dot of the entry that has the focus, as is needed after the plot is drawn again. */
  pointAtFocus(): void {
    const entry = this.#entries.find((one) => one.matches(":focus"));
    if (entry) this.actions.point(Number(entry.dataset.row));
  }

  render(dots: Dots, selected: number): TemplateResult {
    const { groups, numbers, marks, fills } = dots;
    const format = formatterFor(this.host);
    const sections = bySpoke(groups);
    const tabStop = selected >= 0 ? selected : sections.flat(2)[0];
    const renderEntry = (row: number) =>
      html`<li>
        <button
          part="entry"
          class="entry"
          data-row=${row}
          tabindex=${row === tabStop ? 0 : -1}
          aria-current=${row === selected}
        >
          <span class="number">${numbers![row]}</span>
          ${marks || fills ? renderMark(marks?.[row] ?? "circle", fills?.[row]) : nothing}
          <bdi>${labelOf(dots, row, format)}</bdi>
        </button>
      </li>`;
    const renderLevel = (rows: number[], at: number) => {
      if (rows.length === 0) return nothing;
      const name = categoryText(groups.levels[at], format, groups.levels);
      return html`<div part="list-level" class="list-level" aria-hidden="true">
          <bdi>${name}</bdi>
        </div>
        <ul aria-label=${name}>
          ${rows.map(renderEntry)}
        </ul>`;
    };
    const renderSpoke = (levels: number[][], at: number) => {
      if (levels.flat().length === 0) return nothing;
      const name = categoryText(groups.spokes[at], format, groups.spokes);
      return html`<div role="group" aria-label=${name}>
        <div part="list-spoke" class="list-spoke" aria-hidden="true"><bdi>${name}</bdi></div>
        ${levels.map(renderLevel)}
      </div>`;
    };
    return html`<div
      part="list"
      class="list"
      role="group"
      aria-label=${strings.radarList}
      @pointerover=${this.#onPoint}
      @pointerleave=${this.#onPoint}
      @focusin=${this.#onPoint}
      @click=${this.#onClick}
      @keydown=${this.#onKey}
    >
      ${sections.map(renderSpoke)}
    </div>`;
  }

  readonly #onPoint = (event: Event): void => {
    // When the pointer goes, the ring goes back to where the keyboard is.
    const entry = entryOf(event) ?? this.#entries.find((one) => one.matches(":focus-visible"));
    this.actions.point(Number(entry?.dataset.row ?? -1));
  };

  readonly #onClick = (event: Event): void => {
    const entry = entryOf(event);
    if (entry) this.actions.select(Number(entry.dataset.row));
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const entries = this.#entries;
    const at = entries.indexOf(entryOf(event)!);
    const moves = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: entries.length - 1 };
    if (hasModifier(event) || !Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    entries[moves[event.key as keyof typeof moves]]?.focus();
  };
}

/** The list in plain words: each spoke's name, followed by its entries. */
export function listAsText(dots: Dots, format: Formatter): string[][] {
  const { spokes } = dots.groups;
  return (dots.numbers ? bySpoke(dots.groups) : []).flatMap((levels, at) => {
    const entries = levels.flat().map((row) => titleOf(dots, row, format)!);
    return entries.length > 0 ? [[categoryText(spokes[at], format, spokes), ...entries]] : [];
  });
}
