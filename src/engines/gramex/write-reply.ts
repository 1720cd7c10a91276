// What a server's answer to a write claims. Only reading the row back shows what is so.
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/editor.js";
import type { Row } from "../../data/table/values.js";
import { parseExactly } from "./endpoint.js";

export interface Reply {
  /**
   * `vague`: the server has finished without saying how, as with a 500 or a login page.
   * `pending`: it may still be at work, as behind a gateway that gave up.
   */
  kind: "accepted" | "refused" | "vague" | "pending";
  /** Missing if no answer came. */
  status?: number;
  /** Sentences for the person, if the write is not found. */
  reason: string;
  /** The field in which the person can mend it. */
  column?: string;
  /** How many rows changed. */
  count?: number;
  /** The key that the server gave a new row. */
  inserted?: Row;
  /** The columns that the server passed over. */
  ignored?: string[];
}

const MAX_REASON = 300;
const MAX_DEPTH = 4;
const REASON_FIELDS = ["error", "errors", "message", "msg", "detail", "reason", "title", "data"];

export const isSuccess = ({ status = 0 }: Reply): boolean => status >= 200 && status < 300;

export const answered = ({ status, statusText = "" }: { status: number; statusText?: string }) =>
  fill(strings.serverRefused, { status: `${status} ${statusText}`.trim() });

/** @param names The table's columns. A server may echo a row, whose `error` is then only a cell. */
export function readReply(response: Response, text: string, names: readonly string[]): Reply {
  const { ok, status, headers } = response;
  const json = parseExactly(text);
  const body = fieldsOf(json, names);
  const data = fieldsOf(body.data, names);
  if (!ok) {
    const key = missingKeyIn(status, text, names);
    const reason = key && fill(strings.otherKey, { column: key.join("`, `") });
    if (reason) return { kind: "refused", status, reason, column: key[0] };
    // A server's own failure comes with a page or a stack trace, which is not for the person.
    const isPlain = status < 500 && !/^\s*</.test(text);
    const said = reasonIn(json ?? (isPlain ? text : undefined));
    const kind = status === 408 || status > 501 ? "pending" : status >= 500 ? "vague" : "refused";
    return { kind, status, reason: `${answered(response)} ${said}`.trim() };
  }
  if (isRefusal(body) || isRefusal(data)) {
    return { kind: "refused", status, reason: reasonIn(body) || strings.noReason };
  }
  const count = Number(headers.get("count-data") ?? NaN);
  if (count === 0) return { kind: "refused", status, count, reason: strings.unconfirmed };
  // A login page also answers 200. Another origin may hide the header, but not the body.
  const isAccepted = count > 0 || (typeof json === "object" && json !== null);
  const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  return {
    kind: status === 202 ? "pending" : isAccepted ? "accepted" : "vague",
    status,
    reason: isAccepted ? strings.notShown : strings.unconfirmed,
    count,
    inserted: fieldsOf(listed(data.inserted)[0], []),
    ignored: listed(data.ignored).map((pair) => String(listed(pair)[0])),
  };
}

function fieldsOf(value: unknown, except: readonly string[]): Row {
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return Object.fromEntries(entries.filter(([name]) => !except.includes(name)));
}

const isRefusal = ({ success, ok, status, error, errors }: Row): boolean =>
  success === false ||
  ok === false ||
  /^(error|fail)/i.test(String(status)) ||
  error === true ||
  !!reasonIn([error, errors]);

/** The words in a body, such as `{ error: { message } }` or `{ errors: { city: ["is taken"] } }`. */
function reasonIn(body: unknown): string {
  const text = wordsIn(body, 0).join("; ").replace(/\s+/g, " ").trim();
  if (text.length > MAX_REASON) return `${text.slice(0, MAX_REASON)}…`;
  return text.replace(/[\p{L}\p{N}]$/u, "$&.");
}

function wordsIn(value: unknown, depth: number): string[] {
  if (typeof value === "string") return value.trim() ? [value] : [];
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return [];
  if (Array.isArray(value)) return value.flatMap((item) => wordsIn(item, depth + 1));
  const known = REASON_FIELDS.flatMap((name) => wordsIn((value as Row)[name], depth + 1));
  if (known.length > 0) return [...new Set(known)];
  // What is left can only be messages by column. At the top, text is more likely a code or an id.
  return Object.entries(value).flatMap(([name, inner]) =>
    depth > 0 || Array.isArray(inner)
      ? wordsIn(inner, depth + 1).map((words) => `${name}: ${words}`)
      : [],
  );
}

/**
 * The columns that an error page says a write must name. Gramex finds the rows to edit by the `id` in its
 * own configuration, and sets every other column. If the author's `key` is another, an edit can land on the wrong rows.
 */
export function missingKeyIn(
  status: number,
  page: string,
  names: readonly string[],
): string[] | undefined {
  if (status !== 400) return undefined;
  const [, escaped] = /missing column\(s\) in URL query: ([^<\n]*)/.exec(page) ?? [];
  const signs: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
  const list = escaped?.replace(/&(amp|lt|gt|quot|#39);/g, (_, name: string) => signs[name]);
  const key = names.filter((name) => `, ${list}, `.includes(`, ${name}, `));
  return key.length > 0 ? key : undefined;
}
