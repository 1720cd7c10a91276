import type { ReactiveController } from "lit";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/editor.js";
import { getField, type Row } from "../../../data/table/values.js";
import { sameKey, type Write, WriteFailure } from "../../../query/model/write.js";
import { emit, emitError } from "../../shared/controllers/events.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import type { TableContext } from "../controls/context.js";
import type { GridOptions } from "../grid/grid.js";
import type { SourcedPage } from "../page/request.js";
import type { PageView } from "../page/view.js";
import { Confirmation } from "./confirmation.js";
import { type Control, RowDraft } from "./draft.js";
import { renderEditorCard, renderEditorRow } from "./form.js";
import { editorStyles } from "./styles.js";
import { describeFailure, Writes } from "./writes.js";

const CONTROLS = ".editor :is(input, select, textarea)";
const controlFor = (name: string) => `${CONTROLS}[name="${CSS.escape(name)}"]`;

/** Edits, adds and deletes rows. A draft ends only with a confirmed write, or when the person says. */
export class Editor implements ReactiveController {
  draft?: RowDraft;
  readonly question: Confirmation;
  /** The field that had the focus before an update, which may move the row. */
  #focused?: Control;
  readonly #writes: Writes;
  /** Each delete that is under way or has failed, by its row's key. */
  readonly #deletes = new Map<unknown, { stop?: AbortController; failure?: WriteFailure }>();

  /** @param view Gives what is drawn at the moment. */
  constructor(
    private readonly table: TableContext,
    private readonly view: () => PageView,
  ) {
    const { host } = table;
    adoptStyles(host.shadowRoot!, editorStyles);
    this.question = new Confirmation(table);
    this.#writes = new Writes(table, () => !!this.draft);
    host.addEventListener("keydown", ({ key, defaultPrevented }) => {
      if (key !== "Escape" || defaultPrevented) return;
      for (const { stop } of this.#deletes.values()) stop?.abort();
    });
    host.addController(this);
  }

  /** Where the draft is among the page's rows: −1 if it is not, and `undefined` with no draft. */
  #indexIn(view: PageView): number | undefined {
    const { draft } = this;
    if (!draft?.row) return draft && -1;
    const originals = view.rows.map((row) => originalOf(row, view));
    const same = originals.indexOf(draft.row);
    if (same >= 0 || addressOf(view.page) !== addressOf(draft.page)) return same;
    return originals.findIndex((row) => sameKey(row, draft.row!, draft.page.key));
  }

