// Measures that take more than one column.
import { quoteName, quoteText } from "../../data/expression/quote.js";
import { SCORES } from "./aggregation.js";
import { bestFirst, type Profile } from "./profile.js";
import type { MeasureCandidate } from "./types.js";
import { hasSense, plainWords, says, stageOf, toTitle } from "./vocabulary.js";

type MeasureRule = (
  measures: MeasureCandidate[],
  profiles: readonly Profile[],
) => MeasureCandidate[];

const isSum = ({ value, column }: MeasureCandidate) =>
  !!column && value === `sum(${quoteName(column)})`;
const sumsIn = (measures: MeasureCandidate[]) =>
  bestFirst(measures.filter(isSum), ({ score }) => score);
const profileOf = ({ column }: MeasureCandidate, profiles: readonly Profile[]) =>
  profiles.find(({ name }) => name === column)!;

/** Columns named 2022, 2023 and 2024 are one measure, and the last is set against the one before. */
const yearColumns: MeasureRule = (measures) => {
  const years = measures.filter(({ column }) => /^(19|20)\d\d$/.test(column!));
  const [last, before] = bestFirst(years, ({ column }) => Number(column));
  if (!before) return measures;
  const how = last.value.slice(0, 3);
  const measure = {
    ...last,
    name: last.column!,
    expected: `${how}(${quoteName(before.column!)})`,
    target: before.column,
    score: SCORES.revenue,
    reason: "The years are columns, so the last is set against the one before.",
  };
  return [measure, ...measures.filter((one) => !years.includes(one))];
};

/** "Sales target" goes with "Sales", and a bare "Target" with the leading measure. */
const targets: MeasureRule = (measures) => {
  const subjectOf = ({ column = "" }: MeasureCandidate) =>
    plainWords(column)
      .filter((word) => !hasSense(word, "target") && !hasSense(word, "actual"))
      .join(" ");
  const plans = measures.filter(({ column = "" }) => says(column, "target"));
  let rest = bestFirst(
    measures.filter((one) => !plans.includes(one)),
    ({ score }) => score,
  );
  const unpaired: MeasureCandidate[] = [];
  for (const plan of bestFirst(plans, ({ name }) => -Number(/forecast/i.test(name)))) {
    const subject = subjectOf(plan);
    const actual =
      rest.find((one) => subjectOf(one) === subject) ?? (subject ? undefined : rest[0]);
    if (!actual?.column) unpaired.push(plan);
    if (!actual?.column || actual.expected) continue;
    // A bare "Actual" beside a "Budget" is an amount.
    const how = isSum(actual) || !subjectOf(actual) ? "sum" : "avg";
    const paired = {
      ...actual,
      name: how === "sum" ? toTitle(actual.column) : actual.name,
      value: `${how}(${quoteName(actual.column)})`,
      expected: `${how}(${quoteName(plan.column!)})`,
      target: plan.column,
      score: Math.max(actual.score, SCORES.revenue) + 5,
      reason: `\`${plan.column}\` is what \`${actual.column}\` should have been.`,
    };
    rest = rest
      .map((one) => (one === actual ? paired : one))
      .filter(({ column = "" }) => !says(column, "difference"));
  }
  return [...rest, ...unpaired];
};

