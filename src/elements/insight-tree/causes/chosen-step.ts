// The step of a bridge whose rows the tree breaks down.
import { fullLabelOf } from "../../../analysis/bridge/describe.js";
import { toFilter, writeTerm } from "../../../analysis/bridge/filter.js";
import type { BridgeStep, BridgeTerm } from "../../../analysis/bridge/types.js";
import type { Tree } from "../../../analysis/tree/grow.js";
import { lazily, type Steps } from "../../../data/steps.js";
import { withoutNoise } from "../../../data/table/aggregate.js";
import { getField, toNumber } from "../../../data/table/values.js";
import type { SearchList } from "../../../data/url/search.js";
import type { Dataset } from "../../../query/dataset.js";
import { under } from "../../../query/where.js";
import { type Choice, keyOfTerms } from "./choice.js";
import type { Chosen } from "./findings.js";

const loadReader = lazily(() => import("../../../analysis/bridge/read-term.js"));

const writeTerms = (terms: readonly BridgeTerm[]): string[] => terms.map(writeTerm);

function toChosen(
  terms: BridgeTerm[],
  without: BridgeTerm[][],
  filter: SearchList,
  indexFor: Chosen["indexFor"],
): Chosen {
  return {
    terms: writeTerms(terms),
    without: without.map(writeTerms),
    fixed: terms.flatMap(({ column, value }) => (value === undefined ? [] : column)),
    label: (format) => fullLabelOf({ terms, without }, format),
    narrow: (dataset) => under(dataset, filter),
    indexFor,
  };
}

export function chosenAt(steps: readonly BridgeStep[], index: number): Chosen {
  const { terms, without, filter } = steps[index];
  const others = without.map((at) => steps[at].terms);
  return toChosen(terms, others, filter, () => index);
}

/** One of the steps, or else the held step that the URL defines. */
export function* findChosen(
  choice: Choice,
  steps: readonly BridgeStep[],
  dataset: Dataset,
): Steps<Chosen | undefined> {
  const namesake = choice.among(steps, ({ terms }) => writeTerms(terms));
  const listed = namesake && chosenAt(steps, steps.indexOf(namesake));
  const held = choice.without;
  const keyOf = (lists: string[][]) => keyOfTerms(lists.map(keyOfTerms));
  if (!held || (listed && keyOf(listed.without) === keyOf(held))) return listed;

  const own = choice.terms;
  const { readTerm } = yield* loadReader();
  const read = [own, ...held].map((texts) => texts.map((text) => readTerm(text, dataset.schema)));
  // A step cannot leave out one that has all its rows.
  const isEmpty = held.some((texts) => texts.every((text) => own.includes(text)));
  if (isEmpty || read.flat().includes(undefined)) return listed;
  const [terms, ...without] = read as BridgeTerm[][];
  // Under other filters, the step with these terms may leave out other steps, and so have other figures.
  return toChosen(terms, without, toFilter(dataset, terms, without), (tree) =>
    namesake && (!tree || hasTotalsOf(tree, namesake)) ? steps.indexOf(namesake) : -1,
  );
}

const hasTotalsOf = ({ rows, plan }: Tree, { actual, expected }: BridgeStep): boolean =>
  [actual, expected].every((figure, side) => {
    const total = toNumber(getField(rows[0], plan.listedMetrics[side].name));
    return withoutNoise(total - figure, Math.abs(figure)) === 0;
  });
