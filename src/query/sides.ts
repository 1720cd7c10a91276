// A measure under a comparison, as two measures that travel in one query.
import { type Expression, keyOf, replaceIn } from "../data/expression/expression.js";
import { COUNT, type Dataset, fieldOf, type NamedMeasure } from "./dataset.js";
import { aggregateOf, isAdditive } from "./model/aggregates.js";
import { isSearch, type Measure, type Predicate } from "./model/query.js";

export interface MeasureSides {
  /** The dataset to ask. It keeps the rows of both sides, and may keep others between them. */
  dataset: Dataset;
  /** The measure as `value`, then as `expected` if there is a comparison. */
  measures: Measure[];
  /** Each side's number of rows. */
  counts: Measure[];
  /** The names of the two sides. Empty with no comparison. */
  labels: readonly string[];
  /** The column that tells the sides apart, unless they are two columns of the same rows. */
  column?: string;
}

/** Whether a predicate is on the column that tells the sides apart, and so narrows only views of rows. */
export function isOnSides(dataset: Dataset, predicate: Predicate): boolean {
  if (!dataset.comparison || isSearch(predicate)) return false;
  return keyOf(predicate.of) === keyOf(fieldOf(dataset, dataset.comparison.column).value);
}

export function sidesOf(dataset: Dataset, measure: NamedMeasure): MeasureSides {
  const { comparison, inherited, filters, period } = dataset;
  const pair = (values: Expression[], wheres: Measure["where"][]) => ({
    measures: values.map((value, at) => ({
      name: at ? "expected" : "value",
      value,
      where: wheres[at],
    })),
    counts: (wheres.length > 0 ? wheres : [undefined]).map((where, at) => ({
      ...COUNT,
      name: `rows ${at}`,
      where,
    })),
  });
  const values = [measure.value, measure.expected?.value ?? measure.value].map(withZeros);
  if (measure.expected) {
    // A measure with a target of its own is set against that, in the rows of the first side.
    const own = comparison?.isByPeriod === false ? comparison.actual : [];
    const narrowed = { ...dataset, inherited: [...inherited, ...own] };
    return {
      dataset: narrowed,
      ...pair(values, []),
      labels: [measure.name, measure.expected.name],
    };
  }
  if (!comparison) return { dataset, ...pair([measure.value], []), labels: [] };

  const { actual, expected, both, labels, column, isByPeriod } = comparison;
  const others = (where: readonly Predicate[]) => where.filter((one) => !isOnSides(dataset, one));
  return {
    dataset: {
      ...dataset,
      inherited: [...others(inherited), ...both],
      filters: others(filters),
      period: isByPeriod ? undefined : period,
    },
    ...pair(values, [actual, expected]),
    labels,
    column,
  };
}

/** A sum that one side has no rows for is 0 there, so that it has a gap. */
function withZeros(value: Expression): Expression {
  if (!isAdditive(value)) return value;
  return replaceIn(value, (part) =>
    part.kind === "aggregate" && part.name === "sum" ? aggregateOf("total", part.of) : undefined,
  );
}
