// Inserts, updates or deletes one row on a server. The protocol changes every row that matches, drops
// what it does not understand and converts values in silence, so each write is checked before and after.
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/editor.js";
import { isIdName } from "../../data/table/roles.js";
import { getField, isBlank, type Row, setField } from "../../data/table/values.js";
import type { SearchList } from "../../data/url/search.js";
import {
  emptyIn,
  sharedKey,
  TooManyChanged,
  type Write,
  type WriteAttempt,
  WriteFailure,
  type Written,
} from "../../query/model/write.js";
import { NewRows } from "./new-rows.js";
import { differences, ReadBack, type Sent, type WriteState } from "./read-back.js";
import { createIdempotencyKey, refuse, RowRequests } from "./row-requests.js";
import { isSame, toJson } from "./stored-values.js";
import type { ServerTable } from "./table.js";

const METHODS = { add: "POST", edit: "PUT", delete: "DELETE" };
const CONFLICTS: unknown[] = [404, 409, 410];

/** What a retry must know of the writes before it. */
interface History extends Sent {
  /** The changes as the person gave them, in JSON. */
  entered: string;
  idempotencyKey?: string;
  /** How many of those writes got no answer at all. */
  unanswered: number;
  /** One of those writes may have been stored, or may yet be. */
  isInDoubt: boolean;
  /** What the person has been told is on the server. */
  shown?: string;
}

const histories = new WeakMap<Error, History>();

/**
 * Sends a write, once, and resolves only if it can be read back. After an `earlier` failure it
 * looks first, and sends nothing if that write has arrived.
 * @param args The keys of the link that the row was read with.
 * @param trusted The `args` that the author has listed. Another could name a column that we never
 *   see, and a write would then set it.
 */
export async function writeRemote(
  table: ServerTable,
  { key, args, trusted }: { key: readonly string[]; args: SearchList; trusted: SearchList },
  write: Write,
  { signal, earlier }: WriteAttempt = {},
): Promise<Written> {
  const requests = new RowRequests(table, trusted, signal);
  const readBack = new ReadBack(requests, key);
  const last = earlier && histories.get(earlier);
  const entered = JSON.stringify(write.changes ?? {});
  const isRepeat = last?.entered === entered;

  if (last && (last.isInDoubt || last.reply.kind !== "refused")) {
    const found = await readBack.check(last);
    if (found.state === "stored") {
      if (isRepeat) return found.written;
      if (write.action === "add") return { ...found.written, earlierChanges: last.write.changes };
    } else if (write.action === "add" && last.isInDoubt) {
      const isNews = found.state === "unclear" && found.detail !== last.shown;
      if (isNews || found.state === "unread") throw failure(table, last, found);
    }
  }

  const mayBeElsewhere = Object.keys(args).length > Object.keys(trusted).length;
  // On a retry the row has been checked, and may differ by what the first attempt stored.
  const writer = new RowWriter(requests, key, mayBeElsewhere && !last);
  const sent = await writer.send(write, last, isRepeat).catch((error: Error) => {
    if (!last?.isInDoubt) throw error;
    const doubt = new WriteFailure(error.message, "unknown");
    histories.set(doubt, last);
    throw doubt;
  });
  const { count = 1, status } = sent.reply;
  if (count > 1) throw new TooManyChanged(fill(strings.manyChanged, { count }));
  const found = await readBack.check(sent);
  if (found.state === "stored") return found.written;
  const unanswered = (last?.unanswered ?? 0) + Number(status === undefined);
  throw failure(table, { ...sent, entered, unanswered, isInDoubt: !!last?.isInDoubt }, found);
}

/** The error for a write that was sent and not found. */
function failure(
  table: ServerTable,
  history: History,
  { state, detail }: Exclude<WriteState, { state: "stored" }>,
): WriteFailure {
  const { write, reply } = history;
  // A new row that the server has accepted may be somewhere that this page cannot read.
  const mayBeHidden = reply.kind === "accepted" && write.action === "add";
  // "Taken" or "gone" is also the answer to a browser's own repeat of a write that was stored.
  const isFinal =
    reply.kind === "refused" && reply.count !== 0 && !CONFLICTS.includes(reply.status);
  const isUnchecked = !isFinal && (state === "unread" || state === "unclear");
  const isInDoubt = history.isInDoubt || reply.kind === "pending" || mayBeHidden || isUnchecked;
  const outcome = state === "partial" ? "partial" : isInDoubt ? "unknown" : "refused";

  const names = Object.keys(write.changes ?? {});
  const ignored = names.filter((name) => reply.ignored?.includes(name));
  // pandas fails on a blank among whole numbers.
  const blanked = names.filter((name) => {
    const { type, examples } = table.column(name);
    const isWhole = type === "number" && examples.every(Number.isInteger);
    return isWhole && isBlank(getField(write.changes!, name));
  });
  const isPandasEdit = table.backEnd === "pandas" && write.action === "edit";
  const about = (text: string, columns: string[]) =>
    columns.length > 0 && fill(text, { column: columns.join("`, `") });
  const isGone = detail === strings.rowGone;
  const sentences = [
    about(strings.ignoredColumn, ignored) ||
      (reply.kind === "accepted" && state !== "absent" ? "" : reply.reason),
    isPandasEdit && reply.status === 500 && about(strings.refusedBlanks, blanked),
    (outcome !== "refused" || reply.kind === "accepted" || isGone) && detail,
    isInDoubt && write.action === "add" && strings.mayAddTwice,
  ];
  const error = new WriteFailure(sentences.filter(Boolean).join(" "), outcome);
  histories.set(error, { ...history, isInDoubt, shown: detail });
  return Object.assign(error, { status: reply.status, column: reply.column ?? ignored[0] });
}

