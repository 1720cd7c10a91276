// Which measures to show.
import { quoteName } from "../../data/expression/quote.js";
import type { Steps } from "../../data/steps.js";
import { matchName } from "../../data/table/names.js";
import { ask, type Dataset, fieldOf } from "../../query/dataset.js";
import { addExpressions } from "../../query/define.js";
import { aggregateOf } from "../../query/model/aggregates.js";
import { measureOf } from "../../query/names.js";
import {
  aggregate,
  type AggregationContext,
  type AggregationName,
  AGGREGATIONS,
  betterOf,
  isMeasurable,
  judge,
  SCORES,
} from "./aggregation.js";
import { combine } from "./combined.js";
import { bestFirst, determines, type Profile } from "./profile.js";
import { withoutTotals } from "./totals.js";
import type { MeasureCandidate, SuggestOptions } from "./types.js";
import { plainWords, toTitle } from "./vocabulary.js";

export interface MeasureContext extends AggregationContext {
  profiles: readonly Profile[];
  /** The number of rows is fixed by the table's shape, and so says nothing. */
  hasFixedRows: boolean;
  name?: string;
  /** An expression that is true of the rows that hold the totals of the others. */
  totals?: string;
}

/** Taken off the score of a measure that shares a word with a better one, as "Cost repair" does with "Cost total". */
const REPEAT_PENALTY = 30;

const WAYS = Object.keys(AGGREGATIONS) as AggregationName[];

/** Every measure worth offering, the most telling first. */
export function rankMeasures(setting: MeasureContext): MeasureCandidate[] {
  const { profiles, hasFixedRows } = setting;
  const singles = profiles.filter(isMeasurable).map((profile) => withoutRepeats(profile, setting));
  const measures = combine(singles, profiles);
  const isCounted = measures.some(({ score }) => Math.abs(score - SCORES.counted) < 5);
  if (!hasFixedRows || measures.length === 0) measures.push(countOf(setting, isCounted));
  const seen = new Set<string>();
  const varied = bestFirst(measures, ({ score }) => score).map((measure) => {
    const words = plainWords(measure.column ?? "").filter((word) => word !== "total");
    const isRepeat = words.some((word) => seen.has(word));
    for (const word of words) seen.add(word);
    return isRepeat ? { ...measure, score: measure.score - REPEAT_PENALTY } : measure;
  });
  return bestFirst(varied, ({ score }) => score).filter(
    ({ name }, at, all) =>
      !matchName(
        name,
        all.slice(0, at).map((one) => one.name),
      ),
  );
}

/** Averages a column that a category determines, such as a state's total on each of its rows, which a sum would count many times. */
function withoutRepeats(profile: Profile, setting: MeasureContext): MeasureCandidate {
  const usual = judge(profile, setting);
  const { name, shares, repeats } = profile;
  const mayRepeat = !setting.time && !setting.isLedger && shares.size >= 10 && repeats >= 2;
  const owner = setting.profiles.find(
    (other) =>
      mayRepeat && other.type === "text" && other.repeats >= 2 && determines(other, profile),
  );
  if (!owner || !usual.value.startsWith("sum(")) return usual;
  const reason = `\`${name}\` is the same on each row of one \`${owner.name}\`, so it is averaged.`;
  return { ...aggregate(profile, "avg"), score: SCORES.unknown, reason };
}