  /** Opens a row for editing, or with no `shown` a new row. */
  async start(shown?: Row): Promise<void> {
    const { host, notices } = this.table;
    const view = this.view();
    if (this.draft?.isSaving) return notices.show(strings.saving, "busy");
    if (shown && !this.#canIdentifyRows()) return;
    if (this.draft?.isChanged && !(await this.#mayDiscard())) return;
    this.#warnIfMaybeSaved();
    const row = shown && originalOf(shown, view);
    this.draft = new RowDraft(view, row);
    host.requestUpdate();
    emit(host, "editmode", { action: row ? "edit" : "add", row });
    // A new row's number is usually left for the table to choose.
    const [key = ""] = view.page.key;
    const first = `${CONTROLS}:not([name="${CSS.escape(key)}"][inputmode])`;
    await this.table.focus(first, CONTROLS, ".editor button");
  }

  /** Closes the draft. During a write, only stops the wait, since what was typed may not have been stored. */
  readonly cancel = (): void => {
    if (this.draft?.saving) return this.draft.saving.abort();
    this.#warnIfMaybeSaved();
    this.#close();
  };

  /** Cancels, but asks before anything typed is lost, since Escape is easy to press by mistake. */
  readonly escape = async (): Promise<void> => {
    if (this.draft?.isSaving || !this.draft?.isChanged || (await this.#mayDiscard())) this.cancel();
  };

  readonly save = (): void => {
    const { draft, table } = this;
    const { host, notices } = table;
    if (!draft || draft.isSaving) return;
    const controls = table.findAll<Control>(CONTROLS);
    const changes = draft.read(controls);
    if (notices.current?.kind !== "busy") notices.show();
    host.requestUpdate();
    if (!changes)
      return controls.find(({ name }) => name === draft.problem!.field?.column.name)?.focus();
    if (!draft.isChanged) return this.#close();

    const { row } = draft;
    const write: Write = row ? { action: "edit", row, changes } : { action: "add", changes };
    const { signal } = (draft.saving = new AbortController());
    notices.run(async () => {
      const attempt = { signal, earlier: draft.failure };
      const saved = await this.#writes
        .make(draft.page, write, attempt)
        .catch((error: Error) => this.#fail(draft, write, error));
      draft.saving = undefined;
      if (notices.current?.kind === "busy") notices.show();
      const atFault = draft.problem?.field?.column.name;
      if (atFault) void table.focus(controlFor(atFault));
      if (!saved) return;
      draft.failure = undefined;
      if (saved.isEarlier) draft.problem = { message: strings.savedEarlier, isFinal: true };
      else this.#close();
      saved.announce();
    });
  };

  #fail(draft: RowDraft, write: Write, error: Error): void {
    const field = draft.fields.get((error as { column?: string }).column ?? "");
    draft.problem = { field, message: describeFailure(write, error) };
    if (error instanceof WriteFailure) {
      draft.failure = error;
      const mayDiffer = write.action === "edit" && error.outcome !== "refused";
      for (const name of mayDiffer ? Object.keys(write.changes) : []) draft.unsettled.add(name);
    }
    emitError(this.table.host, error);
  }

  /** Warns that the server may have stored a draft that is being discarded, and fetches the rows again. */
  #warnIfMaybeSaved(): void {
    const { failure } = this.draft ?? {};
    if (!failure || failure.outcome === "refused") return;
    const text = failure.outcome === "partial" ? strings.savedInPart : strings.maybeSaved;
    this.table.notices.keep(failure, {
      message: fill(text, { reason: "" }).trim(),
      kind: "failure",
    });
    this.table.source.reload();
  }

  /** Deletes a row, if the person agrees. */
  async remove(shown: Row): Promise<void> {
    const view = this.view();
    if (view.page.query.by || !this.#canIdentifyRows()) return;
    const cells = view.columns.map(({ name, spell }) => spell(getField(shown, name)));
    const detail = cells.filter(Boolean).slice(0, 4).join(" · ");
    const wording = { title: strings.deleteQuestion, detail, verb: strings.delete };
    if (!(await this.question.ask(wording))) return;

    const { host, notices } = this.table;
    const { page } = view;
    const row = originalOf(shown, view);
    const write: Write = { action: "delete", row };
    const key = page.key.map((name) => getField(row, name));
    const subject = addressOf(page) ? JSON.stringify([addressOf(page), key]) : row;
    const last = this.#deletes.get(subject);
    if (last?.stop) return;
    const stop = new AbortController();
    this.#deletes.set(subject, { stop });
    // Several deletes can be under way, so each message names its row.
    const about = (message: string) => fill(strings.aboutRow, { message, row: detail });
    const action = { label: strings.cancel, run: () => stop.abort() };
    if (addressOf(page))
      notices.keep(subject, { message: about(strings.deleting), kind: "busy", action });
    if (notices.current?.kind === "note") notices.show();
    notices.run(async () => {
      const attempt = { signal: stop.signal, earlier: last?.failure };
      const deleted = await this.#writes.make(page, write, attempt).catch((cause: Error) => {
        const message = describeFailure(write, cause);
        this.#deletes.set(subject, cause instanceof WriteFailure ? { failure: cause } : {});
        notices.keep(subject, { message: about(message).replaceAll("`", ""), kind: "failure" });
        emitError(host, new Error(message, { cause }));
      });
      if (!deleted) return;
      this.#deletes.delete(subject);
      notices.keep(subject);
      deleted.announce();
    });
  }

  /** The draft, if there is one, with its place among a page's rows. */
  placeIn(view: PageView): GridOptions["draft"] {
    const { draft, save, cancel, escape } = this;
    if (!draft) return undefined;
    const index = this.#indexIn(view)!;
    const redraw = () => this.table.host.requestUpdate();
    const form = { draft, isAway: !!draft.row && index === -1, save, cancel, escape, redraw };
    return { index, render: (asCard) => (asCard ? renderEditorCard : renderEditorRow)(view, form) };
  }

  hostConnected(): void {
    window.addEventListener("beforeunload", this.#warnBeforeLeaving);
  }

  hostDisconnected(): void {
    window.removeEventListener("beforeunload", this.#warnBeforeLeaving);
  }

  hostUpdate(): void {
    this.#focused = this.table.find<Control>(`${CONTROLS}:focus`);
  }

  hostUpdated(): void {
    const focused = this.#focused;
    if (!this.draft || !focused) return;
    // The pieces that are drawn elsewhere are not done yet.
    queueMicrotask(() => {
      if (!focused.isConnected) this.table.find(controlFor(focused.name))?.focus();
    });
  }

  readonly #warnBeforeLeaving = (event: Event): void => {
    if (this.draft?.isChanged) event.preventDefault();
  };

  /** A server finds a row by its key. If there is none, the person is told before anything is typed. */
  #canIdentifyRows(): boolean {
    const { page } = this.view();
    if (page.key.length > 0 || !addressOf(page)) return true;
    this.table.notices.fail(
      "The data has no `id` column. Set `key` to the one that identifies a row. In Vue and React, write `data-key`.",
    );
    return false;
  }

  #mayDiscard(): Promise<boolean> {
    return this.question.ask({ title: strings.discardQuestion, verb: strings.discard });
  }

  #close(): void {
    const { table } = this;
    const index = this.#indexIn(this.view());
    const hadFocus = table.find(".editor:focus-within");
    this.draft = undefined;
    table.host.requestUpdate();
    if (hadFocus) void table.focus(`[data-index="${index}"] .edit`, ".add");
  }
}

/** The endpoint that a page's edits go to. */
const addressOf = ({ dataset }: SourcedPage) => dataset.engine.store?.address;

/** The data's own row for one that is shown, which `transform` may have made. */
function originalOf(row: Row, { originals, page }: PageView): Row {
  if (!originals) return row;
  return originals.get(row) ?? page.rows.find((other) => sameKey(row, other, page.key)) ?? row;
}
