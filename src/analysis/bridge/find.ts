import type { Steps } from "../../data/steps.js";
import { withoutNoise } from "../../data/table/aggregate.js";
import { toRecord } from "../../data/url/search.js";
import { ask, type Better, COUNT, type Dataset } from "../../query/dataset.js";
import { isCount as countsValues } from "../../query/model/aggregates.js";
import type { Measure } from "../../query/model/query.js";
import { gapOf } from "../segments/cells.js";
import { decompose, type Decomposition } from "./decompose.js";
import { withPredicates } from "./filter.js";
import { asCount, type Fraction, toFractions } from "./fraction.js";
import { chooseGroups } from "./groups.js";
import { largestMovers } from "./movers.js";
import { inOrder } from "./steps.js";
import { total } from "./sums.js";
import type { Bridge } from "./types.js";

export interface BridgeRequest {
  /** The two sides have one value and different `where`, or different values and no `where`. */
  actual: Measure;
  expected: Measure;
  /** Names in the dataset's schema. Default: the useful columns. */
  groups?: readonly string[];
  /** Columns that tell the sides apart, beyond those that the sides' `where` is on. */
  sideColumns?: readonly string[];
  /** What errors call the actual side and the expected one. Default: their filters. */
  labels?: readonly [string, string];
  better?: Better;
  limit?: number;
}

const DEFAULT_LIMIT = 6;

const NAMES = ["actual", "expected"] as const;

/** Finds the steps from one side's figure to the other's, under the dataset's filters. */
export function* findBridge(
  dataset: Dataset,
  request: BridgeRequest,
  signal?: AbortSignal,
): Steps<Bridge> {
  const { better, limit = DEFAULT_LIMIT } = request;
  if (!(limit >= 0 && Number.isInteger(limit))) {
    throw new RangeError(`\`limit\` must be a whole number, 0 or more, not ${limit}.`);
  }
  const measures = [request.actual, request.expected];
  const groups = yield* chooseGroups(dataset, measures, request.groups, request.sideColumns);
  const fractions = toFractions(measures.map(({ value }) => value));
  const [actual, expected] = [
    yield* measureSide(dataset, request.actual, fractions?.[0], request.labels?.[0], signal),
    yield* measureSide(dataset, request.expected, fractions?.[1], request.labels?.[1], signal),
  ];

  let found: Decomposition;
  if (fractions) {
    const sides = NAMES.map((name, at) => ({
      name,
      where: request[name].where,
      fraction: fractions[at],
    }));
    const [rows, isGuessed] = [actual.rows + expected.rows, !request.groups];
    found = yield* decompose(dataset, { sides, groups, isGuessed, rows, limit }, signal);
  } else {
    const figures = { actual: actual.figure, expected: expected.figure };
    const isCount = measures.every(({ value }) => countsValues(value));
    const movers = yield* largestMovers(dataset, measures, groups, { limit, isCount, signal });
    found = { ...figures, ...movers, kind: "other", elsewhere: figures, hasGeneralMove: false };
  }
  const steps = inOrder(found.steps, better);
  const gap = gapOf(found);
  const size = steps.reduce(
    (sum, step) => sum + Math.abs(step.gap),
    Math.abs(found.actual) + Math.abs(found.expected),
  );
  const rest = withoutNoise(
    steps.reduce((left, step) => left - step.gap, gap),
    size,
  );
  return { ...found, gap, rest, steps, addsUp: !!fractions, ...(better && { better }) };
}

/** One side's figure and row count. Throws if there is no figure to explain. */
function* measureSide(
  dataset: Dataset,
  { name, value, where = [] }: Measure,
  fraction?: Fraction,
  label?: string,
  signal?: AbortSignal,
) {
  const divisor =
    fraction?.denominator && !asCount(fraction.denominator) ? fraction.denominator : undefined;
  const measures = [
    { name: "figure", value },
    COUNT,
    { name: "divisor", value: divisor ? total(divisor) : COUNT.value },
  ];
  const { table } = yield* ask(dataset, { where, by: [], measures }, signal);
  const [figure, rows, denominator] = measures.map((one) => table.column(one.name).numbers[0]);
  // A sum of nothing but blanks is 0.
  if (rows > 0 && (!Number.isNaN(figure) || (fraction && !fraction.denominator)))
    return { figure, rows };

  const filter = Object.entries(withPredicates(dataset, toRecord([]), where))
    .flatMap(([key, values]) => values.map((one) => `${key}=${one}`))
    .join("&");
  const side = label ?? (filter && `\`${filter}\``);
  if (!rows) throw new RangeError(`There are no rows ${side ? `for ${side}` : "to compare"}.`);
  const cause = denominator ? "it has no numbers to work from" : "its denominator is zero";
  throw new RangeError(`\`${name}\` has no value${side && ` for ${side}`}: ${cause}.`);
}