/** Revenue and costs that are all positive, in one column, must not be added together. */
const ledger: MeasureRule = (measures, profiles) => {
  const [amount] = sumsIn(measures);
  if (!amount || says(amount.column!, "revenue", "cost", "profit")) return measures;
  const { numbers } = profileOf(amount, profiles);
  // A few refunds are negative in any ledger.
  if (numbers[Math.floor(numbers.length / 10)] < 0) return measures;
  const isIncome = (value: string) =>
    !says(value, "cost") && (says(value, "revenue") || /income/i.test(value));
  const kinds = profiles.find(({ type, shares }) => {
    const values = [...shares.keys()];
    const isKnown = values.every((value) => isIncome(value) || says(value, "cost"));
    return type === "text" && isKnown && values.some(isIncome) && !values.every(isIncome);
  });
  if (!kinds) return measures;
  const test = [...kinds.shares.keys()]
    .filter(isIncome)
    .map((value) => `${quoteName(kinds.name)} == ${quoteText(value)}`)
    .join(" or ");
  const signed = (column: string, sides: string) =>
    `sum(if(${test}, ${sides.replaceAll("x", () => column)}))`;
  const plan = /^sum\((.+)\)$/.exec(amount.expected ?? "")?.[1];
  const parts = [
    ["Profit", "x, -x", "higher"],
    ["Revenue", "x, 0", "higher"],
    ["Costs", "0, x", "lower"],
  ] as const;
  const split = parts.map(([name, sides, better]) => ({
    name,
    value: signed(quoteName(amount.column!), sides),
    expected: plan && signed(plan, sides),
    format: amount.format,
    better,
    score: SCORES.conversion,
    reason: `\`${kinds.name}\` says whether \`${amount.column}\` is earned or spent.`,
  }));
  return [...split, ...measures.filter((one) => one !== amount)];
};

const priceTimesQuantity: MeasureRule = (measures) => {
  const price = measures.find(({ column = "" }) => /price|preis|prix|precio/i.test(column));
  const quantity = sumsIn(measures).find(({ column }) => says(column!, "quantity"));
  const hasRevenue = sumsIn(measures).some(
    ({ column }) => says(column!, "revenue", "money") || /total/i.test(column!),
  );
  if (!price || !quantity || hasRevenue) return measures;
  const revenue: MeasureCandidate = {
    name: "Revenue",
    value: `sum(${quoteName(price.column!)} * ${quoteName(quantity.column!)})`,
    format: price.format,
    better: "higher",
    score: SCORES.revenue,
    reason: `Each row has \`${price.column}\` and \`${quantity.column}\`, but not their product.`,
  };
  return [revenue, ...measures];
};

function ratio(
  part: MeasureCandidate,
  whole: MeasureCandidate,
  name: string,
  score: number,
): MeasureCandidate {
  const reason = `\`${part.column}\` means most as a share of \`${whole.column}\`.`;
  return {
    name,
    value: `${part.value} / ${whole.value}`,
    format: "percent",
    better: "higher",
    score,
    reason,
  };
}

const funnel: MeasureRule = (measures) => {
  const stages = sumsIn(measures).filter(
    ({ column, score }) => stageOf(column!) >= 0 && score < SCORES.money,
  );
  const [last, ...above] = bestFirst(stages, ({ column }) => stageOf(column!));
  const earlier = above.filter(({ column }) => stageOf(column!) < stageOf(last.column!));
  // Impressions are not visits, so a conversion is reckoned from the stage below them.
  const first = earlier.findLast(({ column }) => stageOf(column!) > 0) ?? earlier.at(-1);
  if (!first) return measures;
  const name = /click/i.test(last.name) ? "Click rate" : "Conversion rate";
  return [ratio(last, first, name, SCORES.conversion), ...measures];
};

const margin: MeasureRule = (measures) => {
  const sums = sumsIn(measures);
  const profit = sums.find(({ column }) => says(column!, "profit"));
  const revenue = sums.find((one) => one !== profit && says(one.column!, "revenue"));
  return profit && revenue
    ? [...measures, ratio(profit, revenue, "Profit margin", SCORES.margin)]
    : measures;
};

const RULES = [yearColumns, targets, ledger, priceTimesQuantity, funnel, margin];

export const combine: MeasureRule = (measures, profiles) => {
  const numeric = measures.filter((one) => profileOf(one, profiles).type === "number");
  const others = measures.filter((one) => !numeric.includes(one));
  return [...RULES.reduce((all, rule) => rule(all, profiles), numeric), ...others];
};
