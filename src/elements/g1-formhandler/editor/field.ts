// How a column's value goes into a form field as text, and comes back out.
import { dateInput, toDate } from "../../../data/format/cell-text.js";
import type { Formatter } from "../../../data/format/formatter.js";
import { readTypedNumber, toTypedNumber } from "../../../data/format/typed-number.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/editor.js";
import { parseIsoDate } from "../../../data/table/periods.js";
import { isIdName } from "../../../data/table/roles.js";
import { isBlank, toNumber, toText } from "../../../data/table/values.js";
import type { TableColumn } from "../page/columns.js";
import type { FormhandlerField } from "../page/options.js";

export interface FieldChoice {
  text: string;
  label: string;
  value: unknown;
}

export interface EditorField extends Omit<FormhandlerField, "options"> {
  column: TableColumn;
  input: string;
  choices: FieldChoice[];
  /** The language that a number is typed in, if the field is for typing one. */
  numberFormat?: Formatter;
  /** The field's text when the draft began. Only a field whose text differs is saved. */
  initial: string;
  text: string;
  /** The browser could not make a value of what was typed, and gives "" for it. */
  isUnreadable?: boolean;
}

/** How much of an ISO time each kind of input takes. */
const DATE_LENGTHS: Record<string, number> = { month: 7, date: 10, "datetime-local": 19 };

export function createField(column: TableColumn, value: unknown, format: Formatter): EditorField {
  const { options = [], ...settings } = typeof column.editable === "object" ? column.editable : {};
  const choices = toChoices(options);
  const input = settings.input ?? (choices.length > 0 ? "select" : defaultInput(column, value));
  const date = DATE_LENGTHS[input] ? toDate(value) : undefined;
  const isTyped = input === "number" || (input === "text" && column.type === "number");
  const numberFormat = isTyped ? format : undefined;
  let text = date
    ? date.toISOString().slice(0, DATE_LENGTHS[input]).replace(/:00$/, "")
    : toText(value);
  if (isTyped && !Number.isNaN(toNumber(text))) text = toTypedNumber(text, format.locale);
  // A value that is not on offer must not turn into the first one that is.
  const isListed = choices.some((choice) => choice.text === text);
  if (!isListed && (text || input === "select")) choices.unshift({ text, label: text, value });
  return { ...settings, column, input, choices, numberFormat, initial: text, text };
}

function toChoices(options: NonNullable<FormhandlerField["options"]>): FieldChoice[] {
  const pairs = Array.isArray(options)
    ? options.map((one) => (one?.value === undefined ? [one] : [one.value, one.label]))
    : Object.entries(options);
  return pairs.map(([value, label]) => ({
    value,
    text: toText(value),
    label: toText(label ?? value),
  }));
}

function defaultInput({ type, values }: TableColumn, value: unknown): string {
  if (type === "boolean") return "checkbox";
  // A number or date field would show a stray word as nothing.
  if (type === "number" && (isBlank(value) || !Number.isNaN(toNumber(value)))) return "number";
  if (type === "date" && (isBlank(value) || toDate(value))) return dateInput([value, ...values]);
  return /[\r\n]/.test(toText(value)) ? "textarea" : "text";
}

/** What is wrong with a typed number, if anything: its spelling, or the author's `min`, `max` or `step`. */
export function checkNumber({ text, numberFormat, attrs = {} }: EditorField): string | undefined {
  if (!numberFormat || !text.trim()) return undefined;
  const value = readTypedNumber(text, numberFormat.locale);
  if (value === undefined) return numberHint(numberFormat);
  const { min = "", max = "", step = "any" } = attrs;
  const native = Object.assign(document.createElement("input"), { type: "number", min, max, step });
  native.value = String(Number(value));
  return native.validationMessage || undefined;
}

/** Whether leading zeros are part of a code: by its column's name, or by the length of its neighbours. */
function isPaddedCode(text: string, { name, values }: TableColumn): boolean {
  if (!/^0\d+$/.test(text)) return false;
  const digits = values.map(toText);
  const fitsIn = text.length > 2 && digits.some(({ length }) => length === text.length);
  return isIdName(name) || (fitsIn && digits.every((one) => /^\d+$/.test(one)));
}

/**
 * A field's text as a value of the kind that its column holds, or `undefined` if it is not one.
 * @param isSent The value goes to a server, which takes dates as text, however it sends them.
 */
export function readField(field: EditorField, isSent: boolean): unknown {
  const { input, choices, isUnreadable, numberFormat } = field;
  const { type, values } = field.column;
  if (isUnreadable) return undefined;
  if ((numberFormat ? field.text.trim() : field.text) === "") return null;
  const text = numberFormat ? readTypedNumber(field.text, numberFormat.locale) : field.text;
  if (text === undefined) return undefined;
  const chosen = numberFormat ? undefined : choices.find((choice) => choice.text === text);
  if (chosen && typeof chosen.value !== "string") return chosen.value;
  const holds = (kind: string) => values.length > 0 && values.every((one) => typeof one === kind);
  const isNumber = type === "number" || (values.length === 0 && /^(number|range)$/.test(input));
  if (input === "checkbox" && isNumber) return Number(text === "true");
  if (input === "checkbox" && holds("string")) return text;
  if (input === "checkbox" || type === "boolean") return text === "true";
  if (isNumber) {
    const number = toNumber(text);
    if (Number.isNaN(number)) return undefined;
    const losesDigits = /^-?\d+$/.test(text) && !Number.isSafeInteger(number);
    return holds("string") || losesDigits || isPaddedCode(text, field.column) ? text : number;
  }
  if (type !== "date") return text;
  const time = parseIsoDate(text);
  if (Number.isNaN(time)) return undefined;
  if (isSent || holds("string")) return text.replace(/T\d\d:\d\d$/, "$&:00");
  return holds("number") ? time : (field.column.source?.toDate(time) ?? new Date(time));
}

/** What a field says to text that is not a number in the page's language. */
export const numberHint = (format: Formatter): string =>
  fill(strings.invalidNumber, { example: format.number(1234.5) });
