// Rewrites a measure as a ratio of sums, Σy / Σd, so that its gap can be divided between segments.
import {
  call,
  type Expression,
  keyOf,
  literal,
  partsOf,
} from "../../data/expression/expression.js";
import { aggregateOf, AGGREGATES, isAdditive } from "../../query/model/aggregates.js";

/** The numerator and the denominator are each an expression of one row, to be summed. */
export interface Fraction {
  numerator: Expression;
  /** Missing in a plain sum. */
  denominator?: Expression;
}

const ZERO = literal(0);

/** What each row adds to a count. */
export const EACH_ROW = literal(1);

/** A measure as a fraction. Undefined for a measure such as a median or a product of sums. */
export function toFraction(measure: Expression): Fraction | undefined {
  if (isAdditive(measure)) return { numerator: ofRow(measure) };
  if (measure.kind === "aggregate") {
    const { parts } = AGGREGATES[measure.name];
    return parts && !measure.type
      ? toFraction(parts((name) => aggregateOf(name, measure.of)))
      : undefined;
  }
  if (measure.kind !== "call" || !/^([-+*/]|negate)$/.test(measure.name)) return undefined;
  const { name, args } = measure;
  if (name === "/" && args.every((arg) => isAdditive(arg))) {
    return { numerator: ofRow(args[0]), denominator: ofRow(args[1]) };
  }

  // What is left is one ratio with a constant, as in `1 - cost / price` or `100 * avg(x)`.
  const others = args.filter(({ kind }) => kind !== "literal");
  if (others.length !== 1 || (name === "/" && args[0] !== others[0])) return undefined;
  const inner = toFraction(others[0]);
  if (!inner?.denominator) return undefined;
  const { numerator, denominator } = inner;
  const terms = args.map((arg) => {
    if (arg.kind !== "literal") return orZero(numerator);
    return /[-+]/.test(name) ? call("*", arg, orZero(denominator)) : arg;
  });
  return { numerator: call(name, ...terms), denominator };
}

const orZero = (value: Expression): Expression =>
  value.kind === "literal" ? value : call("coalesce", value, ZERO);

/** What one row adds to a measure that adds up. A blank adds nothing. */
function ofRow(measure: Expression): Expression {
  if (measure.kind === "call") {
    return call(measure.name, ...measure.args.map((arg) => orZero(ofRow(arg))));
  }
  if (measure.kind !== "aggregate") return measure;
  return measure.of ? AGGREGATES[measure.name].term!(measure.of) : EACH_ROW;
}

/** The count that adds up to the same as a value of a row, if that is only ever 0 or 1. */
export function asCount(value: Expression): Expression | undefined {
  if (value === EACH_ROW) return aggregateOf("count");
  const counts = partsOf(value).flatMap((of) => [
    aggregateOf("count", of),
    aggregateOf("numbers", of),
  ]);
  return counts.findLast((count) => keyOf(ofRow(count)) === keyOf(value));
}

/** Both sides' fractions, if they are of one kind. A constant beside a ratio is a target for it. */
export function toFractions(measures: readonly Expression[]): Fraction[] | undefined {
  const found = measures.map(toFraction);
  const denominator = found.find((one) => one?.denominator)?.denominator;
  const fractions = measures.map((measure, side) => {
    const isTarget = measure.kind === "literal" && denominator;
    return isTarget ? { numerator: call("*", measure, denominator), denominator } : found[side];
  });
  const isAlike = fractions.every((one) => one && !one.denominator === !denominator);
  return isAlike ? (fractions as Fraction[]) : undefined;
}
