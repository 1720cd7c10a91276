import { html, type LitElement, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { strings } from "../../data/strings/dropdown.js";
import { Popup } from "../shared/controllers/popup.js";
import { CHEVRON_DOWN, CROSS, icon } from "../shared/icon.js";
import { renderEmpty } from "../shared/states.js";
import { Listbox, type ListModel, renderActions } from "./listbox.js";
import type { OptionSet } from "./option-source.js";

/** What the dropdown shows, and how it may be used. */
export interface ComboboxModel extends Omit<ListModel, "catalogue" | "listed" | "counts"> {
  options?: OptionSet;
  /** The selection in a few words. */
  summary: string;
  label?: string;
  placeholder: string;
  required: boolean;
  isDisabled: boolean;
  isSearchable: boolean;
  /** The selection is kept in the URL, which limits its length. */
  isInUrl: boolean;
}

interface ComboboxActions {
  /** The person has picked one option. */
  pick(value: string): void;
  /** The person has replaced the whole selection. */
  choose(values: readonly string[]): void;
  /** The person is about to use the dropdown. */
  prepare(): void;
}

/** Safari ends a composition before the Enter that confirms it, and marks that key only so. */
const IME_KEY_CODE = 229;

/** The WAI-ARIA combobox pattern: a text field, and a list that opens under it. */
export class Combobox {
  #isOpen = false;
  #typed = "";
  #model!: ComboboxModel;
  #list?: ListModel;
  /** What the list was last made from. */
  #listedFor?: { options: OptionSet; typed: string };
  readonly #listbox: Listbox;

  constructor(
    private readonly host: LitElement,
    private readonly actions: ComboboxActions,
  ) {
    const findParts = () => {
      const panel = host.renderRoot.querySelector<HTMLElement>(".panel");
      return panel ? { anchor: this.input!.parentElement!, panel } : undefined;
    };
    // The panel must be showing before the list in it can be measured, so the popup comes first.
    new Popup(host, findParts, () => this.#setOpen(false));
    this.#listbox = new Listbox(host, (place) => this.#pick(place));
  }

  get input(): HTMLInputElement | undefined {
    return this.host.shadowRoot?.querySelector("input") ?? undefined;
  }

  /**
   * Lists the options that match what was typed. The list holds still while options are ticked.
   * Call this from `willUpdate`.
   */
  update(model: ComboboxModel): void {
    this.#model = model;
    if (model.isDisabled) this.#isOpen = false;
    const { options, selected } = model;
    if (!options || !this.#isOpen) return void (this.#list = this.#listedFor = undefined);
    const [last, typed] = [this.#listedFor, this.#typed];
    const isNewList = typed !== last?.typed;
    this.#listedFor = { options, typed };
    const { catalogue, counts, isColumn } = options;
    const listed =
      isNewList || options !== last.options
        ? catalogue.search(catalogue.list(counts, selected), typed)
        : this.#list!.listed;
    this.#list = { ...model, catalogue, listed, counts: isColumn ? counts : undefined };
    if (!isNewList) return;
    const isSelected = (code: number) => selected.has(catalogue.values[code]);
    const first = selected.size > 0 && !typed ? listed.findIndex(isSelected) : 0;
    this.#listbox.moveTo(first, listed.length, { centre: true });
  }

  render(loading: boolean): TemplateResult {
    const { summary, name, label, placeholder } = this.#model;
    const { required, isDisabled, isSearchable } = this.#model;
    const { list, activeId } = this.#list?.listed.length ? this.#listbox.render(this.#list) : {};
    const clear = html`<button
      part="button"
      class="clear"
      type="button"
      tabindex="-1"
      aria-label=${strings.clear}
    >
      ${icon(CROSS)}
    </button>`;
    return html`<div
        part="control"
        class="control"
        @mousedown=${this.#keepFocus}
        @click=${this.#onClick}
        @pointerenter=${this.actions.prepare}
        @focusin=${this.actions.prepare}
      >
        ${label ? html`<span part="label" class="label" aria-hidden="true">${label}</span>` : nothing}
        <input
          part="input"
          role="combobox"
          autocomplete="off"
          spellcheck="false"
          aria-label=${name}
          aria-expanded=${!!list}
          aria-controls=${list ? "list" : nothing}
          aria-activedescendant=${activeId ?? nothing}
          aria-autocomplete=${isSearchable ? "list" : "none"}
          aria-required=${required}
          inputmode=${isSearchable ? "search" : "none"}
          placeholder=${summary || placeholder}
          .value=${live(this.#isOpen && isSearchable ? this.#typed : summary)}
          ?disabled=${isDisabled}
          @keydown=${this.#onKeydown}
          @beforeinput=${this.#onBeforeInput}
          @input=${this.#onInput}
          @focusout=${this.#onFocusOut}
        />
        ${summary && !required && !isDisabled ? clear : icon(CHEVRON_DOWN)}
      </div>
      ${this.#isOpen ? this.#renderPanel(list, loading) : nothing}`;
  }

  #renderPanel(list: TemplateResult | undefined, loading: boolean): TemplateResult {
    const { multiple, isInUrl } = this.#model;
    const settings = { isInUrl, isSearching: !!this.#typed, choose: this.actions.choose };
    return html`<div
      part="panel"
      class="panel"
      popover="manual"
      @mousedown=${this.#keepFocus}
      @keydown=${this.#onPanelKeydown}
      @focusout=${this.#onFocusOut}
    >
      ${list ?? renderEmpty(loading ? strings.loading : this.#typed ? strings.noMatches : undefined)}
      ${list && multiple ? renderActions(this.#list!, settings) : nothing}
    </div>`;
  }

  #setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    if (!isOpen) this.#typed = "";
    this.host.requestUpdate();
  }

  #pick(place: number): void {
    const value = this.#list?.catalogue.values[this.#list.listed[place]];
    if (value === undefined) return;
    const { multiple } = this.#model;
    this.#listbox.active = place;
    if (!multiple) this.#setOpen(false);
    this.actions.pick(value);
  }

  /** A press on an option or icon leaves the focus, and so the keyboard, in the text field. */
  readonly #keepFocus = (event: MouseEvent): void => {
    if (event.target === this.input) return;
    event.preventDefault();
    this.input!.focus();
  };

  readonly #onClick = (event: MouseEvent): void => {
    // Inside a <label>, this click would otherwise be followed by a second one on the element.
    event.preventDefault();
    const { isDisabled, isSearchable } = this.#model;
    if (isDisabled) return;
    if ((event.target as Element).closest(".clear")) this.actions.choose([]);
    else this.#setOpen(!this.#isOpen || (isSearchable && event.target === this.input));
  };

  readonly #onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!this.host.renderRoot.contains(relatedTarget as Node | null)) this.#setOpen(false);
  };

  /** While closed, the field shows the selection. Typing starts a search in its place. */
  readonly #onBeforeInput = (event: InputEvent): void => {
    if (!this.#model.isSearchable) event.preventDefault();
    else if (!this.#isOpen) this.input!.value = "";
  };

  readonly #onInput = (event: Event): void => {
    event.stopPropagation();
    this.#typed = this.#model.isSearchable ? this.input!.value : "";
    this.#setOpen(true);
  };

  readonly #onPanelKeydown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    this.input!.focus();
    this.#onKeydown(event);
  };

  /** A key that has no action here is left to the text field. */
  readonly #onKeydown = (event: KeyboardEvent): void => {
    const { key, isComposing, keyCode, ctrlKey, metaKey } = event;
    if (isComposing || keyCode === IME_KEY_CODE || ctrlKey || metaKey) return;
    const [listbox, isOpen, { isSearchable }] = [this.#listbox, this.#isOpen, this.#model];
    // In the middle of typing, a space is part of the text, and Home and End move in it.
    const hasText = this.#typed !== "" || listbox.isSpelling(event);
    const isConfirm = key === "Enter" || (key === " " && !hasText);
    const isArrow = key === "ArrowDown" || key === "ArrowUp";
    const isJump =
      /^Page(Up|Down)$/.test(key) || (/^(Home|End)$/.test(key) && !(isSearchable && hasText));

    if (!isOpen && (isConfirm || isArrow)) this.#setOpen(true);
    else if (isConfirm) this.#pick(listbox.active);
    else if (key.length === 1 && !isSearchable) this.#spell(event);
    else if (!isOpen && (key === "Backspace" || key === "Delete")) this.actions.choose([]);
    else if (isOpen && key === "Escape") this.#setOpen(false);
    else if (isOpen && (isArrow || isJump)) listbox.moveBy(key, this.#list?.listed.length ?? 0);
    else return;
    event.preventDefault();
  };

  #spell(event: KeyboardEvent): void {
    this.#setOpen(true);
    this.host["performUpdate"](); // Opening makes the list to look in.
    if (this.#list) this.#listbox.spell(event, this.#list);
  }
}
