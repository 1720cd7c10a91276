// What each operator and function gives for one row. Text is a string, with "" for a blank. Every
// other value is a number, with `NaN` for a blank: a date is epoch milliseconds, and true is 1.
import { withoutNoise } from "../table/aggregate.js";
import type { ColumnType } from "../table/column.js";
import { compareValues } from "../table/text.js";
import { DAY } from "../table/values.js";

export type Scalar = number | string;

/** `same` arguments are converted to the type that they have in common. `any` is taken as it is. */
export type ArgumentType = ColumnType | "same" | "any";

export interface Definition {
  /** The last `optional` arguments may be left out. With `repeats`, the last may come any number of times. */
  takes: readonly ArgumentType[];
  optional?: number;
  repeats?: boolean;
  gives: ColumnType | "same";
  apply(...args: never[]): Scalar;
}

const isBlank = (value: Scalar): boolean => value === "" || Number.isNaN(value);
const finite = (value: number): number => (Number.isFinite(value) ? value + 0 : NaN);

const arithmetic = (apply: (a: number, b: number) => number): Definition => ({
  takes: ["number", "number"],
  gives: "number",
  apply: (a: number, b: number) => finite(apply(a, b)),
});

const comparison = (holds: (difference: number) => boolean, isOrder = true): Definition => ({
  takes: ["same", "same"],
  gives: "boolean",
  apply(a: Scalar, b: Scalar) {
    if (isBlank(a) || isBlank(b)) return NaN;
    if (typeof a === "number") return Number(holds(a - (b as number)));
    return Number(holds(isOrder ? compareValues(a, b) : Number(a !== b)));
  },
});

const logic = (apply: (a: number, b: number) => unknown): Definition => ({
  takes: ["boolean", "boolean"],
  gives: "boolean",
  apply: (a: number, b: number) => (Number.isNaN(a + b) ? NaN : Number(!!apply(a, b))),
});

const one = (takes: ColumnType, gives: ColumnType, apply: Definition["apply"]): Definition => ({
  takes: [takes],
  gives,
  apply,
});

const dayOf = (time: number): number => Math.floor(time / DAY);

/** From 0 for Monday. Day 0 was a Thursday. */
const weekdayOf = (time: number): number => (((dayOf(time) + 3) % 7) + 7) % 7;

/** The start of a run of months. Rows come in few days, so each day is worked out once. */
function monthsFrom(size: number): (time: number) => number {
  const starts = new Map<number, number>();
  return (time) => {
    const day = dayOf(time);
    let start = starts.get(day);
    if (start === undefined) {
      const date = new Date(day * DAY);
      start = date.setUTCMonth(date.getUTCMonth() - (date.getUTCMonth() % size), 1);
      if (starts.size < 100_000) starts.set(day, start);
    }
    return start;
  };
}

/** A product or quotient without the noise in its last digits: 0.3 / 0.1 is 3. */
const cleaned = (value: number): number => withoutNoise(value, 2 * Math.abs(value));

/** Halves go away from zero, as in a spreadsheet. */
function round(value: number, digits = 0): number {
  const scale = 10 ** Math.abs(Math.trunc(digits));
  const size = Math.abs(value);
  const whole = Math.round(cleaned(digits < 0 ? size / scale : size * scale));
  return finite(Math.sign(value) * (digits < 0 ? whole * scale : whole / scale));
}

export const FUNCTIONS: Readonly<Record<string, Definition>> = {
  "+": arithmetic((a, b) => withoutNoise(a + b, Math.abs(a) + Math.abs(b))),
  "-": arithmetic((a, b) => withoutNoise(a - b, Math.abs(a) + Math.abs(b))),
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic((a, b) => a / b),
  negate: one("number", "number", (a: number) => 0 - a),
  /** No author can write this name. It turns the average of some times back into one. */
  "(date)": one("number", "date", Math.round),
  "==": comparison((difference) => difference === 0, false),
  "!=": comparison((difference) => difference !== 0, false),
  "<": comparison((difference) => difference < 0),
  "<=": comparison((difference) => difference <= 0),
  ">": comparison((difference) => difference > 0),
  ">=": comparison((difference) => difference >= 0),
  and: logic((a, b) => a && b),
  or: logic((a, b) => a || b),
  not: one("boolean", "boolean", (a: number) => (Number.isNaN(a) ? NaN : Number(!a))),

  if: {
    takes: ["boolean", "same", "same"],
    optional: 1,
    gives: "same",
    apply(test: number, then: Scalar, otherwise?: Scalar) {
      const blank = typeof then === "string" ? "" : NaN;
      return Number.isNaN(test) ? blank : test ? then : (otherwise ?? blank);
    },
  },
  coalesce: {
    takes: ["same", "same"],
    repeats: true,
    gives: "same",
    apply: (...values: Scalar[]) => values.find((value) => !isBlank(value)) ?? values[0],
  },
  isblank: { takes: ["any"], gives: "boolean", apply: (value: Scalar) => Number(isBlank(value)) },
  abs: one("number", "number", Math.abs),
  round: { takes: ["number", "number"], optional: 1, gives: "number", apply: round },
  bin: arithmetic((value, width) =>
    width > 0 ? cleaned(Math.floor(cleaned(value / width)) * width) : NaN,
  ),
  concat: {
    takes: ["text"],
    repeats: true,
    gives: "text",
    apply: (...parts: string[]) => parts.join(""),
  },
  lower: one("text", "text", (text: string) => text.toLowerCase()),
  upper: one("text", "text", (text: string) => text.toUpperCase()),
  days: {
    takes: ["date", "date"],
    gives: "number",
    apply: (from: number, to: number) => dayOf(to) - dayOf(from),
  },

  year: one("date", "date", monthsFrom(12)),
  quarter: one("date", "date", monthsFrom(3)),
  month: one("date", "date", monthsFrom(1)),
  week: one("date", "date", (time: number) => (dayOf(time) - weekdayOf(time)) * DAY),
  day: one("date", "date", (time: number) => dayOf(time) * DAY),
  weekday: one("date", "number", (time: number) => weekdayOf(time) + 1),
  hour: one("date", "number", (time: number) => Math.floor((time - dayOf(time) * DAY) / 3_600_000)),
};
