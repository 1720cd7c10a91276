// Which aggregate suits a column of numbers, and how soon its measure should be shown.
import { quoteName, quoteText } from "../../data/expression/quote.js";
import { isIdName, isPeriodName, isPositionName } from "../../data/table/roles.js";
import { isWithin, type Profile } from "./profile.js";
import { isYears } from "./time.js";
import type { MeasureCandidate } from "./types.js";
import { currencyOf, hasSense, plainWords, says, toTitle } from "./vocabulary.js";

/** The order in which an analyst would show measures. */
export const SCORES = {
  conversion: 100,
  revenue: 90,
  profit: 85,
  money: 75,
  counted: 70,
  rows: 65,
  judged: 60,
  margin: 58,
  flag: 55,
  level: 50,
  /** A count of rows, where nothing says what a row is. */
  plainRows: 48,
  stock: 45,
  unknown: 35,
  /** A count of rows, where a column already counts what matters. */
  spareRows: 20,
};

/** What a reader can choose between, with the start of the measure's name. */
export const AGGREGATIONS = {
  sum: "",
  avg: "Average",
  median: "Median",
  min: "Lowest",
  max: "Highest",
  distinct: "Different",
};

export type AggregationName = keyof typeof AGGREGATIONS;

/** How a column of "Yes" and "No" spells the first. */
function yesIn({ shares }: Profile): string | undefined {
  const values = [...shares.keys()];
  const hasNo = values.length === 2 && values.some((value) => /^(no?|false)$/i.test(value));
  return hasNo ? values.find((value) => /^(y|yes|true)$/i.test(value)) : undefined;
}

const isFlag = (profile: Profile) =>
  profile.type === "boolean" || !!yesIn(profile) || (profile.isWhole && isWithin(profile, 0, 1));

const isAmountName = (name: string) =>
  says(
    name,
    "revenue",
    "profit",
    "cost",
    "money",
    "quantity",
    "counted",
    "stock",
    "share",
    "level",
  );

/** Whole numbers that stand for categories, as a cluster does. */
export function isCode(profile: Profile): boolean {
  const { name, isWhole, shares, repeats } = profile;
  if (profile.type !== "number" || !isWhole) return false;
  // A census has as many rows for one age as for the next.
  if (/^age/i.test(name) && repeats >= 4 && new Set(shares.values()).size === 1) return true;
  if (isAmountName(name)) return false;
  if (hasSense(plainWords(name).at(-1) ?? "", "code") && !says(name, "target")) return true;
  return (
    shares.size <= 8 &&
    repeats >= 10 &&
    !isFlag(profile) &&
    !says(name, "lower", "higher", "target")
  );
}

export function isMeasurable(profile: Profile): boolean {
  const { name, type, shares, numbers, isWhole } = profile;
  if (type === "boolean" || yesIn(profile)) return shares.size > 1;
  if (type !== "number" || isYears(profile) || isCode(profile)) return false;
  if (isIdName(name) || isPeriodName(name) || isPositionName(name)) return false;
  if (isAmountName(name)) return numbers.some(Boolean);
  const isRowNumber = isWhole && profile.repeats === 1 && isWithin(profile, 0, numbers.length);
  return shares.size > 1 && !(isRowNumber && numbers.length > 5);
}

/** A column's measure, under a name that says how it is added up. */
export function aggregate(
  profile: Profile,
  how: AggregationName,
): Omit<MeasureCandidate, "score" | "reason"> {
  const { name: column } = profile;
  const title = toTitle(column);
  const isSaid = how === "avg" && /^(avg|average|mean)\b/i.test(title);
  const lowered = title.replace(/^\p{Lu}(?=\P{Lu}+$)/u, (letter) => letter.toLowerCase());
  const isShare = how === "avg" && isFlag(profile);
  const named = AGGREGATIONS[how] && !isSaid ? `${AGGREGATIONS[how]} ${lowered}` : title;
  const isPercent = isShare || (how !== "sum" && says(column, "share") && isWithin(profile, -1, 1));
  const format = isPercent ? "percent" : currencyOf(column);
  const yes = profile.type === "text" && yesIn(profile);
  return {
    name: isShare ? `${title} share` : named,
    value: `${how}(${quoteName(column)}${yes ? ` == ${quoteText(yes)}` : ""})`,
    format: how === "distinct" ? undefined : format,
    better: betterOf(column),
    column,
  };
}

