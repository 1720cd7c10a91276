// `impact` and `rankBy`: arithmetic on the metrics of a tree's row.
import { call, column, type Expression } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import { lazily, type Steps } from "../../data/steps.js";
import { withoutNoise } from "../../data/table/aggregate.js";
import { getField, type Row, toNumber } from "../../data/table/values.js";
import type { MetricSet } from "./metrics.js";
import type { Score } from "./options.js";
import type { TreeRow } from "./symbols.js";

/** A number to rank rows by. */
export interface Scorer {
  /** The figure that a reader sees. A leading minus sign is not part of it. */
  value(row: TreeRow): number;
  /** −1 if the expression began with a minus sign, which only reverses the order. */
  direction: 1 | -1;
  /** What `value` works out, unless it is the caller's function. Its columns are metrics. */
  expression?: Expression;
  /** Set if `value` is not the gap that `expression` gives, but the row's effect on the total's. */
  effect?: {
    title: string;
    gapOf(row: TreeRow): number;
    describe(row: TreeRow, words: Record<string, string>, format: Formatter): string;
  };
}

export const loadParser = lazily(() => import("../../data/expression/parse.js"));

/** @param option The option's name, for error messages. */
export function* planScore(
  option: string,
  score: Score | undefined,
  metrics: MetricSet,
): Steps<Scorer | undefined> {
  if (typeof score === "function") return { value: (row) => toNumber(score(row)), direction: 1 };
  const text = score?.trim();
  if (!text) return undefined;
  const name = (wanted: string) => column(metrics.resolve(wanted));
  if (metrics.has(text)) return toScorer(name(text));
  const unsigned = text.replace(/^[-+−]\s*/, "");
  if (metrics.has(unsigned) || /^\p{L}[\p{L}\p{N}_ ]*$/u.test(unsigned)) {
    return toScorer(/^[-−]/.test(text) ? call("negate", name(unsigned)) : name(unsigned));
  }
  // The usual impact, one name less another, does not wait for the parser.
  const [, ...terms] = /^(\p{L}\w*)\s*-\s*(\p{L}\w*)$/u.exec(text) ?? [];
  if (terms.length > 0) return toScorer(call("-", ...terms.map(name)));
  const { parseExpression, arithmetic } = yield* loadParser();
  return toScorer(parseExpression(text, option, { name, call: arithmetic }));
}

export function toScorer(whole: Expression): Scorer {
  const isNegated = whole.kind === "call" && whole.name === "negate";
  const expression = isNegated ? whole.args[0] : whole;
  return { value: compile(expression), direction: isNegated ? -1 : 1, expression };
}

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => withoutNoise(a + b, Math.abs(a) + Math.abs(b)),
  "-": (a, b) => withoutNoise(a - b, Math.abs(a) + Math.abs(b)),
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

/** Compiles an expression to work a row at a time, since an author's functions may have made the metrics. A blank gives `NaN`. */
function compile(expression: Expression): (row: Row) => number {
  if (expression.kind === "column") return (row) => toNumber(getField(row, expression.name));
  if (expression.kind !== "call")
    return () => (expression.kind === "literal" ? Number(expression.value) : NaN);
  const [left, right] = expression.args.map(compile);
  const operate = OPERATIONS[expression.name];
  return right ? (row) => operate(left(row), right(row)) : (row) => -left(row);
}