class RowWriter {
  /** @param mayBeElsewhere The row was read with arguments that the write will not have. */
  constructor(
    private readonly requests: RowRequests,
    private readonly key: readonly string[],
    private readonly mayBeElsewhere: boolean,
  ) {}

  /** Checks that a write would change only what is meant, and sends it. If it rejects, nothing was sent. */
  async send(given: Write, last: History | undefined, isRepeat: boolean) {
    const { requests, key } = this;
    const write = await this.#check(given);
    const identity = write.row ? requests.identify(write.row, key) : {};
    const values = write.changes && { ...identity, ...(await requests.spell(write.changes)) };
    const doubted = isRepeat && last?.isInDoubt ? last : undefined;
    const newRows = write.row
      ? undefined
      : (doubted?.newRows ?? (await NewRows.watch(requests, key, write.changes)));

    // CORS rules may allow the header on a read and not on a write, which then never gets an answer.
    const isBlocked = requests.isCrossOrigin && !!last && last.unanswered > 1;
    const sendsKey = !isBlocked && (await requests.allowsIdempotencyKey());
    // A server may replay its answer to a key that it knows, so a refused write gets a new one.
    const idempotencyKey = sendsKey
      ? (doubted?.idempotencyKey ?? createIdempotencyKey())
      : undefined;
    const method = METHODS[write.action];
    const reply = await requests.send(method, values ? {} : identity, values, idempotencyKey);
    return { write, reply, newRows, idempotencyKey };
  }

  /** The write with its row as the server has it, and a new row's key as the server would spell it. */
  async #check(write: Write): Promise<Write> {
    if (write.action === "add") return { ...write, changes: await this.#checkNew(write.changes) };
    const row = await this.#findOnly(write.row);
    if (this.mayBeElsewhere && differences(this.requests.table, write.row, row).length > 0) {
      throw new Error(strings.otherRow);
    }
    if (write.changes) await this.#checkServerKey(row, write.changes);
    return { ...write, row };
  }

  async #checkNew(entered: Row): Promise<Row> {
    const { key, requests } = this;
    const { table } = requests;
    const changes = { ...entered };
    for (const name of key.filter((one) => Object.hasOwn(entered, one))) {
      setField(changes, name, toJson(table.column(name), getField(entered, name)));
    }
    const empty = key.length > 0 ? emptyIn(changes, key) : undefined;
    // Only a database can number a row by itself. A file would get a row that nothing can find.
    const isNumbered =
      table.backEnd === "sql" && key.length === 1 && table.column(key[0]).type === "number";
    if (empty && !isNumbered) throw refuse(strings.keyNeeded, [empty]);
    if (key.length > 0 && !empty && (await requests.find(changes, key)).length > 0) {
      throw sharedKey(key);
    }
    return changes;
  }

  async #checkServerKey(row: Row, changes: Row): Promise<void> {
    const { key, requests } = this;
    // An edit lands on another row if it sets a column that the server finds rows by. Beside an `id`,
    // only a column that could identify rows is likely to be that.
    const isUnique = (name: string) => {
      const { isText, examples } = requests.table.column(name);
      return isIdName(name) || (isText && new Set(examples).size === examples.length);
    };
    const isAtRisk = key.join().toLowerCase() !== "id" || Object.keys(changes).some(isUnique);
    const serverKey = isAtRisk && (await requests.askForKey());
    if (!serverKey) return;
    if (serverKey.some((name) => !key.includes(name))) throw refuse(strings.otherKey, serverKey);
    if (serverKey.length < key.length && (await requests.find(row, serverKey)).length > 1) {
      throw refuse(strings.sharedServerKey, serverKey);
    }
  }

  /** The row as it is stored, if a read with the very key that a write would send gives it alone. */
  async #findOnly(row: Row): Promise<Row> {
    const { key, requests } = this;
    // A server takes an empty key to mean every row.
    const empty = emptyIn(row, key);
    if (empty) throw new Error(fill(strings.emptyKey, { column: empty }));
    const found = await requests.find(row, key);
    if (found.length === 0) throw new Error(strings.rowGone);
    if (found.length > 1) throw sharedKey(key);
    if (key.some((name) => !isSame(requests.table.column(name), row, found[0]))) {
      throw refuse(strings.unusableKey, key);
    }
    return found[0];
  }
}
