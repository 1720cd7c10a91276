import { strings } from "../../../data/strings/editor.js";
import { getField, type Row, setField } from "../../../data/table/values.js";
import type { WriteFailure } from "../../../query/model/write.js";
import type { SourcedPage } from "../page/request.js";
import type { PageView } from "../page/view.js";
import { checkNumber, createField, type EditorField, readField } from "./field.js";

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Why a draft cannot be saved, or was not. */
export interface Problem {
  message: string;
  /** The field at fault. Without one, the write itself failed. */
  field?: EditorField;
  /** There is nothing to retry. */
  isFinal?: boolean;
}

/** A row in edit, which keeps what was typed whatever happens to the page around it. */
export class RowDraft {
  readonly fields = new Map<string, EditorField>();
  /** The page that the row came from, which says where to save it. */
  readonly page: SourcedPage;
  /** Stops the write that is under way. */
  saving?: AbortController;
  problem?: Problem;
  /** How the last write that reached the server failed. */
  failure?: WriteFailure;
  /** The columns whose stored value may have changed, so that even their first text is a change. */
  readonly unsettled = new Set<string>();

  /** @param row The data's own row, or `undefined` for a new one. */
  constructor(
    { page, all, format }: PageView,
    readonly row?: Row,
  ) {
    this.page = page;
    for (const column of all) {
      const { name, isData, editable } = column;
      const given = row && getField(row, name);
      const value = column.source?.toCell(given) ?? given;
      const isNested = typeof value === "object" && value !== null && !(value instanceof Date);
      // A row that exists is found by its key, so that stays as it is.
      const isOpen = editable !== false && !(row && page.key.includes(name));
      if (isData && isOpen && !isNested) this.fields.set(name, createField(column, value, format));
    }
  }

  get isSaving(): boolean {
    return !!this.saving;
  }

  get isChanged(): boolean {
    return this.#changed.length > 0;
  }

  get #changed(): EditorField[] {
    return [...this.fields.values()].filter(
      (one) => one.text !== one.initial || one.isUnreadable || this.unsettled.has(one.column.name),
    );
  }

  /** Takes what a control holds now. */
  take(field: EditorField, control: Control): void {
    const { checked, type, value, validity } = control as HTMLInputElement;
    if (type !== "checkbox") field.text = value;
    else {
      const wasChecked = /^(true|1)$/i.test(field.initial);
      field.text = checked === wasChecked && field.initial ? field.initial : String(checked);
    }
    field.isUnreadable = validity.badInput;
    if (this.problem?.field === field) this.problem = undefined;
  }

  /** The changed columns with their new values. Undefined, with `problem` set, if one is not valid. */
  read(controls: readonly Control[]): Row | undefined {
    this.problem = undefined;
    const refuse = (field: EditorField, reason: string) => {
      const message = `${field.column.title || field.column.name}: ${field.validationMessage ?? reason}`;
      this.problem ??= { field, message };
    };
    for (const control of controls) {
      const field = this.fields.get(control.name);
      // A date that is half typed fires no event.
      if (field && control.validity.badInput) field.isUnreadable = true;
      if (field && !control.checkValidity()) refuse(field, control.validationMessage);
    }
    const changes: Row = {};
    for (const field of this.#changed) {
      const value = readField(field, !!this.page.dataset.engine.store);
      const fault = checkNumber(field) ?? (value === undefined && strings.invalidValue);
      if (fault) refuse(field, fault);
      setField(changes, field.column.name, value);
    }
    if (!this.row && !this.isChanged) this.problem ??= { message: strings.emptyRow };
    for (const field of this.row ? [] : this.fields.values()) {
      // In a new row, a box that was left unticked says "no".
      if (field.input !== "checkbox" || field.text) continue;
      setField(changes, field.column.name, readField({ ...field, text: "false" }, false));
    }
    return this.problem ? undefined : changes;
  }
}
