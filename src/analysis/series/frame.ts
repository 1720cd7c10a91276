// What a chart's groups depend on, apart from the filters.
import { lazily, type Steps } from "../../data/steps.js";
import type { Column } from "../../data/table/column.js";
import { isIdName, isNumeric, isPeriodName, looksLikeCodes } from "../../data/table/roles.js";
import { isBlank } from "../../data/table/values.js";
import { type Dataset, fieldOf } from "../../query/dataset.js";
import type { Field } from "../../query/model/query.js";
import type { Timeline } from "../../query/time/timeline.js";
import type { Bins } from "./bins.js";
import type { DateFrame } from "./dates.js";

// A page whose charts are all by category loads neither the calendar nor the binning.
// A frame carries the module that its kind needs.
export const loadDates = lazily(() => import("./dates.js"));
const loadBins = lazily(() => import("./bins.js"));

export type DateTools = typeof import("./dates.js");

export type Frame = { field: Field } & (
  | { kind: "category"; isInOrder: boolean }
  | { kind: "number"; bins: Bins; binning: typeof import("./bins.js") }
  | (DateFrame & { dates: DateTools })
  | { kind: "empty" }
);

/** Whether a column holds dates, text that starts as dates do, or numbers that are named as years. */
function mayHoldDates(column: Column, name: string): boolean {
  if (column.type === "number") return isPeriodName(name);
  if (column.type !== "text") return column.type === "date";
  const isDate = (value: unknown) => isBlank(value) || /^\d{4}-\d\d/.test(String(value));
  return column.dictionary.values.every(isDate) && !column.dictionary.values.every(isBlank);
}

/** The frame under a timeline's period and comparison, which change more often than the rest of it. */
export function inTimeline(frame: Frame, timeline?: Timeline): Frame {
  if (frame.kind !== "date" || !timeline) return frame;
  const { sides, period } = timeline;
  if (!frame.isScopeTime) return { ...frame, time: { ...frame.time, sides } };
  return { ...frame, time: { ...frame.time, sides, period: sides?.[0] ?? period } };
}

/** @param dataset Without the filters that the person sets. */
export function* findFrame(
  dataset: Dataset,
  by: string,
  timeline?: Timeline,
  signal?: AbortSignal,
): Steps<Frame> {
  const field = fieldOf(dataset, by);
  const { name, value } = field;
  const column = dataset.schema.column(name);
  const isDated = mayHoldDates(column, name);
  if (timeline || isDated) {
    const dates = yield* loadDates();
    const own = timeline && dates.scopeFrameOf(dataset, field, timeline);
    if (own) return { ...own, dates };
    const axis = isDated && dates.tryAxisOf(dataset, name);
    if (axis) {
      const frame = yield* dates.findDateFrame(dataset, field, axis, timeline, signal);
      return frame ? { ...frame, dates } : { kind: "empty", field };
    }
  }
  const isWeekday = value.kind === "call" && value.name === "weekday";
  const isAmount = column.type === "number" || (isNumeric(column) && !looksLikeCodes(column));
  if (!isAmount || isWeekday || isIdName(name))
    return { kind: "category", field, isInOrder: isWeekday };
  const binning = yield* loadBins();
  const bins = yield* binning.findBins(dataset, value, signal);
  return bins ? { kind: "number", field, bins, binning } : { kind: "empty", field };
}
