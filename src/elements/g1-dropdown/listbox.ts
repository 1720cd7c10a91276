import { html, type LitElement, nothing, type TemplateResult } from "lit";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/dropdown.js";
import { fold } from "../../data/table/text.js";
import { RowWindow } from "../shared/controllers/row-window.js";
import { inlineStyle } from "../shared/dynamic-styles.js";
import { CHECK, icon } from "../shared/icon.js";
import type { Catalogue } from "./catalogue.js";

export interface ListModel {
  catalogue: Catalogue;
  /** The codes to list. */
  listed: Int32Array;
  counts?: ArrayLike<number>;
  selected: ReadonlySet<string>;
  multiple: boolean;
  name: string;
  format: Formatter;
}

/** Keys typed within this many milliseconds of each other spell one name. */
const TYPEAHEAD_PAUSE = 700;

/** The list of options: its window of rows, and the active option that the arrow keys move. */
export class Listbox {
  /** The active option's place in the list. */
  active = 0;
  readonly #window: RowWindow;
  #typed = { text: "", at: 0 };

  /** @param onPick Called with the place of an option that was clicked. */
  constructor(
    private readonly host: LitElement,
    private readonly onPick: (place: number) => void,
  ) {
    this.#window = new RowWindow(host, () => {
      const scroller = host.renderRoot.querySelector<HTMLElement>(".list");
      return scroller ? { scroller, row: scroller.querySelector(".option") } : undefined;
    });
  }

  moveTo(place: number, count: number, { centre = false } = {}): void {
    this.active = Math.max(0, Math.min(count - 1, place));
    this.#window.scrollTo(this.active, { centre });
  }

  /** Moves for an arrow or paging key. */
  moveBy(key: string, count: number): void {
    const page = this.#window.pageSize;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -count,
      End: count,
    };
    this.moveTo(this.active + steps[key], count);
  }

  /** Whether a name is being spelled, in which case a space is part of it. */
  isSpelling({ timeStamp }: Event): boolean {
    return this.#typed.text !== "" && timeStamp - this.#typed.at < TYPEAHEAD_PAUSE;
  }

  /** Moves to the next option that starts with what is being typed. */
  spell(event: KeyboardEvent, { catalogue, listed }: ListModel): void {
    const text = (this.isSpelling(event) ? this.#typed.text : "") + fold(event.key);
    this.#typed = { text, at: event.timeStamp };
    // One letter, pressed again and again, steps through the options that start with it.
    const isStepping = /^(.)\1*$/u.test(text);
    const start = this.active + (isStepping ? 1 : 0);
    for (let step = 0; step < listed.length; step++) {
      const place = (start + step) % listed.length;
      if (fold(catalogue.labels[listed[place]]).startsWith(isStepping ? text[0] : text)) {
        return this.moveTo(place, listed.length);
      }
    }
  }

  /** @returns The list, and the id of the active option if that is in the DOM. */
  render(model: ListModel): { list: TemplateResult; activeId?: string } {
    const { listed, multiple, name } = model;
    const { start, end, height, offset } = this.#window.slice(listed.length);
    const options = Array.from({ length: end - start }, (_, at) =>
      this.#renderOption(model, start + at),
    );
    const list = html`<div
      id="list"
      part="list"
      class="list"
      role="listbox"
      tabindex="-1"
      aria-label=${name}
      aria-multiselectable=${multiple}
    >
      <div class="extent" ${inlineStyle({ height: `${height}px` })}>
        <div ${inlineStyle({ translate: `0 ${offset}px` })}>${options}</div>
      </div>
    </div>`;
    return {
      list,
      activeId: this.active >= start && this.active < end ? `option-${this.active}` : undefined,
    };
  }

  #renderOption({ catalogue, listed, counts, selected, format }: ListModel, place: number) {
    const code = listed[place];
    const label = catalogue.labels[code] || strings.blank;
    const isSelected = selected.has(catalogue.values[code]);
    const point = () => {
      if (this.active === place) return;
      this.active = place;
      this.host.requestUpdate();
    };
    return html`<div
      id="option-${place}"
      part="option ${isSelected ? "option-selected" : ""}"
      class="option ${place === this.active ? "active" : ""}"
      role="option"
      aria-selected=${isSelected}
      aria-posinset=${place + 1}
      aria-setsize=${listed.length}
      title=${label}
      @click=${() => this.onPick(place)}
      @mousemove=${point}
    >
      <span class="mark">${icon(CHECK)}</span>
      <span class="text"><bdi>${label}</bdi></span>
      ${counts ? html`<span part="count" class="count">${format.number(counts[code])}</span>` : nothing}
    </div>`;
  }
}

/** Servers and chat programs cut longer addresses short. */
const MAX_VALUES_IN_URL = 1000;

interface ActionSettings {
  isInUrl: boolean;
  isSearching: boolean;
  choose(values: readonly string[]): void;
}

/** "Select all" and "Clear", under a list with `multiple`. */
export function renderActions(
  model: ListModel,
  { isInUrl, isSearching, choose }: ActionSettings,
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
