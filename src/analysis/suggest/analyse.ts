import { Formatter } from "../../data/format/formatter.js";
import type { Steps } from "../../data/steps.js";
import type { Dataset } from "../../query/dataset.js";
import { addExpressions, define } from "../../query/define.js";
import { compared } from "../../query/time/compared.js";
import { isPanel, rankGroups } from "./groups.js";
import { blanksLast, GIVEN, type MeasureContext, rankMeasures, toMeasure } from "./measures.js";
import { choosePeriod, findHistory, type PeriodChoice, timelineOf } from "./period.js";
import { type Profile, profileColumns } from "./profile.js";
import { chooseScenarios, coveredByBoth } from "./scenario.js";
import { chooseTime, type TimeChoice } from "./time.js";
import { findTotals, withoutTotals } from "./totals.js";
import type { MeasureCandidate, Suggestion, SuggestOptions } from "./types.js";

/** A suggestion, with what a dashboard needs to let its reader change it. */
export interface TableAnalysis {
  suggestion: Suggestion;
  /** With the suggestion's columns. */
  dataset: Dataset;
  setting: MeasureContext;
  /** The suggestion's measures, and all that could take their place. */
  shown: MeasureCandidate[];
  ranked: MeasureCandidate[];
  rows: number;
  hasGivenGroups: boolean;
}

const MAX_MEASURES = 4;

/** Chooses a dataset's time, comparison, measures and groups. Throws if an option does not fit the data. */
export function* analyse(
  base: Dataset,
  options: SuggestOptions,
  signal?: AbortSignal,
): Steps<TableAnalysis> {
  const named = (text?: string) =>
    text && text !== "none" && !base.schema.find(text) ? [text] : [];
  const texts = [options.time, options.compareBy, ...(options.groups ?? [])].flatMap(named);
  const given = addExpressions(base, { columns: texts, measures: [], optional: [] });
  const profiles = yield* profileColumns(given, signal);

  const when = timeOf(profiles, given, options.time);
  const columns = when.value ? [{ name: when.time!, value: when.value }] : [];
  const dataset = define(given, { columns, measures: [], lookups: [] });
  const history = when.time ? yield* findHistory(dataset, when.time, signal) : undefined;
  // One date is no history, but the author may know of more to come.
  const time = options.time || history?.counts[1] ? history?.column : undefined;
  if (when.time && !time) when.reason = `\`${when.time}\` has too few dates to show a change.`;

  const scenarios = yield* chooseScenarios(dataset, profiles, options, signal);
  const format = Formatter.for("en");
  const usual = scenarios
    ? yield* coveredByBoth(dataset, scenarios, time, signal)
    : time
      ? choosePeriod(history!, format)
      : { reasons: { period: when.reason, compare: "There are no periods or scenarios." } };
  const { period, compare, reasons } = overridden(usual, options, !scenarios && !!time);
  const timeline = time
    ? timelineOf(history!, [period ?? "all", compare ?? "none"], format)
    : undefined;
  if (timeline?.error) throw timeline.error;

  const others = profiles.filter(({ name }) => name !== time && name !== scenarios?.column);
  const axis = time ? (profiles.find(({ name }) => name === time) ?? true) : undefined;
  const grouped = rankGroups(others, axis);
  const groups = options.groups?.map((text) => dataset.schema.resolve(text));
  const isByName = !time && grouped.length === 1 && grouped[0].repeats < 2;
  const isSeries =
    !!axis &&
    (history!.isRegular || (axis !== true && grouped.some((group) => isPanel(axis, group))));
  const hasFixedRows = !!scenarios || isByName || isSeries;
  const setting: MeasureContext = {
    profiles: others,
    time,
    hasFixedRows,
    isLedger: !!scenarios,
    name: options.name,
  };
  const candidates = rankMeasures(setting);
  setting.totals = yield* findTotals(dataset, candidates, others, signal);
  const narrowed = candidates.map((measure) => withoutTotals(measure, setting.totals));
  const ranked = yield* blanksLast(compared(dataset, timeline), narrowed, others, signal);
  const shown = options.measures?.length
    ? options.measures.map((wanted) => toMeasure(wanted, dataset, setting, ranked))
    : ranked.slice(0, MAX_MEASURES);

  const suggestion: Suggestion = {
    ...(time && { time }),
    ...(period && { period }),
    ...(compare && { compare }),
    ...(scenarios && {
      compareBy: scenarios.column,
      actual: scenarios.values[0],
      expected: scenarios.values[1],
    }),
    columns: time ? columns : [],
    measures: shown.map(({ name, value, format, better, expected, reason }) => ({
      name,
      value,
      format,
      better,
      ...(expected && { expected }),
      reason,
    })),
    groups: groups ?? grouped.map(({ name }) => name),
    reasons: { time: when.reason, ...reasons, groups: groups ? GIVEN : reasonFor(grouped) },
  };
  const rows = history?.counts.reduce((sum, [, count]) => sum + count, 0) ?? dataset.schema.length;
  return { suggestion, dataset, setting, shown, ranked, rows, hasGivenGroups: !!groups };
}

function timeOf(profiles: Profile[], dataset: Dataset, wanted?: string): TimeChoice {
  if (!wanted) return chooseTime(profiles);
  return { time: wanted === "none" ? undefined : dataset.schema.resolve(wanted), reason: GIVEN };
}

/** The usual period and comparison, overridden by the options. With `hasPeriods`, a given period is compared with the one before. */
function overridden(
  usual: PeriodChoice,
  { period, compare }: SuggestOptions,
  hasPeriods: boolean,
): PeriodChoice {
  const choice = { ...usual, reasons: { ...usual.reasons } };
  if (period) [choice.period, choice.reasons.period] = [period, GIVEN];
  if (period && hasPeriods) {
    choice.compare = period === "all" ? undefined : "previous";
    choice.reasons.compare =
      period === "all" ? "Nothing comes before all dates." : "It is the period before.";
  }
  if (compare) [choice.compare, choice.reasons.compare] = [compare, GIVEN];
  return choice;
}

function reasonFor(groups: readonly Profile[]): string {
  if (groups.length === 0) return "No column holds categories.";
  if (groups[0].repeats < 2) return `No category repeats, so rows go by \`${groups[0].name}\`.`;
  return "These categories have values that repeat, and those with few enough to read come first.";
}