export function betterOf(name: string): MeasureCandidate["better"] {
  if (says(name, "lower", "cost")) return "lower";
  if (/price/i.test(name)) return undefined;
  return says(name, "higher", "revenue", "profit", "quantity") ? "higher" : undefined;
}

export interface AggregationContext {
  /** The column of time, if there is one. */
  time?: string;
  /** The rows are actuals and budgets, whose numbers are amounts unless they say otherwise. */
  isLedger?: boolean;
}

/** A column's measure, with the aggregate that suits it and its score. */
export function judge(profile: Profile, context: AggregationContext): MeasureCandidate {
  const { name, filled } = profile;
  const [how, score, why] = classify(profile, context);
  const measure = aggregate(profile, how);
  const isStock = score === SCORES.stock && context.time;
  return {
    ...measure,
    value: isStock ? `${measure.value} / distinct(${quoteName(context.time!)})` : measure.value,
    // A column that is mostly blank says little, and a total says more than its parts.
    score: score - 20 * (1 - filled) + Number(/total|worldwide|global/i.test(name)),
    reason: `\`${name}\` ${why}.`,
  };
}

function classify(
  profile: Profile,
  { isLedger }: AggregationContext,
): [AggregationName, number, why: string] {
  const { name, numbers, isWhole } = profile;
  const phrase = plainWords(name).join(" ");
  const averaged =
    phrase === "close" ? SCORES.money : betterOf(name) ? SCORES.judged : SCORES.level;
  const isMoney = says(name, "revenue", "profit", "cost", "money");
  const isLevel = says(name, "level") && !/\b(count|total|number)\b/.test(phrase);

  const isCount =
    profile.type === "number" && (isMoney || says(name, "quantity", "counted", "share"));
  if (isFlag(profile) && !isCount) {
    return [
      "avg",
      betterOf(name) ? SCORES.judged + 1 : SCORES.flag,
      "is yes or no, so its average is a share",
    ];
  }
  // "Unit cost" and "sales per head" name money, but do not add up.
  if (
    name.includes("%") ||
    /\b(per|avg|average|mean|median|price|rate|ratio|pct|perc\w*|unit .+)\b/.test(phrase)
  ) {
    return ["avg", averaged, "is a rate, so it is averaged"];
  }
  if (says(name, "share")) {
    const isAmount = isMoney
      ? !isWithin(profile, -1, 1)
      : /margin|discount/.test(phrase) && !isWithin(profile, -100, 100);
    if (!isAmount) return ["avg", averaged, "is a rate, so it is averaged"];
    return ["sum", SCORES.money, "is too large for a share, so it is summed as money"];
  }
  if (says(name, "stock") && !isLevel && !says(name, "revenue", "cost")) {
    return ["sum", SCORES.stock, "is a count at one time, so it is never summed over time"];
  }
  if (isMoney || (currencyOf(name) && !isLevel)) {
    const isRevenue = says(name, "revenue") && !says(name, "cost");
    const score = says(name, "profit") ? SCORES.profit : isRevenue ? SCORES.revenue : SCORES.money;
    return ["sum", score, "is money, so it is summed"];
  }
  if (isLevel) return ["avg", averaged, "is a level, whose sum would mean nothing"];
  if (numbers[0] >= 0 && (says(name, "quantity", "counted") || (isWhole && says(name, "lower")))) {
    return ["sum", SCORES.counted, "counts things, so it is summed"];
  }
  if (isLedger) return ["sum", SCORES.counted, "is budgeted, so it is summed"];
  // Counts and amounts are skewed to the right (mean > 1.5 × median), and readings are not.
  const mean = numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
  return isWhole && numbers[0] >= 0 && mean > 1.5 * numbers[numbers.length >> 1]
    ? ["sum", SCORES.unknown + 5, "looks like a count, so it is summed"]
    : ["avg", SCORES.unknown, "may not add up, so it is averaged"];
}
