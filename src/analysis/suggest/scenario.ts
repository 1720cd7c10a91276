// A ledger that has each line twice, as what happened and as what was planned.
import type { Span } from "../../data/calendar/span.js";
import type { Steps } from "../../data/steps.js";
import { compareValues } from "../../data/table/text.js";
import { DAY, toText } from "../../data/table/values.js";
import { type Dataset, fieldOf } from "../../query/dataset.js";
import { axisOf, findSpan } from "../../query/time/axis.js";
import { findScenarios, type Scenarios } from "../../query/time/compared.js";
import type { PeriodChoice } from "./period.js";
import { bestFirst, type Profile } from "./profile.js";
import type { SuggestOptions } from "./types.js";
import { hasSense, plainWords, says, type Sense } from "./vocabulary.js";

/** Actual, a budget and a few forecasts. */
const MAX_SCENARIOS = 8;

/** The values of a column that stand for actual and expected. A budget is preferred to a forecast. */
function guessSides({ shares }: Profile): [actual?: string, expected?: string] {
  const values = [...shares.keys()];
  // "FY24 Budget" is a scenario, and "Off-budget" is not.
  const isOnly = (value: string, sense: Sense) =>
    says(value, sense) &&
    plainWords(value).every((word) => hasSense(word, sense) || /\d|^fy$/.test(word));
  const actual = values.find((value) => isOnly(value, "actual"));
  const plans = values.filter((value) => isOnly(value, "target"));
  const [expected, other] = bestFirst(plans, (value) => -Number(/forecast/i.test(value)));
  return [actual ?? other, expected];
}

export function* chooseScenarios(
  dataset: Dataset,
  profiles: readonly Profile[],
  options: SuggestOptions,
  signal?: AbortSignal,
): Steps<Scenarios | undefined> {
  if (options.compareBy === "none") return undefined;
  const name = options.compareBy && dataset.schema.resolve(options.compareBy);
  const profile = profiles.find((one) =>
    name
      ? one.name === name
      : one.type === "text" && one.shares.size <= MAX_SCENARIOS && guessSides(one).every(Boolean),
  );
  if (!profile && !name) return undefined;
  const guessed = profile ? guessSides(profile) : [];
  const given = [options.actual || guessed[0], options.expected || guessed[1]];
  // With nothing to go by, the last value is set against the one before it.
  const others = [...(profile?.shares.keys() ?? [])].filter((value) => !given.includes(value));
  others.sort(compareValues);
  const sides = given.map((value) => value ?? others.pop());
  return yield* findScenarios(dataset, name || profile!.name, sides, signal);
}

/** The period that both scenarios cover, so that a whole year's budget is not compared with a few months. */
export function* coveredByBoth(
  dataset: Dataset,
  { column, values }: Scenarios,
  time?: string,
  signal?: AbortSignal,
): Steps<PeriodChoice> {
  const compare = `\`${column}\` has ${values[0]} and ${values[1]}, which must not be added together.`;
  const whole = { reasons: { period: "All dates are shown.", compare } };
  if (!time) return whole;
  const spans: Span[] = [];
  for (const value of values) {
    const pick = { of: fieldOf(dataset, column).value, operator: "", values: [value] } as const;
    const side = { ...dataset, inherited: [...dataset.inherited, pick] };
    const span = yield* findSpan(side, axisOf(dataset, time), signal);
    if (!span) return whole;
    spans.push(span);
  }
  const [first, second] = spans;
  const [start, end] = [Math.max(first.start, second.start), Math.min(first.end, second.end)];
  const slack = Math.min(27 * DAY, Math.max(first.gap, second.gap));
  const differs = [first.start - second.start, first.end - second.end].some(
    (gap) => Math.abs(gap) > slack,
  );
  if (!differs || start >= end) return whole;
  const period = [start, end - 1].map((at) => toText(new Date(at)).slice(0, 10)).join("..");
  return { period, reasons: { period: "Only these dates have both sides.", compare } };
}
