// A draft as a row or a card, with its fields, its buttons and what went wrong.
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import { strings } from "../../../data/strings/editor.js";
import { getField } from "../../../data/table/values.js";
import { ALERT, icon } from "../../shared/icon.js";
import { classOf } from "../grid/grid.js";
import type { TableColumn } from "../page/columns.js";
import type { PageView } from "../page/view.js";
import type { Control, RowDraft } from "./draft.js";
import type { EditorField, FieldChoice } from "./field.js";

export interface DraftForm {
  draft: RowDraft;
  /** Whether the draft's row has left the page. */
  isAway: boolean;
  save(): void;
  cancel(): void;
  escape(): unknown;
  redraw(): void;
}

export function renderEditorRow({ columns, canEdit }: PageView, form: DraftForm): TemplateResult {
  const onKeydown = (event: KeyboardEvent) => handleKey(form, event);
  return html`<tr part="row editor" class="editor" @keydown=${onKeydown}>
      ${columns.map((column) => html`<td part="cell" class=${classOf(column)}>${renderValue(form, column)}</td>`)}
      ${canEdit ? html`<td class="row-end"></td>` : nothing}
    </tr>
    <tr class="editor under" @keydown=${onKeydown}>
      <td colspan=${columns.length + Number(canEdit)}>${renderButtons(form)}</td>
    </tr>`;
}

export function renderEditorCard(view: PageView, form: DraftForm): TemplateResult {
  const columns = view.columns.filter(({ isData }) => isData);
  return html`<li
    part="card editor"
    class="card editor"
    @keydown=${(event: KeyboardEvent) => handleKey(form, event)}
  >
    <dl>
      ${columns.map(
        (column) =>
          html`<dt>${column.title}</dt>
            <dd>${renderValue(form, column)}</dd>`,
      )}
    </dl>
    ${renderButtons(form)}
  </li>`;
}

function renderValue(form: DraftForm, { name, spell }: TableColumn): unknown {
  const { draft } = form;
  const field = draft.fields.get(name);
  if (!field) return draft.row ? spell(getField(draft.row, name)) : nothing;
  // One field's attributes and half-typed text must not pass to the next that is drawn here.
  return keyed(field, renderField(field, form));
}

function renderButtons({ draft, isAway, save, cancel }: DraftForm): TemplateResult {
  const { isSaving, problem, isChanged } = draft;
  const hasFailed = problem && !problem.field && !problem.isFinal && isChanged;
  return html`<div class="bar buttons">
    <button part="button save" class="button primary" aria-disabled=${isSaving} @click=${save}>
      ${isSaving ? strings.saving : hasFailed ? strings.retry : strings.save}
    </button>
    <button part="button cancel" class="button" @click=${cancel}>${strings.cancel}</button>
    ${
      problem
        ? html`<span part="error" id="problem" class="problem" role="alert"
            >${icon(ALERT)}${problem.message.replaceAll("`", "")}</span
          >`
        : isAway
          ? html`<span class="state" role="status">${strings.unsavedRow}</span>`
          : nothing
    }
  </div>`;
}

/** Enter saves and Escape cancels, unless the key belongs to an input method or an open list. */
function handleKey(form: DraftForm, event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, isComposing, keyCode } = event;
  if (isComposing || keyCode === 229) return;
  const isSave =
    key === "Enter" && (ctrlKey || metaKey || (event.target as Element).matches("input"));
  if (!isSave && key !== "Escape") return;
  event.preventDefault();
  if (isSave) form.save();
  else void form.escape();
}

/** Sets an element's attributes at each render. `true` is one with no text, and `false` removes one. */
const withAttributes = (attributes: EditorField["attrs"] = {}) =>
  ref((element) => {
    for (const [name, value] of Object.entries(attributes)) {
      if (value === false) element?.removeAttribute(name);
      else element?.setAttribute(name, value === true ? "" : String(value));
    }
  });

function renderField(field: EditorField, { draft, redraw }: DraftForm): TemplateResult {
  const { column, input, choices, text, attrs = {} } = field;
  // While a write is under way, what is shown must stay what was sent.
  const isLocked = draft.isSaving;
  const changed = ({ target }: Event) => {
    if (!draft.isSaving) draft.take(field, target as Control);
    redraw();
  };
  const isInvalid = draft.problem?.field === field;
  const aria = {
    "aria-label": column.title || column.name,
    "aria-invalid": isInvalid && "true",
    "aria-describedby": isInvalid && "problem",
  };
  const authors = Object.fromEntries(Object.entries(attrs).filter(([, value]) => value !== false));
  const named = { part: "input", name: column.name, ...authors };
  const common = withAttributes({ ...aria, ...named });

  if (input === "select") {
    const renderOption = (choice: FieldChoice) =>
      html`<option value=${choice.text} .selected=${live(choice.text === text)}>
        ${choice.label}
      </option>`;
    return html`<select class="field" ${common} @input=${changed} @change=${changed}>
      ${choices.map(renderOption)}
    </select>`;
  }
  if (input === "radio") {
    const renderRadio = (choice: FieldChoice) =>
      html`<label>
        <input
          type="radio"
          value=${choice.text}
          ${withAttributes(named)}
          .checked=${live(choice.text === text)}
          @input=${changed}
        />
        ${choice.label}
      </label>`;
    return html`<div class="radios" role="radiogroup" ${withAttributes(aria)}>
      ${choices.map(renderRadio)}
    </div>`;
  }
  if (input === "textarea") {
    return html`<textarea
      class="field"
      ?readonly=${isLocked}
      ${common}
      .value=${live(text)}
      @input=${changed}
    ></textarea>`;
  }
  const isBox = input === "checkbox";
  return html`<input
    class=${/^(checkbox|range)$/.test(input) ? "" : "field"}
    type=${input === "number" ? "text" : input}
    inputmode=${input === "number" ? "decimal" : nothing}
    step=${input === "datetime-local" ? "any" : nothing}
    autocomplete="off"
    ?readonly=${isLocked}
    ${common}
    .checked=${live(isBox && /^(true|1)$/i.test(text))}
    .value=${live(isBox ? "true" : text)}
    @input=${changed}
  />`;
}
