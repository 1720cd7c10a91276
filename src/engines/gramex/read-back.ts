// What became of a write, judged from the rows that the server has now.
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/editor.js";
import { getField, isBlank, type Row, setField, toText } from "../../data/table/values.js";
import { emptyIn, type Write, type Written } from "../../query/model/write.js";
import type { NewRows } from "./new-rows.js";
import type { RowRequests } from "./row-requests.js";
import { isAlike, isSame, valueIn } from "./stored-values.js";
import type { ServerTable } from "./table.js";
import { isSuccess, type Reply } from "./write-reply.js";

/** A write that has left the page. Its `row` is as the server had it just before. */
export interface Sent {
  write: Write;
  reply: Reply;
  newRows?: NewRows;
}

export type WriteState =
  | { state: "stored"; written: Written }
  /** `unclear`: the rows neither show the write nor rule it out. `detail` says what is there. */
  | { state: "absent" | "partial" | "unclear" | "unread"; detail: string };

/** The columns of `expected` in which the stored row has another value. A server may leave out a blank field. */
export function differences(table: ServerTable, expected: Row, stored: Row, test = isSame) {
  const isRead = (name: string) => Object.hasOwn(stored, name) || table.names.includes(name);
  return Object.keys(expected).filter(
    (name) => isRead(name) && !test(table.column(name), expected, stored),
  );
}

export class ReadBack {
  constructor(
    private readonly requests: RowRequests,
    private readonly key: readonly string[],
  ) {}

  async check(sent: Sent): Promise<WriteState> {
    const { write, reply } = sent;
    try {
      if (write.action === "add") return await this.#added(write.changes, sent);
      const [stored] = await this.requests.find(write.row, this.key);
      if (write.changes) return this.#edited(write.row, write.changes, stored, reply);
      if (stored) return { state: "absent", detail: strings.stillThere };
      return { state: "stored", written: { row: write.row } };
    } catch {
      return { state: "unread", detail: strings.notReadBack };
    }
  }

  #edited(before: Row, changes: Row, stored: Row | undefined, reply: Reply): WriteState {
    if (!stored)
      return { state: reply.kind === "refused" ? "absent" : "unclear", detail: strings.rowGone };
    const { table } = this.requests;
    const differing = differences(table, changes, stored);
    // A new value that is not the sent one is the server's spelling of it, or someone else's edit.
    const missing = differing.filter((name) => {
      const column = table.column(name);
      if (isSame(column, before, stored)) return true;
      return !isAlike(column, changes, stored) && (!isSuccess(reply) || reply.kind === "refused");
    });
    if (missing.length === 0) return this.#stored({ ...before, ...changes }, changes, stored);

    const kept = Object.keys(changes).filter(
      (name) => !missing.includes(name) && !isSame(table.column(name), before, stored),
    );
    const detail = [
      kept.length > 0 ? fill(strings.partlySaved, { column: kept.join("`, `") }) : [],
      missing.map((name) => fill(strings.serverHas, this.#values(name, changes, stored))),
    ].flat();
    const isUntouched = missing.every((name) => isSame(table.column(name), before, stored));
    const state = isUntouched || reply.kind === "refused" ? "absent" : "unclear";
    return { state: kept.length > 0 ? "partial" : state, detail: detail.join(" ") };
  }

  async #added(changes: Row, { reply, newRows }: Sent): Promise<WriteState> {
    const { requests, key } = this;
    const { table } = requests;
    const isAccepted = reply.kind === "accepted";
    const row = { ...changes, ...reply.inserted };
    const hasKey = !emptyIn(row, key);
    // A server that accepts a row may give it a key of its own.
    const entered = Object.entries(changes).filter(
      ([name, value]) => !isBlank(value) && !(isAccepted && key.includes(name)),
    );
    const unlike = (other: Row, test = isAlike) =>
      differences(table, Object.fromEntries(entered), other, test).length;
    const resembles = (other: Row) => unlike(other) <= (isAccepted ? entered.length / 2 : 0);

    const [keyed, appeared] = await Promise.all([
      hasKey ? requests.find(row, key) : [],
      newRows!.find(requests, resembles),
    ]);
    const candidates = keyed.length > 0 ? keyed : appeared;
    const [closest] = candidates.toSorted((a, b) => unlike(a, isSame) - unlike(b, isSame));
    const isTrusted = keyed.length > 0 && isSuccess(reply) && reply.kind !== "refused";
    const stored =
      isTrusted || (closest && resembles(closest)) ? closest : candidates.find(resembles);
    if (!stored) {
      const isRuledOut = candidates.length === 0 && (hasKey || newRows!.isExhaustive);
      if (isRuledOut || reply.kind === "refused")
        return { state: "absent", detail: strings.rowNotFound };
      const shown = Object.values(closest ?? {})
        .map(toText)
        .filter(Boolean)
        .slice(0, 6);
      const detail = closest
        ? fill(strings.otherNewRow, { row: shown.join(" · ") })
        : strings.rowNotFound;
      return { state: "unclear", detail };
    }

    // A browser sends a request again by itself if a connection that it has used before is cut.
    const isTwin = (other: Row) =>
      Object.keys(changes).every((name) => isSame(table.column(name), stored, other));
    const count = Math.max(...[keyed, appeared].map((rows) => rows.filter(isTwin).length));
    const empty = key.length > 0 && emptyIn(stored, key);
    return this.#stored(row, changes, stored, [
      count > 1 ? fill(strings.savedTwice, { count }) : "",
      empty ? fill(strings.savedWithoutKey, { column: empty }) : "",
    ]);
  }

  #stored(expected: Row, changes: Row, stored: Row, caveats: string[] = []): WriteState {
    const row = { ...expected };
    const differing = differences(this.requests.table, changes, stored);
    for (const name of [...Object.keys(stored), ...differing])
      setField(row, name, getField(stored, name) ?? null);
    const altered = differing.map((name) =>
      fill(strings.storedOtherwise, this.#values(name, changes, stored)),
    );
    if (altered.length > 0) altered.unshift(strings.savedOtherwise);
    const caveat = [...caveats, ...altered].filter(Boolean).join(" ");
    return { state: "stored", written: caveat ? { row, caveat } : { row } };
  }

  #values(column: string, ...rows: [changes: Row, stored: Row]) {
    const [entered, stored] = rows.map(
      (row) => toText(valueIn(this.requests.table.column(column), row)) || strings.blank,
    );
    return { column, entered, stored };
  }
}
