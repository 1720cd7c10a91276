// Puts a scope's period and comparison on a dataset.
import type { Steps } from "../../data/steps.js";
import { matchName, unknownName } from "../../data/table/names.js";
import { toText } from "../../data/table/values.js";
import { ask, COUNT, type Dataset, fieldOf } from "../dataset.js";
import type { Comparison } from "../model/query.js";
import { axisOf, within } from "./axis.js";
import type { Timeline } from "./timeline.js";

export { axisOf, findSpan } from "./axis.js";
export { toTimeline } from "./timeline.js";

/** Two values of a column, spelled as in the data. */
export interface Scenarios {
  column: string;
  values: [actual: string, expected: string];
}

/** Throws unless the column has both values. */
export function* findScenarios(
  dataset: Dataset,
  text: string,
  wanted: readonly (string | undefined)[],
  signal?: AbortSignal,
): Steps<Scenarios> {
  const field = fieldOf(dataset, text);
  const { table } = yield* ask(dataset, { by: [field], measures: [COUNT] }, signal);
  const known = table
    .rows()
    .map((row) => toText(row[field.name]))
    .filter(Boolean);
  const [actual, expected] = wanted.map((value) => {
    if (!value)
      throw new Error("`compare-by` needs `actual` and `expected`, the two values to compare.");
    const found = matchName(String(value), known);
    if (found === undefined) throw unknownName(`\`${field.name}\` called`, String(value), known);
    return found;
  });
  if (actual === expected) throw new Error(`\`actual\` and \`expected\` are both \`${actual}\`.`);
  return { column: field.name, values: [actual, expected] };
}

/** A dataset that lacks one of the columns is left without that part. */
export function compared(dataset: Dataset, timeline?: Timeline, scenarios?: Scenarios): Dataset {
  const has = (name: string) => dataset.schema.find(name) !== undefined;
  if (timeline && has(timeline.column)) {
    const axis = axisOf(dataset, timeline.column);
    const { period, sides, labels } = timeline;
    // The period of a scope further out narrows all that is in this one.
    const inherited = [...dataset.inherited, ...(dataset.period ?? [])];
    const comparison = dataset.comparison?.isByPeriod ? undefined : dataset.comparison;
    dataset = { ...dataset, inherited, comparison, period: period && within(axis, period) };
    if (sides) {
      const both = {
        start: Math.min(sides[0].start, sides[1].start),
        end: Math.max(sides[0].end, sides[1].end),
      };
      const [actual, expected] = sides.map((side) => within(axis, side));
      dataset.comparison = {
        column: axis.name,
        isByPeriod: true,
        labels,
        actual,
        expected,
        both: within(axis, both),
      };
    }
  }
  if (!scenarios || !has(scenarios.column)) return dataset;
  const { name: column, value: of } = fieldOf(dataset, scenarios.column);
  const pick = (...values: string[]): Comparison[] => [{ of, operator: "", values }];
  const [actual, expected] = scenarios.values.map((value) => pick(value));
  const comparison = {
    column,
    isByPeriod: false,
    labels: scenarios.values,
    actual,
    expected,
    both: pick(...scenarios.values),
  };
  return { ...dataset, comparison };
}