/** The count of rows, named after the file: "flights-20k.json" has a flight in each row. */
function countOf({ name: file = "", time }: MeasureContext, isSpare: boolean): MeasureCandidate {
  const stem = file
    .replace(/[?#].*/, "")
    .replace(/.*[/\\]/, "")
    .replace(/\..*/, "");
  const noun = plainWords(stem).findLast((word) => /^\p{L}{2,}[^su\d]s$/u.test(word));
  const isThing = noun && !/^(sales|stats|results|details|contents|series|analysis)$/.test(noun);
  return {
    name: isThing ? toTitle(noun) : "Rows",
    value: "count()",
    better: isThing ? betterOf(noun) : undefined,
    score: isSpare ? SCORES.spareRows : isThing || time ? SCORES.rows : SCORES.plainRows,
    reason: "Each row is one thing that happened or exists, so the rows are counted.",
  };
}

/** Moves to the end the measures whose column is blank throughout the dataset's period. */
export function* blanksLast(
  dataset: Dataset,
  measures: readonly MeasureCandidate[],
  profiles: readonly Profile[],
  signal?: AbortSignal,
): Steps<MeasureCandidate[]> {
  const gappy = profiles.filter(
    ({ name, filled }) => filled < 1 && measures.some(({ column }) => column === name),
  );
  if (!dataset.period || gappy.length === 0) return [...measures];
  const counts = gappy.map(({ name }) => ({
    name,
    value: aggregateOf("count", fieldOf(dataset, name).value),
  }));
  const { table } = yield* ask(dataset, { by: [], measures: counts }, signal);
  const blank = table.names.filter((name) => !table.column(name).get(0));
  return bestFirst(measures, ({ column }) => -Number(blank.includes(column!)));
}

/** Each way to aggregate a column, over all rows and with no target. */
function plainVariantsOf(profile: Profile): MeasureCandidate[] {
  return WAYS.map((how) => ({ ...aggregate(profile, how), score: 0, reason: GIVEN }));
}

/** Each way to aggregate a column, with the rows and the target of its suggested measure. */
export function variantsOf(
  column: string | undefined,
  { profiles, totals }: MeasureContext,
  ranked: readonly MeasureCandidate[],
): MeasureCandidate[] {
  const profile = profiles.find(({ name }) => name === column);
  const { target } = ranked.find((one) => one.column === column && one.target) ?? {};
  return (profile ? plainVariantsOf(profile) : []).map((variant, at) => {
    const expected = target && `${WAYS[at]}(${quoteName(target)})`;
    return withoutTotals({ ...variant, expected }, totals);
  });
}

export const GIVEN = "It was asked for.";

/**
 * Resolves a measure that an author or a reader names, and throws if the data has no such measure.
 * @param isFromMenu `wanted` stands for one of `variantsOf`. An author's expression is kept as it is.
 */
export function toMeasure(
  wanted: NonNullable<SuggestOptions["measures"]>[number],
  dataset: Dataset,
  setting: MeasureContext,
  ranked: readonly MeasureCandidate[],
  isFromMenu = false,
): MeasureCandidate {
  const { profiles, totals } = setting;
  const check = (text: string) =>
    addExpressions(dataset, { columns: [], measures: [text], optional: [] });
  if (typeof wanted !== "string")
    return (check(wanted.value), { ...wanted, score: 0, reason: GIVEN });
  const column = dataset.schema.find(wanted);
  const name = matchName(
    wanted,
    ranked.map((one) => one.name),
  );
  const known = ranked.find((one) =>
    column ? one.column === column : one.value === wanted || one.name === name,
  );
  if (known) return known;
  const profile = profiles.find((one) => one.name === column);
  if (profile) return (measureOf(dataset, wanted), withoutTotals(judge(profile, setting), totals));
  check(wanted);
  const suggested = ranked.find((one) => one.withTotals?.value === wanted);
  if (suggested) return isFromMenu ? suggested : suggested.withTotals!;
  const variants = profiles.flatMap((one) =>
    isFromMenu ? variantsOf(one.name, setting, ranked) : plainVariantsOf(one),
  );
  const spelled = (text: string) => text.replace(/[\s[\]]/g, "").toLowerCase();
  const variant = variants.find((one) =>
    [one, one.withTotals ?? one].some(({ value }) => spelled(value) === spelled(wanted)),
  );
  return variant ?? { name: wanted, value: wanted, score: 0, reason: GIVEN };
}
