// Rows such as "All products" hold the sum of the others, so every aggregate must leave them out.
import { quoteName, quoteText } from "../../data/expression/quote.js";
import type { Steps } from "../../data/steps.js";
import { isBlank, toText } from "../../data/table/values.js";
import { ask, type Dataset, fieldOf } from "../../query/dataset.js";
import { measureOf } from "../../query/names.js";
import type { Profile } from "./profile.js";
import type { MeasureCandidate } from "./types.js";

const isTotal = (label: string) => /^(all|total|grand total|overall|world|both)\b/i.test(label);

/** An expression that is true of the rows of totals, if there are any. */
export function* findTotals(
  dataset: Dataset,
  measures: readonly MeasureCandidate[],
  profiles: readonly Profile[],
  signal?: AbortSignal,
): Steps<string | undefined> {
  const numeric = measures.filter(({ column }) =>
    profiles.some(({ name, type }) => name === column && type === "number"),
  );
  const { column } = numeric.find(({ value }) => value.startsWith("sum(")) ?? numeric[0] ?? {};
  const tests: string[] = [];
  for (const { name, type, shares } of column ? profiles : []) {
    const label = type === "text" && [...shares.keys()].find(isTotal);
    if (!label) continue;
    const by = [{ ...fieldOf(dataset, name), name: "label" }];
    const amount = { ...measureOf(dataset, column!), name: "amount" };
    const { table } = yield* ask(dataset, { by, measures: [amount] }, signal);
    const amounts = table.column("amount").numbers;
    const labels = table.rows().map((row) => row.label);
    const own = amounts[labels.map(toText).indexOf(label)];
    const share = own / amounts.reduce((sum, one) => sum + (one || 0), 0);
    // A row that totals the others holds half of the sum of all rows.
    if (!(Math.abs(share - 0.5) < 0.02)) continue;
    // A test of a blank is blank, which would leave that row out too.
    const subject = labels.some(isBlank) ? `coalesce(${quoteName(name)}, '-')` : quoteName(name);
    tests.push(`${subject} == ${quoteText(label)}`);
  }
  return tests.join(" or ") || undefined;
}

/** In a suggested measure: a quoted name or text, the start of an aggregate, or another bracket. */
const TOKEN = /\[(?:[^\]]|\]\])*\]|'[^']*'|\b(\w+)\(\)?|[()]/g;

/** Wraps the argument of each aggregate, which is any call that is not inside another. */
function leaveOut(totals: string, text: string): string {
  let depth = 0;
  return text.replace(TOKEN, (token, how?: string) => {
    if (token === "count()") return `sum(if(${totals}, 0, 1))`;
    if (token === ")") return --depth === 0 ? "))" : token;
    if (!token.endsWith("(") || depth++ > 0) return token;
    // Zero keeps a sum from going blank, but would pull down an average or be the minimum.
    return how === "sum" ? `sum(if(${totals}, 0, ` : `${how}(if(not (${totals}), `;
  });
}

/**
 * A suggested measure, and its target, over the other rows.
 * @param totals From `findTotals`.
 */
export function withoutTotals(measure: MeasureCandidate, totals?: string): MeasureCandidate {
  if (!totals) return measure;
  // A stock is divided by the number of times, which rows of totals do not add to.
  const [value, perTime = ""] = measure.value.split(/(?= \/ distinct\()/);
  return {
    ...measure,
    withTotals: measure,
    value: leaveOut(totals, value) + perTime,
    expected: measure.expected && leaveOut(totals, measure.expected),
    reason: `${measure.reason} Rows with \`${totals}\` are totals, and are left out.`,
  };
}
