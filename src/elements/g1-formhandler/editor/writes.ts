// Makes the editor's writes, says how they went, and shows where a saved row is.
import { finishInSlices, type Steps } from "../../../data/steps.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/editor.js";
import { getField, type Row, toText } from "../../../data/table/values.js";
import { ask } from "../../../query/dataset.js";
import {
  emptyIn,
  TooManyChanged,
  type Write,
  type WriteAttempt,
  WriteFailure,
  writeLocal,
  type Written,
} from "../../../query/model/write.js";
import { countRows, storedRows } from "../../../query/paging.js";
import { emit, emitError } from "../../shared/controllers/events.js";
import type { TableContext } from "../controls/context.js";
import type { SourcedPage } from "../page/request.js";

/** Milliseconds that a store has to answer a cancel by itself. */
const GRACE = 1000;

interface Made {
  /** The server holds an earlier attempt's values, and not the draft's. */
  isEarlier?: boolean;
  /** Tells the person and the page. */
  announce(): void;
}

export function describeFailure({ action }: Write, error: Error): string {
  const outcome = error instanceof WriteFailure ? error.outcome : "refused";
  const notSaved = {
    refused: strings.notSaved,
    partial: strings.savedInPart,
    unknown: strings.maybeSaved,
  };
  const notDeleted = outcome === "refused" ? strings.notDeleted : strings.maybeDeleted;
  return fill(action === "delete" ? notDeleted : notSaved[outcome], { reason: error.message });
}

export class Writes {
  /** The row that was saved last, until it has been found among the rows that follow. */
  #sought?: { row: Row; isNew: boolean; message?: string; hasTurned?: boolean };

  constructor(
    private readonly table: TableContext,
    private readonly isEditing: () => boolean,
  ) {
    table.host.addController(this);
  }

  async make(page: SourcedPage, shown: Write, attempt: WriteAttempt): Promise<Made> {
    const { host, source, notices } = this.table;
    const { dataset, key, asked } = page;
    const { store } = dataset.engine;
    const write = shown.row
      ? { ...shown, row: page.stored[page.rows.indexOf(shown.row)] ?? shown.row }
      : shown;
    if (!store) {
      const written = await source.writeInPage(page, (rows) => writeLocal(rows, key, write));
      return this.#made(write, written, true);
    }
    try {
      const sent = store.write(write, key, { ...asked.args, ...dataset.args }, attempt);
      const written = await Promise.race([sent, whenCancelled(attempt)]);
      source.reload();
      return this.#made(write, written, false);
    } catch (error) {
      const isTooMany = error instanceof TooManyChanged;
      if (isTooMany || (error instanceof WriteFailure && error.outcome !== "refused"))
        source.reload();
      if (!isTooMany) throw error;
      return {
        announce: () => {
          notices.keep(error, { message: error.message, kind: "failure" });
          emitError(host, error);
        },
      };
    }
  }

  #made(write: Write, { caveat, earlierChanges, ...written }: Written, isInPage: boolean): Made {
    const { host, notices } = this.table;
    const { action, changes } = write;
    const [onServer, inPage] =
      action === "delete"
        ? [strings.deleted, strings.deletedInPage]
        : [strings.saved, strings.savedInPage];
    const message = caveat || earlierChanges ? undefined : isInPage ? inPage : onServer;
    const announce = () => {
      // A caveat may hold the only copy of what was typed, so the next write leaves it there.
      if (caveat) notices.keep(written, { message: caveat.replaceAll("`", ""), kind: "failure" });
      notices.show(message, "note");
      if (action !== "delete")
        this.#sought = { row: written.row, isNew: action === "add", message };
      emit(host, "save", { action, changes: earlierChanges ?? changes, ...written });
      const options = action !== "delete" && host[action];
      if (typeof options === "object") options.done?.(written.row);
    };
    return { announce, isEarlier: !!earlierChanges };
  }

  hostUpdated(): void {
    const sought = this.#sought;
    const { source, notices, write } = this.table;
    const page = source.settledPage;
    if (!sought || !page) return;
    this.#sought = undefined;

    notices.run(async () => {
      // The row is saved, so a failure to find it must not look like one to save it.
      const place = await finishInSlices(locateRow(page, sought.row)).catch(() => undefined);
      const { offset, limit } = page.meta;
      const index = typeof place === "number" ? place - offset : -1;
      const mayMove = sought.isNew && !this.isEditing();
      if (index >= 0 && index < limit) {
        if (mayMove)
          this.table.find(`[data-index="${index}"]`)?.scrollIntoView({ block: "nearest" });
      } else if (typeof place === "number" && mayMove && !sought.hasTurned) {
        this.#sought = { ...sought, hasTurned: true };
        write({ _offset: place - (place % limit) || null });
      } else {
        const why =
          place === undefined
            ? strings.rowElsewhere
            : place === "filtered out"
              ? strings.rowFilteredOut
              : strings.rowOnOtherPage;
        notices.show(`${sought.message ?? ""} ${why}`.trim(), "note");
      }
    });
  }
}

/** Rejects soon after a cancel, for an author's store that ignores the signal. Our stores reject sooner. */
function whenCancelled({ signal }: WriteAttempt): Promise<never> {
  return new Promise((_, reject) => {
    const giveUp = () => reject(new WriteFailure(strings.cancelled, "unknown"));
    signal?.addEventListener("abort", () => setTimeout(giveUp, GRACE));
  });
}

/** How many rows are fetched from each end of a server's table. */
const MAX_SEARCHED = 2000;

/** A row's index among all that the page's query keeps. Undefined if a server has too many to search. */
function* locateRow(page: SourcedPage, row: Row): Steps<number | "filtered out" | undefined> {
  const { dataset, asked, key } = page;
  const names = emptyIn(row, key) ? Object.keys(row) : key;
  const isIt = (other: Row) =>
    names.every((name) => toText(getField(other, name)) === toText(getField(row, name)));
  const here = page.stored.includes(row)
    ? page.stored.indexOf(row)
    : page.stored.findLastIndex(isIt);
  if (here >= 0) return page.meta.offset + here;

  const limit = dataset.isRemote ? MAX_SEARCHED : undefined;
  function* rowsFrom(offset: number): Steps<Row[]> {
    return storedRows(yield* ask(dataset, { ...asked, offset, limit }));
  }
  const first = yield* rowsFrom(0);
  const at = first.findLastIndex(isIt);
  if (at >= 0) return at;
  if (first.length !== limit) return "filtered out";
  const offset = Math.max(limit, (page.meta.count ?? (yield* countRows(dataset, asked))) - limit);
  const late = (yield* rowsFrom(offset)).findLastIndex(isIt);
  if (late >= 0) return offset + late;
  return offset === limit ? "filtered out" : undefined;
}
