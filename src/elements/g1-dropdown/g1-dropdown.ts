import { html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { fieldTitle } from "../../data/expression/title.js";
import { noEffect } from "../../data/strings/common.js";
import { strings } from "../../data/strings/dropdown.js";
import { sameValues } from "../../data/url/search.js";
import { flag, json } from "../shared/controllers/attributes.js";
import { DataAttributes } from "../shared/controllers/data-attributes.js";
import { emit } from "../shared/controllers/events.js";
import type { UrlFilterEvent } from "../shared/controllers/url-state.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { formatterFor } from "../shared/dom/language.js";
import { panelStyles } from "../shared/panel.js";
import { printStyles } from "../shared/print.js";
import { renderError, renderLoading, renderWarning, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { summarise } from "./catalogue.js";
import { Combobox } from "./combobox.js";
import { type OptionData, OptionSource } from "./option-source.js";
import { DropdownSelection, toggled, toSelection } from "./selection.js";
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

  @state() private isInDisabledFieldset = false;

  /** The text last given to `value`, which becomes a list if `multiple` is set after it. */
  #given?: string;

  #announced?: unknown;
  readonly #internals = this.attachInternals();
  readonly #options = new OptionSource(this.status, this.source);

  readonly #selection: DropdownSelection = new DropdownSelection(
    this,
    () => this.source.scope,
    () => this.#announceChange(),
  );
  readonly #combobox = new Combobox(this, {
    pick: (value) => this.#choose(this.multiple ? toggled(this.#selection.values, value) : [value]),
    choose: (values) => this.#choose(values),
    prepare: () => this.#options.prepare(this.key),
  });

  /** The form that the dropdown belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** As on a native field. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** Whether the value is valid, as on a native field. */
  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  /** Whether the selection is valid. If it is not, the person is told. */
  reportValidity(): boolean {
    return this.#internals.reportValidity();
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
    this.#selection.sync();

    const { key, label, placeholder, multiple, required } = this;
    const { values } = this.#selection;
    const format = formatterFor(this);
    const options = this.#options.read(this, format);
    // A `<label>` cannot reach into the shadow root by itself.
    const labels = [...(this.#internals.labels ?? [])].map((one) => one.textContent!.trim());
    const pageLabel = this.getAttribute("aria-label") || labels.join(" ");
    const title = fieldTitle(key ?? "");
    this.#combobox.update({
      ...{ options, format, multiple, required },
      selected: new Set(values),
      summary: summarise(values, options?.catalogue, format),
      name: label || pageLabel || title || this.name || strings.options,
      // "All" by itself would not say what the dropdown filters.
      label: label ?? (placeholder || pageLabel ? undefined : title),
      placeholder: placeholder ?? (key ? strings.all : strings.select),
      isDisabled: this.disabled || this.isInDisabledFieldset,
      isSearchable: this.search || !!this.options?.liveSearch,
      isInUrl: !!key,
    });
  }

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    const unused = this.#options.options ? this.#unusedOptions : [];
    return html`
      ${loading ? renderLoading(this.source.progress, true) : nothing}
      ${this.#combobox.render(loading)} ${error ? renderError(error) : nothing}
      ${[...this.source.warnings, ...unused].map(renderWarning)}
    `;
  }

  protected override updated(): void {
    this.#updateForm();
    const { options } = this.#options;
    if (options && options !== this.#announced) emit(this, "load", null);
    this.#announced = options;
  }

  get #unusedOptions(): string[] {
    const { key, target, options } = this;
    return [
      ...unusedSourceOptions(this),
      ...noEffect(!key && { target }, "without `data-key`"),
      ...noEffect(typeof options === "object" && { ...options, liveSearch: false }, "in `options`"),
    ];
  }

  /** Tells the form the value, and whether that is valid. */
  #updateForm(): void {
    const { name, multiple, required } = this;
    const { values } = this.#selection;
    const data = new FormData();
    if (name) for (const value of multiple ? values : [values[0] ?? ""]) data.append(name, value);
    this.#internals.setFormValue(data);
    const valueMissing = required && values.length === 0;
    this.#internals.setValidity({ valueMissing }, strings.valueMissing, this.#combobox.input);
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
}
