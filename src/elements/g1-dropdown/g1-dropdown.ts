import { html, LitElement, nothing, type TemplateResult } from "lit";
import { property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { flag, json } from "../../controllers/attributes.js";
import { DataAttributes } from "../../controllers/data-attributes.js";
import { emit } from "../../controllers/events.js";
import { Job } from "../../controllers/job.js";
import { Popup } from "../../controllers/popup.js";
import type { UrlFilterEvent } from "../../controllers/url/url-state.js";
import { fieldTitle } from "../../core/expression/title.js";
import { strings } from "../../core/strings/dropdown.js";
import { sameValues } from "../../core/url/search.js";
import { formatterFor } from "../../views/language.js";
import { DataElement } from "../shared/data-element.js";
import { CHEVRON_DOWN, CROSS, icon } from "../shared/icon.js";
import { panelStyles } from "../shared/panel.js";
import { printStyles } from "../shared/print.js";
import {
  renderEmpty,
  renderError,
  renderLoading,
  renderWarning,
  stateStyles,
} from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { renderActions } from "./actions.js";
import { FormAssociation } from "./form-association.js";
import { actionFor } from "./keys.js";
import { Listbox, type ListModel } from "./listbox.js";
import { type OptionData, OptionSource } from "./option-source.js";
import { Selection } from "./selection.js";
import { unusedOptions } from "./unused-options.js";
import { afterPick, summarise, toSelection } from "./values.js";
import { styles } from "./styles.js";

export type DropdownChangeEvent = CustomEvent<{ value: string | string[] }>;

export interface G1DropdownEvents {
  load: CustomEvent<null>;
  input: DropdownChangeEvent;
  change: DropdownChangeEvent;
  urlfilter: UrlFilterEvent;
}

/**
 * A combobox and form control that picks one or more values, and can keep them in the URL. Its
 * `data` may also be a list of plain values.
 *
 * @tag g1-dropdown
 * @fires {CustomEvent<null>} load - New options were drawn. It does not bubble.
 * @fires {DropdownChangeEvent} change - The person changed the value, by a choice or through the URL. `detail` is `{ value }`.
 * @fires {DropdownChangeEvent} input - Just before `change`, for frameworks that bind `value` with it.
 * @fires {UrlFilterEvent} urlfilter - A choice changed the URL. `detail` is `{ url }`.
 * @csspart control - The box that shows the selection.
 * @csspart label - The label inside that box.
 * @csspart input - The text field.
 * @csspart panel - The popup.
 * @csspart list - The list that scrolls.
 * @csspart option - Each option.
 * @csspart option-selected - Each selected option.
 * @csspart count - Each option's number of rows.
 * @csspart button - The buttons that clear and select all.
 */
export class G1Dropdown extends DataAttributes(DataElement)<G1DropdownEvents, OptionData> {
  static formAssociated = true;
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [theme, stateStyles, printStyles, panelStyles, styles];

  /** The URL key that holds the selection. In a scope, also the column to list. In Vue and React, write `data-key`. */
  @property() key?: string;

  /** Where that URL is: `#`, `pushState`, or "" to load a page. Default: the scope's, else a page load. */
  @property() target?: string;

  /** Lets the person pick several values. */
  @property({ converter: flag }) multiple = false;

  /** Lets the person type to narrow the list. */
  @property({ converter: flag }) search = false;

  /** Shown inside the box, and read out as its name. Default: `key`, unless a `<label>` or `placeholder` names it. */
  @property() label?: string;

  /** Shown while nothing is selected. Default: "All" with a `key`, else "Select…". */
  @property() placeholder?: string;

  /** The column of each option's value. Default: `key`, `value`, or the first. */
  @property({ attribute: "value-key" }) valueKey?: string;

  /** The column of each option's text. Default: `label`, or the value. */
  @property({ attribute: "label-key" }) labelKey?: string;

  /** The name in a form's data. */
  @property({ reflect: true }) name?: string;

  /** A form cannot be submitted while nothing is selected. */
  @property({ converter: flag }) required = false;

  /** Cannot be used, and is left out of a form's data. */
  @property({ converter: flag }) disabled = false;

  /** Settings from g1's dropdown. `liveSearch` turns on `search`. */
  @property({ converter: json }) options?: { liveSearch?: boolean };

  /** The selected value as text, or a list with `multiple`. The attribute is what a form resets to. */
  @property()
  set value(value: unknown) {
    this.#given = typeof value === "string" ? value : undefined;
    const values = toSelection(value, this.multiple);
    // A framework writes back what it read, and "" may have been read for the blank option.
    const isEcho =
      this.hasUpdated && (value === this.value || sameValues(values, this.#selection.values));
    if (!isEcho) this.#selection.set(values);
  }

  get value(): string | string[] {
    const { values } = this.#selection;
    return this.multiple ? [...values] : (values[0] ?? "");
  }

  @state() private isOpen = false;
  @state() private typed = "";
  @state() private isInDisabledFieldset = false;
  @query("input") private input?: HTMLInputElement;

  /** The text last given to `value`, which becomes a list if `multiple` is set after it. */
  #given?: string;
  #model?: ListModel;
  #announced?: unknown;
  readonly #field = new FormAssociation(this);
  readonly #options = new OptionSource(this.status, this.source);
  readonly #listed = new Job<Int32Array>(this.status);
  readonly #selection: Selection = new Selection(
    this,
    () => this.source.scope,
    () => this.#announceChange(),
  );
  readonly #listbox: Listbox;

  constructor() {
    super();
    // The panel must be showing before the list in it can be measured, so the popup comes first.
    new Popup(
      this,
      () => this.#popupParts(),
      () => this.#close(),
    );
    this.#listbox = new Listbox(this, (place) => this.#pick(place));
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#field.internals.form;
  }

  /** As on a native field. */
  get validity(): ValidityState {
    return this.#field.internals.validity;
  }

  /** Whether the value is valid, as on a native field. */
  checkValidity(): boolean {
    return this.#field.internals.checkValidity();
  }

  /** Whether the selection is valid. If it is not, the person is told. */
  reportValidity(): boolean {
    return this.#field.internals.reportValidity();
  }

  formResetCallback(): void {
    this.#selection.set(toSelection(this.getAttribute("value"), this.multiple));
    this.#updateForm();
  }

  formDisabledCallback(): void {
    // The browser takes `disabled="false"` for disabled, so only a fieldset is taken from it.
    this.isInDisabledFieldset = this.matches("fieldset:disabled *");
  }

  protected override willUpdate(changes: Map<PropertyKey, unknown>): void {
    if (changes.has("multiple") && changes.has("value") && this.#given) {
      this.#selection.set(toSelection(this.#given, this.multiple));
    }
    if (changes.has("disabled")) this.toggleAttribute("disabled", this.disabled);
    if (this.#isDisabled) this.isOpen = false;
    this.#selection.sync();

    const format = formatterFor(this);
    const options = this.#options.read(this, format);
    const selected = new Set(this.#selection.values);
    const listed = this.#listed.run([options, this.typed, this.isOpen], () => {
      if (!options || !this.isOpen) return new Int32Array();
      return options.catalogue.search(options.catalogue.list(options.counts, selected), this.typed);
    })!;
    const { multiple } = this;
    const counts = options?.isColumn ? options.counts : undefined;
    this.#model = options && {
      ...options,
      counts,
      listed,
      selected,
      multiple,
      format,
      name: this.#name,
    };

    if (options && (changes.has("isOpen") || changes.has("typed"))) {
      const isSelected = (code: number) => selected.has(options.catalogue.values[code]);
      const first = selected.size > 0 && !this.typed ? listed.findIndex(isSelected) : -1;
      this.#listbox.moveTo(this.typed ? 0 : first, listed.length, { centre: true });
    }
  }

  readonly #prepare = (): void => this.#options.prepare(this.key);

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    const model = this.isOpen && this.#model?.listed.length ? this.#model : undefined;
    const { list, activeId } = model ? this.#listbox.render(model) : {};
    const summary = summarise(this.#selection.values, this.#model?.catalogue, formatterFor(this));
    const isSearching = this.isOpen && this.#isSearchable;
    const label = this.#shownLabel;
    const empty = this.placeholder ?? (this.key ? strings.all : strings.select);
    return html`
      ${loading ? renderLoading(this.source.progress, true) : nothing}
      <div
        part="control"
        class="control"
        @mousedown=${this.#keepFocus}
        @click=${this.#onClick}
        @pointerenter=${this.#prepare}
        @focusin=${this.#prepare}
      >
        ${label ? html`<span part="label" class="label" aria-hidden="true">${label}</span>` : nothing}
        <input
          part="input"
          role="combobox"
          autocomplete="off"
          spellcheck="false"
          aria-label=${this.#name}
          aria-expanded=${!!list}
          aria-controls=${list ? "list" : nothing}
          aria-activedescendant=${activeId ?? nothing}
          aria-autocomplete=${this.#isSearchable ? "list" : "none"}
          aria-required=${this.required}
          inputmode=${this.#isSearchable ? "search" : "none"}
          placeholder=${summary || empty}
          .value=${live(isSearching ? this.typed : summary)}
          ?disabled=${this.#isDisabled}
          @keydown=${this.#onKeydown}
          @beforeinput=${this.#onBeforeInput}
          @input=${this.#onInput}
          @focusout=${this.#onFocusOut}
        />
        ${
          summary && !this.required && !this.#isDisabled
            ? html`<button
                part="button"
                class="clear"
                type="button"
                tabindex="-1"
                aria-label=${strings.clear}
              >
                ${icon(CROSS)}
              </button>`
            : icon(CHEVRON_DOWN)
        }
      </div>
      ${
        this.isOpen
          ? html`<div
              part="panel"
              class="panel"
              popover="manual"
              @mousedown=${this.#keepFocus}
              @keydown=${this.#onPanelKeydown}
              @focusout=${this.#onFocusOut}
            >
              ${list ?? renderEmpty(loading ? strings.loading : this.typed ? strings.noMatches : undefined)}
              ${model && this.multiple ? renderActions(model, { isInUrl: !!this.key, isSearching: !!this.typed, choose: (values) => this.#choose(values) }) : nothing}
            </div>`
          : nothing
      }
      ${error ? renderError(error) : nothing}
      ${[...this.source.warnings, ...(this.#model ? unusedOptions(this) : [])].map(renderWarning)}
    `;
  }

  protected override updated(): void {
    this.#updateForm();
    const { options } = this.#options;
    if (options && options !== this.#announced) emit(this, "load", null);
    this.#announced = options;
  }

  get #isSearchable(): boolean {
    return this.search || !!this.options?.liveSearch;
  }

  get #isDisabled(): boolean {
    return this.disabled || this.isInDisabledFieldset;
  }

  get #name(): string {
    return (
      this.label ||
      this.#field.pageLabel ||
      fieldTitle(this.key ?? "") ||
      this.name ||
      strings.options
    );
  }

  /** "All" by itself would not say what the dropdown filters. */
  get #shownLabel(): string | undefined {
    return (
      this.label ??
      (this.placeholder || this.#field.pageLabel ? undefined : this.key && fieldTitle(this.key))
    );
  }

  #popupParts() {
    const [anchor, panel] = [".control", ".panel"].map((part) =>
      this.renderRoot.querySelector<HTMLElement>(part),
    );
    return anchor && panel ? { anchor, panel } : undefined;
  }

  #updateForm(): void {
    this.#field.update(this.#selection.values, this.input);
  }

  #close(): void {
    this.isOpen = false;
    this.typed = "";
  }

  #pick(place: number): void {
    const value = this.#model?.catalogue.values[this.#model.listed[place]];
    if (value === undefined) return;
    this.#listbox.active = place;
    if (!this.multiple) this.#close();
    this.#choose(this.multiple ? afterPick(this.#selection.values, value) : [value]);
  }

  #choose(values: readonly string[]): void {
    if (sameValues(values, this.#selection.values)) return;
    this.#selection.choose(values);
    this.#updateForm();
    this.#announceChange();
  }

  #announceChange(): void {
    for (const type of ["input", "change"]) emit(this, type, { value: this.value });
  }

  /** A press on an option or icon leaves the focus, and so the keyboard, in the text field. */
  #keepFocus(event: MouseEvent): void {
    if (event.target === this.input) return;
    event.preventDefault();
    this.input!.focus();
  }

  #onClick(event: MouseEvent): void {
    // Inside a <label>, this click would otherwise be followed by a second one on the element.
    event.preventDefault();
    if (this.#isDisabled) return;
    if ((event.target as Element).closest(".clear")) this.#choose([]);
    else if (!this.isOpen) this.isOpen = true;
    else if (!this.#isSearchable || event.target !== this.input) this.#close();
  }

  #onFocusOut({ relatedTarget }: FocusEvent): void {
    if (!this.renderRoot.contains(relatedTarget as Node | null)) this.#close();
  }

  /** While closed, the field shows the selection. Typing starts a search in its place. */
  #onBeforeInput(event: InputEvent): void {
    if (!this.#isSearchable) event.preventDefault();
    else if (!this.isOpen) this.input!.value = "";
  }

  #onInput(event: Event): void {
    event.stopPropagation();
    this.typed = this.#isSearchable ? this.input!.value : "";
    this.isOpen = true;
    this.requestUpdate();
  }

  #onPanelKeydown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    this.input!.focus();
    this.#onKeydown(event);
  }

  #onKeydown(event: KeyboardEvent): void {
    const listbox = this.#listbox;
    const action = actionFor(event, {
      isOpen: this.isOpen,
      isSearchable: this.#isSearchable,
      hasText: this.typed !== "" || listbox.isSpelling(event),
    });
    if (!action) return;
    event.preventDefault();
    if (action === "close") this.#close();
    else if (action === "clear") this.#choose([]);
    else if (action === "pick") this.#pick(listbox.active);
    else if (action === "move") listbox.moveBy(event.key, this.#model?.listed.length ?? 0);
    else this.isOpen = true;
    if (action !== "spell") return;
    this.performUpdate(); // Opening makes the list to look in.
    if (this.#model) listbox.spell(event, this.#model);
  }
}
