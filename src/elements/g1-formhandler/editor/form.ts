// A draft as a row or a card, with its buttons and what went wrong.
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { strings } from "../../../core/strings/editor.js";
import { getField } from "../../../core/table/values.js";
import { ALERT, icon } from "../../shared/icon.js";
import type { Column } from "../columns.js";
import { classOf } from "../grid/grid.js";
import type { PageView } from "../page-view.js";
import type { Draft } from "./draft.js";
import { renderField } from "./inputs.js";

export interface Form {
  draft: Draft;
  /** Whether the draft's row has left the page. */
  isAway: boolean;
  save(): void;
  cancel(): void;
  escape(): unknown;
  redraw(): void;
}

export function renderEditorRow({ columns, canEdit }: PageView, form: Form): TemplateResult {
  const onKeydown = (event: KeyboardEvent) => handleKey(form, event);
  return html`<tr part="row editor" class="editor" @keydown=${onKeydown}>
      ${columns.map((column) => html`<td part="cell" class=${classOf(column)}>${renderValue(form, column)}</td>`)}
      ${canEdit ? html`<td class="row-end"></td>` : nothing}
    </tr>
    <tr class="editor under" @keydown=${onKeydown}>
      <td colspan=${columns.length + Number(canEdit)}>${renderButtons(form)}</td>
    </tr>`;
}

export function renderEditorCard(view: PageView, form: Form): TemplateResult {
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

function renderValue({ draft, redraw }: Form, { name, spell }: Column): unknown {
  const field = draft.fields.get(name);
  if (!field) return draft.row ? spell(getField(draft.row, name)) : nothing;
  // One field's attributes and half-typed text must not pass to the next that is drawn here.
  return keyed(
    field,
    renderField(field, {
      isLocked: draft.isSaving,
      isInvalid: draft.problem?.field === field,
      onInput(_, control) {
        if (!draft.isSaving) draft.take(field, control);
        redraw();
      },
    }),
  );
}

function renderButtons({ draft, isAway, save, cancel }: Form): TemplateResult {
  const { isSaving, problem, isChanged } = draft;
  const hasFailed = problem && !problem.field && !problem.isFinal && isChanged;
  return html`<div class="buttons">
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
function handleKey(form: Form, event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, isComposing, keyCode } = event;
  if (isComposing || keyCode === 229) return;
  const isSave =
    key === "Enter" && (ctrlKey || metaKey || (event.target as Element).matches("input"));
  if (!isSave && key !== "Escape") return;
  event.preventDefault();
  if (isSave) form.save();
  else void form.escape();
}
