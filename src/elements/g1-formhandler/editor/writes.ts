// Makes the editor's writes, says how they went, and shows where a saved row is.
import { emit, emitError } from "../../../controllers/events.js";
import type { Host } from "../../../controllers/status.js";
import {
  TooManyChanged,
  type Write,
  type WriteAttempt,
  WriteFailure,
  writeLocal,
  type Written,
} from "../../../core/engine/write.js";
import { finishInSlices } from "../../../core/steps.js";
import { fill } from "../../../core/strings/common.js";
import { strings } from "../../../core/strings/editor.js";
import type { Row } from "../../../core/table/values.js";
import type { Notices } from "../notices.js";
import type { SourcedPage } from "../page-request.js";
import type { PageSource } from "../page-source.js";
import type { Roots } from "../roots.js";
import { locateRow } from "./locate.js";

export type EditOptions = Record<"edit" | "add", boolean | { done?(row: Row): void }>;

/** Milliseconds that a store has to answer a cancel by itself. */
const GRACE = 1000;

interface Made {
  /** What is stored is an earlier attempt, and not what the draft holds. */
  isEarlier?: boolean;
  /** Tells the person and the page. */
  announce(): void;
}

export function describeFailure({ action }: Write, error: Error): string {
  const outcome = error instanceof WriteFailure ? error.outcome : "refused";
  const texts =
    action === "delete"
      ? {
          refused: strings.notDeleted,
          partial: strings.maybeDeleted,
          unknown: strings.maybeDeleted,
        }
      : { refused: strings.notSaved, partial: strings.savedInPart, unknown: strings.maybeSaved };
  return fill(texts[outcome], { reason: error.message });
}

export class Writes {
  /** The row that was saved last, until it has been found among the rows that follow. */
  #sought?: { row: Row; isNew: boolean; message?: string; hasTurned?: boolean };

  constructor(
    private readonly host: Host & EditOptions,
    private readonly source: PageSource,
    private readonly roots: Roots,
    private readonly notices: Notices,
    private readonly isEditing: () => boolean,
  ) {
    host.addController(this);
  }

  reload(): void {
    this.source.reload();
  }

  async make(page: SourcedPage, shown: Write, attempt: WriteAttempt): Promise<Made> {
    const { dataset, key, asked } = page;
    const { store } = dataset.engine;
    const write = shown.row
      ? { ...shown, row: page.stored[page.rows.indexOf(shown.row)] ?? shown.row }
      : shown;
    if (!store) {
      const written = await this.source.writeInPage(page, (rows) => writeLocal(rows, key, write));
      return this.#made(write, written, true);
    }
    try {
      const sent = store.write(write, key, { ...asked.args, ...dataset.args }, attempt);
      const written = await Promise.race([sent, whenCancelled(attempt)]);
      this.reload();
      return this.#made(write, written, false);
    } catch (error) {
      const isTooMany = error instanceof TooManyChanged;
      if (isTooMany || (error instanceof WriteFailure && error.outcome !== "refused"))
        this.reload();
      if (!isTooMany) throw error;
      return {
        announce: () => {
          this.notices.keep(error, { message: error.message, kind: "failure" });
          emitError(this.host, error);
        },
      };
    }
  }

  #made(write: Write, { caveat, earlierChanges, ...written }: Written, isInPage: boolean): Made {
    const { host, notices } = this;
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
    const page = this.source.settledPage;
    if (!sought || !page) return;
    this.#sought = undefined;
    const { host, source, notices, roots } = this;
    notices.run(async () => {
      // The row is saved, so a failure to find it must not look like one to save it.
      const place = await finishInSlices(locateRow(page, sought.row)).catch(() => undefined);
      const { offset, limit } = page.meta;
      const index = typeof place === "number" ? place - offset : -1;
      const mayMove = sought.isNew && !this.isEditing();
      if (index >= 0 && index < limit) {
        if (mayMove) roots.find(`[data-index="${index}"]`)?.scrollIntoView({ block: "nearest" });
      } else if (typeof place === "number" && mayMove && !sought.hasTurned) {
        this.#sought = { ...sought, hasTurned: true };
        source.state.write({ _offset: place - (place % limit) || null }, { trigger: host });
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

/** An author's own store may pay no heed to the signal. Ours rejects first, and knows more. */
function whenCancelled({ signal }: WriteAttempt): Promise<never> {
  return new Promise((_, reject) => {
    const giveUp = () => reject(new WriteFailure(strings.cancelled, "unknown"));
    signal?.addEventListener("abort", () => setTimeout(giveUp, GRACE));
  });
}
