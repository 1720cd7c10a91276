// Values on their way to a server, and whether what it has stored is what it was sent.
import { fold } from "../../data/table/text.js";
import { DAY, getField, isBlank, type Row, toNumber, toText } from "../../data/table/values.js";
import { decode, type ServerColumn, spellDate } from "./columns.js";
import { ROUNDING } from "./pushdown.js";

export type ValueTest = (column: ServerColumn, sent: Row, stored: Row) => boolean;

export const valueIn = (column: ServerColumn, row: Row): unknown =>
  decode(column, getField(row, column.name));

export const isSame: ValueTest = (column, sent, stored) => {
  const [a, b] = [valueIn(column, sent), valueIn(column, stored)];
  const isQuantity = (value: unknown) => typeof value === "number" || typeof value === "boolean";
  if (!isQuantity(a) || !isQuantity(b)) return toText(a) === toText(b);
  const slack = Number.isInteger(a) ? 0 : ROUNDING + 2 * Number.EPSILON * Math.abs(Number(a));
  return Math.abs(Number(a) - Number(b)) <= slack;
};

/** Whether the stored value could be the sent one after rounding, trimming, a change of case or a cut. */
export const isAlike: ValueTest = (column, sent, stored) => {
  const [a, b] = [valueIn(column, sent), valueIn(column, stored)];
  const distance = Math.abs(toNumber(a) - toNumber(b));
  if (!Number.isNaN(distance)) return distance < (a instanceof Date ? DAY : 1);
  const [whole, kept] = [a, b].map((one) => fold(toText(one)).replace(/[^\p{L}\p{N}]/gu, ""));
  return kept ? whole.startsWith(kept) : !whole;
};

/** A blank is `null`, as empty text in a number column is a server error. A date is as its neighbours. */
export function toJson(column: ServerColumn, value: unknown, asEpoch = false): unknown {
  if (isBlank(value)) return null;
  const date = decode(column, value);
  if (date instanceof Date) return asEpoch ? date.getTime() : spellDate(column, date.getTime());
  return typeof value === "number" || typeof value === "boolean" ? value : toText(value);
}
